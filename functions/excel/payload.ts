import { refuse } from "../../src/errors";
import type { Result } from "../sanitise";

/** Excel on the web takes 5 MB at a time, and leaves the cell at #BUSY! for more. This allows for its own framing. */
const MOST_BYTES = 4_000_000;

/** The limit holds wherever the host is not known to be desktop Excel. */
export function checkPayload(result: Result, platform: string | undefined): void {
  if (platform === "PC" || platform === "Mac") return;
  let bytes = 0;
  for (const row of result) {
    const text = JSON.stringify(row);
    // A character outside ASCII takes up to three.
    bytes += text.length + 1 + 2 * (text.match(/[\u0080-\uffff]/g)?.length ?? 0);
  }
  if (bytes <= MOST_BYTES) return;
  refuse(
    `The result is ${(bytes / 1e6).toFixed(1)} MB, and Excel on the web takes about 4. Ask for up to ${Math.floor((result.length * MOST_BYTES) / bytes)} rows at a time, or have the task pane write it as values.`,
  );
}
