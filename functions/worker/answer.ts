import { refuse, SpillfitError } from "../../src/errors";
import type { Reply, Request } from "./messages";
import { TASKS } from "./tasks";

export function answer({ task, input, build }: Request): Reply {
  try {
    // Worksheet functions keep their form from one release to the next, but the pane's tasks need not.
    if (task !== "call" && build !== __webpack_hash__) {
      refuse("Spillfit has been updated since this page was loaded. Reload it, or open the workbook again.");
    }
    return { result: (TASKS[task] as (...given: readonly unknown[]) => unknown)(...input) };
  } catch (error) {
    const { code, message, details } =
      error instanceof SpillfitError
        ? error
        : new SpillfitError(`Please report this fault: ${String(error)}`);
    return { refusal: { code, message, details } };
  }
}
