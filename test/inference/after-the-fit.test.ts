import { FAMILIES } from "../../src/families/registry";
import formatOne from "../fixtures/format-1.json";
import reference from "../reference/inference.json";
import { sequence } from "../support/random";
import {
  call,
  expectClose,
  expectRefusal,
  isErrorCell,
  notesOf,
  numbers,
  numbersOf,
  statistic,
  table,
  withCell,
} from "../support/sheet";

const { data, newdata } = reference;
const at = (name) => data[0].indexOf(name);
const column = (name) => data.slice(1).map((row) => row[at(name)]);
const linear = (...given) => call("MLM.FIT", data, ...given);
const vglm = (...given) => call("VGLM.FIT", data, ...given);
const warningsOf = async (model) => (await statistic(await model, "warnings")).join("\n");
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe("MODEL.COMPARE", () => {
  const compare = async (...models) => call("MODEL.COMPARE", ...(await Promise.all(models)));
  const meta = (...given) => call("META.FIT", data, given[0], "v", ...given.slice(1));
  const sur = (options) => call("SYSTEM.FIT", data, "y ~ x; u ~ x + z", "SUR", options);

  test.each([
    ["a polynomial in another spelling", () => [linear("y ~ x + I(x^2)"), linear("y ~ poly(x, 4)")], 2],
    ["an offset within a slope", () => [linear("y ~ z + offset(x)"), linear("y ~ x + z")], 1],
    [
      "a constraint",
      () => [vglm("grade ~ x", "cumulative"), vglm("grade ~ x", "cumulative(parallel=TRUE)")],
      1,
    ],
    [
      "a restriction",
      () => [
        sur("maxiter=500, tol=1e-10, methodResidCov=noDfCor, restrict='eq1_x = eq2_x'"),
        sur("maxiter=500, tol=1e-10, methodResidCov=noDfCor"),
      ],
      1,
    ],
    ["a moderator", () => [meta("y ~ 1", "method=ml"), meta("y ~ g", "method=ml")], 2],
  ])("tests %s", async (_, models, df) => {
    const [, first, second] = await compare(...models());
    expect(second.slice(5, 7)).toEqual([expect.closeTo(2 * Math.abs(second[2] - first[2]), 9), df]);
  });

  test.each([
    [() => [linear("y ~ log(z)"), linear("y ~ z + x")], "not nested"],
    [() => [linear("y ~ offset(x)"), linear("y ~ z")], "not nested"],
    [() => [vglm("count ~ x", "poissonff"), vglm("count ~ x", "negbinomial")], "distribution is not"],
    [() => [linear("y ~ 1"), linear("y ~ x", "vcov=HC3")], "MODEL.TEST"],
    [() => [sur("restrict='eq1_x = eq2_x'"), sur("")], "iterated SUR"],
  ])("says why there is no test: %#", async (models, words) => {
    expect((await compare(...models()))[2].slice(5)).toEqual(["", "", "", expect.stringContaining(words)]);
  });

  test.each([
    [
      () => [2, 3].map((row) => call("MLM.FIT", withCell(data, row, at("x"), ""), "hit ~ x")),
      "different rows (59 and 59",
    ],
    [() => [linear("z ~ x"), linear("log(z) ~ x")], "different responses"],
    [() => [linear("count ~ x"), vglm("count ~ x", "poissonff")], "continuous, and the other discrete"],
    [
      () => [vglm("count ~ x", "poissonff", "weights=w"), vglm("count ~ x", "poissonff")],
      "different weights",
    ],
    [() => [meta("y ~ 1"), meta("y ~ x")], "method=ml"],
    [() => [formatOne[0].report, formatOne[0].report], "Enter its formula again"],
  ])("refuses: %#", (models, words) => expectRefusal(compare(...models()), words));
});

describe("where Wald's test fails", () => {
  const groups = (successes) => table({ s: [25, successes], f: [75, 100 - successes], x: [0, 1] });
  const fit = (rows) => call("VGLM.FIT", rows, "cbind(s, f) ~ x", "binomialff");
  const z = async (rows) => (await fit(rows))[2][4];

  test("the report warns once z has begun to fall as the evidence rises", async () => {
    const small = (successes) => table({ s: [10, successes], f: [10, 200 - successes], x: [0, 1] });
    const few = (failures) => table({ s: [10, 30 - failures], f: [10, failures], x: [0, 1] });
    expect(await z(few(1))).toBeLessThan(await z(few(2)));
    expect(await warningsOf(fit(few(1)))).toMatch(/of x are unreliable.*Hauck-Donner.*MODEL\.PROFILE/);
    for (const rows of [groups(40), small(120)]) expect(await warningsOf(fit(rows))).toBe("");
  });

  test("under separation the profile has one limit, and a test", async () => {
    const rows = groups(100);
    const model = await fit(rows);
    expect(notesOf(model)).toContain("MODEL.PROFILE");
    const [, lower, upper, ratio] = numbersOf([(await call("MODEL.PROFILE", model, rows))[2]]);
    const height = (s, f) => s * Math.log(s / (s + f)) + f * Math.log(f / (s + f));
    expectClose([ratio], [2 * (height(25, 75) - height(125, 75))], 1e-9);
    const [held] = await statistic(
      await call("VGLM.FIT", rows, `cbind(s, f) ~ offset(${lower} * x)`, "binomialff"),
      "logLik",
    );
    expectClose([2 * ((await statistic(model, "logLik"))[0] - held), upper], [3.841458820694124, null], 1e-7);
  });
});

