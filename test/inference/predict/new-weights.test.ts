import { readFileSync } from "node:fs";
import { join } from "node:path";
import reference from "../../reference/checks.json";
import { call, expectClose, numbers, numbersOf, table, withCell } from "../../support/sheet";

const { data, newdata } = reference;
const onlyX = newdata.map(([x]) => [x]);
const limits = (model, rows, options = "") =>
  call("PREDICT.INTERVAL", model, rows, "prediction", 0.95, options);
const fit = (weights, formula = "y ~ x") => call("MLM.FIT", data, formula, `weights=${weights}`);

test.each(reference.limits)("new rows use weights=$weights as predict.lm does", async (expected) => {
  const system = await call("SYSTEM.FIT", data, "y ~ x; wild ~ g", "OLS", `weights=${expected.weights}`);
  expectClose(numbersOf(await limits(await fit(expected.weights), newdata)), expected.limits, 1e-10);
  expectClose(numbersOf(await limits(system, newdata, "equation=1")), expected.limits, 1e-10);
});

test("without the weights' columns a row has weight 1, and the headers that depend on it say so", async () => {
  const model = await fit("w");
  const all = "se.fit=TRUE, se.pred=TRUE, interval=prediction, vcov=TRUE";
  const assumed = await call("MLM.PREDICT", model, onlyX, all);
  const overridden = await call("MLM.PREDICT", model, newdata, `${all}, weights=1`);
  expect(assumed.slice(1)).toEqual(overridden.slice(1));
  expect(assumed[0]).toEqual(overridden[0].map((label, k) => (k < 2 ? label : `${label} (weight 1)`)));
  expect((await call("MODEL.SIMULATE", model, onlyX))[0]).toEqual(["y (weight 1)"]);
  expect((await call("PREDICT.INTERVAL", model, onlyX, "confidence"))[0].join()).not.toContain("weight");
  expect((await limits(await fit("scale(w)^2"), newdata))[0][1]).toContain("(weight 1)");
});

test.each([
  [null, "missing in row 2"],
  ["heavy", "heavy"],
  [-1, "cannot be negative"],
  [0, "weight 0"],
])("a weight of %j costs its own row's limits and nothing else", async (weight, words) => {
  const model = await fit("w");
  const [sound, spoilt] = [
    await limits(model, newdata),
    await limits(model, withCell(newdata, 1, 1, weight)),
  ];
  expect([spoilt[1][0], spoilt[2]]).toEqual([sound[1][0], sound[2]]);
  expect(spoilt[1][1].message).toContain(words);
});

test("draws spread as the weight says", async () => {
  const model = await fit("w");
  const centres = await numbers("MLM.PREDICT", model, newdata);
  const gaps = async (rows) =>
    (await numbers("MODEL.SIMULATE", model, rows, 1, 3)).map((y, k) => y - centres[k]);
  const plain = await gaps(onlyX);
  expectClose(await gaps(newdata), [plain[0] / Math.sqrt(2), plain[1] / Math.sqrt(8)], 1e-10);
});

test("each period of a forecast has a shock of its own weight", async () => {
  const model = await fit("w", "y ~ lag(y)");
  const [[sigma], [, slope]] = [
    await numbers("MODEL.STATS", model, "sigma"),
    await numbers("MODEL.COEF", model, "matrix"),
  ];
  const rows = await call("MLM.FORECAST", model, table({ w: [2, 8] }), "se.fit=TRUE, se.pred=TRUE");
  const shocks = rows.slice(1).map(([, ofFit, ofNew]) => (ofNew ** 2 - ofFit ** 2) / sigma ** 2);
  expectClose(shocks, [1 / 2, 1 / 8 + slope ** 2 / 2], 1e-8);
  expect((await call("MLM.FORECAST", model, 2, "se.pred=TRUE"))[0][1]).toBe("y se.pred (weight 1)");
});

test.each([1, 2])("a model saved in format %d uses them too", async (version) => {
  const [saved] = JSON.parse(
    readFileSync(join(__dirname, "..", "..", "fixtures", `format-${version}.json`), "utf8"),
  );
  const column = saved.newdata[0].indexOf("w");
  const rows = withCell(withCell(saved.newdata, 1, column, 9), 2, column, "heavy");
  const [inherited, named] = [
    await limits(saved.report, rows),
    await limits(saved.report, rows, "weights=9"),
  ];
  expect(inherited[1]).toEqual(named[1]);
  expect([inherited[2][0], inherited[2][1].message]).toEqual([named[2][0], expect.stringContaining("heavy")]);
});

describe("a binomial's weights", () => {
  const binomial = (formula, family = "binomialff", weights = "20 * w") =>
    call("VGLM.FIT", data, formula, family, `weights=${weights}`);

  test.each([
    ["I(hit / 20) ~ x", "binomialff", "20 * w"],
    ["I(hit / 20) ~ x", "betabinomial", "20 * w"],
    ["cbind(hit, even) ~ x", "binomialff(multiple.responses=TRUE)", "cbind(20 * w, 5 * w)"],
  ])("are the trials of new rows after %s, %s", async (formula, family, weights) => {
    const model = await binomial(formula, family, weights);
    const option = `trials=${weights}`;
    expect(await limits(model, newdata)).toEqual(await limits(model, newdata, option));
    expect(await call("VGLM.PREDICT", model, newdata, "quantiles")).toEqual(
      await call("VGLM.PREDICT", model, newdata, "quantiles", option),
    );
    expect((await call("MODEL.SIMULATE", model, newdata))[0][0]).toContain(option);
    expect(await call("VGLM.PREDICT", model, withCell(newdata, 1, 1, null), "mean")).toEqual(
      await call("VGLM.PREDICT", model, onlyX, "mean"),
    );
  });

  test.each([
    ["yes ~ x", "trials=1)"],
    ["cbind(hit, 20 - hit) ~ x", "trials=20)"],
  ])("only count rows after %s", async (formula, trials) =>
    expect((await limits(await binomial(formula), newdata))[0][1]).toContain(trials),
  );
});
