import { fitLinear, fitVglm, predictTotal } from "../../../index";
import { DATA, NEW_ROWS } from "../../support/outlook-data";
import { normal, poisson, sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, numbers, statistic, withCell } from "../../support/sheet";

const fit = (kind, ...given) => call(`${kind}.FIT`, DATA, ...given);
const total = (model, rows, options) => numbers("PREDICT.TOTAL", model, rows, 0.9, options);
const interval = (model, rows, options) =>
  numbers("PREDICT.INTERVAL", model, rows, "prediction", 0.9, options);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const copies = (count, row) => [NEW_ROWS[0], ...sequence(count, row)];

test.each([
  ["MLM", ["y + z ~ x"], null],
  ["MLM", ["y ~ x + (x | g)"], "groups=FALSE"],
  ["SYSTEM", ["y ~ x; z ~ years", "SUR"], null],
  ["META", ["y ~ x + (1 | g)", "v"], null],
  ["VGLM", ["cost ~ x", "gamma2"], null],
  ["VGLM", ["count ~ x", "negbinomial", "exposure=years"], null],
])("the total of one row is that row's prediction interval in %s %s", async (kind, given, options) => {
  const [model, row] = [await fit(kind, ...given), NEW_ROWS.slice(0, 2)];
  expectClose(await total(model, row, options), await interval(model, row, options), 1e-10);
});

test("a normal total of m rows is m times their average row, of weight m", async () => {
  const model = await fit("MLM", "y + z ~ x");
  const average = await interval(model, [["x"], [0.2 / 3]], "weights=3");
  expectClose(
    await total(model, NEW_ROWS),
    average.map((value) => 3 * value),
    1e-10,
  );
  // A VGLM reaches the same limits by drawing three rows, and from the cumulants of eighty.
  const [linear, vglm] = [await fit("MLM", "y ~ x"), await fit("VGLM", "y ~ x", "uninormal")];
  expectClose(await total(vglm, NEW_ROWS), await total(linear, NEW_ROWS), 0.01);
  expectClose(await total(vglm, DATA), await total(linear, DATA), 1e-3);
});

test("rows of one new group share its effect, and rows without a group do not", async () => {
  const model = await fit("MLM", "y ~ x + (1 | g)");
  const [same, apart, blank] = [() => "new", (k) => `new${k}`, () => null].map((group) =>
    copies(20, (k) => [0, group(k), 1, 1]),
  );
  const average = await interval(model, same.slice(0, 2), "weights=20");
  expectClose(
    await total(model, same),
    average.map((value) => 20 * value),
    1e-9,
  );
  expect(await total(model, blank)).toEqual(await total(model, apart));
  expect((await total(model, apart))[2]).toBeLessThan(0.9 * 20 * average[2]);
  expect(
    await total(
      model,
      copies(20, () => [0, "g1", 1, 1]),
      "groups=FALSE",
    ),
  ).toEqual(await total(model, same));
});

test.each([2, 40, 700])("%i Poisson rows add up to one row with all their exposure", async (count) => {
  for (const formula of ["count ~ x", "count ~ x + (1 | g)"]) {
    const model = await fit("VGLM", formula, "poissonff", "exposure=years");
    const [, ...limits] = await total(
      model,
      copies(count, () => [0.5, "new", 2, 1]),
    );
    const [, ...whole] = await interval(
      model,
      copies(1, () => [0.5, "new", 2 * count, 1]),
    );
    expectClose(limits, whole, 0.01, 1);
  }
});

test("through a log link, a new group's mean includes the spread between groups", async () => {
  const model = await fit("VGLM", "count ~ x + (1 | g)", "poissonff");
  const [[spread], row] = [await statistic(model, "group.sd"), copies(1, () => [0, "new", 1, 1])];
  const [[mean], [ofAverageGroup]] = [await total(model, row), await interval(model, row)];
  expectClose([mean], [ofAverageGroup * Math.exp(spread ** 2 / 2)], 1e-6);
});

test("successes and categories are counted", async () => {
  const model = await fit("VGLM", "cbind(yes, trials - yes) ~ x", "binomialff");
  const together = await interval(
    model,
    copies(1, () => [0, "", 1, 300]),
    "trials=trials",
  );
  const apart = await total(
    model,
    copies(60, () => [0, "", 1, 5]),
    "trials=trials",
  );
  expectClose(
    apart,
    together.map((share) => 300 * share),
    1e-9,
    1.01,
  );
  await expectRefusal(total(model, NEW_ROWS), "trials=");
  const counts = await total(await fit("VGLM", "grade ~ x", "multinomial"), DATA);
  const observed = ["high", "low", "medium"].map((grade) => DATA.filter((row) => row.includes(grade)).length);
  expectClose([counts[0], counts[3], counts[6]].sort(), observed.sort(), 1e-6);
});