test.each([
  ["MODEL.PROFILE", () => call("META.FIT", data, "y ~ x", "v"), [data], "applies to VGLMs"],
  ["MODEL.PROFILE", () => vglm("count ~ x", "poissonff", "vcov=sandwich"), [data], "robust"],
  ["MODEL.PROFILE", () => vglm("count ~ x", "poissonff"), [data.slice(0, -1)], "not the rows"],
  ["MODEL.ANOVA", () => vglm("count ~ x", "poissonff"), [], "need the training data"],
  ["MODEL.ANOVA", () => linear("y ~ 1"), [data], "no predictors"],
  ["MODEL.ANOVA", () => linear("y ~ x"), [data, "test=Wilks"], "several responses"],
  ["MODEL.TEST", () => linear("y ~ x"), ["x = 1; x = 2"], "contradicts"],
  ["MODEL.TEST", () => linear("y ~ x + I(2 * x)"), ["I(2 * x) = 0"], "no standard error"],
  ["MODEL.EFFECTS", () => linear("y ~ x + g"), [data, "at=list(g='q')"], 'unseen category "q"'],
  ["MODEL.EFFECTS", () => linear("y ~ lag(x)"), [data], "lag()"],
  ["MODEL.SIMULATE", () => linear("y ~ x"), [newdata, 1e6], "from 1 to 16384"],
  ["MLM.FORECAST", () => linear("y ~ x"), [newdata], "no lag()"],
  ["MLM.FORECAST", () => linear("log(z) ~ lag(z)"), [3], "lag(log(y))"],
])("%s refuses: %#", async (name, model, given, words) =>
  expectRefusal(call(name, await model(), ...given), words),
);

test.each([
  [() => linear("y ~ x", "vcov=HC3, cluster=id"), "HC0 or HC1"],
  [() => linear("y ~ I(x == 2.29)", "vcov=HC3"), "row 2 of the range has a coefficient to itself"],
  [() => call("MLM.FIT", withCell(data, 4, at("id"), ""), "y ~ x", "cluster=id"), '"id" is missing in row 5'],
  [() => linear("y ~ lag(x, 1e9)"), "from -1000 to 1000"],
])("a fit is refused: %#", (fit, words) => expectRefusal(fit(), words));

test("few clusters are warned about, and cannot test more than they have", async () => {
  const model = await linear("y ~ x + z + w", "cluster=g");
  expect(await warningsOf(model)).toContain("only 3 clusters");
  expect(await numbers("MODEL.TEST", model, "x; z; w")).toEqual([null, null, null, null]);
});

test("a predictor that the formula turns into steps has no slope, and a hinge has one", async () => {
  const slope = async (formula) => (await call("MODEL.EFFECTS", await linear(formula), data))[1][3];
  expect([await slope("y ~ I(x > 0)"), await slope("y ~ I(5 * (w > 2))")].map(isErrorCell)).toEqual([
    true,
    true,
  ]);
  const hinge = "y ~ I(x * (x > 0.001))";
  expectClose(
    [await slope(hinge)],
    [(await linear(hinge))[2][2] * mean(column("x").map((x) => Number(x > 0.001)))],
    1e-9,
  );
});

test("a VGLM's weights count rows in an average effect", async () => {
  const repeated = [data[0], ...data.slice(1).flatMap((row) => sequence(row[at("w")], () => row))];
  const effects = async (rows, options) =>
    numbers("MODEL.EFFECTS", await call("VGLM.FIT", rows, "grade ~ x", "propodds", options), rows);
  expectClose(await effects(data, "weights=w"), await effects(repeated), 1e-5);
});

