// Each plan leaves rows free below its report, which give it room to grow when its formula gains a term.
import type { ResultCell } from "../../sanitise";

/** A sheet to write, described so that any host can. Places are in A1 notation. */
export interface SheetPlan {
  name: string;
  values: { at: string; rows: readonly (readonly ResultCell[])[] }[];
  formulas: { at: string; formula: string }[];
  /** Rows of column labels. */
  headers: string[];
  /** Cells that title the block below them. */
  titles: string[];
  /** Text that is only there for the functions to read. It is clipped to its cell. */
  faint: string[];
  /** Numbers and the labels above them. */
  rightAligned: string[];
  numberFormats: { range: string; format: string }[];
  /** The widths of the columns in pixels, from column A. A hole in the list leaves its column alone. */
  columnWidths: number[];
  /** The heights of the rows, in the same way. */
  rowHeights?: number[];
  /** Further styles, of which the later add to the earlier. */
  styles?: { range: string; style: CellStyle }[];
  /** Conditional formats for live results. A host that styles each spill as it draws it has no need of them. */
  rules?: StyleRule[];
  /** The sheet is to be read and printed, so it has no gridlines and is one page wide. */
  isPage?: boolean;
}

/** A worked example formats only the cells that it writes, because a result's formats must follow its spill. */
export type ExamplePlan = Omit<SheetPlan, "faint" | "numberFormats">;

export interface CellStyle {
  bold?: boolean;
  /** The font's size, in points. */
  size?: number;
  colour?: string;
  fill?: string;
  /** The colour of a line along the bottom of the range. */
  underline?: string;
  wrap?: boolean;
  align?: "left" | "right";
  format?: string;
}

export interface StyleRule {
  range: string;
  /** A formula for the range's first cell, which is true where the style applies. */
  when: string;
  /** A conditional format cannot change the size, the wrapping or the alignment. */
  style: CellStyle;
}

/** A p-value is 0 only where it has underflowed. */
export const P_VALUE = '[=0]"< 1E-300";[<0.0001]0.0E+00;0.0000';
