import reference from "../../reference/quantiles.json";
import { sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic, table } from "../../support/sheet";
import { estimatesOf } from "../../support/simulated";

const { data } = reference;
const NEW_ROW = [["x"], [1]];
const fit = (family, formula = "y ~ x", options = "", rows = data) =>
  call("VGLM.FIT", rows, formula, family, options);
const coefficientsOf = async (model) => (await estimatesOf(model)).filter((_, k) => k % 2 === 0);

test.each(reference.fits)("$family, $options has R's estimates and covariance", async (expected) => {
  const model = await fit(expected.family, "y ~ x", expected.options);
  expect(await statistic(model, "warnings")).toEqual([""]);
  expectClose(await coefficientsOf(model), expected.estimates, 1e-7);
  expectClose(await numbers("MODEL.VCOV", model), expected.covariance, 1e-5);
});

test("alaplace2 has the locations and errors of alaplace1, and the mean loss as its scale", async () => {
  const [{ family, logScale, logLik }] = reference.scaled;
  const model = await fit(family);
  const [a, errorOfA, scale, , b, errorOfB] = await estimatesOf(model);
  expectClose([a, errorOfA, b, errorOfB], await estimatesOf(await fit("quantile(0.8)")), 1e-6);
  expectClose([scale, ...(await statistic(model, "logLik"))], [...logScale, ...logLik], 1e-7);
});

test("95% limits hold the truth on skewed data whose spread grows", async () => {
  const [uniform, levels, fits] = [uniforms(19), [0.1, 0.5, 0.9], 100];
  // The quantile of (0.5 + x) times an exponential variable has this intercept and slope.
  const truth = [0.5, 1].flatMap((factor) => levels.map((tau) => -factor * Math.log1p(-tau)));
  let held = 0;
  for (let k = 0; k < fits; k++) {
    const x = sequence(200, () => 2 * uniform());
    const rows = table({ x, y: x.map((value) => -(0.5 + value) * Math.log(uniform())) });
    const found = await estimatesOf(await fit(`alaplace1(tau=c(${levels}))`, "y ~ x", "", rows));
    held += truth.filter((value, j) => Math.abs(found[2 * j] - value) < 1.96 * found[2 * j + 1]).length;
  }
  expectClose([held / fits / truth.length], [0.95], 0, 0.025);
});

test.each(["alaplace1(0.8)", "extlogF1", "amlnormal(3)"])(
  "%s does not depend on the units",
  async (family) => {
    const expected = await estimatesOf(await fit(family));
    for (const unit of [1e-9, 1e9]) {
      const found = await estimatesOf(await fit(family, `I(y * ${unit}) ~ x`));
      expectClose(
        found.map((value) => value / unit),
        expected,
        1e-5,
      );
    }
  },
);

test("a weight repeats its row", async () => {
  const [header, ...rows] = data;
  const weighted = [[...header, "w"], ...rows.map((row, k) => [...row, 1 + (k % 3)])];
  const repeated = [header, ...rows.flatMap((row, k) => sequence(1 + (k % 3), () => row))];
  // The widths of a quantile's windows come from a fit that counts each row once, so its errors agree only roughly.
  for (const [family, tolerance] of [
    ["amlnormal(3)", 1e-6],
    ["alaplace1(0.7)", 0.1],
    ["extlogF1(0.7)", 0.1],
  ] as const) {
    const [a, b] = [
      await fit(family, "y ~ x", "weights=w", weighted),
      await fit(family, "y ~ x", "", repeated),
    ];
    expectClose(await coefficientsOf(a), await coefficientsOf(b), 1e-6);
    expectClose(await estimatesOf(a), await estimatesOf(b), tolerance);
  }
});

test("extlogF1 gives the same fit for equal weights below 1 as for none", async () => {
  const weighted = data.map((row, k) => [...row, k === 0 ? "w" : 0.001]);
  expectClose(
    await coefficientsOf(await fit("extlogF1", "y ~ x", "weights=w", weighted)),
    await coefficientsOf(await fit("extlogF1", "y ~ x")),
    1e-6,
  );
});

