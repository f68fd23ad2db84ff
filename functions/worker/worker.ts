// The entry of worker.js.
import { answer, type Request } from "./messages";

/** The build defines this hash of its own contents. */
declare const __webpack_hash__: string;

self.onmessage = ({ data }: MessageEvent<Request>): void => self.postMessage(answer(data));
// The page waits for this, to know that the worker has loaded and is of its own build.
self.postMessage(__webpack_hash__);
