// Each spelling must give the fit of a column that is computed here, by other means.
import { searchFormulaFunctions } from "../../functions/help/formula-functions";
import {
  FORMULA_FUNCTIONS,
  FORMULA_HELP,
  formulaFunctionNamed,
  spellingsOf,
} from "../../src/formula/calls/table";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic, withCell } from "../support/sheet";
import { SHOP, shopWith } from "../support/shop";

const data = shopWith();
const fit = (formula, rows = data, options = null) => call("MLM.FIT", rows, formula, options);
const estimates = async (...given) => numbers("MODEL.COEF", await fit(...given), "matrix");
const termsOf = async (...given) =>
  (await call("MODEL.COEF", await fit(...given))).slice(2).map((row) => row[1]);

const xs = SHOP.map(({ x }) => x);
const mean = xs.reduce((a, b) => a + b) / xs.length;
const sd = Math.sqrt(xs.reduce((total, x) => total + (x - mean) ** 2, 0) / (xs.length - 1));
const [least, most] = [Math.min(...xs), Math.max(...xs)];

test.each([
  ["LN(x)", ({ x }) => Math.log(x)],
  ["np.log(d$x)", ({ x }) => Math.log(x)],
  ["LOG10(x)", ({ x }) => Math.log10(x)],
  ["POWER(x, 0.5)", ({ x }) => Math.sqrt(x)],
  ["I(-x**2)", ({ x }) => -x * x],
  ["MOD(z, 0.7)", ({ z }) => ((z % 0.7) + 0.7) % 0.7],
  ["I(2 * x %% 3)", ({ x }) => 2 * (x % 3)],
  ["ROUND(code - 2.5)", ({ code }) => [-2, -1, 1][code - 1]],
  ["ROUND(code * 2.675, 2)", ({ code }) => [2.68, 5.35, 8.03][code - 1]],
  ["round(10 * x, -1)", ({ x }) => 10 * Math.round(x)],
  ["sin(2 * PI() * x / 12)", ({ x }) => Math.sin((Math.PI * x) / 6)],
  ["MAX(x - 6, z, 0)", ({ x, z }) => Math.max(x - 6, z, 0)],
  ["pmin(x, 6)", ({ x }) => Math.min(x, 6)],
  ["I(x / max(x) - MIN(x))", ({ x }) => x / most - least],
  ["I((x - mean(x, na.rm=TRUE)) / sd(x))", ({ x }) => (x - mean) / sd],
  ["IF(z > 0, LN(z), 0)", ({ z }) => (z > 0 ? Math.log(z) : 0)],
  ["IF(AND(g = 'north', code <> 2), x, -1)", ({ g, code, x }) => (g === "north" && code !== 2 ? x : -1)],
  ["OR(code = 1, NOT(z < 1))", ({ code, z }) => +(code === 1 || z >= 1)],
  ["ifelse(yes = 1, x, z)", ({ yes, x, z }) => (yes ? x : z)],
  ["ifelse(no = z, yes = x, test = x > 6)", ({ x, z }) => (x > 6 ? x : z)],
  ["I(g = 'east' | code + 1 = 3)", ({ g, code }) => +(g === "east" || code === 2)],
  ["I(x = z)", ({ z }) => z],
  ["(x > 6)", ({ x }) => +(x > 6)],
  ["as.numeric(x > 6):z", ({ x, z }) => (x > 6 ? z : 0)],
  ["g %in% c('east', 'West')", ({ g }) => +(g === "east" || g === "west")],
  ["I(!code %in% 2:3)", ({ code }) => +(code === 1)],
  ["IF(x < 4, 'low', IF(x < 8, 'Mid', 'high'))", ({ x }) => (x < 4 ? "low" : x < 8 ? "Mid" : "high")],
  ["cut(x, c(-Inf, 4, 8, Inf))", ({ x }) => (x <= 4 ? "a" : x <= 8 ? "b" : "c")],
  ["cut(x, 3)", ({ x }) => "abcc"[Math.floor((3 * (x - least)) / (most - least))]],
  ["cut(code, 1:3, include.lowest=TRUE)", ({ code }) => "aab"[code - 1]],
  ["cut(code, 1:3, right=FALSE, include.lowest=TRUE)", ({ code }) => "abb"[code - 1]],
  ["interaction(code, g)", ({ code, g }) => g + code],
  ["factor(code, levels=c(3, 1, 2))", ({ code }) => "bca"[code - 1]],
  ["C(code, levels=[2, 3, 1])", ({ code }) => "cab"[code - 1]],
  ["relevel(factor(g), ref='south')", ({ g }) => (g === "south" ? "a" : g)],
  ["year(Date)", ({ when }) => when.getUTCFullYear()],
  ["month(Date)", ({ when }) => "abcdefghijkl"[when.getUTCMonth()]],
  ["quarter(Date)", ({ when }) => "aaabbbcccddd"[when.getUTCMonth()]],
  ["weekday(Date)", ({ when }) => "gabcdef"[when.getUTCDay()]],
  ["hour(Date)", ({ when }) => `h${when.toISOString().slice(11, 13)}`],
  ["as.numeric(WEEKDAY(Date))", ({ when }) => when.getUTCDay() + 1],
  ["I(WEEKDAY(Date, 2) > 5)", ({ when }) => +(when.getUTCDay() % 6 === 0)],
  ["I(month(Date) %in% c('Nov', 'December'))", ({ when }) => +(when.getUTCMonth() > 9)],
  ["I(Date >= '2023-06-01')", ({ when }) => +(when.toISOString() >= "2023-06-01")],
  ["I(Date >= DATE(2023, 6, 1))", ({ when }) => +(when.toISOString() >= "2023-06-01")],
])("%s", async (term, compute) => {
  const rows = shopWith({ same: compute });
  const [model, expected] = [await fit(`y ~ ${term}`), await fit("y ~ same", rows)];
  expectClose(
    await numbers("MODEL.COEF", model, "matrix"),
    await numbers("MODEL.COEF", expected, "matrix"),
    1e-9,
  );
  // Two rows would teach other means, breaks and categories, if anything were learned again.
  const few = rows.slice(0, 3);
  expectClose(await numbers("MLM.PREDICT", model, few), await numbers("MLM.PREDICT", expected, few), 1e-9);
});

