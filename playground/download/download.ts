// Saves the workbook as it is shown. This file is loaded on demand.
import type { FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { ISheetDrawingService, type ISheetImage } from "@univerjs/preset-sheets-drawing";
import {
  ColorKit,
  HorizontalAlign,
  type IColorStyle,
  type Injector,
  type IStyleData,
  type Nullable,
  WrapStrategy,
} from "@univerjs/presets";
import { toByteArray } from "base64-js";
import { refuse } from "../../src/errors";
import { range } from "../../src/numerics/vectors";
import { unusedSheetName } from "../../taskpane/sheet/insertion";
import { readCells, usedBlock } from "../grid/read-cells";
import { BUSY } from "../calculation/slow-calls";
import type { FileStyle } from "./style-sheet";
import { type FilePicture, type FileSheet, xlsxFile } from "./xlsx";

const FILE_NAME = "Spillfit.xlsx";

const ALIGNMENTS: Partial<Record<HorizontalAlign, FileStyle["align"]>> = {
  [HorizontalAlign.LEFT]: "left",
  [HorizontalAlign.CENTER]: "center",
  [HorizontalAlign.RIGHT]: "right",
};

export function download(injector: Injector, workbook: FWorkbook): void {
  const sheets: FileSheet[] = [];
  for (const sheet of workbook.getSheets()) {
    const name = unusedSheetName(
      sheet.getSheetName(),
      sheets.map((each) => each.name),
    );
    sheets.push(fileSheet(injector, sheet, name));
  }
  const active = workbook
    .getSheets()
    .findIndex((sheet) => sheet.getSheetId() === workbook.getActiveSheet().getSheetId());
  const file = new Blob([xlsxFile(sheets, active) as BlobPart], {
    type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  });
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: FILE_NAME,
  });
  link.click();
  // The browser reads the file after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function fileSheet(injector: Injector, sheet: FWorksheet, name: string): FileSheet {
  const used = usedBlock(injector, sheet);
  const rows = readCells(injector, sheet, used);
  if (rows.some((cells) => cells.includes(BUSY.code))) {
    refuse(`The sheet ${name} is still being calculated. Wait for it, or cancel the calculation.`);
  }
  return {
    name,
    rows,
    styleAt: (row, column) => fileStyle(sheet.getSheet().getComposedCellStyle(row, column)),
    columnWidths: range(used.columns).map((column) => sheet.getColumnWidth(column)),
    rowHeights: range(used.rows).map((row) => sheet.getRowHeight(row)),
    isPage: sheet.hasHiddenGridLines(),
    pictures: picturesOn(injector, sheet),
  };
}

function fileStyle({ bl, it, fs, cl, bg, bd, tb, ht, n }: IStyleData): FileStyle {
  const hex = (colour: Nullable<IColorStyle>): string | undefined =>
    colour?.rgb ? new ColorKit(colour.rgb).toHexString() : undefined;
  return {
    bold: !!bl,
    italic: !!it,
    size: fs,
    colour: hex(cl),
    fill: hex(bg),
    underline: hex(bd?.b?.cl),
    wrap: tb === WrapStrategy.WRAP,
    align: ht ? ALIGNMENTS[ht] : undefined,
    format: n?.pattern,
  };
}

function picturesOn(injector: Injector, sheet: FWorksheet): FilePicture[] {
  const drawings = injector
    .get(ISheetDrawingService)
    .getDrawingData(sheet.getSheet().getUnitId(), sheet.getSheetId());
  return (Object.values(drawings) as ISheetImage[]).flatMap(
    ({ source, axisAlignSheetTransform, transform }) => {
      const [, type, data] = /^data:image\/(png|jpeg|gif);base64,(.*)$/s.exec(source) ?? [];
      if (!type) return [];
      const { row, column } = axisAlignSheetTransform.from;
      const { width = 0, height = 0 } = transform ?? {};
      return [{ type: type as FilePicture["type"], bytes: toByteArray(data), row, column, width, height }];
    },
  );
}
