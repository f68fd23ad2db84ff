import { ARTICLES, GUM_TRIALS, MINERS, TREES, WARP_BREAKS } from "../../functions/help/datasets";
import { TASKS } from "../../functions/worker/tasks";
import { thinned } from "../../src/charts/chart";
import { sequence } from "../support/random";
import { call, expectClose, numbers } from "../support/sheet";

const total = (values) => values.reduce((a, b) => a + b);
const chart = (report, data, name, subject = 0, predictor = 0) =>
  TASKS.chart(report, { name, subject, predictor, data });

test("a curve holds the other predictors at their medians, and has both bands of PREDICT.INTERVAL", async () => {
  const report = await call("MLM.FIT", TREES, "log(Volume) ~ log(Girth) + Height");
  const { curve, points, caption } = chart(report, TREES, "curve");
  const ends = [
    ["Girth", "Height"],
    [8.3, 76],
    [20.6, 76],
  ];
  for (const band of ["confidence", "prediction"]) {
    const drawn = [curve[0], curve.at(-1)].flatMap((point) => [point.y, ...point[band]]);
    expectClose(drawn, await numbers("PREDICT.INTERVAL", report, ends, band), 1e-12);
  }
  expect([points[0], caption.includes("Height = 76")]).toEqual([{ x: 8.3, y: Math.log(10.3) }, true]);
});

test("categories of a predictor are drawn apart, and those of a response as probabilities", async () => {
  const looms = await call("VGLM.FIT", WARP_BREAKS, "breaks ~ tension", "poissonff");
  const { curve } = chart(looms, WARP_BREAKS, "curve");
  expect(curve.map(({ x, y }) => [x, Math.round(18 * y)])).toEqual([
    ["H", 390],
    ["L", 655],
    ["M", 475],
  ]);
  const miners = await call("VGLM.FIT", MINERS, "cbind(normal, mild, severe) ~ log(years)", "multinomial");
  const severe = chart(miners, MINERS, "curve", 2);
  expect([severe.yLabel, severe.points.at(-1).y]).toEqual(["Probability of severe", 5 / 11]);
  // With an intercept, the multinomial's fitted totals are the observed ones.
  const { bars } = chart(miners, MINERS, "distribution");
  for (const share of ["observed", "fitted"]) {
    expectClose(
      bars.map((bar) => 371 * bar[share]),
      [289, 38, 44],
      1e-8,
    );
  }
});

test("residual and Q-Q plots show MODEL.RESIDUALS", async () => {
  const report = await call("MLM.FIT", TREES, "Girth + Height ~ Volume");
  const second = (values) => values.filter((_, k) => k % 2 === 1);
  const residuals = second(await numbers("MODEL.RESIDUALS", report, TREES, "quantile"));
  const { points } = chart(report, TREES, "residuals", 1);
  expect(points.map(({ y }) => y)).toEqual(residuals);
  expectClose(
    points.map(({ x }) => x),
    second(await numbers("MLM.PREDICT", report, TREES)),
    1e-12,
  );
  const quantiles = chart(report, TREES, "quantiles", 1).points;
  expect(quantiles.map(({ y }) => y)).toEqual(residuals.sort((a, b) => a - b));
  // qnorm(0.5 / 31)
  expectClose([quantiles[0].x], [-2.141198], 1e-6);
});

test("a histogram has an area of 1, under the family's density", async () => {
  const report = await call("VGLM.FIT", TREES, "Volume ~ 1", "weibullR");
  const { bars, curve } = chart(report, TREES, "distribution");
  expectClose([total(bars.map(({ from, to, observed }) => (to - from) * observed))], [1], 1e-12);
  const density = await numbers(
    "DIST.PDF",
    curve.map(({ x }) => [x]),
    "weibullR",
    await call("MODEL.COEF", report, "parameters"),
  );
  expectClose(
    curve.map(({ y }) => y),
    density,
    1e-3,
  );
});

test("the bars of counts follow the weights", async () => {
  const report = await call(
    "VGLM.FIT",
    ARTICLES,
    "articles ~ sex",
    "zipoisson(zero=NULL)",
    "weights=students",
  );
  const [zero] = chart(report, ARTICLES, "distribution").bars;
  expectClose([zero.observed, zero.fitted], [275 / 915, 275 / 915], 1e-8);
});

test("a forest plot has each study's own interval, then the pooled and predicted ones", async () => {
  const data = GUM_TRIALS.map((row, k) => [k === 0 ? "trial" : `Trial ${"-ABCDE"[k]}`, ...row]);
  const report = await call("META.FIT", data, "cbind(PD, AL) ~ 1", "var_PD, cov_PD_AL, var_AL");
  const { rows } = chart(report, data, "forest", 1);
  expect(rows.map(({ label }) => label).slice(3)).toEqual(["Trial D", "Trial E", "Pooled", "A new study"]);
  expectClose(
    rows[0].limits,
    [-1, 1].map((sign) => -0.32 + sign * 1.959963985 * Math.sqrt(0.0077)),
    1e-9,
  );
  expectClose(rows[5].limits, report[2].slice(6, 8), 1e-12);
  expect(chart(report, undefined, "coefficients", 1).rows[0].limits).toEqual(report[2].slice(6, 8));
  expect(() => chart(report, undefined, "forest")).toThrow("needs the data");
});

test("thinning keeps the outliers, and says that it was done", () => {
  const { points, note } = thinned(sequence(50_000, (k) => ({ y: k === 777 ? -5 : Math.sin(k) })));
  expect([points.length, points[0].y, note]).toEqual([
    2000,
    -5,
    expect.stringContaining("2000 of the 50000"),
  ]);
});
