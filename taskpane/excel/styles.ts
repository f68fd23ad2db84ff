// A plan's formats in Excel. All of it is within ExcelApi 1.9, so any Excel that spills has it.
import type { CellStyle, StyleRule } from "../../functions/help/sheets/plan";
import { rangeStyles } from "../sheet/styles/range-styles";
import type { Styles } from "../../functions/styling";

export const POINTS_PER_PIXEL = 0.75;

export function applyStyles(sheet: Excel.Worksheet, plan: Styles): void {
  for (const { range, style } of rangeStyles(plan)) applyStyle(sheet.getRange(range), style);
  for (const rule of plan.rules ?? []) addRule(sheet, rule);
  plan.rowHeights?.forEach((pixels, row) => {
    sheet.getCell(row, 0).format.rowHeight = pixels * POINTS_PER_PIXEL;
  });
  if (plan.isPage) {
    sheet.showGridlines = false;
    // Excel shrinks a sheet only as far as it must, so the width alone decides.
    sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 100 };
  }
}

function applyStyle(range: Excel.Range, style: CellStyle): void {
  const { format } = range;
  applyColours(format, style);
  if (style.size) format.font.size = style.size;
  if (style.align) format.horizontalAlignment = style.align === "right" ? "Right" : "Left";
  if (style.wrap) {
    format.wrapText = true;
    format.verticalAlignment = "Center";
  }
  // A single format applies to every cell of the range.
  if (style.format) range.numberFormat = [[style.format]];
}

function addRule(sheet: Excel.Worksheet, { range, when, style }: StyleRule): void {
  const added = sheet.getRange(range).conditionalFormats.add("Custom");
  added.stopIfTrue = false;
  added.custom.rule.formula = when;
  applyColours(added.custom.format, style);
  if (style.format) added.custom.format.numberFormat = style.format;
}

function applyColours(
  format: Excel.RangeFormat | Excel.ConditionalRangeFormat,
  { bold, colour, fill, underline }: CellStyle,
): void {
  if (bold) format.font.bold = true;
  if (colour) format.font.color = colour;
  if (fill) format.fill.color = fill;
  if (underline) {
    const border = format.borders.getItem("EdgeBottom");
    border.style = "Continuous";
    border.color = underline;
  }
}
