// Text with commas, semicolons or tabs between its cells, to rows of numbers and text.
import Papa from "papaparse";
import type { ResultCell } from "../../functions/sanitise";
import { refuse } from "../../src/errors";
import { range } from "../../src/numerics/vectors";
import { type DecimalMark, parseNumber, settleMark } from "../../src/table/reading/text-numbers";

export const DELIMITERS = { "\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas" } as const;

export type Delimiter = keyof typeof DELIMITERS;

export interface Delimited {
  rows: ResultCell[][];
  delimiter: Delimiter;
}

const SAMPLED_ROWS = 200;
/** A number would lose the zeros of 007, and the last digits of a long identifier. */
const CODE = /^0\d+$|^\d{16,}$/;

export function readDelimited(given: string): Delimited {
  const lines = given.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  // Excel honours a first line such as sep=;
  const [declaration = "", declared] = /^"?sep=([\t;|,])"?\n/i.exec(lines) ?? [];
  const text = lines.slice(declaration.length);
  const delimiter = (declared as Delimiter | undefined) ?? guessDelimiter(text);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  const [fault] = errors.filter(({ type }) => type === "Quotes");
  if (fault) {
    refuse(
      `Row ${(fault.row ?? 0) + 1} has a quotation mark that is not closed where its cell ends. Close it, or double it.`,
    );
  }
  while (data.at(-1)?.every((cell) => cell.trim() === "")) data.pop();
  if (data.length === 0) refuse("There are no cells in it.");
  const width = data.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = range(width).map((column) => data.map((row) => (row[column] ?? "").trim()));
  const own = columns.map(settleMark);
  const shown = new Set(own.filter((mark) => mark !== null));
  const common = shown.size === 1 ? [...shown][0] : null;
  const converted = columns.map((texts, column) => {
    const mark = own[column] ?? common;
    return texts.map((cell, row) => toCell(cell, mark, delimiter) ?? data[row][column] ?? "");
  });
  return { delimiter, rows: data.map((_, row) => converted.map((cells) => cells[row])) };
}

/** The delimiter that splits the most rows into the same number of cells. Commas come last, since they are also decimal marks. */
function guessDelimiter(text: string): Delimiter {
  const candidates = Object.keys(DELIMITERS) as Delimiter[];
  const scores = candidates.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, {
      delimiter,
      newline: "\n",
      preview: SAMPLED_ROWS,
      skipEmptyLines: true,
    });
    const widths = data.map(({ length }) => length);
    // One column with decimal commas: its header has none, and every other row has digits on both sides of one.
    if (widths[0] === 1 && data.slice(1).every((cells) => /^-?\d*(,\d+)?$/.test(cells.join(",").trim()))) {
      return 0;
    }
    return Math.max(
      0,
      ...widths.map((width) => (width > 1 ? widths.filter((other) => other === width).length : 0)),
    );
  });
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** A cell's number or flag, or undefined if it stays text. A number that reads two ways stays text, for a fit to refuse. */
function toCell(text: string, mark: DecimalMark | null, delimiter: Delimiter): ResultCell | undefined {
  if (text === "") return "";
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  if (
    CODE.test(text) ||
    (mark === null && (text.includes(",") || (delimiter === ";" && text.includes("."))))
  ) {
    return undefined;
  }
  const value = parseNumber(text, mark ?? ".");
  return Number.isNaN(value) ? undefined : value;
}
