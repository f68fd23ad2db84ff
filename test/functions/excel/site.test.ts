// The folder that the workflow publishes, as GitHub Pages would hold it under a project's path.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { readManual } from "../../../manual/pages";
import { FAMILIES } from "../../../src/families/registry";
import released from "../../fixtures/released-links.json";
import { ROOT } from "../../support/command";

const ADDRESS = "https://owner.github.io/spillfit/";
const folder = mkdtempSync(join(tmpdir(), "spillfit-site-"));
const read = (path) => readFileSync(join(folder, path), "utf8");

beforeAll(() => {
  execFileSync(process.execPath, [join(ROOT, "dist", "cli.js"), "site", "--url", ADDRESS, "--out", folder]);
});
afterAll(() => rmSync(folder, { recursive: true }));

function leadsSomewhere(link) {
  const [path, anchor] = link.slice(ADDRESS.length).replace(/\?\w*/, "").split("#");
  if (!link.startsWith(ADDRESS) || !existsSync(join(folder, path))) return false;
  return anchor === undefined || read(path).includes(` id="${anchor}"`);
}

test("the manifest and every function's help link lead into the site", () => {
  const links = [
    ...[...read("manifest.xml").matchAll(/DefaultValue="(http[^"]*)"/g)].map(([, link]) => link),
    ...JSON.parse(read("functions.json")).functions.map(({ helpUrl }) => helpUrl),
  ];
  expect(links).toContain(`${ADDRESS}reference.html#mlmfit`);
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test("every page and anchor of the released site is still there, or forwards", () => {
  const links = Object.entries(released).flatMap(([page, anchors]) => [
    page,
    ...(anchors.match(/\S+/g) ?? []).map((anchor) => `${page}#${anchor}`),
  ]);
  expect(links).toContain("docs/vglm.html#links");
  // An anchor whose heading has gone needs a line in MOVED, in manual/contents.ts.
  expect(links.filter((link) => !leadsSomewhere(ADDRESS + link))).toEqual([]);
});

test("every link between the pages leads to a file and a heading, and reaches all the docs", () => {
  const pages = new Set(["index.html", "taskpane.html", "reference.html"]);
  const links = new Map();
  for (const page of pages) {
    for (const [, href] of read(page).matchAll(/<[^<>]+ (?:href|src)="?([^" >]*)/g)) {
      if (/^(https?|data):/.test(href)) continue;
      const link = new URL(href, ADDRESS + page).href;
      const [path] = link.slice(ADDRESS.length).split("#");
      links.set(link, `${page}: ${href}`);
      if (path.endsWith(".html") && existsSync(join(folder, path))) pages.add(path);
    }
  }
  expect([...links].filter(([link]) => !leadsSomewhere(link)).map(([, where]) => where)).toEqual([]);
  const docs = readManual(ROOT).pages.map(({ name }) => `docs/${name}.html`);
  expect(docs).toContain("docs/functions/mlmfit.html");
  expect(docs.filter((page) => !pages.has(page))).toEqual([]);
});

test("the reference lists every family", () => {
  const families = read("docs/functions/families.html");
  expect(FAMILIES.filter(({ name }) => !families.includes(`<td><code>${name}</code>`))).toEqual([]);
});

describe("the code that calculates", () => {
  // The one element that functions.js makes is the script for a host without workers.
  const UI_LIBRARY =
    /react\.(transitional\.)?element|fui-|univer(js|API)|plot-d6a7b5|createElement(?!\("script"\))/i;

  test.each(["functions.js", "worker.js"])("%s is under 400 kB gzipped, and holds no UI library", (name) => {
    expect(gzipSync(read(name)).length).toBeLessThan(400_000);
    expect(UI_LIBRARY.exec(read(name))?.[0]).toBeUndefined();
  });

  test("is told from the pane's by that same search", () => {
    expect(UI_LIBRARY.test(read("taskpane.js"))).toBe(true);
  });
});
