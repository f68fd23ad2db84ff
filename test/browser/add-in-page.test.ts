// The page that Excel loads, with a stand-in for Microsoft's script.
import axeCore from "axe-core";
import { FUNCTION_TABLE } from "../../functions/table";
import { check, click, eventually, whenSettled } from "../support/browser";
import { cellsOf } from "../support/excel/model";
import { useExcel } from "../support/excel/page";
import { sequence } from "../support/random";

const excel = useExcel();

const ROWS = [["y", "x", "group"], ...sequence(3400, (k) => [k % 7, k % 5, "abc"[k % 3]])];

function openPane(browser = {}, officeTheme = undefined) {
  const book = { sheets: ["Data"], selection: ["Data", "A2"], cells: cellsOf("Data", ROWS) };
  return excel.open({ book, browser, officeTheme });
}

test("it registers the functions, runs them in a worker, and reports Excel's refusals", async () => {
  const page = await openPane();
  expect(await page.evaluate(() => Object.keys(window.host.associated))).toEqual(
    FUNCTION_TABLE.map(({ name }) => name),
  );
  const report = await page.evaluate(() =>
    window.host.associated["MLM.FIT"]([["y"], [1], [2], [6]], [["y ~ 1"]], null, {}),
  );
  expect(report[1][2]).toBe(3);
  expect(page.workers().length).toBeGreaterThan(0);

  await click(page.getByRole("tab", { name: "Help" }));
  await page.evaluate(() => void (Excel.run = () => Promise.reject(new Error("The workbook is protected."))));
  await click(page.getByRole("button", { name: "Insert Trees" }));
  await page.getByText("The workbook is protected.").first().waitFor();
});

/** The page fits its width, and axe finds nothing serious. */
async function expectAccessible(page) {
  await whenSettled(page.getByRole("tabpanel"));
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((each) => each.effect.getTiming().iterations === 1)
        .map(({ finished }) => finished),
    ),
  );
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html }) => html.slice(0, 200))])).toEqual([]);
  expect(await page.getByRole("tabpanel").evaluate((view) => view.scrollWidth)).toBeLessThanOrEqual(320);
}

// Where the web gives no theme, its grid is light whatever the system prefers.
test.each([
  ["light", { colorScheme: "dark" }, undefined, "rgb(255, 255, 255)"],
  ["Office's dark", {}, { bodyBackgroundColor: "#1B1A19" }, "rgb(41, 41, 41)"],
  ["high-contrast", { contrast: "more" }, undefined, "rgb(0, 0, 0)"],
])("every view is accessible at 320 pixels in the %s theme", async (_, options, officeTheme, background) => {
  const page = await openPane(options, officeTheme);
  await page.evaluate(axeCore.source);
  await click(page.getByRole("tab", { name: "Ask" }));
  await page.getByLabel("Column to predict").selectOption("y");
  await click(page.getByRole("button", { name: "Tick all" }));
  await expectAccessible(page);
  await click(page.getByRole("button", { name: "Show the answer" }));
  await click(page.getByText("What if…"));
  await page.getByText("19 in 20 such cases").waitFor();
  await expectAccessible(page);
  await click(page.getByRole("tab", { name: "Build" }));
  await check(page.getByLabel("Response: y"));
  await check(page.getByLabel("Predictor: x"));
  await check(page.getByLabel("Predictor: group"));
  expect(await page.locator("main > div").evaluate((pane) => getComputedStyle(pane).backgroundColor)).toBe(
    background,
  );
  for (const summary of await page.locator("summary").all()) await click(summary);
  for (const kind of ["meta", "system", "vglm"]) {
    await page.getByLabel("Kind of model").selectOption(kind);
    if (kind === "system") await page.getByLabel("Method").selectOption("2SLS");
    if (kind === "vglm") await check(page.getByRole("radio", { name: /^poissonff/ }));
    await expectAccessible(page);
  }

  // The web may not pass this many cells to a function, so the report goes in as values.
  await page.getByText("Rows used: 3400").first().waitFor();
  await eventually(async () => expect(await page.getByLabel("Write values").isChecked()).toBe(true));
  await click(page.getByRole("button", { name: "Insert" }));
  await page.getByText("Written to A1:I").waitFor();
  await expectAccessible(page);
  for (const [tab, content] of [
    ["Predict", "The first 5 of 3400 rows."],
    ["Analyse", "Chi-squared"],
    ["Charts", "Dots are the data."],
    ["Help", "Examples"],
  ]) {
    await click(page.getByRole("tab", { name: tab }));
    await page.getByText(content).first().waitFor();
    await expectAccessible(page);
  }
});

test("a model is built and inserted by keyboard alone", async () => {
  const page = await openPane();
  async function press(target, key) {
    await whenSettled(target);
    for (let tabs = 0; !(await target.evaluate((element) => element === document.activeElement)); tabs++) {
      expect(tabs).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press(key);
  }
  await press(page.getByRole("tab", { name: "Build" }), "ArrowLeft");
  await page.getByText("What do you want to do?").waitFor();
  await page.keyboard.press("ArrowRight");
  await press(page.getByLabel("Response: y"), "Space");
  await press(page.getByLabel("Form of y"), "ArrowDown");
  await page.keyboard.press("ArrowDown");
  await press(page.getByLabel("Predictor: x"), "Space");
  await page.getByText("Rows used: 3400").first().waitFor();
  await press(page.getByLabel("Write values"), "Space");
  await press(page.getByRole("button", { name: "Insert" }), "Enter");
  await page.getByText("Written to").waitFor();
  expect(await page.evaluate(() => window.host.book.cells["sqrt(y) model!0,0"].formula)).toBe(
    '=MLM.FIT(Data!A1:C3401, "sqrt(y) ~ x", "labels=plain")',
  );
});

test("every help link leads to its function's page", async () => {
  const page = await openPane();
  const { functions } = await (await fetch(new URL("functions.json", page.url()))).json();
  expect(functions).toHaveLength(FUNCTION_TABLE.length);
  for (const { name, helpUrl } of functions) {
    await page.goto(helpUrl, { waitUntil: "commit" });
    await page.waitForURL(/docs\/functions\//);
    expect((await page.textContent("h1")).split(/\s/)[0]).toBe(name);
  }
});