test("a log response adds up means in its column's units, and three skewed rows match their draws", async () => {
  const model = await fit("MLM", "log(cost) ~ x");
  const [[sigma], fits] = [await statistic(model, "sigma"), await numbers("MLM.PREDICT", model, NEW_ROWS)];
  const [mean] = await total(model, NEW_ROWS, "scale=original");
  expectClose([mean], [sum(fits.map((value) => Math.exp(value + sigma ** 2 / 2)))], 1e-12);

  // With the rows weighted this heavily, the parameters are as good as known.
  const known = await fit("VGLM", "cost ~ x", "lognormal", "weights=1e6");
  const [uniform, deviation] = [uniforms(3), sigma * Math.sqrt(78 / 80)];
  const draws = Float64Array.from({ length: 200_000 }, () =>
    sum(fits.map((value) => Math.exp(value + deviation * normal(uniform)))),
  ).sort();
  expectClose((await total(known, NEW_ROWS)).slice(1), [draws[10_000], draws[190_000]], 0.015);

  const [negated, plain] = [await fit("MLM", "I(5 - y / 10) ~ x"), await fit("MLM", "y ~ x")];
  expectClose(await total(negated, NEW_ROWS, "scale=original"), await total(plain, NEW_ROWS), 1e-10);
  await expectRefusal(
    total(await fit("VGLM", "log(cost) ~ x", "logistic"), NEW_ROWS, "scale=original"),
    "lognormal",
  );
});

test("by gives sorted totals, and no row is left out in silence", async () => {
  const model = await fit("MLM", "y ~ x");
  const rows = [
    ["x", "month"],
    [0, 10],
    [1, 9],
    [null, 11],
    [0.5, null],
    [0.2, 10],
  ];
  const [header, ...totals] = await call("PREDICT.TOTAL", model, rows, 0.9, "by=month");
  expect(header).toEqual(["month", "y total", "y total lower 90%", "y total upper 90%"]);
  expect(totals.map(([month]) => month)).toEqual([9, 10, 11, "(blank)"]);
  expect(totals[1].slice(1)).toEqual(await total(model, [["x"], [0], [0.2]]));
  expect(totals[2][1].message).toContain('"x" is missing in row 4');
  expect(await total(model, rows)).toEqual([null, null, null]);
  await expectRefusal(total(model, [["x"], [0], [null], [1]]), "row 3", "blank");
  expect(await total(model, [["x"], [0], [null]])).toEqual(await total(model, [["x"], [0]]));
  await expectRefusal(total(model, withCell(rows, 0, 1, "week"), "by=month"), '"month"');
});

test("a lagged response, angles and quasi families are refused", async () => {
  await expectRefusal(total(await fit("MLM", "y ~ lag(y)"), DATA), "MLM.FORECAST");
  await expectRefusal(total(await fit("VGLM", "angle ~ 1", "vonmises"), DATA), "Angles");
  await expectRefusal(
    total(await fit("VGLM", "count ~ x", "quasipoisson"), DATA),
    "only a mean and a variance",
  );
});

test.each([
  ["Poisson", (rows) => fitVglm(rows, "y ~ x", "poissonff"), (x, uniform) => poisson(Math.exp(x), uniform)],
  [
    "log-normal",
    (rows) => fitLinear(rows, "log(y) ~ x"),
    (x, uniform) => Math.exp(x + 0.5 * normal(uniform)),
  ],
])("80%% limits hold about 80%% of %s totals", (_, fitTo, draw) => {
  const uniform = uniforms(5);
  const rowsOf = (count) => [["x", "y"], ...sequence(count, uniform).map((x) => [x, draw(x, uniform)])];
  const held = sequence(200, () => {
    const [model, fresh] = [fitTo(rowsOf(40)), rowsOf(100)];
    const [[, lower, upper]] = predictTotal(model, fresh, { level: 0.8, scale: "original" }).rows;
    const actual = sum(fresh.slice(1).map(([, y]) => y));
    return lower <= actual && actual <= upper;
  });
  // The margin is two and a half standard errors.
  expectClose([sum(held) / 200], [0.8], 0, 0.07);
});
