import { TREES } from "../../functions/help/datasets";
import reference from "../reference/vglm.json";
import { call, expectClose, expectRefusal, numbers, statistic, table } from "../support/sheet";

const Z = 1.959963984540054;
const { data, newdata } = reference;
const volumes = table({ Volume: [20], w: [4] });
let trees;
let counts;

beforeAll(async () => {
  trees = await call("MLM.FIT", TREES, "Girth + Height ~ Volume");
  counts = await call("VGLM.FIT", data, "k1 ~ x", "negbinomial");
});

describe("MLM.PREDICT", () => {
  const predict = (options) => call("MLM.PREDICT", trees, volumes, options);

  test("columns come by response, or by statistic", async () => {
    const [labels, values] = await predict("se.fit=TRUE, se.pred=TRUE, interval=prediction, level=0.9");
    const ends = ["", " se.fit", " se.pred", " lower 90%", " upper 90%"];
    expect(labels).toEqual(["Girth", "Height"].flatMap((name) => ends.map((end) => name + end)));
    expectClose([values[2]], [Math.hypot(values[1], (await statistic(trees, "sigma"))[0])], 1e-14);
    const byStatistic = await predict("se.fit=TRUE, aggregate=stat");
    expect(byStatistic).toEqual([labels, values].map((row) => [0, 5, 1, 6].map((j) => row[j])));
  });

  test("vcov follows interval, and a weight divides the residual covariance", async () => {
    const [girth, between, , height] = await numbers("MODEL.VCOV", trees, "residual");
    const [labels, means] = await predict("se.fit=TRUE, vcov=TRUE");
    expect(labels.slice(4)).toEqual(["var(Girth)", "cov(Girth, Height)", "var(Height)"]);
    expectClose(means.slice(4), [means[1] ** 2, (means[1] ** 2 * between) / girth, means[3] ** 2], 1e-13);
    const [, observed] = await predict("interval=prediction, ci=FALSE, vcov=TRUE, weights=w");
    expectClose(
      observed.slice(2),
      [girth, between, height].map((value, k) => value / 4 + means[4 + k]),
      1e-13,
    );
  });

  test("a negative weight spoils its own row only", async () => {
    const [, [bad], [good]] = await call(
      "MLM.PREDICT",
      trees,
      table({ Volume: [20, 20], w: [-1, 1] }),
      "weights=w",
    );
    expect([bad.message, typeof good]).toEqual([expect.stringContaining("cannot be negative"), "number"]);
  });

  test("mvmeta's spellings work", async () => {
    expect(await predict("se=TRUE, ci=TRUE, ci.level=0.9, aggregate=y")).toEqual(
      await predict("se.fit=T, interval=conf, level=90"),
    );
    expect(await predict("se=TRUE, interval=prediction")).toEqual(
      await predict("se.pred=TRUE, interval=prediction"),
    );
  });
});

describe("VGLM.PREDICT", () => {
  test("parameters and means carry delta-method errors", async () => {
    const link = await numbers("VGLM.PREDICT", counts, newdata.slice(0, 2), "link", "se.fit=TRUE");
    const expected = [0, 2].flatMap((j) => [Math.exp(link[j]), Math.exp(link[j]) * link[j + 1]]);
    expectClose(
      await numbers("VGLM.PREDICT", counts, newdata.slice(0, 2), "parameters", "se.fit=TRUE"),
      expected,
      1e-14,
    );
    expectClose(
      await numbers("VGLM.PREDICT", counts, newdata.slice(0, 2), "mean", "se.fit=TRUE, dispersion=4"),
      [expected[0], 2 * expected[1]],
      1e-14,
    );
    expect(await call("VGLM.PREDICT", counts, newdata, "link", "untransform=TRUE")).toEqual(
      await call("VGLM.PREDICT", counts, newdata, "par"),
    );
    const limits = [0, -Z, Z].map((z) => Math.exp(link[0] + z * link[1]));
    expectClose(
      await numbers("PREDICT.INTERVAL", counts, newdata.slice(0, 2), "confidence", null, "method=wald"),
      limits,
      1e-14,
    );
  });

  test("a normal quantile's error combines the mean's and the deviation's", async () => {
    const model = await call(
      "VGLM.FIT",
      data,
      "m1 ~ 1",
      "uninormal(type.fitted=quantiles, percentiles=97.5)",
    );
    const [[, centre], [, sd]] = await call("MODEL.COEF", model, "parameters");
    const [labels, values] = await call("VGLM.PREDICT", model, null, "response", "se.fit=TRUE");
    expect(labels).toEqual(["m1 97.5%", "m1 97.5% se.fit"]);
    expectClose(values, [centre + Z * sd, sd * Math.sqrt((1 + Z ** 2 / 2) / 150)], 1e-9);
  });

  test("a row outside the reach of an identity link is #N/A, and limits stay in range", async () => {
    const model = await call("VGLM.FIT", data, "p2 ~ x", "poissonff(identity)");
    const [intercept, slope] = await numbers("MODEL.COEF", model, "matrix");
    const [, edge, beyond] = await call(
      "PREDICT.INTERVAL",
      model,
      table({ x: [(0.1 - intercept) / slope, -9] }),
      "confidence",
    );
    expect([edge[1], beyond[0].message]).toEqual([0, expect.stringContaining("outside its range")]);
  });

  test("a binomial's limits are proportions of the trials that the header names", async () => {
    const model = await call("VGLM.FIT", data, "cbind(hit, miss) ~ x", "binomialff");
    const [labels, single] = await call("PREDICT.INTERVAL", model, newdata);
    expect([labels[1], ...single.slice(1)]).toEqual(["hit lower 95% (trials=1)", 0, 1]);
    const many = await numbers("PREDICT.INTERVAL", model, newdata, "prediction", 0.95, "trials=t * 1e6");
    expectClose(many, await numbers("PREDICT.INTERVAL", model, newdata, "confidence"), 0, 1e-3);
    const fixed = await call("VGLM.FIT", data, "cbind(hit, 9 - hit) ~ x", "binomialff");
    expect((await call("VGLM.PREDICT", fixed, newdata, "quantiles", "percentiles=50"))[0]).toEqual([
      "hit 50% (trials=9)",
    ]);
  });
});

