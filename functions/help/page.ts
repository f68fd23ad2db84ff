// The site's pages of help: the function reference, and the README and docs as HTML.
import { Marked } from "marked";
import { anchorOf } from "./links";
import { referenceMarkdown } from "./reference";

const STYLE = `
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 "Segoe UI", system-ui, sans-serif; color: #242424; }
nav { display: flex; flex-wrap: wrap; gap: 0.3rem 1.2rem; }
h2 { margin-top: 2.5rem; border-top: 1px solid #d6d6d6; padding-top: 1rem; }
h1, h2, a { color: #0e6b45; }
table { width: 100%; margin: 1rem 0; border-collapse: collapse; font-size: 0.93em; }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #e6e6e6; text-align: left; vertical-align: top; }
th { background: #e3f1ea; }
td:first-child { width: 9rem; }
code { font-size: 0.92em; }
pre { padding: 0.8rem; overflow-x: auto; background: #f5f5f5; }
img { max-width: 100%; }`;

const NAVIGATION = {
  Playground: "index.html",
  Documentation: "docs/index.html",
  Functions: "reference.html",
  Families: "reference.html#families",
  "Install in Excel": "docs/excel.html",
};

/** The reference is made afresh from the function table, in place of this copy. */
const REFERENCE_SOURCE = "docs/functions.md";

/** The path at which the site holds a file of the project, or undefined if it holds none. */
export function sitePath(source: string): string | undefined {
  if (source === "README.md") return "docs/index.html";
  if (source === "LICENSE") return "docs/license.txt";
  if (source === REFERENCE_SOURCE) return "reference.html";
  return source.startsWith("docs/") ? source.replace(/\.md$/, ".html") : undefined;
}

/**
 * The web page of a document, whose Markdown file is at `source` in the project. Links are relative, so the site works
 * at any address.
 */
export function documentPage(source: string, markdown: string): string {
  const root = "../".repeat((sitePath(source) ?? "").split("/").length - 1);
  function target(href: string): string | undefined {
    if (/^(#|[a-z]+:)/.test(href)) return href;
    const { pathname, hash } = new URL(href, `file:///${source}`);
    const path = sitePath(pathname.slice(1));
    return path && root + path + hash;
  }
  let title = "";
  const body = new Marked({
    walkTokens(token) {
      if (token.type === "link" || token.type === "image") token.href = target(token.href) ?? "";
    },
    renderer: {
      heading({ text, tokens, depth }) {
        const html = this.parser.parseInline(tokens);
        title ||= html.replace(/<[^>]*>/g, "");
        return `<h${depth} id="${anchorOf(text)}">${html}</h${depth}>\n`;
      },
      // A link to a source file, which the site does not hold, keeps only its words.
      link({ href, tokens }) {
        return href === "" && this.parser.parseInline(tokens);
      },
    },
  }).parse(source === REFERENCE_SOURCE ? referenceMarkdown() : markdown, { async: false });
  const links = Object.entries(NAVIGATION).map(([label, path]) => `<a href="${root}${path}">${label}</a>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="${root}assets/icon-32.png">
<style>${STYLE}</style>
</head>
<body>
<nav>${links.join("")}</nav>
${body}
</body>
</html>
`;
}
