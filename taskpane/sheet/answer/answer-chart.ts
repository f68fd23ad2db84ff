// The chart at the top of an answer's page: the host's own where it can draw one, and otherwise a picture.
import { addressOf, type Area, cornerOf, referenceText, referenceTo } from "../../../functions/address";
import type { Result } from "../../../functions/sanitise";
import { type BoundChart, CHART_SIZE, type Picture, SHEET_COLOURS, type Workbook } from "../../workbook";
import type { Call, Operand } from "../cell-formula";
import { heightOf } from "../styles/page-styles";
import { writeParts } from "../write-parts";

export interface AnswerChart {
  picture: Picture;
  /** Set where dots and lines can show the chart. */
  live?: {
    /** The MODEL.CHART that gives its numbers. */
    call(model: Operand): Call;
    /** Its series, where that formula is in the cell `corner`. */
    bind(corner: Area): BoundChart;
  };
}

/** The chart goes above the page, where it can cover nothing as the page grows. */
export const CHART_ROW = 3;
/** Excel allows a row only 545 pixels, so a picture has two. A bound chart has its caption in the second. */
export const CHART_ROWS = 2;
const [TALLEST_ROW, GAP] = [545, 8];

const cornerOn = (sheet: string): Area => ({ sheet, row: CHART_ROW, column: 0, rows: 1, columns: 1 });
const faintText = { colour: SHEET_COLOURS.faint };

/**
 * `numbers` are the cells of MODEL.CHART, whose last column has the caption. The rows get their heights first, since
 * Excel stretches a chart with the rows under it. Resolves to false if the host refuses the chart.
 */
export async function addBoundChart(
  workbook: Workbook,
  sheet: string,
  chart: BoundChart,
  numbers: { area: Area; result: Result },
): Promise<boolean> {
  const { area, result } = numbers;
  const caption = result[1][area.columns - 1];
  await writeParts(workbook, sheet, {
    rowHeights: heights(CHART_SIZE.height + GAP, heightOf(["", caption]) + GAP),
  });
  const drawn = await workbook.addChart?.(cornerOn(sheet), chart).then(
    () => true,
    () => false,
  );
  if (!drawn) return false;
  const source = { ...cornerOf(area), row: area.row + 1, column: area.column + area.columns - 1 };
  const at = addressOf({ ...cornerOn(sheet), row: CHART_ROW + 1, column: 1 });
  await writeParts(workbook, sheet, {
    formulas: [{ at, formula: `=${referenceText(referenceTo(source))}` }],
    styles: [{ range: at, style: { ...faintText, wrap: true } }],
  });
  return true;
}

/** On a page that is `live`, the reader is told that the picture will fall behind. */
export async function addChartPicture(
  workbook: Workbook,
  sheet: string,
  picture: Picture,
  live: boolean,
): Promise<void> {
  const half = Math.min(TALLEST_ROW, Math.ceil(picture.height / 2) + GAP);
  const at = addressOf({ ...cornerOn(sheet), row: CHART_ROW - 1 });
  const note = "The text and tables follow the data. The chart is a picture, and does not.";
  await writeParts(workbook, sheet, {
    rowHeights: heights(half, half),
    values: live ? [{ at, rows: [[note]] }] : [],
    styles: [{ range: at, style: faintText }],
  });
  await workbook.addPicture(cornerOn(sheet), picture);
}

function heights(first: number, second: number): number[] {
  return Object.assign([], { [CHART_ROW]: first, [CHART_ROW + 1]: second });
}
