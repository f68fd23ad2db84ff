// The packed package, unpacked outside the checkout, so that nothing can lean on the project's files.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TREES } from "../../functions/help/datasets";
import reference from "../reference/examples.json";
import { ROOT, startServer } from "../support/command";
import { expectClose, numbersOf } from "../support/sheet";

const folder = mkdtempSync(join(tmpdir(), "spillfit-"));
const installed = join(folder, "node_modules", "spillfit");
const command = join(installed, "dist", "cli.js");
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

beforeAll(() => {
  const [{ filename }] = JSON.parse(
    execSync(`npm pack --json --ignore-scripts --pack-destination "${folder}"`, {
      cwd: ROOT,
      encoding: "utf8",
      stdio: "pipe",
    }),
  );
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", filename, "-C", "node_modules/spillfit", "--strip-components=1"], {
    cwd: folder,
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("a model fitted through import predicts in a fresh process through require", () => {
  const fit = `import { functions } from "spillfit";
    console.log(JSON.stringify(await functions["MLM.FIT"](${JSON.stringify(TREES)}, "Girth + Height ~ Volume")));`;
  writeFileSync(join(folder, "model.json"), node("--input-type=module", "-e", fit));
  const predict = `require("spillfit").functions["PREDICT.INTERVAL"](require("./model.json"), [[15], [30], [60]])
    .then((rows) => console.log(JSON.stringify(rows)));`;
  expectClose(numbersOf(JSON.parse(node("-e", predict))), reference.trees[0].interval, 1e-12);
});

test("the example in docs/api.md passes strict type checks and runs", () => {
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs", "api.md"), "utf8"));
  writeFileSync(
    join(folder, "example.mts"),
    `${example}\n// @ts-expect-error\nvoid (() => predictInterval(model, [], { interval: "other" }));\n`,
  );
  node(
    require.resolve("typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "example.mts",
  );
  expect(node("example.mjs")).toContain("yield lower 90%");
});

test("serve gives the playground and the add-in's files, addressed to itself", async () => {
  const { url, stop } = await startServer(command);
  try {
    expect(await (await fetch(url)).text()).toContain("Spillfit playground");
    const metadata = await fetch(`${url}functions.json`);
    expect(metadata.headers.get("access-control-allow-origin")).toBe("*");
    expect((await metadata.json()).functions[0].helpUrl).toBe(`${url}reference.html#mlmfit`);
    for (const file of ["worker.js", "functions.js", "taskpane.html", "assets/icon-80.png"]) {
      expect((await fetch(url + file)).status).toBe(200);
    }
    const script = async (encoding) => {
      const response = await fetch(`${url}worker.js?1`, { headers: { "Accept-Encoding": encoding } });
      return [response.headers.get("content-encoding"), await response.text()];
    };
    const [plain, compressed] = [await script("identity"), await script("gzip")];
    expect([plain[0], compressed[0], compressed[1] === plain[1]]).toEqual([null, "gzip", true]);
    const caching = async (file) => (await fetch(url + file)).headers.get("cache-control");
    expect([await caching("assets/icon-32.png"), await caching("worker.js")]).toEqual([
      "public, max-age=3600",
      "no-cache",
    ]);
    expect((await fetch(`${url}cli.js`)).status).toBe(404);
    const second = spawnSync(process.execPath, [command, "serve", "--port", new URL(url).port], {
      encoding: "utf8",
    });
    expect([second.status, second.stderr]).toEqual([1, expect.stringContaining("is in use")]);
  } finally {
    stop();
  }
});

test("manifest and site address every file to the host", () => {
  const manifest = node(command, "manifest", "--url", "https://example.com/r&d/");
  expect(manifest).toContain('"https://example.com/r&amp;d/functions.json"');
  expect(manifest).not.toContain("localhost");
  node(command, "site", "--url", "https://example.com/r&d", "--out", "public");
  expect(readFileSync(join(folder, "public", "manifest.xml"), "utf8")).toBe(manifest);
  expect(readFileSync(join(folder, "public", "functions.json"), "utf8")).toContain(
    "https://example.com/r&d/reference.html#mlmfit",
  );
  expect(readdirSync(join(folder, "public"))).toEqual(readdirSync(join(installed, "dist", "site")));
});

test("a hosted manifest can have a higher Version and its own Id, and only a local one is named so", () => {
  const id = "11111111-2222-3333-4444-555555555555";
  const manifest = node(command, "manifest", "--url", "https://example.com", "--revision", "7", "--id", id);
  expect(manifest).toMatch(new RegExp(`<Id>${id}</Id>\\s*<Version>[\\d.]+\\.7</Version>`));
  expect(manifest).toContain('<DisplayName DefaultValue="Spillfit"/>');
  expect(node(command, "manifest", "--url", "https://localhost:3001")).toContain('"Spillfit (local)"');
});

test.each([
  [["manifest"], "--url"],
  [["manifest", "--url", "https://example.com", "--id", "<mine>"], "GUID"],
  [["manifest", "--url", "https://example.com", "--revision", "1.5"], "--revision"],
  [["manifest", "--url", "http://example.com"], "https"],
  [["serve", "--port", "many"], '"many"'],
  [["site", "--url", "https://example.com", "--out", "node_modules"], "not empty"],
  [["publish"], "Usage"],
])("spillfit %j fails with a reason", (args, words) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
    cwd: folder,
    encoding: "utf8",
  });
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining(words)]);
});
