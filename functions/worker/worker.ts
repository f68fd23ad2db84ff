// The entry of worker.js, the only script that holds the code that calculates.
import { answer } from "./answer";
import type { PageEngine, Request } from "./messages";

/** The build defines this hash of its own contents. */
declare const __webpack_hash__: string;

if (typeof document === "undefined") {
  self.onmessage = ({ data }: MessageEvent<Request>): void => self.postMessage(answer(data));
  // The page waits for this, to know that the worker has loaded.
  self.postMessage(__webpack_hash__);
} else (globalThis as PageEngine).spillfitAnswer = answer;