describe("lags", () => {
  test("a gap drops only the rows that need it", async () => {
    const model = await call("MLM.FIT", withCell(data, 10, at("x"), ""), "y ~ lag(x, 2)");
    const shifted = table({ y: column("y").slice(2), x: column("x").with(9, "").slice(0, -2) });
    expect(await statistic(model, "dropped")).toEqual([3]);
    expect(await numbers("MODEL.COEF", model)).toEqual(
      await numbers("MODEL.COEF", await call("MLM.FIT", shifted, "y ~ x")),
    );
  });

  test("the first forecast is a prediction, and the intervals widen from there", async () => {
    const model = await linear("series ~ lag(series)");
    const forecasts = (await call("MLM.FORECAST", model, 5, "interval=prediction")).slice(1);
    const [, , next] = await call("PREDICT.INTERVAL", model, [["series"], [column("series").at(-1)], [0]]);
    expectClose(forecasts[0], next, 1e-12);
    const widths = forecasts.map(([, lower, upper]) => upper - lower);
    expect(widths.slice(1).map((width, k) => width > widths[k])).toEqual([true, true, true, true]);
  });

  test("an exact series goes on exactly, past future rows in the training range", async () => {
    const y = [1, 2];
    while (y.length < 9) y.push(0.5 + 1.3 * y.at(-2) + 1.7 * y.at(-1));
    const model = await call(
      "MLM.FIT",
      table({ y: [...y.slice(0, 6), "NA"], foo: sequence(7, () => 1) }),
      "y ~ lag(y, -1) + lag(y, -2)",
    );
    expectClose(
      await numbers("MLM.FORECAST", model, table({ y: ["NA", "NA", "NA"], foo: [1, 1, 1] })),
      y.slice(6),
      1e-9,
    );
  });

  test("a gap in the future spoils that forecast and those that it feeds", async () => {
    const rows = await call(
      "MLM.FORECAST",
      await linear("series ~ lag(series, 2) + g"),
      table({ g: ["a", "n/a", "b", "c", "a"] }),
    );
    expect(rows.slice(1).map(([cell]) => isErrorCell(cell))).toEqual([false, true, false, true, false]);
  });
});

test("simultaneous intervals share the error rate between the responses", async () => {
  const model = await linear("y + u ~ x");
  const joint = await call("PREDICT.INTERVAL", model, newdata, "prediction", 0.9, "simultaneous=TRUE");
  expect(joint[0][1]).toBe("y lower 90% jointly");
  expectClose(numbersOf(joint), await numbers("PREDICT.INTERVAL", model, newdata, "prediction", 0.95), 1e-12);
});

test.each([
  ["MLM.PREDICT", () => linear("y ~ w + g"), []],
  ["VGLM.PREDICT", () => vglm("count ~ w + g", "poissonff"), ["response"]],
  ["PREDICT.INTERVAL", () => call("SYSTEM.FIT", data, "y ~ w; u ~ g"), [null, null]],
])("%s flags a row outside the training data on request", async (name, fit, given) => {
  const [model, rows] = [await fit(), table({ w: [3, 4, ""], g: ["a", "a", ""] })];
  const flagged = await call(name, model, rows, ...given, "flag=TRUE");
  expect(flagged.map((row) => row.at(-1))).toEqual([
    "Outside the training data",
    "",
    "w is 4, outside 1 to 3.",
    "",
  ]);
  expect(flagged.map((row) => row.slice(0, -1))).toEqual(await call(name, model, rows, ...given));
});

test("VGLM.RANK ranks within each kind of likelihood, and lists the failures", async () => {
  const rows = (
    await call("VGLM.RANK", data, "count ~ x", "uninormal, negbinomial, gamma2, poissonff, logistic")
  ).slice(1);
  expect(rows.map(([family, kind]) => [family, kind])).toEqual([
    ...(rows[0][0] === "logistic" ? ["logistic", "uninormal"] : ["uninormal", "logistic"]).map((family) => [
      family,
      "continuous",
    ]),
    ["poissonff", "discrete"],
    ["negbinomial", "discrete"],
    ["gamma2", "not ranked"],
  ]);
  expect(rows.map((row) => row[5])).toEqual([0, rows[1][4] - rows[0][4], 0, rows[3][4] - rows[2][4], ""]);
  expect([rows[2][4], rows[4][7]]).toEqual([
    (await statistic(await vglm("count ~ x", "poissonff"), "AIC"))[0],
    expect.stringContaining("above 0"),
  ]);
  await expectRefusal(call("VGLM.RANK", data, "count ~ typo"), '"typo"');
});

test("without a list, VGLM.RANK tries just the families that suit", async () => {
  const names = (await call("VGLM.RANK", data, "y ~ 1")).slice(1).map(([name]) => name);
  expect(names).toEqual(expect.arrayContaining(["uninormal", "cauchy", "gumbelff"]));
  expect([names.includes("gamma2"), names.length < FAMILIES.length / 4]).toEqual([false, true]);
});

test("MLM.SCREEN uses each pair's own rows, and says what it cannot test", async () => {
  const rows = await call(
    "MLM.SCREEN",
    table({ y: [1, 3, 2, 5, 4] }),
    table({ a: [1, 2, 3, 4, 5], b: [2, "", 1, 4, 3], c: [..."xyxyx"], d: [1, 1, 1, 1, 1] }),
  );
  expect(rows.slice(1).map((row) => row[7])).toEqual([
    "From 5 rows.",
    "From 4 rows.",
    expect.stringContaining("categories"),
    expect.stringContaining("two different"),
  ]);
});
