import { counts, data, newdata, trees, volumes, Z } from "../../../support/example-fits";
import { call, expectClose, expectRefusal, numbers, table } from "../../../support/sheet";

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

test.each([
  ["VGLM.PREDICT", "trees", [volumes], ["MLM.PREDICT"]],
  ["VGLM.PREDICT", "counts", [newdata, "mean", "percentiles=5"], ["quantiles"]],
  ["VGLM.PREDICT", "counts", [newdata, "quantiles", "percentiles=c(5, 120)"], ["120"]],
])("%s on %s with %j is refused", (name, model, rest, words) =>
  expectRefusal(call(name, { trees, counts }[model], ...rest), ...words),
);
