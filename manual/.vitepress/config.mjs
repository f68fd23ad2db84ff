// Builds the manual into dist/site/docs. VitePress reads one folder, so the pages are first written to .cache.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createJiti } from "jiti";
import { defineConfig } from "vitepress";
import { ROOT } from "../../scripts/project.mjs";

const typescript = createJiti(import.meta.url);
const { anchorOf } = await typescript.import("../../functions/help/links.ts");
const { CONTENTS, MOVED } = await typescript.import("../contents.ts");
const { forwarding, referenceForwarder } = await typescript.import("../forwarding.ts");
const { PLAYGROUND, readManual, titleOf } = await typescript.import("../pages.ts");

const STAGE = join(ROOT, ".cache", "manual");
const SITE = join(ROOT, "dist", "site");

const { pages, reference, files } = readManual(ROOT);

rmSync(STAGE, { recursive: true, force: true });
for (const { name, markdown } of pages) {
  mkdirSync(dirname(join(STAGE, name)), { recursive: true });
  writeFileSync(join(STAGE, `${name}.md`), markdown);
}
for (const [path, source] of Object.entries(files)) cpSync(join(ROOT, source), join(STAGE, "public", path));

const referenceItems = pages
  .filter(({ name }) => name.startsWith("functions/") && name !== "functions/index")
  .map((page) => ({ text: titleOf(page), link: `/${page.name}` }));
const isFunction = ({ text }) => text === text.toUpperCase();

const sidebar = [
  ...Object.entries(CONTENTS).map(([text, labels]) => ({
    text,
    collapsed: false,
    items: Object.entries(labels).map(([name, label]) => ({ text: label, link: `/${name}` })),
  })),
  {
    text: "Reference",
    collapsed: false,
    items: [
      { text: "Functions", link: "/functions/", collapsed: true, items: referenceItems.filter(isFunction) },
      ...referenceItems.filter((item) => !isFunction(item)),
    ],
  },
];

export default defineConfig({
  title: "Spillfit",
  description: "Statistical models and predictions as live Excel formulas.",
  lang: "en-GB",
  // A relative base lets one build work at any address.
  base: "./",
  srcDir: STAGE,
  outDir: join(SITE, "docs"),
  cacheDir: join(ROOT, ".cache", "vitepress"),
  // The tests follow every link, so a slip in a page need not stop `npm start`.
  ignoreDeadLinks: true,
  // The pages are plain Markdown, and their headings have the anchors that GitHub gives them.
  markdown: { html: false, attrs: false, emoji: false, anchor: { slugify: anchorOf } },
  vite: { build: { license: { fileName: "third-party-licenses.json" } } },
  themeConfig: {
    logo: "/icon.svg",
    nav: [
      { text: "Tutorial", link: "/tutorial" },
      { text: "Which model?", link: "/which-model" },
      { text: "Functions", link: "/functions/", activeMatch: "/functions/" },
      { text: "Install in Excel", link: "/excel" },
      { text: "Try it", ...PLAYGROUND },
    ],
    sidebar,
    outline: [2, 3],
    search: { provider: "local", options: { detailedView: true } },
  },
  // The reference's tables need the width that a list of headings would take.
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath.startsWith("functions/")) frontmatter.aside = false;
  },
  transformHtml(html, _, { page }) {
    const name = page.replace(/\.md$/, "");
    // The icon's address is made absolute, since the router changes folder without loading another page.
    const icon = `<link rel="icon" href="${name.includes("/") ? "../" : ""}icon.svg">
      <script>document.currentScript.previousElementSibling.href += "";</script>`;
    return html
      .replace("</head>", `${icon}</head>`)
      .replace("</body>", `${MOVED[name] ? forwarding(MOVED[name]) : ""}</body>`);
  },
  buildEnd: () => writeFileSync(join(SITE, "reference.html"), referenceForwarder(reference)),
});
