// Writes the function reference, and takes the manual's pictures by following the tutorial in the current build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createJiti } from "jiti";
import { launchBrowser } from "./browser.mjs";
import { ROOT } from "./project.mjs";

const PICTURES = join(ROOT, "docs", "pictures");

const { referenceMarkdown } = await createJiti(import.meta.url).import("../functions/help/reference.ts");
writeFileSync(join(ROOT, "docs", "functions.md"), referenceMarkdown());
mkdirSync(PICTURES, { recursive: true });

const browser = await launchBrowser();
const server = spawn(process.execPath, [join(ROOT, "dist", "cli.js"), "serve", "--port", "0"]);
try {
  const [greeting] = await once(server.stdout, "data");
  const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
  page.setDefaultTimeout(180_000);
  await page.goto(/http:\S+/.exec(greeting)[0]);
  await takePictures(page);
} finally {
  server.kill();
  await browser.close();
}

async function takePictures(page) {
  const pane = page.locator("#pane");
  const field = (label) => pane.getByLabel(label, { exact: true });
  const sees = (text) => pane.getByText(text).first().waitFor();

  /** The pause lets typing take effect, and lets the grid and the pane's folds finish drawing. */
  async function settled() {
    await page.waitForTimeout(1500);
    await page.waitForFunction(() => !globalThis.document.querySelector("[data-running]"));
  }
  async function press(name) {
    await settled();
    await pane.getByRole("button", { name }).first().click();
  }
  async function shoot(name, clip) {
    await page.mouse.move(0, 0);
    await settled();
    return page.screenshot({ path: name && join(PICTURES, `${name}.png`), clip });
  }
  /** The part of the pane from the top of one element to the bottom of another. */
  async function shootPane(name, first, last) {
    await settled();
    await last.scrollIntoViewIfNeeded();
    const [{ x, width }, top, bottom] = await Promise.all(
      [pane, first, last].map((each) => each.boundingBox()),
    );
    return shoot(name, { x, width, y: top.y, height: bottom.y + bottom.height - top.y + 8 });
  }
  async function goTo(sheet, cell, tab) {
    await page.getByText(sheet, { exact: true }).first().click();
    await page.evaluate(
      (address) =>
        void globalThis.spillfit.api.getActiveWorkbook().getActiveSheet().getRange(address).activate(),
      cell,
    );
    await pane.getByRole("tab", { name: tab }).click();
  }
  async function ask(column) {
    await field("Column to predict").selectOption({ label: column });
    await press("Tick all");
  }
  const checks = pane.getByRole("region", { name: "Checks" });
  const verdict = checks.getByText(/^(Problem|Look|Fine)$/).first();

  await sees("48 rows and 5 columns.");
  await ask("Sales");
  await shootPane("ask", pane.getByRole("tablist"), pane.getByRole("button", { name: "Show the answer" }));
  await press("Show the answer");
  await verdict.waitFor();
  await page.waitForFunction(() => typeof globalThis.spillfit.read("E8")[0][0] === "number");
  await shoot("playground");
  await shootPane("answer", pane.getByRole("heading").first(), checks);

  await pane.getByText("What if…").click();
  await field("Location").selectOption("Mall");
  for (const [label, value] of Object.entries({ Area: "500", Advertising: "1500", Competitors: "2" })) {
    await field(label).fill(value);
  }
  await pane.getByLabel("For the chance of reaching a value").fill("40000");
  await shootPane("what-if", pane.getByText("What if…"), pane.getByText(/%$/).last());

  await press(/^Insert$/);
  await sees("Written to the sheet");
  await shoot("answer-sheet", await page.locator("#grid").boundingBox());

  await goTo("Trees", "A1", "Ask");
  await press("Change the question");
  await press("Use selection");
  await sees("31 rows and 3 columns.");
  await ask("Volume");
  await press("Show the answer");
  await verdict.waitFor();
  await shootPane("remedy", checks, checks);

  const panels = [];
  const addPanel = async () =>
    panels.push((await shoot(undefined, await pane.boundingBox())).toString("base64"));
  await goTo("Warp breaks", "E1", "Build");
  await addPanel();
  await goTo("Trees", "E1", "Charts");
  await pane.locator("figure svg").first().waitFor();
  await addPanel();
  const images = panels.map((png) => `<img src="data:image/png;base64,${png}">`);
  await page.setContent(`<main style="display: inline-flex; gap: 12px">${images.join("")}</main>`);
  await page.locator("main").screenshot({ path: join(PICTURES, "task-pane.png") });
}
