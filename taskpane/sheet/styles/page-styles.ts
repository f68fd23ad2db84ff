// The look of a page that MODEL.PAGE spills: as fixed styles for given rows, and as rules that follow any rows.
import { addressOf, type Block } from "../../../functions/address";
import type { CellStyle, StyleRule } from "../../../functions/help/sheets/plan";
import type { Result, ResultCell } from "../../../functions/sanitise";
import { NO_STYLES, type Styles } from "../../../functions/styling";
import { WARNING_LABEL, WORST_FIRST } from "../../../functions/worksheet/page";
import { range } from "../../../src/numerics/vectors";
import { SHEET_COLOURS } from "../../workbook";

type Corner = Pick<Block, "row" | "column">;

/** In pixels. A character's width is generous, so that a row is never too low for its text. */
const PIXELS = { label: 130, text: 430, figure: 76, character: 7, line: 17, padding: 7 };
/** How far a live page may grow and keep its look. */
const REACH = { rows: 1000, columns: 6 };

const TITLE: CellStyle = { bold: true, colour: SHEET_COLOURS.title };
const HEADER: CellStyle = { bold: true, fill: SHEET_COLOURS.headerFill };
const RULED: CellStyle = { underline: "#D9D9D9" };
const VERDICT_STYLES: Record<(typeof WORST_FIRST)[number], CellStyle> = {
  problem: { bold: true, colour: "#9C0006", fill: "#FFDDDD" },
  look: { bold: true, colour: "#7A4B00", fill: "#FFF2CC" },
  fine: { colour: SHEET_COLOURS.title },
};
const CAUTION: CellStyle = { ...VERDICT_STYLES.look, bold: undefined };

/** A figure takes the format of the last band that its size reaches. Zero counts as 1. */
const BANDS = [
  { from: 0, format: "0.0E+00" },
  { from: 0.001, format: "0.0000" },
  { from: 0.01, format: "0.000" },
  { from: 10, format: "0.00" },
  { from: 1000, format: "#,##0" },
  { from: 1e8, format: "0.00E+00" },
];

const widthOf = (column: number): number => [PIXELS.label, PIXELS.text][column] ?? PIXELS.figure;
const isTitle = ([label, text = "", figure = ""]: ResultCell[] = [""]): boolean =>
  label !== "" && text === "" && figure === "";

/** What holds for every row: the widths, the wrapping and the alignment. */
function frameOf(page: Result, corner: Corner, rows: number, columns: number): Styles {
  const at = (column: number, count: number): string =>
    addressOf({ row: corner.row, column: corner.column + column, rows, columns: count });
  const frame = { ...structuredClone(NO_STYLES), rowHeights: [] as number[] };
  for (const column of range(columns)) frame.columnWidths[corner.column + column] = widthOf(column);
  page.forEach((cells, row) => (frame.rowHeights[corner.row + row] = heightOf(cells)));
  return {
    ...frame,
    styles: [
      { range: at(0, 2), style: { wrap: true, align: "left" } },
      ...(columns > 2 ? [{ range: at(2, columns - 2), style: { wrap: true, align: "right" as const } }] : []),
    ],
  };
}

export function heightOf(cells: ResultCell[]): number {
  const lines = cells.map((cell, column) =>
    typeof cell === "string" ? linesOf(cell, Math.floor(widthOf(column) / PIXELS.character)) : 1,
  );
  return Math.max(...lines) * PIXELS.line + PIXELS.padding;
}

/** The lines that a text needs when it is broken between words, at `room` characters. */
function linesOf(text: string, room: number): number {
  let [lines, used] = [1, -1];
  for (const { length } of text.split(" ")) {
    if (used > 0 && used + 1 + length > room) [lines, used] = [lines + 1, -1];
    used += 1 + length;
    for (; used > room; used -= room) lines++;
  }
  return lines;
}

/** The styles of exactly these rows. */
export function pageStyles(page: Result, corner: Corner): Styles {
  const width = page[0].length;
  const frame = frameOf(page, corner, page.length, width);
  const styles = page.flatMap((cells, row) => {
    const styled = (style: CellStyle, column = 0, columns = 1): { range: string; style: CellStyle } => ({
      range: addressOf({ row: corner.row + row, column: corner.column + column, rows: 1, columns }),
      style,
    });
    if (cells.every((cell) => cell === "")) return [];
    if (isTitle(cells)) return [styled(TITLE)];
    if (isTitle(page[row - 1])) return [styled(HEADER, 0, width)];
    if (cells[0] === WARNING_LABEL) return [styled(CAUTION, 0, width)];
    const verdict = WORST_FIRST.find((each) => each === cells[2]);
    const figures = cells.flatMap((cell, column) => {
      if (typeof cell !== "number" || column < 2) return [];
      const reached = BANDS.filter(({ from }) => (Math.abs(cell) || 1) >= from);
      return [styled({ format: reached[reached.length - 1].format }, column)];
    });
    return [styled(RULED, 0, width), ...figures, ...(verdict ? [styled(VERDICT_STYLES[verdict], 2)] : [])];
  });
  return { ...frame, styles: [...(frame.styles ?? []), ...styles] };
}

/** The same look as conditional formats, which hold when the rows move. The page must start below the first row. */
export function livePageStyles(page: Result, corner: Corner, reach = REACH.rows): Styles {
  const [rows, width] = [page.length + reach, Math.max(page[0].length, 3)];
  const cell = (column: number, down = 0): string =>
    addressOf({ row: corner.row + down, column: corner.column + column, rows: 1, columns: 1 });
  const [label, text, figure] = [0, 1, 2].map((column) => `$${cell(column)}`);
  const title = (down: number): string => `AND($${cell(0, down)}<>"",$${cell(1, down)}&$${cell(2, down)}="")`;
  const rule = (when: string, style: CellStyle, column = 0, columns = width): StyleRule => ({
    range: addressOf({ row: corner.row, column: corner.column + column, rows, columns }),
    when: `=${when}`,
    style,
  });
  const size = `IF(${cell(2)}=0,1,ABS(${cell(2)}))`;
  const rules = [
    rule(title(0), TITLE),
    rule(title(-1), HEADER),
    rule(`${label}="${WARNING_LABEL}"`, CAUTION),
    rule(`AND(${text}&${figure}<>"",${label}<>"${WARNING_LABEL}",NOT(${title(-1)}))`, RULED),
    ...WORST_FIRST.map((verdict) => rule(`${figure}="${verdict}"`, VERDICT_STYLES[verdict], 2, 1)),
    ...BANDS.map(({ from, format }, k) => {
      const below = k + 1 < BANDS.length ? `,${size}<${BANDS[k + 1].from}` : "";
      return rule(`AND(${size}>=${from}${below})`, { format }, 2, width - 2 + REACH.columns);
    }),
  ];
  return { ...frameOf(page, corner, rows, width + REACH.columns), rules };
}
