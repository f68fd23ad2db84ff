import { FUNCTION_TABLE } from "../../functions/table";
import { CONTENTS } from "../../manual/contents";
import { readManual, titleOf, withSiteLinks } from "../../manual/pages";
import { ROOT } from "../support/command";

const manual = readManual(ROOT);

test("the side bar has every page once (see manual/contents.ts)", () => {
  const listed = Object.values(CONTENTS).flatMap(Object.keys);
  const written = manual.pages.map(({ name }) => name).filter((name) => !name.startsWith("functions/"));
  expect(["index", ...listed].sort()).toEqual(written.sort());
});

test("every function has a page of its own, with its example", () => {
  const pageOf = (name) => manual.pages.find((page) => titleOf(page) === name);
  const lacking = FUNCTION_TABLE.filter(({ name, example }) => !pageOf(name)?.markdown.includes(example));
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test.each([
  ["[a](../vglm.md#links)", "[a](./vglm.html#links)"],
  ["[`a[1]`](../../README.md)", "[`a[1]`](./index.html)"],
  ["[a](../functions.md)", "[a](./functions/index.html)"],
  ["[a](../functions.md#mlmfit)", "[a](./functions/mlmfit.html)"],
  ["[a](../functions.md#conditions)", "[a](./functions/formula-functions.html#conditions)"],
  ["[a](../../LICENSE)", "[a](./license.txt)"],
  ["[a](../../src/relevance.ts)", "a"],
  ["[a](https://example.com/x.md)", "[a](https://example.com/x.md)"],
  ["`f[0](x)`\n```js\nf[0](x);\n```", "`f[0](x)`\n```js\nf[0](x);\n```"],
])("%j in a guide is %j on the site", (markdown, expected) => {
  expect(withSiteLinks({ name: "any", source: "docs/guides/any.md", markdown }, manual).markdown).toBe(
    expected,
  );
});
