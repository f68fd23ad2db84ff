// The folder that the workflow publishes, as GitHub Pages would hold it under a project's path.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { documentPage } from "../../../functions/help/page";
import { FAMILIES } from "../../../src/families/registry";
import { ROOT } from "../../support/command";

// marked comes only as an ES module, but has this build beside it.
jest.mock("marked", () => jest.requireActual("../../../node_modules/marked/lib/marked.umd.js"));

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

test("every link between the pages leads to a file and a heading, and reaches all the docs", () => {
  const pages = new Set(["index.html", "taskpane.html"]);
  const broken = [];
  for (const page of pages) {
    for (const [, href] of read(page).matchAll(/<[^<>]+ (?:href|src)="?([^" >]*)/g)) {
      if (/^https?:/.test(href)) continue;
      const link = new URL(href, ADDRESS + page).href;
      const [path] = link.slice(ADDRESS.length).split("#");
      if (!leadsSomewhere(link)) broken.push(`${page}: ${href}`);
      else if (path.endsWith(".html")) pages.add(path);
    }
  }
  expect(broken).toEqual([]);
  const docs = readdirSync(join(folder, "docs")).filter((name) => name.endsWith(".html"));
  expect(docs).toContain("families.html");
  expect(docs.filter((name) => !pages.has(`docs/${name}`))).toEqual([]);
});

test("the reference lists every family", () => {
  const [, families] = read("reference.html").split('id="families"');
  expect(FAMILIES.filter(({ name }) => !families.includes(`<td><code>${name}</code>`))).toEqual([]);
});

test("a page's links are made to suit the site", () => {
  const markdown =
    "# The `S` range\n[a](vglm.md#links) [b](../README.md) [c](functions.md) [d](../src/x.ts) [e](https://example.com/x.md)";
  const page = documentPage("docs/any.md", markdown);
  expect(page).toContain("<title>The S range</title>");
  expect(page).toContain('<h1 id="the-s-range">The <code>S</code> range</h1>');
  expect(page).toContain(
    '<a href="../docs/vglm.html#links">a</a> <a href="../docs/index.html">b</a> <a href="../reference.html">c</a> d <a href="https://example.com/x.md">e</a>',
  );
});

describe("the code that calculates", () => {
  const UI_LIBRARY = /react\.(transitional\.)?element|fui-|univer(js|API)|plot-d6a7b5|createElement/i;

  test.each(["functions.js", "worker.js"])("%s is under 400 kB gzipped, and holds no UI library", (name) => {
    expect(gzipSync(read(name)).length).toBeLessThan(400_000);
    expect(UI_LIBRARY.exec(read(name))?.[0]).toBeUndefined();
  });

  test("is told from the pane's by that same search", () => {
    expect(UI_LIBRARY.test(read("taskpane.js"))).toBe(true);
  });
});
