// The Workbook interface on Univer.
import type { FRange, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { type FUniver, ImageSourceType, type Injector } from "@univerjs/presets";
import {
  absolute,
  addressOf,
  type Area,
  parseAddress,
  parseReference,
  referenceText,
  referenceTo,
} from "../../functions/address";
import { quote, refuse } from "../../src/errors";
import { DEFINED_NAME, type Workbook } from "../../taskpane/workbook";
import { CELL_CHANGES, hasFormula, readCells, spillAt, usedBlock } from "./read-cells";
import { BLANK_SHEET, writeSheet } from "./write-cells";

/** Spills grow, and cannot grow the sheet. */
const SPARE = { rows: 200, columns: 26 };

export function univerWorkbook(api: FUniver, injector: Injector, workbook: FWorkbook): Workbook {
  const sheetNamed = (name: string): FWorksheet =>
    workbook.getSheetByName(name) ?? refuse(`There is no sheet ${quote(name)}. Select the cells again.`);
  const rangeOf = ({ sheet, row, column, rows, columns }: Area): FRange =>
    sheetNamed(sheet).getRange(row, column, rows, columns);
  const areaOf = (range: FRange): Area => ({
    sheet: range.getSheetName(),
    row: range.getRow(),
    column: range.getColumn(),
    rows: range.getHeight(),
    columns: range.getWidth(),
  });
  const values = (area: Area): ReturnType<typeof readCells> =>
    readCells(injector, sheetNamed(area.sheet), area);
  const usedArea = (sheet: string): Area => ({ sheet, ...usedBlock(injector, sheetNamed(sheet)) });
  function listen(listener: () => void, concerns: RegExp): () => void {
    const subscription = api.addEvent(api.Event.CommandExecuted, ({ id }) => concerns.test(id) && listener());
    return () => subscription.dispose();
  }

  return {
    cellLimit: Infinity,
    prefix: "",
    ownStyles: "all",
    describeHost: () => "the playground, which says nothing about Excel",
    selection: async () => areaOf(workbook.getActiveRange() ?? workbook.getActiveSheet().getRange("A1")),
    async select(area) {
      workbook.setActiveSheet(sheetNamed(area.sheet));
      const range = rangeOf(area).activate();
      const visible = sheetNamed(area.sheet).getVisibleRange();
      const seen =
        visible &&
        area.row >= visible.startRow &&
        area.row < visible.endRow - 5 &&
        area.column >= visible.startColumn &&
        area.column < visible.endColumn;
      if (!seen) {
        sheetNamed(area.sheet).scrollToCell(Math.max(0, range.getRow() - 2), Math.max(0, area.column - 2));
      }
    },
    onSelection: (listener) => listen(listener, /set-selections|set-worksheet-active/),
    onEdit: (listener) => listen(listener, CELL_CHANGES),

    sheetNames: async () => workbook.getSheets().map((sheet) => sheet.getSheetName()),
    dataAround: async (cell) => referenceTo(areaOf(rangeOf(cell).getDataRegion())),
    async named({ address }) {
      const target = parseReference(
        workbook.getDefinedName(address)?.getFormulaOrRefString().replace(/^=/, "") ?? "",
      );
      const block = parseAddress(target.address);
      return block && target.sheet !== undefined ? { sheet: target.sheet, ...block } : undefined;
    },
    usedArea: async (sheet) => usedArea(sheet),
    // The pause lets the page draw its progress between blocks.
    values: (area) =>
      new Promise<void>((resolve) => (area.rows > 1000 ? setTimeout(resolve) : resolve())).then(() =>
        values(area),
      ),
    filled: async (area) =>
      values(area).map((cells, down) =>
        cells.map(
          (cell, across) =>
            cell !== null || hasFormula(sheetNamed(area.sheet), area.row + down, area.column + across),
        ),
      ),
    async formulaAt(cell) {
      const sheet = sheetNamed(cell.sheet);
      const spill = spillAt(injector, sheet, cell);
      const area = { ...cell, ...spill };
      return hasFormula(sheet, area.row, area.column)
        ? { text: sheet.getRange(area.row, area.column).getFormula(), area }
        : undefined;
    },
    find: async (text) =>
      workbook.getSheets().flatMap((sheet) => {
        const used = usedArea(sheet.getSheetName());
        return values(used).flatMap((cells, row) =>
          cells.includes(text)
            ? cells.flatMap((cell, column) =>
                cell === text ? [{ ...used, row, column, rows: 1, columns: 1 }] : [],
              )
            : [],
        );
      }),

    addSheet: async (name) => void workbook.insertSheet(name, { sheet: { ...BLANK_SHEET } }),
    async define(area, kind) {
      if (kind === "table") return undefined;
      const taken = workbook.getDefinedNames().map((defined) => defined.getName());
      let copy = 1;
      while (taken.includes(`${DEFINED_NAME}${copy}`)) copy++;
      const cells = absolute(addressOf(area));
      workbook.insertDefinedName(
        `${DEFINED_NAME}${copy}`,
        referenceText({ sheet: area.sheet, address: cells }),
      );
      return { address: `${DEFINED_NAME}${copy}` };
    },
    async makeRoom({ sheet: name, row, column, rows, columns }) {
      const sheet = sheetNamed(name);
      if (sheet.getMaxRows() < row + rows + SPARE.rows) sheet.setRowCount(row + rows + SPARE.rows);
      if (sheet.getMaxColumns() < column + columns + SPARE.columns) {
        sheet.setColumnCount(column + columns + SPARE.columns);
      }
    },
    clear: async (area, what) => void (what === "all" ? rangeOf(area).clear() : rangeOf(area).clearFormat()),
    write: async (sheet, plan, fresh) => writeSheet(api, sheetNamed(sheet), plan, fresh),
    savesFiles: true,
    async addPicture(cell, { png, width, height }) {
      const sheet = sheetNamed(cell.sheet);
      workbook.setActiveSheet(sheet);
      const image = sheet
        .newOverGridImage()
        .setSource(`data:image/png;base64,${png}`, ImageSourceType.BASE64);
      sheet.insertImages([
        await image.setColumn(cell.column).setRow(cell.row).setWidth(width).setHeight(height).buildAsync(),
      ]);
    },
  };
}
