// Turns the README and docs, which are written to be read in the repository, into the pages of the site.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { anchorOf } from "../functions/help/links";

export interface Page {
  /** The page's path in the site's docs folder, without an ending. */
  name: string;
  /** The file in the project that the text comes from. */
  source: string;
  markdown: string;
}

export interface Manual {
  pages: Page[];
  /** For each anchor of the function reference, its address in the site's docs folder. */
  reference: Record<string, string>;
  /** The files that are copied as they are, by their path in the site's docs folder. */
  files: Record<string, string>;
}

/** The playground is the site's own index, one folder above the manual. A target keeps the router from opening it. */
export const PLAYGROUND = { link: "/../index.html", target: "_self" };

const REFERENCE = "docs/functions.md";
const LINK_OR_CODE = /^ *```[^]*?^ *```|(!?)\[((?:[^[\]]|\[[^\]]*\])*)\]\((?![a-z]+:)([^)\s]+)\)|`[^`\n]*`/gm;

export const titleOf = ({ markdown }: Page): string => /^# (.*)/m.exec(markdown)?.[1] ?? "";

/** The site leaves out a page's folder, so that its address outlasts a change of folders. */
function nameOf(source: string): string {
  return source === "README.md" ? "index" : posix.basename(source, ".md");
}

/** Each section of the reference becomes a page, with its headings raised by one level. */
function referencePages(text: string): Page[] {
  const [contents, ...sections] = text.replace(/^<!--.*-->\n+/, "").split(/^(?=## )/m);
  return [
    { name: "functions/index", source: REFERENCE, markdown: contents },
    ...sections.map((section) => ({
      name: `functions/${anchorOf(section.slice(3, section.indexOf("\n")))}`,
      source: REFERENCE,
      markdown: section.replace(/^#(?=#+ )/gm, ""),
    })),
  ];
}

/** A heading that several pages have, such as "Example", leads to the first of them. */
function addressesOfHeadings(pages: Page[]): Record<string, string> {
  const addresses: Record<string, string> = {};
  for (const { name, markdown } of pages) {
    for (const [, level, heading] of markdown.matchAll(/^(#+) (.*)/gm)) {
      const anchor = anchorOf(heading);
      if (level === "#") addresses[anchor] = `${name}.html`;
      else addresses[anchor] ??= `${name}.html#${anchor}`;
    }
  }
  return addresses;
}

/** A function's page ends with links to the pages whose formulas call it. */
function withUses(page: Page, written: Page[]): Page {
  const links = written
    .filter(({ name, markdown }) => name !== "index" && markdown.includes(`=${titleOf(page)}(`))
    .map((user) => `- [${titleOf(user)}](${posix.relative("docs", user.source)})`);
  if (links.length === 0) return page;
  return { ...page, markdown: `${page.markdown}\n## Pages that use it\n\n${links.join("\n")}\n` };
}

/** Points a page's links into the site. A link to a source file, which the site does not hold, keeps only its words. */
export function withSiteLinks(page: Page, { reference, files }: Omit<Manual, "pages">): Page {
  function addressOf(href: string): string | undefined {
    const { pathname, hash } = new URL(href, `file:///${page.source}`);
    const source = pathname.slice(1);
    if (source === REFERENCE) return reference[hash.slice(1)] ?? `functions/index.html${hash}`;
    if (source.endsWith(".md")) return `${nameOf(source)}.html${hash}`;
    return Object.keys(files).find((path) => files[path] === source);
  }
  const top = page.name.includes("/") ? "../" : "./";
  const markdown = page.markdown.replace(LINK_OR_CODE, (whole, image, words, href) => {
    if (href === undefined) return whole;
    const address = addressOf(href);
    if (address === undefined) return words;
    // VitePress copies a picture as it is if its address starts at the manual's own folder.
    return image ? `![${words}](/${address})` : `[${words}](${top}${address})`;
  });
  return { ...page, markdown };
}

/** The README's title, first sentence and picture become the banner of the front page. */
function asFrontPage(page: Page): Page {
  const opening = /^# (.*)\n+(.*?\.) /;
  const picture = /^!\[(.*)\]\((.*)\)$/m;
  const [, name, tagline] = opening.exec(page.markdown) ?? [];
  const [, alt, src] = picture.exec(page.markdown) ?? [];
  const actions = [
    { text: "Try it in your browser", ...PLAYGROUND },
    { text: "Install in Excel", link: "/excel", theme: "alt" },
    { text: "Tutorial", link: "/tutorial", theme: "alt" },
  ];
  const settings = JSON.stringify({ layout: "home", hero: { name, tagline, image: { src, alt }, actions } });
  return {
    ...page,
    markdown: `---\n${settings}\n---\n\n${page.markdown.replace(opening, "").replace(picture, "")}`,
  };
}

export function readManual(root: string): Manual {
  const read = (source: string): string => readFileSync(join(root, source), "utf8");
  const sources = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
    .map((path) => `docs/${path.replaceAll("\\", "/")}`)
    .sort();
  const written = ["README.md", ...sources]
    .filter((source) => source.endsWith(".md") && source !== REFERENCE)
    .map((source) => ({ name: nameOf(source), source, markdown: read(source) }));
  const generated = referencePages(read(REFERENCE));
  const pictures = sources.filter((source) => source.endsWith(".png"));
  const targets = {
    reference: addressesOfHeadings(generated),
    files: {
      "license.txt": "LICENSE",
      "icon.svg": "assets/icon.svg",
      ...Object.fromEntries(pictures.map((source) => [posix.basename(source), source])),
    },
  };
  const [readme, ...others] = [...written, ...generated.map((page) => withUses(page, written))].map((page) =>
    withSiteLinks(page, targets),
  );
  return { ...targets, pages: [asFrontPage(readme), ...others] };
}