test("parallel shares the locations' slopes, and parallel.scale the scale", async () => {
  const model = await fit("alaplace2(c(0.25, 0.8), parallel.locat=TRUE, parallel.scale=TRUE)");
  const equations = (await call("MODEL.COEF", model)).slice(1).map(([equation]) => equation);
  expect(equations).toEqual([
    "location1",
    "loglink(scale1), loglink(scale2)",
    "location2",
    "location1, location2",
  ]);
});

test("quantiles of log(y) are carried back to y, and expectiles are not", async () => {
  const model = await fit("quantile(c(0.25, 0.8))", "log(y) ~ x");
  const [labels, values] = await call("VGLM.PREDICT", model, NEW_ROW, "response", "scale=original");
  expect(labels).toEqual(["y 25% quantile", "y 80% quantile"]);
  expectClose(values, (await numbers("VGLM.PREDICT", model, NEW_ROW)).map(Math.exp), 1e-12);
  const other = await fit("expectile(2)", "log(y) ~ x");
  await expectRefusal(call("VGLM.PREDICT", other, NEW_ROW, "response", "scale=original"), "expectiles");
});

test("validation measures the pinball loss, which the predictor lowers", async () => {
  const [, loss, below] = await call("MODEL.VALIDATE", await fit("quantile(0.8)"), data);
  expect([loss[0], below[0], loss[2] < loss[3]]).toEqual(["loss", "below", true]);
  expectClose([below[2]], [0.8], 0, 0.03);
});

test("whatever rests on the working likelihood is refused", async () => {
  const model = await fit("alaplace2(0.8)");
  for (const asked of [
    () => call("PREDICT.INTERVAL", model, NEW_ROW),
    () => call("PREDICT.PROBABILITY", model, NEW_ROW, 2),
    () => call("PREDICT.TOTAL", model, NEW_ROW),
    () => call("VGLM.PREDICT", model, NEW_ROW, "quantiles"),
    () => call("MODEL.SIMULATE", model, NEW_ROW),
    () => call("MODEL.COMPARE", model, model),
    () => call("MODEL.RESIDUALS", model, data, "pearson"),
    () => call("MODEL.INFLUENCE", model, data, "cooks"),
    () => call("DIST.CDF", [[1]], "alaplace2", "location=0, scale=1"),
    () => fit("inflated(alaplace2)"),
    () => fit("alaplace2", "y ~ s(x)"),
    () => fit("alaplace2", "y ~ x", "censor=x > 1"),
  ]) {
    await expectRefusal(asked(), "alaplace2");
  }
  await expectRefusal(call("MODEL.PROFILE", model, data), "quantiles");
  await expectRefusal(call("MODEL.CHECK", model, data), "quantiles");
  expect((await call("MODEL.ANOVA", model, data))[1].at(-1)).toContain("Wald");
  expect((await statistic(model, "AIC"))[0].message).toContain("no distribution");
});

test.each([
  ["alaplace1(0.99)", "y ~ x", "beyond it"],
  ["alaplace1", "round(y) ~ 1", "tied"],
  ["alaplace1(c(0.5, 0.51))", "y ~ ns(x, 6)", "lies above"],
  ["extlogF1(0.9)", "I(y + 500 * x) ~ x", "smoothing"],
  ["alaplace1", "I(2 * x) ~ x", "passes through all"],
])("%s on %s warns", async (family, formula, words) =>
  expect(notesOf(await fit(family, formula))).toContain(words),
);

test.each(["tau=90", "tau=c(0.5, 0.5)", "tau=0.5, kappa=1"])("%s is refused", (given) =>
  expectRefusal(fit(`alaplace1(${given})`), "tau"),
);

test.each(["quantile(c(0.25, 0.75))", "alaplace2(0.3)"])(
  "a weight repeats its row in the errors of %s",
  async (family) => {
    const [header, ...rows] = data;
    const timesOf = (row) => 1 + (row % 3);
    const weighted = [[...header, "times"], ...rows.map((cells, row) => [...cells, timesOf(row)])];
    const repeated = [header, ...rows.flatMap((cells, row) => sequence(timesOf(row), () => cells))];
    expectClose(
      await estimatesOf(await fit(family, "y ~ x", "weights=times", weighted)),
      await estimatesOf(await fit(family, "y ~ x", "", repeated)),
      1e-4,
    );
  },
);
