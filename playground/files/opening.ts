// The banner's ways to bring in the user's own cells: a file, or pasted text. Each goes on a new sheet.
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import { BooleanNumber, type ICellData } from "@univerjs/presets";
import { counted, messageOf, refuse } from "../../src/errors";
import { LIMITS } from "../../src/limits";
import { announceOpened } from "../../taskpane/build/opened-data";
import { unusedSheetName } from "../../taskpane/sheet/insertion";
import { ask, element, onPress } from "../page";
import type { Announce } from "../status-bar";
import { BLANK_SHEET, typed } from "../grid/write-cells";
import { DELIMITERS, readDelimited } from "./delimited";
import { CODE_PAGES, decodeUnicode } from "./encoding";
import type { ImportedSheet } from "./workbook-file";

/** Univer holds an object for each cell, and a tab has little more memory than so many take. */
const MOST_CELLS = 5_000_000;
const SAMPLE_LINES = 4;

export function connectOpening(workbook: FWorkbook, announce: Announce): void {
  async function open(
    what: string,
    read: () => Promise<{ sheets: ImportedSheet[]; note: string } | undefined>,
  ): Promise<void> {
    try {
      const { sheets, note } = (await read()) ?? {};
      if (!sheets) return;
      const cells = sheets.reduce((total, { rows }) => total + rows.length * rows[0].length, 0);
      if (cells > MOST_CELLS || sheets.some(({ rows }) => rows.length > LIMITS.rows)) {
        refuse(
          `It has ${cells} cells. The playground holds ${MOST_CELLS}, in up to ${LIMITS.rows} rows. Remove some columns or rows.`,
        );
      }
      const [first] = sheets.map((sheet) => addSheet(workbook, sheet));
      workbook.setActiveSheet(first).getRange("A1").activate();
      const [{ rows }] = sheets;
      announceOpened({
        sheet: first.getSheetName(),
        row: 0,
        column: 0,
        rows: rows.length,
        columns: rows[0].length,
      });
      announce(`Opened ${what}: ${note}.`);
    } catch (error) {
      announce(`Could not open ${what}. ${messageOf(error)}`, true);
    }
  }
  const fromText = (name: string, text: string): { sheets: ImportedSheet[]; note: string } => {
    const { rows, delimiter } = readDelimited(text);
    const split = rows[0].length > 1 ? `, split at ${DELIMITERS[delimiter]}` : "";
    // The pane does not count the header among the rows either.
    const hasHeader = rows.length > 1 && rows[0].every((cell) => typeof cell === "string");
    const height = hasHeader ? `a header, ${counted(rows.length - 1, "row")}` : counted(rows.length, "row");
    return {
      sheets: [{ name, rows }],
      note: `${height} and ${counted(rows[0].length, "column")}${split}`,
    };
  };

  const picker = element<HTMLInputElement>("#file");
  onPress("#open", () => picker.click());
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    picker.value = "";
    if (!file) return;
    void open(file.name, async () => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (isWorkbook(bytes)) {
        const { readWorkbookFile } = await import("./workbook-file").catch(() =>
          refuse(
            "The code that reads workbooks could not be loaded. Check the connection, and reload the page.",
          ),
        );
        const sheets = readWorkbookFile(bytes);
        return { sheets, note: `the values of ${counted(sheets.length, "sheet")}, without formulas` };
      }
      const text = decodeUnicode(bytes) ?? (await askCodePage(bytes));
      return text === undefined ? undefined : fromText(file.name.replace(/\.\w+$/, ""), text);
    });
  });
  onPress("#paste", () => {
    const box = element<HTMLTextAreaElement>("#pasted");
    box.value = "";
    void open("the pasted cells", async () =>
      (await ask(element("#paste-dialog"))) ? fromText("Pasted", box.value) : undefined,
    );
  });
}

/** A zip file, as xlsx is, or the container of xls and of files with a password. */
function isWorkbook(bytes: Uint8Array): boolean {
  return ["80,75,3,4", "208,207,17,224"].includes(bytes.subarray(0, 4).join());
}

async function askCodePage(bytes: Uint8Array): Promise<string | undefined> {
  const select = element<HTMLSelectElement>("#code-page");
  select.replaceChildren(...Object.entries(CODE_PAGES).map(([value, label]) => new Option(label, value)));
  const decode = (): string => new TextDecoder(select.value).decode(bytes);
  const showSample = (): void => {
    const lines = decode()
      .split(/[\r\n]+/)
      .filter((line) => /\P{ASCII}/u.test(line));
    element("#sample").textContent = lines
      .slice(0, SAMPLE_LINES)
      .map((line) => line.slice(0, 200))
      .join("\n");
  };
  select.onchange = showSample;
  showSample();
  return (await ask(element("#code-page-dialog"))) ? decode() : undefined;
}

function addSheet(
  workbook: FWorkbook,
  { name, rows, dateFormats }: ImportedSheet,
): ReturnType<FWorkbook["insertSheet"]> {
  const cellData = rows.map((cells, row) =>
    Object.fromEntries(
      cells.flatMap((cell, column): [number, ICellData][] => {
        const pattern = dateFormats?.[row][column];
        const style = pattern
          ? { s: { n: { pattern } } }
          : row === 0
            ? { s: { bl: BooleanNumber.TRUE } }
            : {};
        return cell === "" ? [] : [[column, { ...typed(cell), ...style }]];
      }),
    ),
  );
  const taken = workbook.getSheets().map((sheet) => sheet.getSheetName());
  return workbook.insertSheet(unusedSheetName(name, taken), {
    sheet: {
      ...BLANK_SHEET,
      rowCount: Math.min(rows.length + BLANK_SHEET.rowCount, LIMITS.rows),
      columnCount: rows[0].length + BLANK_SHEET.columnCount,
      cellData: { ...cellData },
    },
  });
}
