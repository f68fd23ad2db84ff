import { ARTICLES, GUM_TRIALS, MINERS, TREES, WARP_BREAKS } from "../../functions/help/datasets";
import { TASKS } from "../../functions/worker/tasks";
import { thinned } from "../../src/charts/chart";
import survival from "../reference/survival.json";
import { sequence } from "../support/random";
import { call, expectClose, numbers } from "../support/sheet";

const total = (values) => values.reduce((a, b) => a + b);
const chart = (report, data, name, subject = 0, predictor = 0) =>
  TASKS.chart(report, { name, subject, predictor, data });

test("a curve holds the other predictors at their medians, and has both bands of PREDICT.INTERVAL in the data's units", async () => {
  const report = await call("MLM.FIT", TREES, "log(Volume) ~ log(Girth) + Height");
  const { curve, points, caption } = chart(report, TREES, "curve");
  const ends = [
    ["Girth", "Height"],
    [8.3, 76],
    [20.6, 76],
  ];
  for (const band of ["confidence", "prediction"]) {
    const drawn = [curve[0], curve.at(-1)].flatMap((point) => [point.y, ...point[band]]);
    expectClose(drawn, (await numbers("PREDICT.INTERVAL", report, ends, band)).map(Math.exp), 1e-12);
  }
  expectClose([points[0].x, points[0].y], [8.3, 10.3], 1e-14);
  expect(caption).toMatch(/median.*Height = 76/);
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
  expect([severe.yLabel, severe.points.at(-1).y]).toEqual(["Probability of category = severe", 5 / 11]);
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

describe("a censored model", () => {
  const { data, curves } = survival;
  const rows = data.slice(1);
  const heights = (steps, at) => at.map((position) => steps.findLast(({ x }) => x <= position).y);
  const fitEvents = () => call("VGLM.FIT", data, "time ~ x", "weibullR", "censor=event, weights=w");

  test("has every row in its charts, with the censored ones marked and counted", async () => {
    const report = await fitEvents();
    const flags = rows.map(([, , , event]) => event === 0);
    const counted = `${flags.filter(Boolean).length} censored rows`;
    const curve = chart(report, data, "curve");
    expect(curve.points).toEqual(
      rows.map(([x, , y, event]) => ({ x, y, bounds: event ? undefined : [y, Infinity] })),
    );
    const [residuals, quantiles] = ["residuals", "quantiles"].map((name) => chart(report, data, name));
    expect(residuals.points.map(({ censored }) => censored)).toEqual(flags);
    const marked = ({ points }) => new Set(points.filter(({ censored }) => censored).map(({ y }) => y));
    expect(marked(quantiles)).toEqual(marked(residuals));
    for (const { caption } of [curve, residuals, quantiles]) expect(caption).toContain(counted);
  });

  test("has a Kaplan-Meier curve in place of the histogram", async () => {
    const { kind, steps, censored, curve } = chart(await fitEvents(), data, "survival");
    const [expected] = curves;
    expect([kind, censored.map(({ x }) => x)]).toEqual(["survival", expected.censored]);
    expectClose(heights(steps, expected.at), expected.above, 1e-12);
    expect(censored.map(({ y }) => y)).toEqual(heights(steps, expected.censored));
    expectClose([curve[0].y, curve.at(-1).y], [1, ...expected.fitted], 1e-6);
  });

  test("has Turnbull's curve if rows are censored on the left or between bounds", async () => {
    const report = await call("VGLM.FIT", data, "cbind(lower, upper) ~ x", "weibullR", "censor=bounds");
    const { steps } = chart(report, data, "survival");
    expectClose(heights(steps, curves[1].at), curves[1].above, 1e-5);
    const { points, caption } = chart(report, data, "curve");
    expect(points.slice(1, 4).map(({ bounds }) => bounds)).toEqual(
      rows.slice(1, 4).map(([, , , , lower, upper]) => [lower ?? -Infinity, upper ?? Infinity]),
    );
    expect(caption.match(/10 censored rows/g)).toHaveLength(3);
  });

  test("counts a censored count as at least its value", async () => {
    const counts = [
      ["y", "seen"],
      [1, 1],
      [2, 0],
      [2, 1],
      [3, 1],
    ];
    const report = await call("VGLM.FIT", counts, "y ~ 1", "poissonff", "censor=seen");
    // The row of at least 2 is shared evenly between the 2 and the 3.
    expectClose(heights(chart(report, counts, "survival").steps, [1, 2]), [3 / 4, 3 / 8], 1e-12);
  });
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
