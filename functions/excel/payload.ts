// A result as Excel's dispatcher takes it.
import { refuse } from "../../src/errors";
import { type ErrorCell, isError } from "../../src/table/cell";
import type { Result } from "../sanitise";

/**
 * Excel on the web takes 5 MB at a time, and results travel in batches. The dispatcher splits a batch that is too
 * large, but never sends alone a result of 2,000,000 characters or more, whose cell can then stay at #BUSY!.
 */
const MOST_BYTES = 1_990_000;
/** A result that is too large first gives up the messages of all but this many errors. */
const KEPT_MESSAGES = 100;

/** Turns an error into Excel's own. Only #VALUE! and #N/A may carry a message. */
export function excelError({ code, message }: Pick<ErrorCell, "code" | "message">): CustomFunctions.Error {
  const { invalidNumber, invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (code === "#NUM!") return new CustomFunctions.Error(invalidNumber);
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

/** The limit on size holds wherever the host is not known to be desktop Excel. */
export function payloadOf(result: Result, platform: string | undefined): unknown[][] {
  const whole = converted(result, excelError);
  if (platform === "PC" || platform === "Mac" || rowsThatFit(whole) === whole.length) return whole;

  let errors = 0;
  const brief = converted(result, ({ code, message }) =>
    excelError({ code, message: errors++ < KEPT_MESSAGES ? message : "" }),
  );
  const rows = rowsThatFit(brief);
  if (rows === brief.length) return brief;
  return refuse(
    `The result is over the 2 MB that Excel on the web is sure to take. Ask for up to ${rows} rows at a time, or have the task pane write it as values.`,
  );
}

function converted(result: Result, convert: (error: ErrorCell) => CustomFunctions.Error): unknown[][] {
  return result.map((row) => row.map((cell) => (isError(cell) ? convert(cell) : cell)));
}

/** Rows are measured as they are sent, since Excel's form of an error is far longer than ours. */
function rowsThatFit(rows: unknown[][]): number {
  let bytes = 0;
  for (const [index, row] of rows.entries()) {
    const text = JSON.stringify(row);
    // A character outside ASCII takes up to three bytes.
    bytes += text.length + 1 + 2 * (text.match(/[\u0080-\uffff]/g)?.length ?? 0);
    if (bytes > MOST_BYTES) return index;
  }
  return rows.length;
}
