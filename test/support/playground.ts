import { EXAMPLES } from "../../functions/help/examples";
import { eventually, useBrowser } from "./browser";
import { expectClose, numbersOf } from "./sheet";

/** A fresh playground for each test that opens one, and ways to work its grid. */
export function usePlayground() {
  const openPage = useBrowser();
  let page;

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
  const expectEntered = (cell, text) => eventually(async () => expect(await entered(cell)).toBe(text));
  return {
    read,
    onSheet,
    select,
    expectEntered,
    async open(view = "Build", names = ["Trees"]) {
      const plans = EXAMPLES.filter(({ name }) => names.includes(name));
      const opened = await openPage();
      ({ page } = opened);
      await page.goto(`${opened.url}?${new URLSearchParams(names.map((name) => ["example", name]))}#Trees`);
      await page.waitForFunction(() => typeof window.spillfit?.read("G28")[0][0] === "number");
      await settled(plans.at(-1));
      await page.getByRole("tab", { name: view }).click();
      await page.getByText("31 rows and 3 columns.").waitFor();
      return page;
    },
    expectCells: (range, expected) =>
      eventually(async () => expectClose(numbersOf(await read(range)), expected, 1e-9)),
    /** Opens it as a newcomer does, on its first sheet. */
    async visit() {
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
        await page.keyboard.type(text, { delay: 15 });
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
    stallWorkers: () =>
      Promise.all(
        page.workers().map((worker) => worker.evaluate(() => void (self.onmessage = () => undefined))),
      ),
  };
}
