// A result as Excel's dispatcher takes it.
import { refuse } from "../../src/errors";
import { type ErrorCell, isError } from "../../src/table/cell";
import type { Result } from "../sanitise";
import { formatNumbers, hasFormattedNumbers, takesFormattedNumbers } from "./formatted-numbers";
import { HandOver } from "./hand-over";

/** Excel on the web takes 5 MB at a time. The rest is left for the small results that travel in the same batch. */
const MOST_BYTES = 4_000_000;
/** A result that is too large first gives up the messages of all but this many errors. */
const KEPT_MESSAGES = 100;

const handOver = new HandOver(MOST_BYTES);

/** Turns an error into Excel's own. Only #VALUE! and #N/A may carry a message. */
export function excelError({ code, message }: Pick<ErrorCell, "code" | "message">): CustomFunctions.Error {
  const { invalidNumber, invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (code === "#NUM!") return new CustomFunctions.Error(invalidNumber);
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

/** The limit on size holds wherever the host is not known to be desktop Excel. */
export async function payloadOf(result: Result, platform: string | undefined): Promise<unknown[][]> {
  const whole = converted(result, excelError);
  if (hasFormattedNumbers() && takesFormattedNumbers(result)) formatNumbers(whole, result);
  if (platform === "PC" || platform === "Mac") return whole;
  const fitting = rowsThatFit(whole);
  if (fitting.rows === whole.length) return handOver.inTurn(whole, fitting.bytes);

  let errors = 0;
  const brief = converted(result, ({ code, message }) =>
    excelError({ code, message: errors++ < KEPT_MESSAGES ? message : "" }),
  );
  const { rows, bytes } = rowsThatFit(brief);
  if (rows === brief.length) return handOver.inTurn(brief, bytes);
  return refuse(
    `The result is over the 4 MB that Excel on the web is sure to take. Ask for up to ${rows} rows at a time, or have the task pane write it as values.`,
  );
}

function converted(result: Result, convert: (error: ErrorCell) => CustomFunctions.Error): unknown[][] {
  return result.map((row) => row.map((cell) => (isError(cell) ? convert(cell) : cell)));
}

/** Rows are measured as they are sent, since Excel's form of an error is far longer than ours. */
function rowsThatFit(rows: unknown[][]): { rows: number; bytes: number } {
  let bytes = 0;
  for (const [index, row] of rows.entries()) {
    const text = JSON.stringify(row);
    // A character outside ASCII takes up to three bytes.
    bytes += text.length + 1 + 2 * (text.match(/[\u0080-\uffff]/g)?.length ?? 0);
    if (bytes > MOST_BYTES) return { rows: index, bytes };
  }
  return { rows: rows.length, bytes };
}
