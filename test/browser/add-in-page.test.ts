// The page that Excel loads, with a stand-in for Microsoft's script.
import { FUNCTION_TABLE } from "../../functions/table";
import { useBrowser } from "../support/browser";

const open = useBrowser();

const OFFICE = `
  window.associated = {};
  window.CustomFunctions = { associate: (name, run) => (associated[name] = run) };
  window.Office = { onReady: (ready) => setTimeout(ready) };
  window.Excel = { run: () => Promise.reject(new Error("The workbook is protected.")) };`;

test("it registers the functions, runs them in a worker, and shows the pane at 320 pixels", async () => {
  const { page, url, problems } = await open({ width: 320, height: 700 });
  await page.route("**/office.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: OFFICE }),
  );
  await page.goto(`${url}taskpane.html`);
  expect(await page.evaluate(() => Object.keys(window.associated))).toEqual(
    FUNCTION_TABLE.map(({ name }) => name),
  );
  const report = await page.evaluate(() =>
    window.associated["MLM.FIT"]([["y"], [1], [2], [6]], [["y ~ 1"]], null, {}),
  );
  expect([report[1][2], page.workers().length]).toEqual([3, 1]);

  await page.getByRole("button", { name: /^VGLM\.FIT/ }).click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  await page.getByRole("button", { name: "Insert Trees" }).click();
  await page.getByText("The example was not added. The workbook is protected.").waitFor();
  expect(problems).toEqual([]);
});

test("every help link leads to its function on the reference page", async () => {
  const { page, url } = await open();
  const { functions } = await (await fetch(`${url}functions.json`)).json();
  expect(functions).toHaveLength(FUNCTION_TABLE.length);
  for (const { name, helpUrl } of functions) {
    await page.goto(helpUrl);
    expect(await page.textContent(":target")).toBe(name);
  }
});
