import { counts, newdata, trees, volumes } from "../../support/example-fits";
import { call, expectClose, expectRefusal, numbers, statistic, table } from "../../support/sheet";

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

test.each([
  ["MLM.PREDICT", "counts", [newdata], ["VGLM.PREDICT"]],
  ["MLM.PREDICT", "trees", [volumes, "intervl=confidence"], ['"intervl"', "interval"]],
  ["MLM.PREDICT", "trees", [volumes, "s=TRUE"], ["se.fit, se.pred"]],
  ["MLM.PREDICT", "trees", [volumes, "se.fit=maybe"], ["TRUE or FALSE"]],
])("%s on %s with %j is refused", (name, model, rest, words) =>
  expectRefusal(call(name, { trees, counts }[model], ...rest), ...words),
);
