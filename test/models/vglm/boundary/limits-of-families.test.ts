// Fits that end at the limit of a family, or whose units are extreme.
import reference from "../../../reference/families.json";
import { sequence, uniforms } from "../../../support/random";
import {
  call,
  columnReader,
  expectClose,
  numbers,
  statistic,
  table,
  warningsOf,
} from "../../../support/sheet";

const { data, newdata } = reference;
const column = columnReader(data);
const x = column("x");
const fit = (y, family, formula = "y ~ x") =>
  call("VGLM.FIT", table({ x, y, g: column("g") }), formula, family);
const errors = async (model) => (await call("MODEL.COEF", model, "se")).slice(1).map((row) => row.slice(1));

test.each([
  [
    "zinegbinomial(zero=c(1, 3))",
    "negbinomial",
    column("zn").map((y) => y + 1),
    /pstr0 runs to 0.*use negbinomial/,
    [1, 2],
  ],
  [
    "zinegbinomialff",
    "negbinomial",
    column("zn").map((y) => y + 1),
    /onempstr0 runs to 1.*use negbinomial/,
    [0, 1],
  ],
  ["zinegbinomial", "zipoisson", column("zb"), /size runs to infinity.*use zipoisson/, [0, 1]],
])("%s that becomes %s has its errors and intervals", async (family, simpler, y, warning, kept) => {
  const [model, limit] = [await fit(y, family), await fit(y, simpler)];
  expect(await statistic(model, "status")).toEqual(["boundary"]);
  expect(await warningsOf(model)).toMatch(warning);
  expectClose(await statistic(model, "logLik"), await statistic(limit, "logLik"), 1e-10);
  expectClose(
    (await errors(model)).flatMap((row) => kept.map((j) => row[j])),
    (await errors(limit)).flat(),
    1e-5,
  );
  const at = (fitted, kind) => numbers("PREDICT.INTERVAL", fitted, newdata, kind);
  expectClose(await at(model, "confidence"), await at(limit, "confidence"), 1e-6);
  expectClose(await at(model, "prediction"), await at(limit, "prediction"), 1e-6, 1);
});

test("an inflation that runs to 0 has no standard error of its own", async () => {
  const model = await fit(
    column("zp").map((y) => y + 1),
    "zipoisson(zero=1)",
  );
  const predicted = await numbers(
    "VGLM.PREDICT",
    model,
    newdata.slice(0, 2),
    "response",
    "type.fitted=pstr0, se.fit=TRUE",
  );
  expectClose(predicted, [0, null], 0, 1e-9);
});

test("a Dagum that runs along a ridge predicts as the Fréchet: the reciprocal of a Weibull", async () => {
  const uniform = uniforms(3);
  const y = x.map((value) => Math.exp(value) * uniform() ** -0.2);
  const [model, limit] = [await fit(y, "dagum"), await fit(y, "weibullR", "I(1/y) ~ x")];
  expect(await warningsOf(model)).toMatch(
    /scale runs to 0, through \(Intercept\)\.\nshape2.p runs to infinity.*Fréchet/,
  );
  expectClose([(await errors(model))[1][0]], [(await errors(limit))[1][0]], 1e-4);
  const median = (fitted) =>
    numbers("VGLM.PREDICT", fitted, newdata.slice(0, 2), "quantiles", "percentiles=50, se.fit=TRUE");
  const [value, error] = await median(limit);
  expectClose(await median(model), [1 / value, error / value ** 2], 1e-4);
  const [, lower, upper] = await numbers("PREDICT.INTERVAL", limit, newdata.slice(0, 2));
  expectClose(
    (await numbers("PREDICT.INTERVAL", model, newdata.slice(0, 2))).slice(1),
    [1 / upper, 1 / lower],
    0.01,
  );
});

test("positive counts that run to a logarithmic series have its probabilities", async () => {
  const y = [...sequence(40, () => 1), 2, 2, 2, 3, 3, 5, 9, 30, 0, 0];
  const model = await call("VGLM.FIT", table({ y }), "y ~ 1", "zanegbinomial");
  const limit = await call("VGLM.FIT", table({ y: y.filter(Boolean) }), "y ~ 1", "logff");
  expect(await warningsOf(model)).toMatch(/munb runs to 0, through \(Intercept\)\.\n.*logarithmic series/);
  const [shape] = await numbers("MODEL.COEF", limit, "parameters");
  const upper = await numbers("DIST.INV", (0.99 - 0.04) / 0.96, "logff", `shape=${shape}`);
  expect(await numbers("VGLM.PREDICT", model, null, "quantiles", "percentiles=99")).toEqual(upper);
});

test.each(["zetaff", "logff"])("%s names a group of nothing but ones", async (family) => {
  const model = await fit(
    column("ze").map((y, row) => (column("g")[row] === "b" ? 1 : y)),
    family,
    "y ~ x + g",
  );
  expect(await warningsOf(model)).toMatch(/through gb\. Some combination of the predictors has only ones/);
});

test("a mean that does not exist is said so, and the prediction limits remain", async () => {
  const model = await fit(column("oz"), "zetaff", "I(y^3) ~ 1");
  expect(await warningsOf(model)).toMatch(/mean does not exist on 300 rows.*shape above 1/);
  const [, [mean, lower, upper]] = await call("PREDICT.INTERVAL", model);
  expect([mean.code, lower, upper > 10]).toEqual(["#N/A", 1, true]);
  expect(mean.message).toContain("does not exist");
});

