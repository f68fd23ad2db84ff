// Work that takes time, with its progress, its failure and a way to cancel it.
import { useEffect, useRef, useState } from "react";
import { messageOf, SpillfitError } from "../../src/errors";
import type { Job } from "../sheet/calculator";

export interface Task<Value> {
  state: "idle" | "running" | "done" | "failed" | "cancelled";
  /** While the task runs again, the value is that of the run before. */
  value?: Value;
  error?: string;
  /** The failure itself, if it is a refusal of the input. */
  refusal?: SpillfitError;
  activity?: string;
  share?: number;
  cancel(): void;
  retry(): void;
}

/** A task that follows a text field waits this long, so that the typing can end first. */
export const TYPING_MS = 250;

type Work<Value> = (job: Job) => Promise<Value>;
type Progress<Value> = Omit<Task<Value>, "cancel" | "retry">;

/** Runs when it is told to. A new run cancels the one before. */
export function useAction<Value>(): Task<Value> & { start(work?: Work<Value>, delay?: number): void } {
  const [progress, setProgress] = useState<Progress<Value>>({ state: "idle" });
  const current = useRef<{ controller: AbortController; work?: Work<Value> }>(undefined);
  useEffect(() => () => current.current?.controller.abort(), []);

  function start(work?: Work<Value>, delay = 0): void {
    current.current?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    current.current = { controller, work };
    setProgress(({ value }) => (work ? { state: "running", value } : { state: "idle" }));
    const update: typeof setProgress = (next) => !signal.aborted && setProgress(next);
    const report: Job["report"] = (activity, share) => update((last) => ({ ...last, activity, share }));
    setTimeout(() => {
      if (!work || signal.aborted) return;
      work({ signal, report }).then(
        (value) => update({ state: "done", value }),
        (error: unknown) =>
          update({
            state: "failed",
            error: messageOf(error),
            refusal: error instanceof SpillfitError ? error : undefined,
          }),
      );
    }, delay);
  }
  function cancel(): void {
    current.current?.controller.abort();
    setProgress({ state: "cancelled" });
  }
  return { ...progress, start, cancel, retry: () => start(current.current?.work) };
}

/** Runs whenever its inputs change. `delay` lets typing finish first. Without work it is idle. */
export function useTask<Value>(work: Work<Value> | undefined, inputs: unknown[], delay = 0): Task<Value> {
  const action = useAction<Value>();
  const key = JSON.stringify([!work, inputs]);
  const [started, setStarted] = useState<string>();
  useEffect(() => {
    action.start(work, delay);
    setStarted(key);
  }, [key]);
  // A result must never pass for that of newer inputs.
  if (started === key) return action;
  return work
    ? { ...action, state: "running", error: undefined, refusal: undefined }
    : { ...action, state: "idle", value: undefined };
}