test("each function's example is fitted, and each of its names finds it", async () => {
  for (const entry of FORMULA_FUNCTIONS) {
    for (const name of spellingsOf(entry)) expect(formulaFunctionNamed(name)).toBe(entry);
  }
  for (const entry of FORMULA_HELP) {
    const rows = shopWith({
      h: ({ yes }) => yes,
      time: ({ y }) => y,
      event: ({ yes }) => yes,
      home: ({ g }) => g,
      away: ({ z }) => (z > 1 ? "P" : "Q"),
    });
    const model = entry.example.includes("~")
      ? await call("VGLM.FIT", rows, entry.example, "weibullR")
      : await fit(`y ~ ${entry.example}`, rows);
    expect([entry.name, (await statistic(model, "n"))[0] >= 118]).toEqual([entry.name, true]);
  }
});

test.each([
  ["seasonal", "fourier"],
  ["LN", "log"],
  ["weekend", "weekday"],
  ["smooth", "s"],
  ["curve", "s"],
  ["GAM", "s"],
  ["surface", "te"],
  ["random effects", "(1 | g)"],
  ["mixed", "(1 | g)"],
  ["random slopes", "(x | g)"],
])("a search for %s finds %s first", (query, name) =>
  expect(searchFormulaFunctions(query).items[0].name).toBe(name),
);

test("categories are named as R and the calendar name them", async () => {
  expect(await termsOf("y ~ cut(x, c(0, 4, Inf)) + quarter(Date)")).toEqual([
    "cut(x, c(0, 4, Inf))(4,Inf]",
    ...["Q2", "Q3", "Q4"].map((quarter) => `quarter(Date)${quarter}`),
  ]);
  expect((await termsOf("y ~ weekday(Date)"))[0]).toBe("weekday(Date)Tuesday");
  expect((await termsOf("y ~ interaction(code, g)"))[0]).toBe("interaction(code, g)2.east");
});

