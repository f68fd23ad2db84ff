import { spawn } from "node:child_process";
import { join } from "node:path";

export const ROOT = join(__dirname, "..", "..");
export const SITE = join(ROOT, "dist", "site");

/** Starts `spillfit serve` on a free port. */
export function startServer(command = join(ROOT, "dist", "cli.js")) {
  const child = spawn(process.execPath, [command, "serve", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  return new Promise((resolve, reject) => {
    child.stdout.once("data", (text) => resolve({ url: /http:\S+/.exec(text)[0], stop: () => child.kill() }));
    child.once("exit", (code) => reject(new Error(`The server ended with code ${code}.`)));
  });
}
