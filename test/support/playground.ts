import { EXAMPLES } from "../../functions/help/examples";
import { eventually, useBrowser } from "./browser";
import { expectClose, numbersOf } from "./sheet";

/** Runs in the page. It replaces every sheet with a copy of those saved, and starts the pane afresh. */
async function restore({ sheetOrder, sheets }) {
  const { api, restartPane } = window.spillfit;
  const workbook = api.getActiveWorkbook();
  await restartPane(async () => {
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    if (workbook.isCellEditing()) await workbook.abortEditingAsync();
    for (const name of workbook.getDefinedNames()) name.delete();
    const used = workbook.getSheets();
    const spare = workbook.insertSheet();
    for (const sheet of used) workbook.deleteSheet(sheet);
    for (const id of sheetOrder) {
      // A new id keeps the copy apart from all that Univer knew of the original.
      workbook.insertSheet(sheets[id].name, { sheet: { ...sheets[id], id: crypto.randomUUID() } });
    }
    workbook.deleteSheet(spare);
    workbook.setActiveSheet(workbook.getSheetByName("Trees")).getRange("E1").activate();
    api.getFormula().executeCalculation();
  });
}

/**
 * The playground with fresh sheets and a fresh pane for each test that opens it, and ways to work its grid.
 * Loading takes longer than most tests, so a test that wants the same examples as the last one keeps its page.
 */
export function usePlayground() {
  const openPage = useBrowser();
  let page;
  /** The examples that the page was opened on, as they were then. Undefined if the page cannot be used again. */
  let loaded;

  const read = (range) => page.evaluate((cells) => window.spillfit.read(cells), range);
  const onSheet = (action, argument) =>
    page
      .evaluateHandle(() => window.spillfit.api.getActiveWorkbook().getActiveSheet())
      .then((sheet) => sheet.evaluate(action, argument));
  const select = (cell, name) =>
    page.evaluate(
      ([at, sheet]) => {
        const workbook = window.spillfit.api.getActiveWorkbook();
        if (sheet) workbook.setActiveSheet(workbook.getSheetByName(sheet));
        workbook.getActiveSheet().getRange(at).activate();
      },
      [cell, name],
    );
  const entered = (cell) =>
    onSheet((sheet, at) => sheet.getRange(at).getFormula() || String(sheet.getRange(at).getRawValue()), cell);
  const isEditing = () => page.evaluate(() => window.spillfit.api.getActiveWorkbook().isCellEditing());
  /** The other examples are calculated after the one on show, and on a slow machine one may stay busy for longer. */
  const settled = (last) =>
    page.waitForFunction(({ name, formulas }) => {
      const workbook = window.spillfit.api.getActiveWorkbook();
      const isBusy = (sheet) =>
        JSON.stringify(sheet.getSheet().getCellMatrix().getMatrix()).includes("#BUSY!");
      return (
        workbook.getSheetByName(name).getRange(formulas[0].at).getValue() !== null &&
        !workbook.getSheets().some(isBusy)
      );
    }, last);
  /** A formula's cell is saved without its result, so that a copy is blank until it has been calculated. */
  async function savedExamples() {
    await page.waitForFunction(() => window.spillfit);
    const workbook = await page.evaluate(() => window.spillfit.api.getActiveWorkbook().save());
    const rows = Object.values(workbook.sheets).flatMap(({ cellData }) => Object.values(cellData));
    for (const cell of rows.flatMap(Object.values)) if (cell.f) delete cell.v;
    return workbook;
  }
  const expectEntered = (cell, text) => eventually(async () => expect(await entered(cell)).toBe(text));
  return {
    read,
    onSheet,
    select,
    expectEntered,
    async open(view = "Build", names = ["Trees"]) {
      const plans = EXAMPLES.filter(({ name }) => names.includes(name));
      const last = loaded;
      loaded = undefined;
      const isReused = last?.names === String(names);
      if (isReused) await page.evaluate(restore, last.workbook);
      else {
        const opened = await openPage();
        ({ page } = opened);
        await page.goto(`${opened.url}?${new URLSearchParams(names.map((name) => ["example", name]))}#Trees`);
      }
      const saved = isReused ? last.workbook : await savedExamples();
      await page.waitForFunction(() => typeof window.spillfit?.read("G28")[0][0] === "number");
      await settled(plans.at(-1));
      await page.getByRole("tab", { name: view }).click();
      await page.getByText("31 rows and 3 columns.").waitFor();
      loaded = { names: String(names), workbook: saved };
      return page;
    },
    expectCells: (range, expected) =>
      eventually(async () => expectClose(numbersOf(await read(range)), expected, 1e-9)),
    /** Opens it as a newcomer does, on its first sheet. */
    async visit() {
      loaded = undefined;
      const opened = await openPage();
      ({ page } = opened);
      await page.goto(opened.url);
      await page.waitForFunction(() => window.spillfit);
      return page;
    },
    expectMessage: (text) =>
      eventually(async () => expect(await page.textContent("#message")).toContain(text)),
    async type(cell, text) {
      // An outdated list of suggestions may put its own function into the formula, which is then typed again.
      for (let attempt = 0; attempt < 3 && (attempt === 0 || (await entered(cell)) !== text); attempt++) {
        await select(cell);
        // The first key opens the cell's editor. That is slow to draw, so the rest arrives in one piece.
        await page.keyboard.type(text[0]);
        await page.keyboard.insertText(text.slice(1));
        await page.keyboard.press("Enter");
        // The grid's suggestions lag behind such quick typing, and a list that is out of date swallows an Enter.
        await eventually(async () => {
          if (await isEditing()) await page.keyboard.press("Enter");
          expect(await isEditing()).toBe(false);
        });
      }
      await expectEntered(cell, text);
    },
    /** As a long fit would. */
    async stallWorkers() {
      loaded = undefined;
      await Promise.all(
        page.workers().map((worker) => worker.evaluate(() => void (self.onmessage = () => undefined))),
      );
    },
    async reload() {
      await page.getByText("Your work stays in this browser").waitFor();
      await page.reload();
      await page.waitForFunction(() => window.spillfit?.restartPane);
    },
  };
}
