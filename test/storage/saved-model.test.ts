import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  fitLinear,
  fitVglm,
  loadModel,
  predictInterval,
  residualsOf,
  saveModel,
  SpillfitError,
} from "../../index";
import { FORMAT_VERSION, toChunks } from "../../src/storage/chunks";
import { toPayload } from "../../src/storage/payload";
import linear from "../reference/linear.json";
import vglm from "../reference/vglm.json";
import { sequence } from "../support/random";
import { call, expectClose, expectRefusal, numbers, numbersOf, table } from "../support/sheet";

const WIDE = "y + z ~ (a + b + c + g + h)^3 + poly(w, 2) + factor(k) + on";
const fixtures = sequence(FORMAT_VERSION, (index) =>
  JSON.parse(readFileSync(join(__dirname, "..", "fixtures", `format-${index + 1}.json`), "utf8")),
).flat();

test.each(fixtures)("a released model still opens: $call", async ({ report, newdata, intervals }) => {
  const saved = report.filter(([label]) => label === "Saved model").map(([, text]) => text);
  const asReleased = loadModel(saved).kind === "vglm" ? "method=wald" : null;
  const predicted = await call("PREDICT.INTERVAL", report, newdata, "confidence", null, asReleased);
  expect(predicted[0]).toEqual(intervals[0]);
  expectClose(numbersOf(predicted), numbersOf(intervals), 1e-12);
  const coefficientRows = report.slice(
    0,
    report.findIndex((row) => row[1] === ""),
  );
  expectClose(await numbers("MODEL.COEF", report), numbersOf(coefficientRows), 1e-12);
});

test.each([
  [0, linear.data, ["MLM.FIT", "weights=w"]],
  [3, vglm.data, ["VGLM.FIT", "binomialff(link=probitlink)"]],
])("model %d of format 1 has the residuals of the same fit today", async (index, data, [name, last]) => {
  const { report, call: text } = fixtures[index];
  const today = await call(name, data, text.split(" | ")[1], last);
  const residuals = (model) => numbers("MODEL.RESIDUALS", model, data, "pearson");
  expectClose(await residuals(report), await residuals(today), 1e-9);
});

test("format 1 kept the outcomes of a binomial, and the responses of two ranges, only as text", async () => {
  const data = table({ "Pass mark": [..."nyynyynn"], x: [1, 2, 3, 4, 5, 6, 7, 2] });
  const model = fitVglm(
    data.map(([y]) => [y]),
    data.map(([, x]) => [x]),
    "binomialff",
    { levels: ["y", "n"] },
  );
  const older = toChunks(
    toPayload({ ...model, observed: undefined, categories: undefined, regular: undefined }),
  );
  const loaded = loadModel(older.map((text) => text.replace(/:\d+:/, ":1:")));
  expect(residualsOf(loaded, data)).toEqual(residualsOf(model, data));
});

test.each([
  [fitLinear(linear.data, WIDE), linear.newdata],
  [
    fitLinear(
      [
        ["größe 📏", "x"],
        [1, 1],
        [2, 2],
        [3, 3],
      ],
      "[größe 📏] ~ x",
    ),
    [["x"], [5]],
  ],
  [fitVglm(vglm.data, "m1 ~ ns(x, 2)", "uninormal"), vglm.newdata],
])("model %# comes back, and predicts, bit for bit", (model, newdata) => {
  const loaded = loadModel(saveModel(model));
  expect(loaded).toEqual(model);
  expect(predictInterval(loaded, newdata)).toEqual(predictInterval(model, newdata));
});

test("a shortened family is saved in full, so that later additions cannot make it ambiguous", () => {
  const { family } = fitVglm(vglm.data, "k1 ~ x", "negb(ls=logoff(off=-1/2), lmu='log', type=q, z=NULL)");
  expect(family).toBe(
    "negbinomial(lsize = logofflink(offset = -0.5), lmu = loglink, type.fitted = quantiles, zero = NULL)",
  );
});

test("its size does not grow with the rows", () => {
  const repeated = [linear.data[0], ...sequence(100, () => linear.data.slice(1)).flat()];
  const [few, many] = [linear.data, repeated].map(
    (rows) => saveModel(fitLinear(rows, "y ~ a + g")).join("").length,
  );
  expect(Math.abs(many - few)).toBeLessThan(10);
});

describe("a model in several cells", () => {
  let report;
  const withText = (change) =>
    report.map((row) => (row[0] === "Saved model" ? row.with(1, change(row[1])) : row));
  beforeAll(async () => {
    report = await call("MLM.FIT", linear.data, WIDE);
  });

  test("has at most 8,000 ASCII characters in each, and needs no other cell", async () => {
    const rows = report.filter(([label]) => label === "Saved model");
    expect(rows.length).toBeGreaterThan(1);
    for (const [, text] of rows) expect(text).toMatch(/^[A-Z][!-~]{1,7999}$/);
    expect(await call("MODEL.COEF", rows.reverse())).toEqual(await call("MODEL.COEF", report));
  });

  test.each([
    ["partly selected", () => report.slice(0, -1), ["of the saved model's", "whole report"]],
    ["given by its first cell", () => "Equation", ["no saved model", "E1#"]],
    ["cut to 255 characters", () => withText((text) => text.slice(0, 255)), ["changed or cut short"]],
    [
      "from a newer version",
      () => withText((text) => text.replace(/:\d+:/, ":99:")),
      ["format 99", "Update"],
    ],
    ["beside another", () => [...report, ...fixtures[2].report], ["more than one model"]],
  ])("is refused when %s", (_, range, words) => expectRefusal(call("MODEL.COEF", range()), ...words));
});

test("a change to any character is refused, unless it alters no byte", () => {
  const model = fitLinear(linear.data, "y ~ a");
  const [text] = saveModel(model);
  const property = fc.property(fc.nat(text.length - 1), fc.constantFrom(..."A1/:+ z"), (at, character) => {
    let loaded;
    try {
      loaded = loadModel([text.slice(0, at) + character + text.slice(at + 1)]);
    } catch (error) {
      return error instanceof SpillfitError;
    }
    expect(loaded).toEqual(model);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test.each([
  { coefficients: [new Float64Array(1)] },
  { responses: ["y", "z"] },
  { level: "high" },
  { kind: "other" },
  { uncertainty: { root: [], aliases: [] } },
])("a model with a right checksum but %j is refused", (change) => {
  const texts = toChunks(toPayload({ ...fitLinear(linear.data, "y ~ a"), ...change }));
  expect(() => loadModel(texts)).toThrow("changed or cut short");
});

test.each(["scale(x)", "poly(x, 2)", "bs(x, df=4)", "ns(x, df=2)"])(
  "a state of the wrong size in %s, or an unknown column, is refused",
  (term) => {
    const rows = [["y", "x"], ...[1, 2, 4, 7, 8, 9, 12].map((x) => [x % 3, x])];
    const damaged = (change) => {
      const model = fitLinear(rows, `y ~ ${term}`);
      change(model.design.variables[0].recipe);
      return () => loadModel(saveModel(model));
    };
    expect(damaged(({ learned }) => (learned.state = learned.state.slice(0, 1)))).toThrow("has been changed");
    expect(damaged(({ input }) => (input.name = "z"))).toThrow("has been changed");
  },
);

test.each([
  ["binom", "binomialff"],
  ["p", "poissonff"],
  ["n", "negbinomial"],
  ["u", "uninormal"],
])("the released abbreviation %s still means %s", (short, name) => {
  expect(fitVglm([["y"], [0], [1], [1], [0]], "y ~ 1", short).family).toBe(name);
});
