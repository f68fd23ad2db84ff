import reference from "../../reference/penalised.json";
import { normal, sequence, uniforms } from "../../support/random";
import { call, expectClose, statistic } from "../../support/sheet";

const { data, newdata } = reference;
const column = ([header, ...rows], name) => rows.map((row) => row[header.indexOf(name)]);
const nth = (rows, index) => rows.slice(1).map((row) => row[index]);
const predict = (model, fitter, options) =>
  fitter === "MLM.FIT"
    ? call("MLM.PREDICT", model, newdata, options)
    : call("VGLM.PREDICT", model, newdata, "link", options);

/** A column of the coefficients of the first equation. */
const coefficients = (name) => async (model) => {
  const [header, ...rows] = await call("MODEL.COEF", model);
  return column([header, ...rows.filter(([equation]) => equation === rows[0][0])], name);
};

const READERS = {
  estimates: coefficients("Estimate"),
  errors: coefficients("Std. error"),
  p: coefficients("p"),
  edf: (model) => statistic(model, "edf"),
  deviations: (model) => statistic(model, "group.sd"),
  logLik: (model) => statistic(model, "logLik"),
  AIC: (model) => statistic(model, "AIC"),
  link: async (model, fitter) => nth(await predict(model, fitter), 0),
  error: async (model, fitter) => nth(await predict(model, fitter, "se.fit=TRUE"), 1),
  population: async (model, fitter) => nth(await predict(model, fitter, "groups=FALSE"), 0),
  leverage: async (model) => nth(await call("MODEL.INFLUENCE", model, data, "leverage"), 0).slice(0, 5),
  residuals: async (model) => nth(await call("MODEL.RESIDUALS", model, data, "response"), 0).slice(0, 5),
  F: async (model) => column(await call("MODEL.ANOVA", model), "F"),
  lastTermP: async (model) => column(await call("MODEL.ANOVA", model), "p").slice(-1),
};

// A VGLM's search stops within a hundredth of a standard error, and so does mgcv's on a flat criterion.
describe.each([
  ["mgcv", reference.smooths, 5e-4],
  ["lme4", reference.linear, 1e-5],
  ["glmmTMB", reference.vector, 5e-4],
])("as %s", (_, cases, tolerance) => {
  test.each(cases)("$call", async ({ call: [fitter, ...given], ...expected }) => {
    const model = await call(fitter, data, ...given);
    for (const [key, values] of Object.entries(expected)) {
      expectClose(await READERS[key](model, fitter), values, tolerance);
    }
  });
});

test("several responses each get the fit that they would get alone", async () => {
  const fits = [];
  for (const left of ["y + v", "y", "v"]) {
    fits.push(await call("MLM.FIT", data, `${left} ~ s(x) + (1 | shop)`));
  }
  const [both, first, second] = await Promise.all(
    fits.map((model) => call("PREDICT.INTERVAL", model, newdata)),
  );
  expectClose(
    both.slice(1).flat(),
    first.slice(1).flatMap((row, index) => [...row, ...second[index + 1]]),
    1e-8,
  );
});

test("a known group's error includes that of the variances, by Prasad and Rao's formula for equal groups", async () => {
  const [count, size, uniform] = [12, 5, uniforms(4)];
  const effects = sequence(count, () => normal(uniform));
  const rows = sequence(count * size, (row) => [row % count, effects[row % count] + normal(uniform)]);
  const model = await call("MLM.FIT", [["g", "y"], ...rows], "y ~ (1 | g)");
  const [[sigma], [between]] = [await statistic(model, "sigma"), await statistic(model, "group.sd")];
  const meanOf = (list) => list.reduce((total, [, y]) => total + y, 0) / list.length;
  const gap = meanOf(rows.filter(([g]) => g === 0)) - meanOf(rows);
  // The share by which a group is drawn in is the ratio of the two mean squares.
  const shrunk = sigma ** 2 / (sigma ** 2 + size * between ** 2);
  const posterior = (sigma ** 2 / size) * (1 - shrunk + shrunk / count);
  const varianceOfShare = shrunk ** 2 * (2 / (count - 1) + 2 / (count * (size - 1)));
  const [, [, error]] = await call("MLM.PREDICT", model, [["g"], [0]], "se.fit=TRUE");
  expectClose([error], [Math.sqrt(posterior + 2 * varianceOfShare * gap ** 2)], 1e-5);
});
