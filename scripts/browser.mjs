// Finds a Chromium for the tests, or installs one under .cache. Run as a script, it records how to launch it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";
import { installTool, ROOT, runNode, whenChanged } from "./project.mjs";

const PACKAGED_VERSION = "143.0.4";
const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const ARGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

async function launches(executablePath) {
  try {
    await (await chromium.launch({ executablePath, args: ARGS })).close();
    return true;
  } catch {
    return false;
  }
}

/** A build of Chromium that comes through npm with the libraries and fonts it needs, so it takes no root. */
function packagedChromium() {
  const folder = dirname(installTool("chromium", { "@sparticuz/chromium": PACKAGED_VERSION }));
  const executablePath = join(folder, "chromium");
  whenChanged(".cache/chromium/unpacked", PACKAGED_VERSION + folder, () => {
    const unpack = (name) =>
      brotliDecompressSync(readFileSync(join(folder, "node_modules/@sparticuz/chromium/bin", name)));
    writeFileSync(executablePath, unpack("chromium.br"), { mode: 0o755 });
    for (const name of ["al2023.tar.br", "fonts.tar.br", "swiftshader.tar.br"]) {
      execFileSync("tar", ["-xf", "-", "--no-same-owner"], { cwd: folder, input: unpack(name) });
    }
    writeFileSync(
      join(folder, "fonts.conf"),
      `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/font-cache</cachedir></fontconfig>`,
    );
  });
  return {
    executablePath,
    args: ARGS,
    env: { LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_PATH: folder },
  };
}

/** SPILLFIT_BROWSER names a browser to use, or is "install" to pass over those on the machine. */
async function findBrowser() {
  const chosen = process.env.SPILLFIT_BROWSER;
  if (chosen && chosen !== "install") return { executablePath: chosen, args: ARGS };
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((name) => join(folder, name)));
  for (const executablePath of chosen
    ? []
    : [...onPath, ...USUAL_PLACES, chromium.executablePath()].filter(existsSync)) {
    if (await launches(executablePath)) return { executablePath, args: ARGS };
  }
  console.error("Setting up a browser for the tests…");
  if (process.platform === "linux" && process.arch === "x64") return packagedChromium();
  runNode("node_modules/playwright-core/cli.js", "install", "chromium");
  return { args: ARGS };
}

export async function launchBrowser() {
  const { env, ...options } = await findBrowser();
  return chromium.launch({ ...options, env: { ...process.env, ...env } });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const record = join(ROOT, ".cache", "browser.json");
  mkdirSync(dirname(record), { recursive: true });
  writeFileSync(record, JSON.stringify(await findBrowser()));
}
