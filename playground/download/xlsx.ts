// Writes values, formats and pictures as an xlsx file (ECMA-376). The free SheetJS writes neither styles nor pictures.
import { strToU8, zipSync } from "fflate";
import { addressOf } from "../../functions/address";
import type { Value } from "../../taskpane/workbook";
import { type FileStyle, StyleSheet } from "./style-sheet";
import { escaped, RELATIONSHIPS, relationships, SPREADSHEET, tag } from "./xml";

/** All sizes are in pixels. */
export interface FileSheet {
  name: string;
  /** A cell that is null is left out. */
  rows: Value[][];
  styleAt(row: number, column: number): FileStyle;
  columnWidths: number[];
  rowHeights: number[];
  /** The sheet has no gridlines, and is printed one page wide. */
  isPage: boolean;
  pictures: FilePicture[];
}

export interface FilePicture {
  type: "png" | "jpeg" | "gif";
  bytes: Uint8Array;
  row: number;
  column: number;
  width: number;
  height: number;
}

/** A file may hold only these errors. Any other is written as text. */
const ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];
const PER_PIXEL = { characters: 1 / 7, points: 0.75, emus: 9525 };
const OFFICE_TYPE = "application/vnd.openxmlformats-officedocument";
const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";

export function xlsxFile(sheets: FileSheet[], activeTab: number): Uint8Array {
  const styles = new StyleSheet();
  const files: Record<string, Uint8Array> = {};
  const types = [
    tag("Default", {
      Extension: "rels",
      ContentType: "application/vnd.openxmlformats-package.relationships+xml",
    }),
    ...["png", "jpeg", "gif"].map((Extension) =>
      tag("Default", { Extension, ContentType: `image/${Extension}` }),
    ),
  ];
  function add(path: string, xml: string, type?: string): void {
    files[path] = strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`);
    if (type) {
      types.push(tag("Override", { PartName: `/${path}`, ContentType: `${OFFICE_TYPE}.${type}+xml` }));
    }
  }
  sheets.forEach((sheet, k) => {
    const file = `sheet${k + 1}.xml`;
    add(`xl/worksheets/${file}`, sheetXml(sheet, styles, k === activeTab), "spreadsheetml.worksheet");
    if (sheet.pictures.length === 0) return;
    const media = sheet.pictures.map(({ type, bytes }, index): [string, string] => {
      const path = `media/image${k + 1}-${index + 1}.${type}`;
      files[`xl/${path}`] = bytes;
      return ["image", `../${path}`];
    });
    add(`xl/worksheets/_rels/${file}.rels`, relationships([["drawing", `../drawings/${file}`]]));
    add(`xl/drawings/${file}`, drawingXml(sheet.pictures), "drawing");
    add(`xl/drawings/_rels/${file}.rels`, relationships(media));
  });
  add("xl/styles.xml", styles.xml(), "spreadsheetml.styles");
  const tabs = sheets.map(({ name }, k) => tag("sheet", { name, sheetId: k + 1, "r:id": `rId${k + 1}` }));
  const view = tag("bookViews", {}, tag("workbookView", { activeTab, firstSheet: activeTab }));
  const workbook = tag(
    "workbook",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    view,
    tag("sheets", {}, tabs),
  );
  add("xl/workbook.xml", workbook, "spreadsheetml.sheet.main");
  const parts = sheets.map((_, k): [string, string] => ["worksheet", `worksheets/sheet${k + 1}.xml`]);
  add("xl/_rels/workbook.xml.rels", relationships([...parts, ["styles", "styles.xml"]]));
  add("_rels/.rels", relationships([["officeDocument", "xl/workbook.xml"]]));
  add(
    "[Content_Types].xml",
    tag("Types", { xmlns: "http://schemas.openxmlformats.org/package/2006/content-types" }, types),
  );
  return zipSync(files, { level: 3 });
}

function sheetXml(sheet: FileSheet, styles: StyleSheet, isActive: boolean): string {
  const columns = sheet.columnWidths.map((pixels, k) =>
    tag("col", { min: k + 1, max: k + 1, width: (pixels * PER_PIXEL.characters).toFixed(2), customWidth: 1 }),
  );
  const rows = sheet.rows.map((cells, row) =>
    tag(
      "row",
      { r: row + 1, ht: sheet.rowHeights[row] * PER_PIXEL.points, customHeight: 1 },
      cells.map((value, column) =>
        value === null
          ? ""
          : cellXml(
              value,
              addressOf({ row, column, rows: 1, columns: 1 }),
              styles.indexOf(sheet.styleAt(row, column)),
            ),
      ),
    ),
  );
  const view = { workbookViewId: 0, showGridLines: Number(!sheet.isPage), tabSelected: Number(isActive) };
  return tag(
    "worksheet",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    sheet.isPage ? tag("sheetPr", {}, tag("pageSetUpPr", { fitToPage: 1 })) : "",
    tag("sheetViews", {}, tag("sheetView", view)),
    tag("cols", {}, columns),
    tag("sheetData", {}, rows),
    sheet.isPage ? tag("pageSetup", { fitToHeight: 0 }) : "",
    sheet.pictures.length > 0 ? tag("drawing", { "r:id": "rId1" }) : "",
  );
}

/** Text is written as text, so none of it can become a formula. */
function cellXml(value: NonNullable<Value>, r: string, s: number): string {
  if (value === "") return tag("c", { r, s });
  if (typeof value !== "string") {
    return tag(
      "c",
      { r, s, t: typeof value === "boolean" ? "b" : undefined },
      tag("v", {}, String(Number(value))),
    );
  }
  if (ERRORS.includes(value)) return tag("c", { r, s, t: "e" }, tag("v", {}, value));
  return tag(
    "c",
    { r, s, t: "inlineStr" },
    tag("is", {}, tag("t", { "xml:space": "preserve" }, escaped(value))),
  );
}

function drawingXml(pictures: FilePicture[]): string {
  const anchors = pictures.map(({ row, column, width, height }, k) => {
    const size = { cx: Math.round(width * PER_PIXEL.emus), cy: Math.round(height * PER_PIXEL.emus) };
    const corner = Object.entries({ col: column, colOff: 0, row, rowOff: 0 }).map(([name, value]) =>
      tag(`xdr:${name}`, {}, String(value)),
    );
    const picture = [
      tag("xdr:nvPicPr", {}, tag("xdr:cNvPr", { id: k + 2, name: `Picture ${k + 1}` }), tag("xdr:cNvPicPr")),
      tag(
        "xdr:blipFill",
        {},
        tag("a:blip", { "r:embed": `rId${k + 1}` }),
        tag("a:stretch", {}, tag("a:fillRect")),
      ),
      tag("xdr:spPr", {}, tag("a:prstGeom", { prst: "rect" }, tag("a:avLst"))),
    ];
    return tag(
      "xdr:oneCellAnchor",
      {},
      tag("xdr:from", {}, corner),
      tag("xdr:ext", size),
      tag("xdr:pic", {}, picture),
      tag("xdr:clientData"),
    );
  });
  const spaces = {
    "xmlns:xdr": `${DRAWING}/spreadsheetDrawing`,
    "xmlns:a": `${DRAWING}/main`,
    "xmlns:r": RELATIONSHIPS,
  };
  return tag("xdr:wsDr", spaces, anchors);
}
