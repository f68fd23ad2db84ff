import { type ErrorDetails, type RefusalCode, SpillfitError } from "../../src/errors";
import { type TaskName, TASKS } from "./tasks";

export interface Request {
  task: TaskName;
  input: readonly unknown[];
}

/** An error loses its code on the way out of a worker, so a refusal travels as plain data. */
export type Reply =
  { result: unknown } | { refusal: { code: RefusalCode; message: string; details?: ErrorDetails } };

export function answer({ task, input }: Request): Reply {
  try {
    return { result: (TASKS[task] as (...given: readonly unknown[]) => unknown)(...input) };
  } catch (error) {
    const { code, message, details } =
      error instanceof SpillfitError
        ? error
        : new SpillfitError(`Please report this fault: ${String(error)}`);
    return { refusal: { code, message, details } };
  }
}
