// Helpers for the scripts. They use only Node itself, because they run before anything is installed.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..");

/** Output goes to standard error, so that `npm pack --json` stays readable. */
function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) throw new Error(`"${[command, ...args].join(" ")}" failed.`, { cause: error });
}

export function runNode(script, ...args) {
  run(process.execPath, [join(ROOT, script), ...args]);
}

/** Like `runNode`, but other work can go on meanwhile. */
export async function startNode(script, ...args) {
  const child = spawn(process.execPath, [join(ROOT, script), ...args], {
    cwd: ROOT,
    stdio: ["ignore", 2, 2],
  });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`"${[script, ...args].join(" ")}" failed.`);
}

/** The flags undo what an outer `npm install --global` or `npm pack --dry-run` leaves in the environment. */
export function runNpm(args, cwd = ROOT) {
  const flags = ["--ignore-scripts", "--no-global", "--no-dry-run", "--no-audit", "--no-fund", "--prefix=."];
  run("npm", [...args, ...flags], { cwd, shell: process.platform === "win32" });
}

/** A digest of files and folders in the project, and of any extra text. */
export function digest(paths, extra = "") {
  const hash = createHash("sha256").update(extra);
  const add = (path) => {
    const full = join(ROOT, path);
    if (!statSync(full).isDirectory()) hash.update(path).update(readFileSync(full));
    else for (const name of readdirSync(full).sort()) add(`${path}/${name}`);
  };
  paths.forEach(add);
  return hash.digest("hex");
}

/** Whether the stamp file says that its work was done for this same fingerprint. */
export function isStamped(stamp, fingerprint) {
  return existsSync(join(ROOT, stamp)) && readFileSync(join(ROOT, stamp), "utf8") === fingerprint;
}

/** Does the work, and stamps it, unless it is stamped already. */
export function whenChanged(stamp, fingerprint, work) {
  if (isStamped(stamp, fingerprint)) return;
  work();
  writeFileSync(join(ROOT, stamp), fingerprint);
}

/** Installs a tool that few need outside the project's dependencies. Returns a path to require it from. */
export function installTool(name, dependencies) {
  const folder = join(ROOT, ".cache", name);
  const manifest = JSON.stringify({ private: true, dependencies });
  whenChanged(`.cache/${name}/installed`, manifest, () => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), manifest);
    runNpm(["install", "--legacy-peer-deps"], folder);
  });
  return join(folder, "package.json");
}
