import { clip, type Reason } from "../errors";

/** An error in one cell of a result or an argument. */
export interface ErrorCell {
  type: "Error";
  /** The error as Excel shows it, such as "#N/A". */
  code: string;
  message: string;
  /** The reason is present only where code must tell one cause from another, and never reaches a cell. */
  reason?: Reason;
}

/** A cell of an argument. Blank is null. */
export type Cell = number | string | boolean | ErrorCell | null;

/** A number, or the reason why there is none. */
export type Estimate = number | ErrorCell;

/** Rows of cells as a host passes them. */
export type Grid = readonly (readonly unknown[])[];

const ERROR_TEXT =
  /^#(N\/A|NAME\?|GETTING_DATA|(DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC|BUSY|FIELD|BLOCKED|CONNECT|EXTERNAL|UNKNOWN|PYTHON|TIMEOUT)!)$/;
const MISSING_TEXT = /^(na|n\/a)$/i;

export function errorCell(code: string, message = ""): ErrorCell {
  return { type: "Error", code, message: clip(message) };
}

export function notAvailable(message: string, reason?: Reason): ErrorCell {
  const cell = errorCell("#N/A", message);
  return reason ? { ...cell, reason } : cell;
}

export function isError(cell: unknown): cell is ErrorCell {
  return typeof cell === "object" && cell !== null && "type" in cell && cell.type === "Error";
}

export function finiteOr(value: number, message: string): Estimate {
  return Number.isFinite(value) ? value : notAvailable(message);
}

/** One form for everything that hosts put in a cell. Text comes back trimmed. */
export function readCell(raw: unknown): Cell {
  switch (typeof raw) {
    case "number":
      return Number.isFinite(raw) ? raw : errorCell("#NUM!");
    case "boolean":
      return raw;
    case "string": {
      const text = raw.trim();
      if (text === "") return null;
      return text[0] === "#" && ERROR_TEXT.test(text) ? errorCell(text) : text;
    }
    case "undefined":
      return null;
    default:
      return raw === null ? null : readRichCell(raw as Record<string, unknown>);
  }
}

function readRichCell({ type, basicValue, code, text }: Record<string, unknown>): Cell {
  if (type === "Empty") return null;
  if (typeof code === "string") return errorCell(code);
  if (type === "Error") return errorCell(typeof basicValue === "string" ? basicValue : "#VALUE!");
  // An entity's basicValue is "#VALUE!". What the user sees is its text.
  const shown = type === "Entity" || type === "LinkedEntity" ? text : basicValue;
  return shown === undefined || typeof shown === "object" ? errorCell("#VALUE!") : readCell(shown);
}

export function isMissing(cell: Cell): boolean {
  if (typeof cell === "string") return MISSING_TEXT.test(cell);
  return cell === null || (isError(cell) && cell.code === "#N/A");
}

/** What other programs write for a missing number. Among categories these are words like any other. */
export function isMissingNumber(text: string): boolean {
  return /^(nan|null)$/i.test(text);
}

/** The end of the number line that a text such as Inf or -Inf stands for. */
export function infiniteEnd(text: string): "lower" | "upper" | undefined {
  return /^[-+−]?(inf|infinity|∞)$/i.test(text) ? (/^[-−]/.test(text) ? "lower" : "upper") : undefined;
}

/** Whether the cell stands in for a result that has not arrived yet. */
export function isBusy(cell: Cell): boolean {
  return isError(cell) && (cell.code === "#BUSY!" || cell.code === "#GETTING_DATA");
}

export function isBlankRow(row: readonly unknown[]): boolean {
  return row.every((raw) => readCell(raw) === null);
}

/** A cell as the sheet shows it, with numbers to 15 digits. */
export function cellText(cell: Cell): string {
  if (typeof cell === "number") return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return isError(cell) ? cell.code : (cell ?? "");
}

const SUMMARY_LABEL =
  /^(grand |sub-?)?(totals?|sum|average|overall|summe|gesamt|totaal|totale|somme|итого|合计|合計)\s*:?$/iu;

/** Whether the text is a word with which a sheet labels a row of totals. */
export function isSummaryLabel(text: string): boolean {
  return SUMMARY_LABEL.test(text);
}

/** Whether the range is one cell. */
export function isSingle(grid: Grid): boolean {
  return grid.length === 1 && grid[0].length === 1;
}
