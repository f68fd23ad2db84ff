import { fitVglm, loadModel, predictInterval, saveModel } from "../../../index";
import { normal, sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, numbers } from "../../support/sheet";

const NEWDATA = [
  ["a", "b", "t"],
  [0, 0, 1],
  [0.8, -0.4, 1],
  [-0.5, -0.7, 1],
];

const etaOf = ([a, b]) => 0.5 * a - 0.3 * b;

function sample(uniform, draw) {
  const rows = sequence(15, (row) => {
    const predictors = [2 * uniform() - 1, 2 * uniform() - 1];
    return [...predictors, 1 + (row % 3), 1000, draw(etaOf(predictors), uniform)];
  });
  return [["a", "b", "w", "t", "y"], ...rows];
}

const gaussian = (eta, uniform) => eta + normal(uniform);
const weibull = (eta, uniform) => Math.exp(eta) * Math.sqrt(-Math.log(uniform()));
const limitsOf = (model, options = {}) =>
  predictInterval(model, NEWDATA, { interval: "confidence", level: 0.9, ...options }).rows;

test.each([
  ["uninormal", "y ~ a + b"],
  ["uninormal", "y ~ 1"],
  ["uninormal", "y ~ a * b + poly(w, 2)"],
  ["uninormal(lsd=identitylink)", "y ~ a + b"],
])("%s with %s has the t interval of a linear model", async (family, formula) => {
  const data = sample(uniforms(1), gaussian);
  const limits = (model) => numbers("PREDICT.INTERVAL", model, data, "confidence", 0.99);
  expectClose(
    await limits(await call("VGLM.FIT", data, formula, family)),
    await limits(await call("MLM.FIT", data, formula)),
    1e-6,
  );
});

test("method=wald gives the normal multiple of the standard error", async () => {
  const data = sample(uniforms(2), gaussian);
  const model = await call("VGLM.FIT", data, "y ~ a + b", "uninormal");
  const row = NEWDATA.slice(0, 2);
  const [fit, error] = await numbers("VGLM.PREDICT", model, row, "mean", "se.fit=TRUE");
  expectClose(
    await numbers("PREDICT.INTERVAL", model, row, "confidence", 0.95, "method=wald"),
    [0, -1, 1].map((side) => fit + side * 1.959963984540054 * error),
    1e-10,
  );
  const linear = await call("MLM.FIT", data, "y ~ a");
  await expectRefusal(call("PREDICT.INTERVAL", linear, row, "confidence", 0.95, "method=wald"), "VGLM.FIT");
});

test("90% intervals of a Weibull mean cover within 3 points on 15 rows, where Wald's do not", () => {
  const uniform = uniforms(3);
  const models = sequence(600, () => fitVglm(sample(uniform, weibull), "y ~ a + b", "weibullR"));
  const coverage = (method) => {
    const held = models.flatMap((model) =>
      limitsOf(model, { method }).map(([, lower, upper], row) => {
        const mean = (Math.exp(etaOf(NEWDATA[row + 1])) * Math.sqrt(Math.PI)) / 2;
        return lower <= mean && mean <= upper;
      }),
    );
    return (100 * held.filter(Boolean).length) / held.length;
  };
  expect(Math.abs(coverage("corrected") - 90)).toBeLessThan(3);
  expect(coverage("wald")).toBeLessThan(85);
});

describe("the correction is taken at the average training row", () => {
  const data = sample(uniforms(4), (eta, uniform) => Math.round(20 * weibull(eta, uniform)));
  const limits = (...given) => limitsOf(loadModel(saveModel(fitVglm(...given)))).flat();

  test("where weights repeat rows", () => {
    const repeated = [data[0], ...data.slice(1).flatMap((row) => sequence(row[2], () => row))];
    expectClose(
      limits(data, "y ~ a + b", "negbinomial", { weights: "w" }),
      limits(repeated, "y ~ a + b", "negbinomial"),
      1e-7,
    );
  });

  test("with its offset, however small that of the new row is", () =>
    expectClose(
      limits(data, "y ~ a + b + offset(cbind(log(t), 0))", "negbinomial").map((value) => 1000 * value),
      limits(data, "y ~ a + b", "negbinomial"),
      1e-7,
    ));

  test("which an older model finds from the means of its columns", () => {
    const model = fitVglm(data, "y ~ a + b", "negbinomial");
    expectClose(limitsOf({ ...model, averageRow: undefined }).flat(), limitsOf(model).flat(), 1e-7);
  });
});
