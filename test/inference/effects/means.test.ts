import { WARP_BREAKS } from "../../../functions/help/datasets";
import { adjustedMeans, fitLinear, fitVglm } from "../../../index";
import reference from "../../reference/means.json";
import { normal, sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, numbersOf, table } from "../../support/sheet";
import { shopWith } from "../../support/shop";

const [expected] = reference.expected;
const { chicks } = reference;
const fields = ({ rows }, ...names) => rows.flatMap((row) => names.map((name) => row[name]));
const pairs = { compare: "pairs" };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const shop = shopWith({
  count: ({ x }, row) => Math.round(x + (row % 5)),
  grade: ({ y }) => ["low", "medium", "high"][(y > 24) + (y > 28)],
});
const holding = (data, name, value) =>
  data.map((row, r) => row.map((cell, c) => (r > 0 && data[0][c] === name ? value : cell)));

test("pairs have the limits and p-values of R's TukeyHSD, balanced or not", () => {
  const looms = adjustedMeans(
    fitLinear(WARP_BREAKS, "breaks ~ wool + tension"),
    WARP_BREAKS,
    "tension",
    pairs,
  );
  const order = looms.rows.map(({ category, versus }) => category + versus);
  expect(order).toEqual(["LH", "MH", "ML"]);
  expectClose(fields(looms, "estimate", "lower", "upper", "p"), expected.tukey, 1e-5);
  const feeds = adjustedMeans(fitLinear(chicks, "weight ~ feed"), chicks, "feed", { ...pairs, level: 90 });
  expectClose(fields(feeds, "estimate", "lower", "upper", "p"), expected.feeds, 1e-5, 1e-9);
});

test("Holm's p-values are those of pairwise.t.test", () => {
  const feeds = adjustedMeans(fitLinear(chicks, "weight ~ feed"), chicks, "feed", {
    ...pairs,
    adjust: "holm",
  });
  expectClose(fields(feeds, "p"), expected.holm, 1e-8);
});

test("a z statistic takes the range of normal means", () => {
  const model = fitVglm(WARP_BREAKS, "breaks ~ tension", "poissonff");
  const [{ estimate, standardError, upper }] = adjustedMeans(model, WARP_BREAKS, "tension", pairs).rows;
  expectClose([(upper - estimate) / standardError], expected.range, 1e-5);
});

test("the means of a curved model have the delta method's errors", () => {
  const data = [WARP_BREAKS[0], ...WARP_BREAKS.slice(5)];
  const means = adjustedMeans(fitVglm(data, "breaks ~ wool * tension", "quasipoisson"), data, "tension");
  expectClose(fields(means, "estimate", "standardError"), expected.quasi, 1e-6);
});

test.each([
  ["MLM.FIT", "y ~ s(x) + g * z + offset(z)"],
  ["MLM.FIT", "y ~ x + g + (1 | code)"],
  ["MLM.FIT", "y ~ relevel(g, 'east') + I(g == 'west'):x"],
  ["VGLM.FIT", "count ~ g + z + offset(log(x))", "negbinomial"],
  ["VGLM.FIT", "yes ~ g * x", "binomialff"],
  ["SYSTEM.FIT", "y ~ g + x; z ~ x", "SUR"],
])("%s of %s: a mean is the average prediction, and a pair is an average effect", async (fit, ...given) => {
  const model = await call(fit, shop, ...given);
  const means = await call("MODEL.MEANS", model, shop, "g");
  expect(means).toHaveLength(5);
  for (const [, category, estimate] of means.slice(1)) {
    const predicted = await call("PREDICT.INTERVAL", model, holding(shop, "g", category), "confidence");
    expectClose([estimate], [mean(predicted.slice(1).map(([fitted]) => fitted))], 1e-9);
  }
  const unadjusted = await call("MODEL.MEANS", model, shop, "g", "compare=pairs, adjust=none");
  const effects = (await call("MODEL.EFFECTS", model, shop)).filter((row) => row[1] === "g");
  expectClose(
    numbersOf(unadjusted.slice(1, 4)),
    effects.flatMap((row) => [3, 4, 7, 8, 5, 6].map((k) => row[k])),
    1e-8,
  );
});