describe("MODEL functions", () => {
  test("the report starts with the coefficient table and ends with the model", async () => {
    const coefficients = await call("MODEL.COEF", trees);
    expect(coefficients[0]).toEqual([
      "Equation",
      "Term",
      "Estimate",
      "Std. error",
      "t",
      "p",
      "Lower",
      "Upper",
    ]);
    expect(trees.slice(0, 5).map((row) => row.slice(0, 8))).toEqual(coefficients);
    expect([trees[0][8], trees[1][8]]).toEqual(["Notes", "Linear model: Girth + Height ~ Volume"]);
    expect(trees.at(-1).slice(0, 2)).toEqual(["Saved model", expect.stringMatching(/^SPILLFIT:3:1\/1:/)]);
  });

  test("the level given to the fit is the default for its coefficients", async () => {
    const model = await call("MLM.FIT", TREES, "Girth + Height ~ Volume", "level=80");
    expect(await call("MODEL.COEF", model)).toEqual(await call("MODEL.COEF", trees, null, "level=0.8"));
    expect(await call("MODEL.COEF", model)).not.toEqual(await call("MODEL.COEF", trees));
  });

  test("exp gives ratios with the same test", async () => {
    const [estimate, error, z, p, lower, upper] = (await call("MODEL.COEF", counts))[3].slice(2);
    expectClose([z, lower], [estimate / error, estimate - Z * error], 1e-14);
    const [ratio, ...limits] = [estimate, lower, upper].map(Math.exp);
    expect((await call("MODEL.COEF", counts, "table", "exp=TRUE"))[3].slice(2)).toEqual([
      ratio,
      ratio * error,
      z,
      p,
      ...limits,
    ]);
    expect((await call("MODEL.COEF", counts, "matrix", "exp=TRUE"))[2]).toEqual(["x", ratio, 1]);
  });

  test("all statistics are labelled, and a name gives values alone", async () => {
    const all = await call("MODEL.STATS", trees);
    expect(await call("MODEL.STATS", trees, "R.SQ")).toEqual([
      all.filter((row) => row[1] === "r.squared").map((row) => row[2]),
    ]);
    // With one predictor, the F test is the slope's t test.
    expectClose(await statistic(trees, "p.value"), [trees[2][5], trees[4][5]], 1e-10);
  });
});

test.each([
  ["MLM.PREDICT", "counts", [newdata], ["VGLM.PREDICT"]],
  ["VGLM.PREDICT", "trees", [volumes], ["MLM.PREDICT"]],
  ["MLM.PREDICT", "trees", [volumes, "intervl=confidence"], ['"intervl"', "interval"]],
  ["MLM.PREDICT", "trees", [volumes, "s=TRUE"], ["se.fit, se.pred"]],
  ["MLM.PREDICT", "trees", [volumes, "se.fit=maybe"], ["TRUE or FALSE"]],
  ["PREDICT.INTERVAL", "trees", [volumes, "tolerance"], ["prediction, confidence"]],
  ["PREDICT.INTERVAL", "trees", [volumes, null, 1], ["level"]],
  ["PREDICT.INTERVAL", "trees", [volumes, null, 100], ["level"]],
  ["PREDICT.INTERVAL", "trees", [volumes, null, null, "trials=3"], ["trials"]],
  ["PREDICT.INTERVAL", "counts", [newdata, null, null, "trials=3"], ["negbinomial"]],
  ["VGLM.PREDICT", "counts", [newdata, "mean", "percentiles=5"], ["quantiles"]],
  ["VGLM.PREDICT", "counts", [newdata, "quantiles", "percentiles=c(5, 120)"], ["120"]],
  ["MODEL.COEF", "counts", ["parameters"], ["VGLM.PREDICT"]],
  ["MODEL.STATS", "counts", ["r.squared"], ["r.squared", "logLik"]],
  ["MODEL.VCOV", "counts", ["residual"], ["coef"]],
])("%s on %s with %j is refused", (name, model, rest, words) =>
  expectRefusal(call(name, { trees, counts }[model], ...rest), ...words),
);
