import fc from "fast-check";
import { attempt } from "../../src/errors";
import { constantMatrix, constantNumbers } from "../../src/formula/options/constants";
import { parseExpression } from "../../src/formula/syntax/parser";
import { format } from "../../src/formula/syntax/expression";
import { fitLinear } from "../../src/models/linear/fit";
import reference from "../reference/linear.json";
import { sequence } from "../support/random";
import { call, expectClose, expectRefusal, numbers, table } from "../support/sheet";

const { data, newdata } = reference;
const parse = (text) => parseExpression(text, "formula");

test.each([
  ["-2^2", [-4]],
  ["2^3^2", [512]],
  ["-1:2", [-1, 0, 1, 2]],
  ["2 * 3:1", [6, 4, 2]],
  ["10 - 2 - 3", [5]],
  ["log(exp(c(1, 2)))", [1, 2]],
  ["seq(0, 1, by=0.5)", [0, 0.5, 1]],
  ["seq(1, 7, len=3)", [1, 4, 7]],
  ["ppoints(2)", [0.625 / 2.25, 1.625 / 2.25]],
])("the constant %s", (text, values) => expectClose(constantNumbers(parse(text), "x"), values, 1e-15));

test.each([
  [
    "diag(2)",
    [
      [1, 0],
      [0, 1],
    ],
  ],
  ["rbind(1, 0)", [[1], [0]]],
  [
    "cbind(1, 3:4)",
    [
      [1, 3],
      [1, 4],
    ],
  ],
  [
    "rbind(diag(c(2, 3)), 0)",
    [
      [2, 0],
      [0, 3],
      [0, 0],
    ],
  ],
])("the matrix %s", (text, rows) => expect(constantMatrix(parse(text), "x")).toEqual(rows));

test("awkward names may be in backticks or brackets, and may start with a digit", async () => {
  const rows = table({ "1_DV": [1, 3, 4, 9], "Dosis (µg/día)": [1, 2, 3, 4], "a]b": [0, 1, 0, 1] });
  const model = await call("MLM.FIT", rows, "1_DV ~ `dosis (µg/día)` + log1p([a]]b])");
  expect(model.slice(1, 4).map((row) => row.slice(0, 2).join(" "))).toEqual([
    "1_DV (Intercept)",
    "1_DV Dosis (µg/día)",
    "1_DV log1p(`a]b`)",
  ]);
});

test("what a nested transform learns is frozen too", async () => {
  const nested = await call(
    "MLM.FIT",
    data,
    "y ~ poly(c(scale(log(b))), 2) + I(scale(a)^2 * (g == 'north'))",
  );
  const whole = await call("MLM.PREDICT", nested, data);
  expect(await call("MLM.PREDICT", nested, data.slice(0, 3))).toEqual(whole.slice(0, 3));
});

test("comparing with a category is its indicator", async () => {
  const predicted = async (formula) => numbers("MLM.PREDICT", await call("MLM.FIT", data, formula), newdata);
  expectClose(await predicted("y ~ I(h == 'LO')"), await predicted("y ~ h"), 1e-14);
  expectClose(await predicted("y ~ I('lo' != h)"), await predicted("y ~ h"), 1e-14);
});

test.each(
  [
    ["y ~ aa", ['"aa"', 'nearest is "a"']],
    ["y ~ . - aa", ['"aa"']],
    ["y ~ log(a", ["character 8", ")"]],
    ["y ~ a b", ['"b"', "character 7"]],
    ["y ~ a +", ["ends too soon"]],
    ["y = a", ["~"]],
    ["y", ["~"]],
    ["y ~ a % b", ['"%"', "square brackets"]],
    ["y ~ a + a^2", ["I(a^2)"]],
    ["y ~ 2 * a", ["I(2 * x)"]],
    ["y ~ a > 2", ["I(x > 2)"]],
    ["y ~ y + a", ["both a response and a predictor"]],
    ["y + Y ~ a", ["twice"]],
    ["y + 1 ~ a", ['"1"']],
    ["g ~ a", ['"g"', "categories"]],
    ["y ~ 0", ["nothing to estimate"]],
    ["y ~ lgo(a)", ['"lgo"', "nearest"]],
    ["y ~ log(g)", ['"g"', "needs numbers"]],
    ["y ~ log(w - 1)", ["log(w - 1)", "undefined for 0", "row"]],
    ["y ~ I(g == 'west')", ['"west"', "East, north, south"]],
    ["y ~ factor(g, ref=west)", ['"west"', "East, north, south"]],
    ["y ~ factor(a > -99)", ["every usable row"]],
    ["y ~ a:offset(b)", ["term of its own"]],
    ["y ~ poly(k, 3)", ["distinct values"]],
    ["y ~ poly(a, 1e9)", ["degree", "1000000000"]],
    ["y ~ log(poly(a, 2))", ["several columns"]],
    ["y ~ ns(k, 9)", ["knot"]],
    [`y ~ ${"(".repeat(3000)}a${")".repeat(3000)}`, ["nested"]],
    [`y ~ ${sequence(40, (i) => `I(a + ${i})`).join(" * ")}`, ["2000 coefficients"]],
    [`y ~ I(${sequence(4000, () => "a").join("+")})`, ["operations"]],
    [`y ~ ${"a + ".repeat(3000)}a`, ["8192"]],
  ].map(([formula, words]) => [formula.slice(0, 40), formula, words]),
)("%s is refused", (_, formula, words) => expectRefusal(call("MLM.FIT", data, formula), ...words));

describe("on any text", () => {
  const words = ["a", "b", "g", "on", ".", "0", "1", "2", "'lo'", "[c]", "TRUE", "NULL"];
  const callees = ["I", "log", "poly", "ns", "bs", "scale", "factor", "offset", "c", "cbind", "seq"];
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...words),
      fc
        .tuple(tie("expression"), fc.constantFrom(..."+-*/:^>&~", "=="), tie("expression"))
        .map((parts) => parts.join(" ")),
      fc
        .tuple(fc.constantFrom("", "-", ...callees), fc.array(tie("expression"), { maxLength: 2 }))
        .map(([name, list]) => `${name}(${list})`),
    ),
  }));
  const texts = fc.oneof(
    { weight: 9, arbitrary: expression },
    { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
  );

  test("a fit succeeds with finite coefficients or is refused in our own words", () => {
    const property = fc.property(texts, (text) =>
      attempt(() => fitLinear(data, `y ~ ${text}`))?.coefficients[0].every(Number.isFinite),
    );
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });

  test("printing and parsing again changes nothing", () => {
    const property = fc.property(texts, (text) => {
      const printed = attempt(() => format(parse(text)));
      return printed === undefined || format(parse(printed)) === printed;
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
