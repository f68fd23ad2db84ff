// Serves the add-in over HTTPS and opens desktop Excel with it loaded. With --remove, unregisters it instead.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { logErrorMessage } from "office-addin-cli";
import { openInExcel } from "./open-in-excel.mjs";
import { installTool, ROOT } from "./project.mjs";

const MANIFEST = join(ROOT, "dist", "site", "manifest.xml");

const HAS_DESKTOP_EXCEL = process.platform === "win32" || process.platform === "darwin";

/** As a project dependency this would bring in 300 MB of Azure tooling. It uses semver without declaring it. */
function officeSettings() {
  const tool = installTool("sideload", { "office-addin-dev-settings": "4.0.0", semver: "7.7.2" });
  return createRequire(tool)("office-addin-dev-settings");
}

async function openExcel() {
  if (HAS_DESKTOP_EXCEL) await openInExcel(officeSettings(), MANIFEST);
  else {
    console.log(
      `Desktop Excel runs on Windows and macOS only. For Excel on the web, upload ${MANIFEST}: see docs/excel.md.`,
    );
  }
}

if (process.argv.includes("--remove")) {
  if (HAS_DESKTOP_EXCEL) await officeSettings().unregisterAddIn(MANIFEST);
} else {
  const server = spawn(process.execPath, [join(ROOT, "dist", "cli.js"), "serve", "--https"], {
    stdio: ["inherit", "pipe", "inherit"],
  });
  server.on("exit", (code) => process.exit(code ?? 1));
  process.on("SIGTERM", () => server.kill());
  server.stdout.on("data", (text) => {
    process.stdout.write(text);
    if (!String(text).includes("Manifest:")) return;
    openExcel().catch((error) =>
      logErrorMessage(`Excel did not open: ${error.message}\nLoad ${MANIFEST} by hand: see docs/excel.md.`),
    );
  });
}