test("the chances of a response's categories add up to 1, and their limits are possible", () => {
  const { rows } = adjustedMeans(fitVglm(shop, "grade ~ g + x", "propodds"), shop, "g");
  const east = rows.filter(({ category }) => category === "east");
  expectClose([3 * mean(east.map(({ estimate }) => estimate))], [1], 1e-12);
  expect(rows.filter(({ lower, estimate, upper }) => !(0 < lower && lower < estimate && upper < 1))).toEqual(
    [],
  );
});

test("by takes several columns, a part of a date, a number with few values, and a model with lags", () => {
  const cells = adjustedMeans(
    fitLinear(WARP_BREAKS, "breaks ~ wool * tension"),
    WARP_BREAKS,
    "wool, tension",
  );
  const own = WARP_BREAKS.filter((row) => row.includes("A") && row.includes("L")).map(([breaks]) => breaks);
  expectClose([cells.rows.find(({ category }) => category === "A, L").estimate], [mean(own)], 1e-12);

  const model = fitLinear(shop, "y ~ Date + quarter(Date) + yes + lag(y)");
  const gap = (by) => adjustedMeans(model, shop, by, pairs).rows[0].estimate;
  const [slopes] = model.coefficients;
  expectClose([gap("Quarter( Date )"), gap("yes")], [slopes[2], slopes[5]], 1e-9);
});

test("the quick way through many categories gives the average predictions", async () => {
  const uniform = uniforms(3);
  const x = sequence(1500, () => normal(uniform));
  const data = table({
    x,
    g: x.map((_, row) => `c${row % 30}`),
    y: x.map((value) => +(value + 2 * normal(uniform) > 0)),
  });
  const model = await call("VGLM.FIT", data, "y ~ x + g", "binomialff");
  const [, category, estimate] = (await call("MODEL.MEANS", model, data, "g"))[17];
  const predicted = await call("VGLM.PREDICT", model, holding(data, "g", category), "response");
  expectClose([estimate], [mean(numbersOf(predicted))], 1e-9);
});

test("a by that has no categories is refused, with the way forward", async () => {
  const model = await call("MLM.FIT", shop, "y ~ x + g + (1 | grade)");
  await expectRefusal(call("MODEL.MEANS", model, shop, "x"), '"x"', "MODEL.EFFECTS");
  await expectRefusal(call("MODEL.MEANS", model, shop, "grade"), "MODEL.GROUPS");
  await expectRefusal(call("MODEL.MEANS", model, shop, "region"), '"region"');
  await expectRefusal(call("MODEL.MEANS", model, shop, "g", "adjust=holm"), "compare=pairs");
});

test("scale=original gives geometric means, and their ratios", async () => {
  const model = fitLinear(chicks, "log10(weight) ~ feed");
  const [casein, horsebean] = ["casein", "horsebean"].map((feed) =>
    Math.exp(mean(chicks.filter((row) => row[1] === feed).map(([weight]) => Math.log(weight)))),
  );
  const [own] = adjustedMeans(model, chicks, "feed", { scale: "original" }).rows;
  const [ratio] = adjustedMeans(model, chicks, "feed", { ...pairs, scale: "original" }).rows;
  const [logged] = adjustedMeans(model, chicks, "feed", pairs).rows;
  expectClose(
    [own.estimate, ratio.estimate, ratio.lower, ratio.standardError],
    [casein, horsebean / casein, 10 ** logged.lower, Math.LN10 * ratio.estimate * logged.standardError],
    1e-7,
  );
  const rooted = await call("MLM.FIT", chicks, "sqrt(weight) ~ feed");
  await expectRefusal(
    call("MODEL.MEANS", rooted, chicks, "feed", "compare=pairs, scale=original"),
    "no one size",
  );
});
