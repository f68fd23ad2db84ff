// Draws assets/icon.svg at the sizes that the manifest names.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "./browser.mjs";
import { ROOT } from "./project.mjs";

const browser = await launchBrowser();
const drawing = readFileSync(join(ROOT, "assets", "icon.svg"), "utf8");
for (const size of [16, 32, 64, 80]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${drawing}`);
  await page.screenshot({ path: join(ROOT, "assets", `icon-${size}.png`), omitBackground: true });
}
await browser.close();
