// Installs the dependencies and builds, each only if what it depends on has changed.
//   --install-only  skips the build
//   --rebuild       builds even if nothing has changed
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { digest, ROOT, runNode, runNpm, whenChanged } from "./project.mjs";

const SOURCES = ["index.ts", "src", "functions", "taskpane", "playground", "cli", "assets", "manifest.xml"];
/** The site holds these too. */
const DOCUMENTS = ["README.md", "LICENSE", "docs"];
const SETTINGS = [
  "package.json",
  "webpack.config.js",
  "tsconfig.json",
  "tsconfig.types.json",
  "scripts/notices.js",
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

function build() {
  console.error("Building Spillfit…");
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  runNode("node_modules/webpack/bin/webpack.js");
  runNode("node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json");
  chmodSync(join(ROOT, "dist", "cli.js"), 0o755);
}

if (!isInstalled()) {
  console.error("Installing the dependencies. The first time takes a few minutes…");
  runNpm(["ci", "--include=dev"]);
}
if (process.argv.includes("--rebuild")) rmSync(join(ROOT, "dist"), { recursive: true, force: true });
if (!process.argv.includes("--install-only")) {
  whenChanged(
    "dist/.built",
    digest([...SOURCES, ...DOCUMENTS, ...SETTINGS, "package-lock.json"], process.env.SPILLFIT_PREFIX),
    build,
  );
}
