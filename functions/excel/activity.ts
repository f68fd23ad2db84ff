// What the functions tell the pane. The two are separate scripts in one page, so they meet in a global.
import type { Progress } from "../../src/progress";

/** A call from a cell, which is running or waits for its turn. */
export interface RunningFormula {
  name: string;
  progress?: Progress;
  cancel(): void;
}

export interface Activity {
  /** The callbacks to run whenever a function has handed Excel its result. */
  listeners: Set<() => void>;
  /** The addresses whose zeros were used unchecked, outside a report. */
  unchecked: Set<string>;
  /** The oldest comes first. */
  running: Set<RunningFormula>;
  /** The pane sets this, to hear that a formula has begun. */
  onStart?(): void;
}

export const activity = ((globalThis as { spillfitActivity?: Activity }).spillfitActivity ??= {
  listeners: new Set(),
  unchecked: new Set(),
  running: new Set(),
});

/** Shows a formula in the pane until its result has come. */
export function whileRunning<Result>(formula: RunningFormula, result: Promise<Result>): Promise<Result> {
  activity.running.add(formula);
  activity.onStart?.();
  return result.finally(() => activity.running.delete(formula));
}
