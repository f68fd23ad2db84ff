// Installs the dependencies and builds, each only if what it depends on has changed.
//   --install-only  skips the build
//   --rebuild       builds even if nothing has changed
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digest, isStamped, ROOT, runNode, runNpm, startNode, whenChanged } from "./project.mjs";

const SOURCES = ["index.ts", "src", "functions", "taskpane", "playground", "cli", "assets", "manifest.xml"];
const MANUAL = ["README.md", "LICENSE", "docs", "manual"];
const SETTINGS = [
  "package.json",
  "webpack.config.js",
  "tsconfig.json",
  "tsconfig.types.json",
  "scripts/notices.js",
  "scripts/jstat-loader.js",
  "scripts/omit-loader.js",
  "scripts/unused-methods-loader.js",
  "scripts/univer-loader.js",
];

const readJson = (path) =>
  existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), "utf8")) : undefined;

/** Whether every package that is not optional is there in its locked version. */
function isInstalled() {
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional, devOptional }]) =>
      path === "" || optional || devOptional || readJson(`${path}/package.json`)?.version === version,
  );
}

function buildCode() {
  console.error("Building Spillfit…");
  runNode("node_modules/webpack/bin/webpack.js");
  runNode("node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json");
  chmodSync(join(ROOT, "dist", "cli.js"), 0o755);
}

async function buildManual() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (minor < ({ 20: 19, 21: Infinity, 22: 12 }[major] ?? 0)) {
    return console.error(
      "The manual is left out: it needs Node 20.19, 22.12 or later. Its pages are in docs.",
    );
  }
  const fingerprint = digest(MANUAL);
  if (isStamped("dist/.built-manual", fingerprint)) return;
  await startNode("node_modules/vitepress/bin/vitepress.js", "build", "manual");
  writeFileSync(join(ROOT, "dist", ".built-manual"), fingerprint);
}

/** The manual is built while the code is, and alone if only its pages have changed. */
async function build() {
  const fingerprint = digest([...SOURCES, ...SETTINGS, "package-lock.json"], process.env.SPILLFIT_PREFIX);
  if (!isStamped("dist/.built", fingerprint)) rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  const manual = buildManual();
  whenChanged("dist/.built", fingerprint, buildCode);
  await manual;
}

if (!isInstalled()) {
  console.error("Installing the dependencies. The first time takes a few minutes…");
  runNpm(["ci", "--include=dev"]);
}
if (process.argv.includes("--rebuild")) rmSync(join(ROOT, "dist"), { recursive: true, force: true });
if (!process.argv.includes("--install-only")) await build();
