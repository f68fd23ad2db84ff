import { TREES } from "../../functions/help/datasets";
import { readFamily } from "../../src/families/call/read-family";
import { FAMILIES } from "../../src/families/registry";
import { sketchOf } from "../../src/families/describe/thumbnail";
import { suitedFamilies } from "../../src/families/describe/suitability";
import { profileTable } from "../../src/table/profile";
import { BLANK_DRAFT, optionsOf, withKind } from "../../taskpane/build/draft/draft";
import {
  familyParts,
  parameterChoices,
  withFollowing,
  withLink,
} from "../../taskpane/build/draft/family-choice";
import {
  outlineText,
  placeOfError,
  readOutline,
  withRole,
  withVariable,
} from "../../taskpane/build/draft/outline";
import { readWithin, suggestWithin, withinText } from "../../taskpane/build/draft/within";
import { call } from "../support/sheet";

const COLUMNS = ["y", "z", "a", "b", "Daily dose"];
const rewritten = (text, change = (outline) => outline) => outlineText(change(readOutline(text, COLUMNS)));
const refusalOf = (work) =>
  work.then(
    () => ({}),
    ({ details }) => details,
  );

test.each([
  ["", ""],
  ["~ a", "~ a"],
  ["Y + z ~ A*b - 1", "cbind(y, z) ~ 0 + a + b + a:b"],
  ["log(y) ~ . - z", "log(y) ~ a + b + `Daily dose`"],
  ["y ~ I(a^2) + offset(log(b)); size ~ a", "y ~ I(a^2) + offset(log(b)); size ~ a"],
  ["cbind(share = y/z) ~ 1", "cbind(share=y/z) ~ 1"],
])("the controls write %j as %j", (text, expected) => expect(rewritten(text)).toBe(expected));

test("a column's transform and its removal reach its interactions, and typed terms stay", () => {
  const text = "y ~ a*b + I(z > 2)";
  expect(rewritten(text, (outline) => withVariable(outline, "predictor", "a", "log(a)"))).toBe(
    "y ~ log(a) + b + I(z > 2) + log(a):b",
  );
  expect(rewritten(text, (outline) => withRole(outline, "a", "response"))).toBe("cbind(y, a) ~ b + I(z > 2)");
});

test.each(["<img src=x>", "=1+1", 'say "a`b]"', ".", ".5", "TRUE", "2024", "T", "NA", "c"])(
  "a column headed %s can be ticked",
  async (name) => {
    const formula = outlineText(withRole(readOutline("Girth ~ 1", []), name, "predictor"));
    const report = await call("MLM.FIT", [["Girth", "Height", name], ...TREES.slice(1)], formula);
    expect(report[2].slice(1, 3)).toEqual([name, expect.closeTo(0.1846321, 6)]);
  },
);

test.each([
  ["Girth ~ Volume + (Height", "("],
  ["Girth ~ Volume Height", "Height"],
  ["Girth ~ Volume + Volum", "Volum"],
  ["Girth ~ Volume +", ""],
  ["Girth ~ Volume + lgo(Height)", "lgo"],
])("the fault in %s is marked", async (text, marked) => {
  const start = text.lastIndexOf(marked);
  expect(placeOfError(text, await refusalOf(call("MLM.FIT", TREES, text)))).toEqual([
    start,
    start + marked.length,
  ]);
});

test("a fault in the options marks nothing in the formula", async () => {
  const details = await refusalOf(call("MLM.FIT", TREES, "Girth ~ Volume", "level=(0.9"));
  expect(details).toEqual({ reason: "syntax", span: { text: "level=(0.9", start: 6, end: 7 } });
  expect(placeOfError("Girth ~ Volume", details)).toBeUndefined();
});

test("one option changes while the others stay, and another kind drops only what it lacks", () => {
  const draft = { ...BLANK_DRAFT, kind: "vglm", options: "weig=1/se^2, levels=c('it''s', b), level=0.9" };
  expect(optionsOf(draft).with({ weights: "w" })).toBe("weights=w, levels=c('it''s', b), level=0.9");
  expect(withKind(draft, "linear").options).toBe("weig=1/se^2, level=0.9");
  expect(optionsOf({ ...draft, options: "level=(" }).with({ weights: "w" })).toBe("level=(");
});

