import { OfficeMockObject } from "office-addin-mock";
import { EXAMPLES } from "../../functions/help/examples";
import { excelWorkbook } from "../../taskpane/excel-workbook";

/** The mock throws if the sheets' names are read before they are loaded and synchronised. */
function mockExcel(existing) {
  const written = { ranges: new Map() };
  const range = (address) => {
    if (!written.ranges.has(address)) {
      const getResizedRange = (rows, columns) => range(`${address}+${rows},${columns}`);
      written.ranges.set(address, { format: { font: {}, fill: {} }, getResizedRange });
    }
    return written.ranges.get(address);
  };
  const sheet = {
    getRange: range,
    getCell: (row, column) => range(`${row},${column}`),
    activate: () => (written.active = true),
  };
  const add = (name) => {
    written.name = name;
    return sheet;
  };
  const context = new OfficeMockObject({
    workbook: { worksheets: { items: existing.map((name) => ({ name })), add } },
  });
  globalThis.Excel = { run: (_, batch) => batch(context) };
  return written;
}

test("an example goes on a new sheet, with text kept as text", async () => {
  const written = mockExcel(["Sheet1", "TREES"]);
  expect(await excelWorkbook("").addSheet(EXAMPLES[0])).toBe("Trees 2");
  expect([written.name, written.active]).toEqual(["Trees 2", true]);
  expect(written.ranges.get("A1+31,2").values.slice(0, 2)).toEqual([
    ["'Girth", "'Height", "'Volume"],
    [8.3, 70, 10.3],
  ]);
  expect(written.ranges.get("E1").formulas).toEqual([['=MLM.FIT(A1:C32, "Girth + Height ~ Volume")']]);
});

test("formulas carry the prefix of a prefixed build", async () => {
  const written = mockExcel(["Sheet1"]);
  await excelWorkbook("SF").addSheet(EXAMPLES[0]);
  expect(written.ranges.get("F27").formulas).toEqual([["=SF.PREDICT.INTERVAL(E1#, E27:E30)"]]);
});
