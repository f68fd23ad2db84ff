// The entry of worker.js.
import { answer, type Request } from "./messages";

self.onmessage = ({ data }: MessageEvent<Request>): void => self.postMessage(answer(data));
