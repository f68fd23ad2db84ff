import { utils, write } from "@e965/xlsx";
import reference from "../reference/examples.json";
import { eventually } from "../support/browser";
import { usePlayground } from "../support/playground";

const playground = usePlayground();
const { read, expectCells, expectMessage, onSheet, select } = playground;

test("files open as sheets, and the workbook is kept across a reload until it is reset", async () => {
  const page = await playground.open();
  const openFile = (name, buffer) => page.locator("#file").setInputFiles({ name, mimeType: "", buffer });
  const sheetNames = () =>
    page.evaluate(() =>
      window.spillfit.api
        .getActiveWorkbook()
        .getSheets()
        .map((sheet) => sheet.getSheetName()),
    );
  await onSheet((sheet) => void sheet.getRange("C2").setValue(40));

  await openFile("broken.csv", Buffer.from('a,b\n"1,2\n'));
  await expectMessage("Could not open broken.csv. Row 2 has a quotation mark");
  await openFile("größen.csv", Buffer.from("Größe;=1+1\r\n1,5;007\r\n", "latin1"));
  await page.getByText("Größe;=1+1").waitFor();
  await page.getByRole("button", { name: "Open", exact: true }).click();
  await expectMessage("a header, 1 row and 2 columns, split at semicolons");
  const csv = [
    ["Größe", "=1+1"],
    [1.5, "007"],
  ];
  expect(await read("A1:B2")).toEqual(csv);

  const file = utils.book_new(
    utils.aoa_to_sheet([
      ["day", "ok"],
      [{ t: "n", v: 45_000, z: "yyyy-mm-dd" }, true],
    ]),
    "Trees",
  );
  await openFile("book.xlsx", write(file, { type: "buffer" }));
  await expectMessage("the values of 1 sheet");
  expect(await read("A2:B2")).toEqual([[45_000, true]]);
  expect(await onSheet((sheet) => sheet.getRange("A2").getDisplayValue())).toBe("2023-03-15");

  await onSheet((sheet) => sheet.insertImage(document.createElement("canvas").toDataURL(), 3, 3));
  await playground.reload();
  expect(await onSheet((sheet) => sheet.getImages().length)).toBe(1);
  expect(await onSheet((sheet) => sheet.getSheetName())).toBe("Trees 2");
  expect((await sheetNames()).slice(-2)).toEqual(["größen", "Trees 2"]);
  await select("A1", "größen");
  expect(await read("A1:B2")).toEqual(csv);
  await select("A1", "Trees");
  await expectCells("F28:K30", reference.trees[1].interval);

  await page.getByRole("button", { name: "Reset", exact: true }).click();
  await page.getByRole("button", { name: "Delete and reset" }).click();
  await eventually(async () => expect(await sheetNames()).not.toContain("größen"));
  expect(await onSheet((sheet) => sheet.getSheetName())).toBe("Start here");
  await select("A1", "Trees");
  await expectCells("F28:K30", reference.trees[0].interval);
});