test("fourier() gives sines and cosines, and a sine that is always 0 is not fitted", async () => {
  const wave = (j, shape) => (_, t) => shape((2 * Math.PI * j * t) / 12);
  const [s1, c1, s2, c2] = [1, 2].flatMap((j) => [wave(j, Math.sin), wave(j, Math.cos)]);
  const rows = shopWith({ t: (_, t) => t, s1, c1, s2, c2 });
  expectClose(
    await estimates("y ~ fourier(t, 12, 2)", rows),
    await estimates("y ~ s1 + c1 + s2 + c2", rows),
    1e-9,
  );
  expect((await estimates("y ~ fourier(t, period=12, k=6)", rows)).indexOf(null)).toBe(11);
});

test.each([
  "sin(x) + cos(x * z)",
  "fourier(x, period=7, k=2)",
  "pmax(x - 6, 0) + MIN(x, z + 5)",
  "IF(z > 0, x * LN(z), POWER(x, 2))",
  "MOD(x, 2.5) + I(x * ROUND(x))",
  "I(x / mean(x)):g",
])("the effect of x in %s is the slope of the predictions", async (terms) => {
  const model = await fit(`y ~ ${terms}`);
  const average = async (step) => {
    const moved = data.map((row, k) => (k === 0 ? row : row.with(1, row[1] + step)));
    return (await numbers("MLM.PREDICT", model, moved)).reduce((a, b) => a + b) / SHOP.length;
  };
  const effect = (await call("MODEL.EFFECTS", model, data)).find((row) => row[1] === "x")[3];
  expectClose([effect], [((await average(1e-6)) - (await average(-1e-6))) / 2e-6], 1e-6, 1e-7);
});

test("the effects of cut() are its coefficients", async () => {
  const model = await fit("y ~ cut(x, 3)");
  const effects = (await call("MODEL.EFFECTS", model, data)).slice(1).map((row) => row[3]);
  expectClose(effects, [model[2][2], model[3][2]], 1e-12);
});

test.each(["ROUND(x)", "IF(x > 6, 1, 0)"])("%s has steps, and so no slope", async (term) => {
  const [, row] = await call("MODEL.EFFECTS", await fit(`y ~ ${term}`), data);
  expect(row[3].message).toContain("steps");
});

test("a blank in the branch that a row does not take costs nothing", async () => {
  const rows = shopWith({ amount: ({ yes, x }) => (yes ? x : null), same: ({ yes, x }) => yes * x });
  const formula = "y ~ IF(yes = 1, amount, 0)";
  const [model, expected] = [await fit(formula, rows), await fit("y ~ same", rows)];
  expectClose(await numbers("MLM.PREDICT", model, rows), await numbers("MLM.PREDICT", expected, rows), 1e-10);
  const taken = 1 + SHOP.findIndex(({ yes }) => yes);
  expect(await statistic(await fit(formula, withCell(rows, taken, 7, null)), "n")).toEqual([119]);
  const weighed = await fit(formula, rows, "weights=amount");
  expect(await statistic(weighed, "n")).toEqual([SHOP.filter(({ yes }) => yes).length]);
});

test("quarters are nested in months, and weekdays are not", async () => {
  const months = await fit("y ~ month(Date)");
  const tested = async (formula) => {
    const [header, , row] = await call("MODEL.COMPARE", await fit(formula), months);
    return typeof row[header.indexOf("p")] === "number";
  };
  expect([await tested("y ~ quarter(Date)"), await tested("y ~ weekday(Date)")]).toEqual([true, false]);
});

test("weights that use a mean are not worked out again on new rows", async () => {
  const model = await fit("y ~ x", data, "weights=x/mean(x)");
  const [header] = await call("MLM.PREDICT", model, data.slice(0, 3), "interval=prediction");
  expect(header.join()).toContain("weight 1");
});

