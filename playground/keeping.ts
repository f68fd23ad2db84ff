// Keeps the workbook in the browser's own database, so that it is still there after a reload.
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import { CommandType, type FUniver, type IWorkbookData } from "@univerjs/presets";
import { createStore, del, get, set } from "idb-keyval";

const KEY = "workbook";
const SETTLE_MS = 300;
const store = createStore("spillfit", "playground");

/** Undefined if there is none, or if the browser allows no storage. */
export function keptWorkbook(): Promise<IWorkbookData | undefined> {
  return get<IWorkbookData>(KEY, store).catch(() => undefined);
}

/** Returns the function that forgets the workbook. `onState` hears whether the last change is safe. */
export function keepWorkbook(
  api: FUniver,
  workbook: FWorkbook,
  onState: (state: "saving" | "kept" | "failed") => void,
): () => Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [changes, kept] = [0, 0];
  async function save(): Promise<void> {
    const saving = changes;
    try {
      await set(KEY, workbook.save(), store);
      kept = saving;
      if (kept === changes) onState("kept");
    } catch {
      onState("failed");
    }
  }
  const subscription = api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
    // Results are calculated again on loading, so they alone are no change.
    if (
      type !== CommandType.MUTATION ||
      id.startsWith("formula.") ||
      id.startsWith("doc.") ||
      options?.fromFormula
    ) {
      return;
    }
    changes++;
    onState("saving");
    clearTimeout(timer);
    timer = setTimeout(() => void save(), SETTLE_MS);
  });
  window.addEventListener("beforeunload", (event) => kept !== changes && event.preventDefault());
  return () => {
    subscription.dispose();
    clearTimeout(timer);
    kept = changes;
    return del(KEY, store);
  };
}
