import { readFamily } from "../../../src/families/call/read-family";
import reference from "../../reference/everyday.json";
import { firstCoefficients, fit, NEW_ROWS, referenceNamed } from "../../support/everyday";
import { sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic } from "../../support/sheet";

const { distribution } = readFamily("tweedie");
const CONTEXT = { trials: 1, complements: [] };

test.each(reference.points)("at $parameters it has R's density and tails", async (expected) => {
  const { parameters, y } = expected;
  const each = (f) => y.map((value) => f(value, parameters, CONTEXT));
  const logDensities = y.map((value) => distribution.logDensity([value], parameters, CONTEXT));
  expectClose(logDensities, expected.logDensity, 1e-10);
  expectClose(each(distribution.cdf), expected.cdf, 1e-10);
  expectClose(each(distribution.survival), expected.survival, 1e-10);

  const text = `mean=${parameters[0]}, dispersion=${parameters[1]}, power=${parameters[2]}`;
  expectClose(await numbers("DIST.PDF", [y], "tweedie", text), expected.logDensity.map(Math.exp), 1e-8);
  expectClose(
    await numbers("DIST.INV", [[expected.cdf[0] / 2, ...expected.cdf.slice(2, 5)]], "tweedie", text),
    [0, ...y.slice(2, 5)],
    1e-7,
  );
});

test("the series meets its saddle-point limit, which is the normal's at the mean", () => {
  const dispersions = [1e-8, 1e-9, 1e-10, 1e-20];
  expectClose(
    dispersions.map((dispersion) => distribution.logDensity([1], [1, dispersion, 1.5], CONTEXT)),
    dispersions.map((dispersion) => -Math.log(2 * Math.PI * dispersion) / 2),
    1e-9,
  );
});

test.each([1.01, 1.2, 1.99])("at the power %s the interpolated information is the integrated", (power) => {
  for (const dispersion of [0.07, 0.9, 33]) {
    const { information } = readFamily("tweedie").distribution;
    const [integrated, interpolated] = [new Float64Array(6), new Float64Array(6)];
    for (const out of [integrated, interpolated]) information(out, [2, dispersion, power], CONTEXT);
    expectClose([...interpolated], [...integrated], 1e-6);
  }
});

test.each(reference.tweedie)("$formula agrees with glmmTMB", async (expected) => {
  const model = await fit(expected.formula, expected.family, "vcov=observed");
  expectClose(await statistic(model, "logLik"), [expected.logLik], 1e-9);
  expectClose(await firstCoefficients(model), expected.mean, 0, 1e-4);
  expectClose(await firstCoefficients(model, "se"), expected.errors, 1e-3);
  const [, dispersion, power] = await numbers(
    "VGLM.PREDICT",
    model,
    [
      ["x", "g"],
      [0, "a"],
    ],
    "parameters",
  );
  expectClose([Math.log(dispersion), power], [expected.dispersion[0], expected.power], 1e-4);
});

test("a known power gives glm's estimates", async () => {
  const model = await fit("cost ~ x", "tweedie(power=1.5)");
  expectClose(await firstCoefficients(model), referenceNamed("fixed power").coefficients, 1e-7);
  await expectRefusal(fit("cost ~ x", "tweedie(power=2)"), "gamma2");
});

test("draws have its mean, variance and share of zeros", async () => {
  const draws = await numbers("DIST.RAND", 2000, "tweedie", "mu=2, dispersion=1.5, power=1.5", 1);
  const average = (f) => draws.reduce((total, y) => total + f(y), 0) / draws.length;
  // Each tolerance is about three standard errors.
  expectClose([average((y) => y)], [2], 0.07);
  expectClose([average((y) => (y - 2) ** 2)], [1.5 * 2 ** 1.5], 0.16);
  expectClose([average((y) => Number(y === 0))], [Math.exp(-Math.SQRT2 / 0.75)], 0.16);
});

test("amounts without zeros end near a gamma, and keep their intervals", async () => {
  const model = await fit("amount^2 ~ x", "tweedie");
  expect([await statistic(model, "status"), notesOf(model)]).toEqual([
    ["boundary"],
    expect.stringContaining("gamma2"),
  ]);
  const limits = (each) => numbers("PREDICT.INTERVAL", each, NEW_ROWS);
  expectClose(await limits(model), await limits(await fit("amount^2 ~ x", "gamma")), 0.1);
  expect((await call("VGLM.PREDICT", model, NEW_ROWS, "response", "type.fitted=pobs0"))[1][0]).toBeLessThan(
    1e-10,
  );
});

test.each([[[2, 3, 1.5]], [[0.5, 2, 1.9]], [[40, 0.1, 1.1]], [[40, 1e-8, 1.5]]])(
  "at %j its quick draws follow its cdf",
  (parameters) => {
    const uniform = uniforms(3);
    const draws = sequence(10_000, (k) =>
      distribution.numerics.draw((k + 0.5) / 10_000, uniform, parameters),
    );
    for (const probability of [0.025, 0.3, 0.6, 0.975]) {
      const y = distribution.quantile(probability, parameters, CONTEXT);
      const share = draws.filter((draw) => draw <= y).length / draws.length;
      expect(Math.abs(share - distribution.cdf(y, parameters, CONTEXT))).toBeLessThan(0.01);
    }
  },
);