test("S follows the outcomes, and is suggested only from names that leave no doubt", () => {
  const within = suggestWithin({}, "cbind(a, b) ~ 1", ["var_a", "b se", "cov_b_a"]);
  expect(withinText(within, "cbind(b, a) ~ 1")).toBe("`b se`^2, cov_b_a, var_a");
  expect(withinText(within, "cbind(a, b, c) ~ 1")).toBe("");
  expect(withinText(readWithin("v1, v2", "a + b ~ 1"), "b ~ 1")).toBe("v2");
  expect(
    [["vi"], ["v", "var"]].map((columns) => withinText(suggestWithin({}, "yi ~ 1", columns), "yi ~ 1")),
  ).toEqual(["vi", ""]);
});

describe.each(FAMILIES)("$name", (definition) => {
  const { name, required } = definition;
  const family = readFamily(required ? `${name}(${required})` : name);

  test("has a sketch", () => {
    const { heights } = sketchOf(definition);
    expect([Math.min(...heights) >= 0, Math.max(...heights)]).toEqual([true, 1]);
    expect(heights.filter((height) => height > 0.02).length).toBeGreaterThan(1);
  });

  test("takes each link and constraint that is offered", () => {
    const choices = parameterChoices(family);
    const follows = choices.map(({ followsPredictors }) => followsPredictors);
    choices.forEach(({ links }, j) => {
      for (const link of links) expect(readFamily(withLink(family, j, link)).links[j].text).toBe(link);
      if (family.distribution.support.kind === "categories") return;
      const changed = readFamily(withFollowing(family, j, !follows[j]));
      expect(parameterChoices(changed).map((each) => each.followsPredictors)).toEqual(
        follows.with(j, !follows[j]),
      );
      expect(withFollowing(changed, j, follows[j]).replaceAll(" ", "")).toBe(family.text.replaceAll(" ", ""));
    });
  });
});

test.each([
  [[0, 1, 1, 0], "binomialff", "weibullR"],
  [[0, 3, 17, 2], "poissonff", "zetaff"],
  [[0.2, 0.5, 0.9], "betaff", "poissonff"],
  [[1.5, 20, 3], "gamma2", "betaff"],
  [[-1.5, 20, 3], "uninormal", "weibullR"],
  [["low", "mid", "high"], "multinomial", "binomialff"],
])("%j suits %s first, and not %s", (values, first, unsuited) => {
  const names = suitedFamilies(profileTable([["y"], ...values.map((value) => [value])]).columns).map(
    ({ name }) => name,
  );
  expect([names[0], names.includes(unsuited)]).toEqual([first, false]);
});

test("columns are listed with their types, gaps and faults, below any title", () => {
  const { rowCount, columns } = profileTable([
    ["Survey", "", "", ""],
    ["n", "group", "ok", "slip"],
    [1, "a", true, 1],
    ["", "", "", ""],
    ["n/a", "b", false, "ten"],
    ["", "A", true, 3],
  ]);
  expect(rowCount).toBe(3);
  expect(columns.map(({ name, type, missing, labels }) => [name, type, missing, labels])).toEqual([
    ["n", "number", 2, []],
    ["group", "text", 0, ["a", "b"]],
    ["ok", "logical", 0, []],
    ["slip", "number", 0, []],
  ]);
  expect(columns[3].problem).toMatch(/"ten", which is not a number, in row 5/);
  expect(() => profileTable([[1], [2]])).toThrow("no header row");
});

test("a wrapped family keeps its wrapper when a link or a constraint changes", () => {
  const family = readFamily("inflated(truncated(gamma2, upper=9))");
  expect(familyParts(family.text)).toEqual({ name: "gamma2", wrapper: "inflated" });
  const changed = readFamily(withFollowing(readFamily(withLink(family, 0, "sqrtlink")), 2, false));
  expect([changed.distribution.support.range[1], changed.links[0].text]).toEqual([9, "sqrtlink"]);
  expect(parameterChoices(changed).map(({ followsPredictors }) => followsPredictors)).toEqual([
    true,
    false,
    false,
  ]);
});
