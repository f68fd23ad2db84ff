// Requests to Excel, for the functions and the pane alike.
import type { Area } from "../address";

export type Batch<Result> = (context: Excel.RequestContext) => Promise<Result>;

/** The pause keeps a host that ignores `delayForCellEdit` from being asked without rest. */
const AFTER_TYPING_MS = 100;

/** While the user types in a cell, every request waits for this one promise. */
let typing: Promise<void> | undefined;

export function isTyping(): boolean {
  return typing !== undefined;
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(String((error as Partial<OfficeExtension.Error> | undefined)?.code));
}

/**
 * Excel refuses a request while the user types in a cell, which is the only way to learn of the typing. The batch
 * is then run again from its start, so it may change the workbook only in its last sync.
 * The `timeout`, in milliseconds, does not count the typing.
 */
export async function request<Result>(batch: Batch<Result>, timeout?: number): Promise<Result> {
  for (;;) {
    await typing;
    try {
      const answer = Excel.run({ delayForCellEdit: false }, batch);
      return await (timeout === undefined ? answer : within(timeout, answer));
    } catch (error) {
      if (!hasCode(error, "InvalidOperationInCellEditMode")) throw error;
      typing ??= endOfTyping().finally(() => (typing = undefined));
    }
  }
}

async function endOfTyping(): Promise<void> {
  const held = Excel.run({ delayForCellEdit: true }, async (context) => {
    context.workbook.worksheets.load("items/name");
    await context.sync();
  });
  await Promise.allSettled([held]);
  await pause(AFTER_TYPING_MS);
}

function within<Result>(timeout: number, answer: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("Excel did not answer.")), timeout);
    void answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Excel on the web takes 5 MB each way, which a block of long texts can pass. */
export function isTooLarge(error: unknown): boolean {
  return hasCode(error, "ResponsePayloadSizeLimitExceeded", "RequestPayloadSizeLimitExceeded");
}

/** Does the work on an area, or on its upper and lower halves if Excel finds it too large. Joins their rows. */
export async function inHalves<Row>(area: Area, work: (part: Area) => Promise<Row[]>): Promise<Row[]> {
  try {
    return await work(area);
  } catch (error) {
    if (!isTooLarge(error) || area.rows === 1) throw error;
    const half = Math.floor(area.rows / 2);
    const upper = await inHalves({ ...area, rows: half }, work);
    return upper.concat(await inHalves({ ...area, row: area.row + half, rows: area.rows - half }, work));
  }
}

export function rangeOf(
  context: Excel.RequestContext,
  { sheet, row, column, rows, columns }: Area,
): Excel.Range {
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}
