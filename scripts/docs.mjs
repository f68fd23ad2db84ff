// Writes the function reference and takes the README's screenshot, both from the current build.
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
  await page.waitForFunction(() => typeof globalThis.spillfit?.read("G28")[0][0] === "number");
  await page.waitForTimeout(1000);
  await page.screenshot({ path: join(ROOT, "docs", "playground.png") });
} finally {
  server.kill();
  await browser.close();
}