test("deflation stops where the probability of 0 reaches 0", async () => {
  const y = column("de").filter(Boolean);
  const model = await call("VGLM.FIT", table({ y }), "y ~ 1", "zipoisson(lpstr0=identity)");
  expect(await warningsOf(model)).toMatch(/deflation.*zero-altered/);
  // That is the positive Poisson, whose mean is the sample's.
  const [pstr0, lambda] = await numbers("MODEL.COEF", model, "parameters");
  expectClose(
    [pstr0, lambda / -Math.expm1(-lambda)],
    [-1 / Math.expm1(lambda), y.reduce((a, b) => a + b) / y.length],
    1e-7,
  );
});

test("deflation that is held there has the errors of the positive Poisson", async () => {
  const rows = table({ y: [1, 2, 3, 4, 5], w: [40, 30, 20, 7, 3] });
  const model = await call("VGLM.FIT", rows, "y ~ 1", "zipoisson(lpstr0=identity)", "weights=w");
  const [, lambda] = await numbers("MODEL.COEF", model, "parameters");
  const variance = 2.03 * (1 + lambda - 2.03);
  expectClose(
    await numbers("VGLM.PREDICT", model, null, "mean", "se.fit=TRUE"),
    [2.03, Math.sqrt(variance / 100)],
    1e-6,
  );
});

test("a maximum where an identity link reaches 0 is a boundary", async () => {
  const model = await call(
    "VGLM.FIT",
    table({ x: [0, 1, 2, 3, 4], y: [0, 0, 1, 5, 9] }),
    "y ~ x",
    "poissonff(identity)",
  );
  expect(await warningsOf(model)).toContain("the link takes lambda outside its range");
  expectClose(await numbers("MODEL.COEF", model, "matrix"), [0, 1.5], 0, 1e-7);
  expectClose(await numbers("MODEL.COEF", model, "se"), [null, Math.sqrt(15) / 10], 1e-6);
  expectClose(await numbers("PREDICT.INTERVAL", model, [["x"], [0]], "confidence"), [0, null, null], 0, 1e-7);
});

test.each(["zipoisson", "zanegbinomial"])(
  "%s does not make up a mean for a group of zeros",
  async (family) => {
    const model = await fit(
      column("zn").map((y, row) => (column("g")[row] === "b" ? 0 : y)),
      family,
      "y ~ x + g",
    );
    expect(await warningsOf(model)).toMatch(/runs to 1, through gb\. This is separation/);
    expect(await warningsOf(model)).not.toMatch(/(lambda|munb) runs/);
    expect((await numbers("VGLM.PREDICT", model, [newdata[0], newdata[2]], "parameters"))[1]).toBeNull();
  },
);

test("a Dagum without an upper tail has no standard errors", async () => {
  const model = await call(
    "VGLM.FIT",
    table({ y: sequence(30, (i) => Math.sqrt((i + 1) / 30)) }),
    "y ~ 1",
    "dagum",
  );
  expect(await warningsOf(model)).toContain("power law");
  expect(await numbers("MODEL.COEF", model, "se")).toEqual([null, null, null]);
  expect((await numbers("PREDICT.INTERVAL", model, null, "confidence")).slice(1)).toEqual([null, null]);
});

test.each([1, 2, 3, 4, 5, 6])(
  "Poisson counts, in sample %d, take size and inflation to the right ends",
  async (seed) => {
    const y = await numbers("DIST.RAND", 300, "binomialff", "prob=0.02, size=100", seed);
    const model = await fit(y, "zinegbinomialff");
    expect(await warningsOf(model)).not.toContain("size runs to 0");
    expect(await numbers("PREDICT.INTERVAL", model, newdata)).not.toContain(null);
  },
);

test("a nearly undetermined inflation does not swamp the prediction interval", async () => {
  const y = [0, 0, ...sequence(38, (i) => 1 + (i % 5) + Number(i < 12))];
  const [model, plain] = await Promise.all(
    ["zipoisson", "poissonff"].map((family) => call("VGLM.FIT", table({ y }), "y ~ 1", family)),
  );
  expect(await statistic(model, "status")).toEqual(["converged"]);
  expect((await numbers("MODEL.COEF", model, "se"))[0]).toBeGreaterThan(8);
  const limits = async (fitted) =>
    (await numbers("PREDICT.INTERVAL", fitted, null, "prediction", 0.6)).slice(1);
  expect(await limits(model)).toEqual(await limits(plain));
});

describe.each([1e-7, 1e9])("in units of %d, with years as the predictor", (unit) => {
  test.each([
    ["dagum", "da"],
    ["weibullR", "we"],
    ["logistic", "l1"],
    ["explogff(zero=2)", "ex"],
    ["benini2(y0=2 * UNIT, zero=1)", "b2"],
    ["betaff(B=UNIT)", "u"],
  ])("%s gives the same intervals", async (family, name) => {
    const rows = table({ y: column(name).map((y) => y * unit), year: x.map((value) => 2000 + 10 * value) });
    const model = await call("VGLM.FIT", rows, "y ~ year", family.replace("UNIT", unit));
    const plain = await fit(column(name), family.replace("UNIT", "1"));
    for (const kind of ["prediction", "confidence"]) {
      const expected = (await numbers("PREDICT.INTERVAL", plain, [["x"], [0.5]], kind)).map(
        (value) => value * unit,
      );
      expectClose(await numbers("PREDICT.INTERVAL", model, [["year"], [2005]], kind), expected, 1e-7);
    }
  });
});

test.each(["zinegbinomial", "zanegbinomial"])(
  "%s with counts in the millions has a gamma's limits",
  async (family) => {
    const limits = async (unit) => {
      const y = column("we").map((value, row) => (row % 4 === 0 ? 0 : Math.round(value * unit)));
      return (await numbers("PREDICT.INTERVAL", await fit(y, family), newdata)).map((value) => value / unit);
    };
    expectClose(await limits(1e7), await limits(1e9), 1e-5);
  },
);
