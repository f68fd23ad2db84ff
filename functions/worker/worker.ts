// The entry of worker.js, the only script that holds the code that calculates.
import { type Progress, withProgress } from "../../src/progress";
import { answer } from "./answer";
import type { PageEngine, Request } from "./messages";
import { WarmUp, warmUpSlices } from "./warm-up";

/** The page hears of a call's progress at most this often. */
const PROGRESS_MS = 100;

function serve(): void {
  const warmUp = new WarmUp(warmUpSlices());
  let toldAt = 0;
  const tell = (progress: Progress): void => {
    if (Date.now() - toldAt < PROGRESS_MS) return;
    toldAt = Date.now();
    self.postMessage({ progress });
  };
  self.onmessage = ({ data }: MessageEvent<Request>): void => {
    self.postMessage(withProgress(tell, () => answer(data)));
    warmUp.whenIdle();
  };
  // The page waits for this, to know that the worker has loaded.
  self.postMessage(__webpack_hash__);
  warmUp.whenIdle();
}

if (typeof document === "undefined") serve();
else (globalThis as PageEngine).spillfitAnswer = answer;
