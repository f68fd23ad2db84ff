// The playground says here that it has opened a file, so that Ask and Build move to the new cells.
import type { Area } from "../../functions/address";

const listeners = new Set<(cells: Area) => void>();

export function announceOpened(cells: Area): void {
  for (const listener of listeners) listener(cells);
}

/** Returns the function that stops the calls. */
export function onOpened(listener: (cells: Area) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
