// Number formats, headers and column widths that suit a result.
import { P_HEADERS } from "../src/labels/statistics";
import { clamp, range } from "../src/numerics/vectors";
import { isError } from "../src/table/cell";
import { addressOf, type Block } from "./address";
import { type CellStyle, P_VALUE, type SheetPlan } from "./help/sheets/plan";
import type { Result, ResultCell } from "./sanitise";
import { SAVED_MODEL } from "./worksheet/layouts";
import { WARNING } from "./worksheet/note-prefixes";

export type Styles = Omit<SheetPlan, "name" | "values" | "formulas">;

export const NO_STYLES: Styles = {
  headers: [],
  titles: [],
  faint: [],
  rightAligned: [],
  numberFormats: [],
  columnWidths: [],
};

export const WARNING_STYLE: CellStyle = { bold: true, colour: "#B3261E" };

const PIXELS = { perCharacter: 8, margin: 14, least: 72, most: 260, notes: 520 };

/** Small and large numbers go into scientific notation, so that none is shown as 0.0000 or ####. */
function formatFor(cells: readonly ResultCell[], isReport: boolean): string {
  const sizes = cells.flatMap((cell) => (typeof cell === "number" && cell !== 0 ? [Math.abs(cell)] : []));
  if (sizes.every(Number.isInteger)) return "General";
  if (sizes.some((size) => size >= 1e7)) return "0.000E+00";
  if (sizes.some((size) => size < 0.001)) return sizes.every((size) => size < 0.01) ? "0.000E+00" : SMALL_TOO;
  // Outside a report, a lower limit that dips under 10 keeps the two places of the columns beside it.
  const isLarge = sizes.some((size) => size >= 10) && sizes.every((size) => size >= (isReport ? 10 : 1));
  return isLarge ? "0.00" : "0.0000";
}

const SMALL_TOO = "[>=0.001]0.0000;[<=-0.001]-0.0000;0.00E+00";

/** The length is in characters. A column that is too narrow for a formatted number shows ####. */
function longestNumber(cells: readonly ResultCell[], format: string): number {
  const places = /0\.(0+)(?:;|$)/.exec(format)?.[1].length;
  const least = format.includes("E") ? "-0.00E+00".length : 0;
  if (places === undefined && least > 0) return least + 1;
  return cells.reduce<number>(
    (most, cell) =>
      typeof cell === "number" ? Math.max(most, Math.min(cell.toFixed(places).length, 13)) : most,
    least,
  );
}

/** `corner` is where the result starts. */
export function stylesFor(result: Result, corner: Pick<Block, "row" | "column">): Styles {
  const width = result[0].length;
  const at = (row: number, column: number, rows = 1, columns = 1): string =>
    addressOf({ row: corner.row + row, column: corner.column + column, rows, columns });
  const styles = structuredClone(NO_STYLES);
  const saved = result.findIndex(([first]) => first === SAVED_MODEL);
  const isReport = saved > 0;
  /** For each column, the characters of its longest number. */
  const digits = range(width).fill(0);
  const body = isReport ? result.slice(0, saved).map((row) => row.slice(0, -1)) : result;

  for (const [start, rows] of isReport ? sectionsOf(body) : [[0, body] as const]) {
    const top = rows.findIndex((row) => row.some((cell) => cell !== ""));
    const headed = top >= 0 && rows[top].every((cell) => typeof cell === "string");
    const labels = headed ? rows[top].filter((cell, column) => cell !== "" || column === 0) : [];
    if (headed) styles.headers.push(at(start + top, 0, 1, start === 0 ? width : labels.length));
    const first = headed ? top + 1 : 0;
    for (const column of range(rows[0].length)) {
      const cells = rows.slice(first).map((row) => row[column]);
      if (!cells.some((cell) => typeof cell === "number" || isError(cell))) continue;
      styles.rightAligned.push(at(start, column, rows.length));
      const format = (row: number, some: ResultCell[]): void => {
        const pattern = P_HEADERS.includes(String(labels[column])) ? P_VALUE : formatFor(some, isReport);
        styles.numberFormats.push({ range: at(start + first + row, column, some.length), format: pattern });
        digits[column] = Math.max(digits[column], longestNumber(some, pattern));
      };
      // Each statistic has a scale of its own.
      if (labels[column] === "Value") cells.forEach((cell, row) => format(row, [cell]));
      else format(0, cells);
    }
  }
  if (isReport) {
    styles.faint.push(at(saved, 0, result.length - saved, 2));
    styles.styles = result.flatMap((cells, row) =>
      String(cells[width - 1]).startsWith(WARNING)
        ? [{ range: at(row, width - 1), style: WARNING_STYLE }]
        : [],
    );
  }
  for (const column of range(width)) {
    const longest = body.reduce(
      (most, row) => Math.max(most, typeof row[column] === "string" ? row[column].length : 0),
      digits[column],
    );
    styles.columnWidths[corner.column + column] =
      isReport && column === width - 1
        ? PIXELS.notes
        : clamp(longest * PIXELS.perCharacter + PIXELS.margin, isReport ? 88 : PIXELS.least, PIXELS.most);
  }
  return styles;
}

/** The runs of rows between blank ones, each with its first row's position. */
function sectionsOf(rows: Result): [start: number, rows: Result][] {
  const sections: [number, Result][] = [];
  rows.forEach((row, index) => {
    if (row.every((cell) => cell === "")) return;
    const last = sections.at(-1);
    if (last && last[0] + last[1].length === index) last[1].push(row);
    else sections.push([index, [row]]);
  });
  return sections;
}
