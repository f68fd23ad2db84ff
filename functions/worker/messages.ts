// What a page and its workers say to each other. A cached page may meet a newer worker, so these forms must last.
import type { ErrorDetails, RefusalCode } from "../../src/errors";
import type { Progress } from "../../src/progress";
import type { TaskName } from "./tasks";

export interface Request {
  task: TaskName;
  input: readonly unknown[];
  /** The hash of the page's build. */
  build: string;
}

/** An error loses its code on the way out of a worker, so a refusal travels as plain data. */
export type Reply =
  { result: unknown } | { refusal: { code: RefusalCode; message: string; details?: ErrorDetails } };

/** A call may report its progress any number of times before its reply. */
export type Message = Reply | { progress: Progress };

export type Answer = (request: Request) => Reply;

/** The global that worker.js sets when it is loaded as a script of the page. */
export interface PageEngine {
  spillfitAnswer?: Answer;
}
