import { standardNormalCdf } from "../../src/numerics/special/probability";
import reference from "../reference/families.json";
import { call, expectClose, expectRefusal, numbers, statistic, table, withCell } from "../support/sheet";

const { data, counts } = reference;
const column = (name) => data.slice(1).map((row) => row[data[0].indexOf(name)]);
const fit = (...given) => call("VGLM.FIT", data, ...given);

describe("a linear model", () => {
  const formula = "l1 + l2 ~ x + g + offset(w/2)";

  test("has residuals about its predictions, scaled by weight and sigma", async () => {
    const model = await call("MLM.FIT", data, formula, "weights=w");
    const [fitted, sigmas, weights] = [
      await numbers("MLM.PREDICT", model, data),
      await statistic(model, "sigma"),
      column("w"),
    ];
    const raw = column("l1").flatMap((y, row) => [
      y - fitted[2 * row],
      column("l2")[row] - fitted[2 * row + 1],
    ]);
    const pearson = raw.map((value, i) => value * Math.sqrt(weights[i >> 1]));
    expectClose(await numbers("MODEL.RESIDUALS", model, data), raw, 0, 1e-13);
    expectClose(await numbers("MODEL.RESIDUALS", model, data, "pearson"), pearson, 0, 1e-13);
    expectClose(
      await numbers("MODEL.RESIDUALS", model, data, "quantile"),
      pearson.map((value, i) => value / sigmas[i % 2]),
      0,
      1e-13,
    );
    expect(await numbers("MODEL.CONSTRAINTS", model)).toEqual([1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1]);
  });

  test("has the influence that a small change in a row's weight shows", async () => {
    const refit = (weight) => call("MLM.FIT", withCell(data, 1, 2, weight), "l1 + l2 ~ x + g", "weights=w");
    const estimates = async (weight) =>
      (await call("MODEL.COEF", await refit(weight))).slice(1).map((row) => row[2]);
    const [below, above] = [await estimates(2.999), await estimates(3.001)];
    const slopes = above.map((value, k) => (value - below[k]) / 0.002);
    const influence = async (options) =>
      numbers("MODEL.INFLUENCE", await refit(3), withCell(data, 1, 2, 3).slice(0, 2), "coef", options);
    expectClose(await influence("weighted=FALSE"), slopes, 1e-7);
    expectClose(
      await influence(""),
      slopes.map((value) => 3 * value),
      1e-7,
    );
  });

  test("keeps what its response learned", async () => {
    const model = await call("MLM.FIT", data, "scale(l1) ~ x");
    expect(await numbers("MODEL.RESIDUALS", model, data.slice(0, 4))).toEqual(
      (await numbers("MODEL.RESIDUALS", model, data)).slice(0, 3),
    );
  });

  test("of two ranges without headers takes responses, then predictors", async () => {
    const [y, x] = [
      [1, 3, 2, 6],
      [1, 2, 3, 4],
    ].map((values) => values.map((value) => [value]));
    const both = y.map(([value], row) => [value, ...x[row]]);
    expectClose(
      await numbers("MODEL.RESIDUALS", await call("MLM.FIT", y, x), both),
      [0.1, 0.7, -1.7, 0.9],
      1e-13,
    );
  });
});

test("unweighted influence is that of one unit of each row's weight", async () => {
  for (const [formula, family, weights, of] of [
    ["da ~ x", "dagum", "w", (row) => column("w")[row]],
    ["hit/8 ~ x", "binomialff", "8", () => 8],
  ]) {
    const model = await fit(formula, family, `weights=${weights}`);
    const [weighted, unit] = await Promise.all(
      ["", "weighted=FALSE"].map((options) => call("MODEL.INFLUENCE", model, data, null, options)),
    );
    expectClose(
      unit.slice(1).flatMap((cells, row) => cells.map((value) => value * of(row))),
      weighted.slice(1).flat(),
      1e-12,
    );
  }
});

