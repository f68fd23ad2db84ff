// The page that Excel loads, in Chromium, with the slow stand-in in place of Microsoft's script.
import { transformFileSync } from "@swc/core";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseAddress } from "../../../functions/address";
import { EXAMPLES } from "../../../functions/help/examples";
import { eventually, useBrowser } from "../browser";
import { SITE } from "../command";
import { expectClose, numbersOf } from "../sheet";
import { cellsOf } from "./model";

/** An expression for the exports of a module, with all that it imports written inside it. */
function inlined(file) {
  const { code } = transformFileSync(file, { jsc: { target: "es2022" }, module: { type: "commonjs" } });
  const body = code.replace(/require\("(.*?)"\)/g, (_, path) => inlined(join(dirname(file), `${path}.ts`)));
  return `((exports) => { ${body}\n return exports; })({})`;
}

/** The worked examples of these names, each with its data and its FIT formula. The first one's report is selected. */
export function exampleBook(...names) {
  const plans = names.map((name) => EXAMPLES.find((plan) => plan.name === name));
  const cells = plans.flatMap(({ name, values, formulas: [fit] }) => {
    const block = (at, rows, extra) =>
      cellsOf(name, rows, [parseAddress(at).row, parseAddress(at).column], extra);
    return [
      ...values.map(({ at, rows }) => block(at, rows)),
      block(fit.at, [["#BUSY!"]], { formula: fit.formula }),
    ];
  });
  return {
    sheets: names,
    selection: [names[0], plans[0].formulas[0].at],
    cells: Object.assign({}, ...cells),
  };
}

/** A fresh page for each test that opens one, and ways to work its sheets. */
export function useExcel() {
  const openPage = useBrowser();
  const office = inlined(join(__dirname, "office.ts"));
  let page;

  const act = (name, ...given) =>
    page.evaluate(([method, values]) => window.host[method](...values), [name, given]);
  const read = (range) => act("read", range);
  return {
    act,
    read,
    /** `settings` are those of `install`, and `browser` holds the media features to emulate. */
    async open({ browser, view = "Build", ...settings }) {
      const metadata = JSON.parse(readFileSync(join(SITE, "functions.json"), "utf8"));
      const body = `${office}.install(${JSON.stringify({ metadata, ...settings })});`;
      const opened = await openPage({ width: 320, height: 700 }, browser, { "office.js": body });
      ({ page } = opened);
      await page.goto(`${opened.url}taskpane.html`);
      await page.waitForFunction(() => window.host.isReady);
      if (settings.visibilityMode !== "Hidden") await page.getByRole("tab", { name: view }).click();

      return page;
    },
    select: (cell, sheet) => (sheet ? act("select", cell, sheet) : act("select", cell)),
    expectEntered: (cell, text) => eventually(async () => expect(await act("entered", cell)).toBe(text)),
    expectCells: (range, expected) =>
      eventually(async () => {
        const errorsAsNull = (cell) => (/^#(N\/A|[A-Z]+!)$/.test(cell) ? {} : cell);
        expectClose(numbersOf((await read(range)).flat().map(errorsAsNull)), expected, 1e-9);
      }),
  };
}
