/** Excel shows a message only with these two codes. */
export type RefusalCode = "#VALUE!" | "#N/A";

/** Excel for Mac cuts messages near 255 characters. */
const LONGEST_MESSAGE = 249;

export function clip(text: string, length: number = LONGEST_MESSAGE): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

/** A refusal of bad input. Its message names the cause and the remedy. */
export class SpillfitError extends Error {
  override readonly name = "SpillfitError";
  readonly code: RefusalCode;

  constructor(message: string, code: RefusalCode = "#VALUE!") {
    super(clip(message));
    this.code = code;
  }
}

export function refuse(message: string, code?: RefusalCode): never {
  throw new SpillfitError(message, code);
}

/** Users' text is clipped so that the remedy still fits in the message. */
export function quote(text: string | number | boolean): string {
  return `"${clip(String(text), 40)}"`;
}

/** As many items as fit in `room` characters, then a count of the rest. */
export function listed(items: readonly (string | number)[], room = 90): string {
  const shown: string[] = [];
  let length = 0;
  for (const item of items) {
    const text = clip(String(item), 40);
    length += text.length + 2;
    if (length > room && shown.length > 0) break;
    shown.push(text);
  }
  const hidden = items.length - shown.length;
  return shown.join(", ") + (hidden > 0 ? ` and ${hidden} more` : "");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
