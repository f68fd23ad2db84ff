// Univer draws a General number that is too long for its column in scientific notation, 4.708E+00 for 4.7081605.
// This replaces that step. It relies on Univer's internals, so the version is pinned and the browser tests cover it.
import { FontCache, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, isDefaultFormat, type IStyleData } from "@univerjs/presets";
import { generalText } from "./general-format";

/** A cell's padding in pixels, on both sides together. */
const PADDING = 6;

interface DrawnCell {
  cellData?: ICellData;
  fontString: string;
  displayText?: string;
}

type Display = (
  this: SpreadsheetSkeleton,
  row: number,
  column: number,
  cell: DrawnCell,
  style: IStyleData,
) => void;

export function roundGeneralNumbers(): void {
  const prototype = SpreadsheetSkeleton.prototype as unknown as { _applyNumberDisplay?: Display };
  const univers = prototype._applyNumberDisplay;
  if (!univers) throw new Error("This version of Univer cannot be taught to round General numbers.");
  prototype._applyNumberDisplay = function (row, column, cell, style) {
    univers.call(this, row, column, cell, style);
    const { v: value, t: type = CellValueType.NUMBER } = cell.cellData ?? {};
    if (typeof value !== "number" || type !== CellValueType.NUMBER || !isDefaultFormat(style.n?.pattern)) {
      return;
    }
    const { startX, endX } = this.getCellWithCoordByIndex(row, column, false).mergeInfo;
    const fits = (text: string): boolean =>
      FontCache.getMeasureText(text, cell.fontString).width <= endX - startX - PADDING;
    cell.displayText = generalText(value, fits) ?? cell.displayText;
  };
}
