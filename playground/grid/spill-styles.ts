// Draws every Spillfit result with the formats that the pane would give it, typed formulas included.
// They are not stored in the cells, so they follow a spill that changes size, and a cell's own format wins.
import {
  type FWorkbook,
  type FWorksheet,
  INTERCEPTOR_POINT,
  InterceptCellContentPriority,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { type FUniver, type Injector, InterceptorEffectEnum, type IStyleData } from "@univerjs/presets";
import { type Block, parseAddress } from "../../functions/address";
import { PAGE } from "../../functions/declarations/page";
import { type Styles, stylesFor } from "../../functions/styling";
import { range } from "../../src/numerics/vectors";
import { parseCall } from "../../taskpane/sheet/cell-formula";
import { asResult } from "../../taskpane/sheet/styles/live-styles";
import { pageStyles } from "../../taskpane/sheet/styles/page-styles";
import { CELL_CHANGES, readCells, spillsOn } from "./read-cells";
import { setHeights, setWidths, univerStyles } from "./write-cells";

interface StyledSheet {
  /** For each column, the runs of rows that have a style. */
  columns: Map<number, { row: number; rows: number; style: IStyleData }[]>;
  /** The column widths that each result needs, by its formula and place. */
  widths: Map<string, Styles["columnWidths"]>;
  /** The heights that wrapped text needs, by row. */
  heights: number[];
}

export function styleSpills(api: FUniver, injector: Injector, workbook: FWorkbook): void {
  const styled = new Map<string, StyledSheet>();
  const stylesOn = (sheet: FWorksheet): StyledSheet => {
    const found = styled.get(sheet.getSheetId()) ?? styleSheet(injector, sheet);
    styled.set(sheet.getSheetId(), found);
    return found;
  };

  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    // It must come before the number formats are applied.
    priority: InterceptCellContentPriority.TABLE_STYLE,
    effect: InterceptorEffectEnum.Style | InterceptorEffectEnum.Value,
    handler(cell, { subUnitId, row, col }, next) {
      const sheet = cell && !styled.has(subUnitId) ? workbook.getSheetBySheetId(subUnitId) : undefined;
      const runs = (sheet ? stylesOn(sheet) : styled.get(subUnitId))?.columns.get(col);
      const styles = runs?.flatMap((run) => (row >= run.row && row < run.row + run.rows ? [run.style] : []));
      return next(cell && styles?.length ? { ...cell, themeStyle: Object.assign({}, ...styles) } : cell);
    },
  });

  // Columns are widened once, for a result that an edit has brought about. After that their widths are the user's.
  const widened = new Set<string>();
  // Rows are fitted again only when their text needs other heights.
  const fitted = new Map<string, string>();
  let edited = false;
  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    edited ||= id === "sheet.command.set-range-values" || id.includes("paste");
    if (CELL_CHANGES.test(id)) styled.clear();
  });
  api.getFormula().calculationEnd(() => {
    const active = workbook.getActiveSheet().getSheetId();
    for (const each of workbook.getSheets()) {
      const { widths, heights } = stylesOn(each);
      for (const [result, needed] of widths) {
        if (edited && each.getSheetId() === active && !widened.has(result)) {
          setWidths(api, each, needed, false);
        }
        widened.add(result);
      }
      if (fitted.get(each.getSheetId()) !== String(heights)) setHeights(api, each, heights);
      fitted.set(each.getSheetId(), String(heights));
    }
  });
}

function styleSheet(injector: Injector, sheet: FWorksheet): StyledSheet {
  const styled: StyledSheet = { columns: new Map(), widths: new Map(), heights: [] };
  // A formula that is filled down spills one row, and its rows would each get a format of their own.
  for (const spill of spillsOn(injector, sheet).filter(({ rows }) => rows > 1)) {
    const anchor = sheet.getRange(spill.row, spill.column);
    const call = parseCall(anchor.getFormula(), sheet.getSheetName());
    if (!call) continue;
    const result = asResult(readCells(injector, sheet, spill));
    const styles = (call.name === PAGE ? pageStyles : stylesFor)(result, spill);
    Object.assign(styled.heights, styles.rowHeights);
    for (const [address, style] of univerStyles(styles)) {
      const { row, column, rows, columns } = parseAddress(address) as Block;
      for (const across of range(columns)) {
        const runs = styled.columns.get(column + across) ?? [];
        styled.columns.set(column + across, runs);
        runs.push({ row, rows, style });
      }
    }
    // A result with a format of its own comes from the pane, which has set its widths.
    if (sheet.getSheet().getCellRaw(spill.row, spill.column)?.s) continue;
    styled.widths.set(JSON.stringify([sheet.getSheetId(), spill, anchor.getFormula()]), styles.columnWidths);
  }
  return styled;
}
