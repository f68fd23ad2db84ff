/** Excel shows a message only with these two codes. */
export type RefusalCode = "#VALUE!" | "#N/A";

/** Excel for Mac cuts messages near 255 characters. */
export const LONGEST_MESSAGE = 249;

export function clip(text: string, length: number = LONGEST_MESSAGE): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

/** The cause of an error, for code that must tell causes apart. Messages are for people, and may be reworded. */
export type Reason =
  /** Formula or option text does not follow the grammar. */
  | "syntax"
  /** A column, function, option or other name is not known. */
  | "unknown-name"
  /** A restricted model has a higher likelihood than the full one, which therefore missed its maximum. */
  | "not-at-maximum";

/** A stretch of formula or option text, counted from 0 and excluding `end`. */
export interface Span {
  text: string;
  start: number;
  end: number;
}

/** What a program may read of an error. It is plain data, so that it can leave a worker. */
export interface ErrorDetails {
  reason?: Reason;
  span?: Span;
  /** The name at fault as the user wrote it, where its position is not known. */
  culprit?: string;
}

/** A refusal of bad input. Its message names the cause and the remedy. */
export class SpillfitError extends Error {
  override readonly name = "SpillfitError";
  readonly code: RefusalCode;
  readonly details: ErrorDetails;

  constructor(message: string, code: RefusalCode = "#VALUE!", details: ErrorDetails = {}) {
    super(clip(message));
    this.code = code;
    this.details = details;
  }
}

export function refuse(message: string, code?: RefusalCode): never {
  throw new SpillfitError(message, code);
}

/** Refuses text that cannot be parsed, and records where the fault lies. */
export function refuseSyntax(message: string, span: Span): never {
  throw new SpillfitError(message, "#VALUE!", { reason: "syntax", span });
}

/** Refuses a name that is not known, and records it so that an editor can mark it. */
export function refuseName(message: string, culprit: string): never {
  throw new SpillfitError(message, "#VALUE!", { reason: "unknown-name", culprit });
}

/** What to show for anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Undefined where the input is refused. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpillfitError) return undefined;
    throw error;
  }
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