test("results line up with the data, whatever its gaps", async () => {
  const rows = [
    ["A title", "", ""],
    ...table({ y: [2, "", "", 4, 1, 0], x: [1, 2, "", 3, 4, 5], note: ["", "", "", "", "", ""] }),
  ];
  const model = await call("VGLM.FIT", rows, "y ~ x", "poissonff");
  for (const name of ["MODEL.RESIDUALS", "MODEL.INFLUENCE"]) {
    const cells = (await call(name, model, rows)).map(
      ([first]) => first.code ?? (first === "" ? "" : typeof first),
    );
    expect(cells).toEqual(["", "string", "number", "#N/A", "", "number", "number", "number"]);
  }
  await expectRefusal(call("MODEL.RESIDUALS", model, [["x"], [1]]), '"y"');
  await expectRefusal(call("MODEL.RESIDUALS", model, withCell(rows, 5, 0, -4)), '"y" is -4 in row 6');
});

test("labels keep the model's order on rows that lack some of them", async () => {
  const rows = table({ x: column("x"), y: column("o").map((k) => ["none", "low", "some", "high"][k - 1]) });
  const model = await call("VGLM.FIT", rows, "y ~ x", "propodds", "levels=c(none, low, some, high)");
  const fitted = await numbers("VGLM.PREDICT", model, [["x"], [0.5]], "response");
  const residuals = await numbers("MODEL.RESIDUALS", model, table({ y: ["Some"], x: [0.5] }));
  expectClose(
    residuals,
    fitted.map((p, k) => Number(k === 2) - p),
    1e-14,
  );
});

describe("quantile residuals", () => {
  test.each([
    ["da ~ x", "dagum"],
    ["zn ~ x", "zinegbinomial"],
    ["cbind(zb, 8 - zb) ~ x", "zibinomial"],
    ["o ~ x + g", "propodds"],
  ])("of %s under %s are standard normal", async (formula, family) => {
    const shares = (await numbers("MODEL.RESIDUALS", await fit(formula, family), data, "quantile"))
      .map(standardNormalCdf)
      .sort();
    // Kolmogorov's 5% point.
    expect(Math.max(...shares.map((share, i) => Math.abs(share - (i + 0.5) / 300)))).toBeLessThan(
      1.36 / Math.sqrt(300),
    );
  });

  test("of counts lie within the step of the cdf, at a place that the seed sets", async () => {
    const model = await fit("p ~ 1", "poissonff");
    const draw = (options, rows = data) => numbers("MODEL.RESIDUALS", model, rows, "quantile", options);
    const parameters = await call("MODEL.COEF", model, "parameters");
    const [below, above] = await Promise.all(
      [1, 0].map((less) => numbers("DIST.CDF", [column("p").map((y) => y - less)], "poissonff", parameters)),
    );
    const residuals = await draw("seed=7");
    expect(
      residuals.map(standardNormalCdf).filter((share, i) => share < below[i] || share > above[i]),
    ).toEqual([]);
    expect(await draw("seed=8")).not.toEqual(residuals);
    expect(await draw("seed=7", withCell(data, 1, data[0].indexOf("p"), ""))).toEqual([
      null,
      ...residuals.slice(1),
    ]);
  });

  test("keep their digits far into the upper tail", async () => {
    const model = await fit("l1 ~ 1", "uninormal");
    const [centre, sd] = await numbers("MODEL.COEF", model, "parameters");
    expectClose(
      await numbers("MODEL.RESIDUALS", model, table({ l1: [centre + 20 * sd] }), "quantile"),
      [20],
      1e-12,
    );
  });

  test("are refused for counts of categories", async () => {
    const model = await call("VGLM.FIT", counts, "cbind(c1, c2, c3) ~ x", "acat");
    await expectRefusal(call("MODEL.RESIDUALS", model, counts, "quantile"), "pearson");
    await expectRefusal(call("MODEL.RESIDUALS", model, counts, "pearson", "seed=2"), "seed");
  });
});