test("an empty cbind() is no weights, in predictions and effects as in a fit", async () => {
  const model = await fit("y ~ x");
  const predicted = (weights) =>
    numbers("MLM.PREDICT", model, data, `interval=prediction, weights=${weights}`);
  expect(await predicted("cbind()")).toEqual(await predicted("1"));
  const effects = async (options) =>
    numbers("MODEL.EFFECTS", await call("VGLM.FIT", data, "code ~ x", "poisson", options), data);
  expect(await effects("weights=cbind()")).toEqual(await effects(null));
});

describe("Surv()", () => {
  const rows = shopWith({
    status: ({ yes }) => yes + 1,
    lo: ({ y }, k) => (k % 7 === 1 ? "-Inf" : Math.floor(y)),
    hi: ({ y }, k) => (k % 7 === 0 ? "Inf" : Math.floor(y) + 1),
  });
  const blanks = rows.map((row) => row.map((cell) => (String(cell).endsWith("Inf") ? null : cell)));
  const table = async (cells, formula, options = null) =>
    numbers("MODEL.COEF", await call("VGLM.FIT", cells, formula, "weibullR", options));

  test.each(["Surv(y, yes)", "Surv(y, status)", "Surv(time=y, event=yes == 1)", "Surv(y, status = 2)"])(
    "%s is the option censor",
    async (response) =>
      expect(await table(rows, `${response} ~ x`)).toEqual(await table(rows, "y ~ x", "censor=yes")),
  );

  test("Inf is an open bound, as a blank is", async () => {
    const expected = await table(blanks, "cbind(lo, hi) ~ x", "censor=bounds");
    expect(await table(rows, "cbind(lo, hi) ~ x", "censor=bounds")).toEqual(expected);
    expect(await table(rows, "Surv(lo, hi, type='interval2') ~ x")).toEqual(expected);
    await expectRefusal(table(withCell(rows, 5, 8, "Inf"), "cbind(lo, hi) ~ x", "censor=bounds"), '"Inf"');
  });

  test("families are ranked on it", async () => {
    const ranked = (formula, options) => call("VGLM.RANK", rows, formula, "weibullR, lognormal", options);
    expect(await ranked("Surv(y, yes) ~ x", null)).toEqual(await ranked("y ~ x", "censor=yes"));
  });

  test("other forms are refused", async () => {
    await expectRefusal(table(rows, "Surv(x, y, yes) ~ z"), "Surv(time, event)");
    await expectRefusal(table(rows, "Surv(y, yes) ~ z", "censor=yes"), "Remove");
    await expectRefusal(fit("Surv(y, yes) ~ x"), "VGLM.FIT");
  });
});

test.each([
  ["y ~ x**2", "I(x^2)"],
  ["y ~ sqr(x)", "nearest is sqrt()"],
  ["y ~ tan(x)", "column of its own"],
  ["y ~ cut(x, c(2, 4, 8))", "no band"],
  ["y ~ factor(g, levels=c(east, west))", 'leave out "north"'],
  ["y ~ IF(x > 6, 'high', 0)", "two numbers, or two texts"],
  ["y ~ log(cut(x, 3))", "needs numbers"],
  ["y ~ month(code)", "needs dates"],
  ["y ~ month(g)", "not a date"],
  ["y ~ fourier(Date)", "period=365.25"],
  ["y ~ fourier(Date, period=365,25)", "with a point"],
  ["y ~ mean(x, z)", "one column"],
  ["a$y ~ b$x", "one range"],
])("%s is refused", (formula, words) => expectRefusal(fit(formula), words));

test("I(x = 2) names an argument, with a warning", async () => {
  expect(notesOf(await fit("y ~ I(x = 2)"))).toContain("To compare, write ==");
});

test("LOG() stays natural, with a warning that LN() does not have", async () => {
  expect(notesOf(await fit("y ~ LOG(x)"))).toContain("base 10");
  expect(await statistic(await fit("y ~ LN(x)"), "warnings")).toEqual(
    await statistic(await fit("y ~ x"), "warnings"),
  );
});
