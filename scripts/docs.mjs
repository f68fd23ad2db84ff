// Writes the function reference and takes the screenshots, all from the current build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createJiti } from "jiti";
import { launchBrowser } from "./browser.mjs";
import { ROOT } from "./project.mjs";

const { referenceMarkdown } = await createJiti(import.meta.url).import("../functions/help/reference.ts");
writeFileSync(join(ROOT, "docs", "functions.md"), referenceMarkdown());

const browser = await launchBrowser();
const server = spawn(process.execPath, [join(ROOT, "dist", "cli.js"), "serve", "--port", "0"]);
try {
  const [greeting] = await once(server.stdout, "data");
  const page = await browser.newPage({ viewport: { width: 1640, height: 860 } });
  await page.goto(/http:\S+/.exec(greeting)[0]);
  await page.waitForFunction(() => typeof globalThis.spillfit?.read("E8")[0][0] === "number");
  await page.waitForTimeout(4000);
  await page.screenshot({ path: join(ROOT, "docs", "playground.png") });

  const pane = page.locator("#pane");
  const shots = [];
  const show = async (sheet, tab) => {
    await page.getByText(sheet, { exact: true }).first().click();
    await page.evaluate(
      () => void globalThis.spillfit.api.getActiveWorkbook().getActiveSheet().getRange("E1").activate(),
    );
    await pane.getByRole("tab", { name: tab }).click();
  };
  const shoot = async () => {
    await page.waitForTimeout(1500);
    shots.push(
      `<img style="border: 1px solid #ccc" src="data:image/png;base64,${(await pane.screenshot()).toString("base64")}">`,
    );
  };
  await show("Warp breaks", "Build");
  await shoot();
  await pane.getByRole("heading", { name: "Family" }).evaluate((heading) => heading.scrollIntoView());
  await shoot();
  await show("Trees", "Charts");
  await shoot();
  await page.setContent(`<main style="display: inline-flex; gap: 12px">${shots.join("")}</main>`);
  await page.locator("main").screenshot({ path: join(ROOT, "docs", "task-pane.png") });
} finally {
  server.kill();
  await browser.close();
}
