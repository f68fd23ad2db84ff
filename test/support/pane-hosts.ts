// The playground and the slow stand-in for Excel, behind the one set of actions that the pane's scenarios need.
// Each opens on the worked examples, with the report of Trees selected.
import { click } from "./browser";
import { cellsOf } from "./excel/model";
import { exampleBook, useExcel } from "./excel/page";
import { usePlayground } from "./playground";

const EXAMPLE_NAMES = ["Trees", "Warp breaks", "Meta-analysis"];

function playgroundHost() {
  const playground = usePlayground();
  const { onSheet } = playground;
  let page;
  return {
    ...playground,
    async open() {
      page = await playground.open("Build", EXAMPLE_NAMES);
      return page.locator("#pane");
    },
    async paste(rows) {
      await click(page.getByRole("button", { name: "Paste cells" }));
      await page.locator("#pasted").fill(rows.map((row) => row.join("\t")).join("\n"));
      await click(page.getByRole("button", { name: "Add as a sheet" }));
    },
    rename: (name) => onSheet((sheet, text) => void sheet.setName(text), name),
    put: (cell, value) =>
      onSheet((sheet, [at, text]) => void sheet.getRange(at).setValue(text), [cell, value]),
    formula: (cell) => onSheet((sheet, at) => sheet.getRange(at).getFormula(), cell),
    pictures: () => onSheet((sheet) => [sheet.getSheetName(), sheet.getImages().length]),
  };
}

function excelHost() {
  const excel = useExcel();
  const { act } = excel;
  let page;
  return {
    ...excel,
    async open() {
      page = await excel.open({ book: exampleBook(...EXAMPLE_NAMES) });
      await page.getByText("31 rows and 3 columns.").waitFor();
      return page.locator("main");
    },
    paste: (rows) => act("addSheet", "Pasted", cellsOf("Pasted", rows)),
    rename: (name) => act("rename", name),
    put: (cell, value) => act("type", cell, value),
    formula: (cell) => act("entered", cell),
    pictures: () =>
      page.evaluate(() => {
        const { selection, shapes } = window.host.book;
        return [selection[0], shapes.filter(({ sheet }) => sheet === selection[0]).length];
      }),
    /** As a long fit would. */
    stallWorkers: () =>
      Promise.all(
        page.workers().map((worker) => worker.evaluate(() => void (self.onmessage = () => undefined))),
      ),
  };
}

export const PANE_HOSTS = [
  ["the playground", playgroundHost],
  ["a slow Excel", excelHost],
];
