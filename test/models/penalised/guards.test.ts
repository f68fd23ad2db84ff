import reference from "../../reference/penalised.json";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic } from "../../support/sheet";

const EXTRA = ["id", "pair", "two", "three", "code", "noise", "date", "far"];
const data = reference.data.map((row, i) => [
  ...row,
  ...(i === 0
    ? EXTRA
    : [i, (i - 1) >> 1, i % 2, 1 + (i % 3), 1e12 + row[4], Math.sin(i * i), 45_000 + 7 * i, 1e9 + row[0]]),
]);
const fit = (formula, family) =>
  family ? call("VGLM.FIT", data, formula, family) : call("MLM.FIT", data, formula);

test.each([
  ["v ~ (1 | id)", null, '"id" has one row'],
  ["size ~ (1 | id)", "gamma", '"id" has one row'],
  ["two ~ (1 | id)", "binomial", '"id" has one row'],
  ["three ~ (1 | id)", "propodds", '"id" has one row'],
  ["v ~ two + (two | pair)", null, "180 effects on 180 rows"],
  ["v ~ rater + (1 | rater)", null, 'each group of "rater" its own effect'],
  ["v ~ z * rater + (0 + z | rater)", null, 'each group of "rater" its own effect'],
  ["claims ~ rater + (z | rater)", "negbinomial", 'each group of "rater" its own effect'],
  ["v ~ (1 | shop/code)", null, '"shop" and "shop:code" divide the rows into the same groups'],
  ["v ~ z + (1 | shop) + (z | shop)", null, 'Two terms give the groups of "shop"'],
  ["count ~ s(x)", "quasipoisson", "no likelihood"],
  ["y ~ s(x):z", null, "a term of its own"],
])("%s (%s) is refused", (formula, family, words) => expectRefusal(fit(formula, family), words));

test.each([
  ["v ~ z + rater + (0 + z | rater)", null, 1],
  ["claims ~ (1 | id)", "poisson", 1],
  ["cbind(hits, 6 - hits) ~ (1 | id)", "binomial", 1],
  ["v ~ (1 | shop); sd ~ (1 | code)", "uninormal", 2],
])("%s (%s) has variances that can be estimated", async (formula, family, count) => {
  const deviations = await statistic(await fit(formula, family), "group.sd");
  expect(deviations.filter((value) => value >= 0)).toHaveLength(count);
});

test.each([
  ["noise ~ (1 | shop)", "between the groups of shop is 0"],
  ["noise ~ z + (z | rater)", "a correlation of -1"],
  ["noise ~ s(x)", "s(x) is a straight line"],
  ["y ~ s(three)", "only 3 distinct values, so s(three) has k=3"],
  ["y ~ s(x, k=4)", "Try k=8"],
  ["v ~ (1 | h)", "only 3 groups"],
  ["y ~ s(x, by=h)", "add + h to the formula"],
  ["v ~ (z | shop)", "add + z outside the brackets"],
])("the notes of %s say so", async (formula, words) => expect(notesOf(await fit(formula))).toContain(words));

test.each(["y ~ factor(h) + s(x, by=h)", "v ~ z + (z | shop)"])("%s has no warning", async (formula) =>
  expect(notesOf(await fit(formula))).not.toContain("Warning"),
);

test("df fixes a curve's degrees of freedom", async () => {
  expectClose(await statistic(await fit("y ~ s(x, df=4) + s(z, 2)"), "edf"), [4, 2], 1e-3);
  expectClose(await statistic(await fit("count ~ s(x, df=4)", "poisson"), "edf"), [4], 1e-3);
});

test("a curve is centred, and does not depend on its column's origin", async () => {
  const [near, far] = [await fit("y ~ s(x)"), await fit("y ~ s(far)")];
  const mean = data.slice(1).reduce((total, row) => total + row[data[0].indexOf("y")], 0) / 180;
  expectClose([near[1][2]], [mean], 1e-10);
  expectClose(await numbers("MLM.PREDICT", far, data), await numbers("MLM.PREDICT", near, data), 0, 1e-5);
});

test("a trend and a season in one column have different names", async () => {
  const labels = (await call("MODEL.ANOVA", await fit("y ~ s(date) + s(date, period=365)"))).map(
    ([term]) => term,
  );
  expect(labels.slice(1)).toEqual(["s(date)", "s(date, period=365)"]);
});

test("a number names the same group as its text, and flag marks a new group but not a blank one", async () => {
  const rows = [["shop", "z"], ...[101, "101", 999, ""].map((shop) => [shop, 0])];
  const [, number, text, fresh, blank] = await call(
    "MLM.PREDICT",
    await fit("v ~ z + (z || shop)"),
    rows,
    "flag=TRUE",
  );
  expect(text).toEqual(number);
  expect(fresh[0]).not.toBe(number[0]);
  expect([number[1], fresh[1], blank]).toEqual(["", 'shop is "999", a new group.', [fresh[0], ""]]);
});

test("a forecast feeds a smooth, and refuses groups", async () => {
  const model = await fit("y ~ s(lag(y)) + s(x)");
  const last = data.at(-1)[data[0].indexOf("y")];
  const forecast = await numbers("MLM.FORECAST", model, [["x"], [0.3], [0.6]]);
  const rows = [
    ["y", "x"],
    [last, 0],
    [forecast[0], 0.3],
    [0, 0.6],
  ];
  expectClose(forecast, (await numbers("MLM.PREDICT", model, rows)).slice(1), 1e-10);
  await expectRefusal(
    call("MLM.FORECAST", await fit("v ~ lag(v) + (1 | shop)"), [["shop"], [101]]),
    "takes no groups",
  );
});

test("REML fits compare only with the same fixed terms", async () => {
  const [small, large] = ["v ~ z + (1 | shop)", "v ~ z + h + (1 | shop)"];
  await expectRefusal(call("MODEL.COMPARE", await fit(small), await fit(large)), "method=ml");
  const fits = [
    await call("MLM.FIT", data, small, "method=ml"),
    await call("MLM.FIT", data, large, "method=ml"),
  ];
  const [header, , row] = await call("MODEL.COMPARE", ...fits);
  const [[below], [above]] = await Promise.all(fits.map((model) => statistic(model, "logLik")));
  expectClose(
    [row[header.indexOf("Chi-squared")], row[header.indexOf("df")]],
    [2 * (above - below), 2],
    1e-9,
  );
});

test("families with groups are ranked by ML, so the response's units do not matter", async () => {
  const gapOf = async (response) => {
    const rows = await call("VGLM.RANK", data, `${response} ~ z + (1 | shop)`, [["uninormal"], ["gamma2"]]);
    return rows[2][rows[0].indexOf("AIC above best")];
  };
  expectClose([await gapOf("I(1000 * (claims + 1))")], [await gapOf("I(claims + 1)")], 0, 1e-2);
});
