import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { anchorOf } from "../../functions/help/links";
import { ROOT } from "../support/command";
import { FENCED, PAGES, textOf } from "./pages";

const proseOf = (page) => textOf(page).replace(FENCED, "");

const anchorsOf = (page) => [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) => anchorOf(title));

function relativeLinks(page) {
  return [...proseOf(page).matchAll(/\]\((?![a-z]+:)([^#)]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

test.each(PAGES)("each link in %s leads to a file and a heading", (page) => {
  const broken = relativeLinks(page).filter(
    ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("the README links to every page", () => {
  const linked = ["README.md", ...relativeLinks("README.md").map(({ file }) => file)];
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual([]);
});
