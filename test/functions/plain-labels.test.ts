import { STATISTICS } from "../../functions/declarations/statistics";
import { FUNCTION_TABLE } from "../../functions/table";
import { plainStatistic } from "../../src/labels/statistics";
import { sequence, uniforms } from "../support/random";
import { call, numbersOf, table } from "../support/sheet";

const PLAIN = "labels=plain";
const uniform = uniforms(3);
const each = (value) => sequence(120, value);
const pick = (...values) => each(() => values[Math.floor(uniform() * values.length)]);
const columns = {
  wage: each(() => 5 + 10 * uniform()),
  age: each(() => 20 + 40 * uniform()),
  "Ad spend": each(() => 1 + uniform()),
  gender: pick("female", "male"),
  card: pick("no", "yes"),
  rating: pick("A", "B", "C"),
  visits: pick(0, 0, 0, 1, 2, 3, 9),
  died: pick(0, 1, 1),
  shop: each((row) => `s${row % 8}`),
  v: each(() => 1 + uniform()),
};
const data = table(columns);
const rows = data.slice(0, 3);
const vglm = (formula, family, options = "") => call("VGLM.FIT", data, formula, family, options);
const terms = async (formula) =>
  (await call("MODEL.COEF", await call("MLM.FIT", data, formula), "table", PLAIN))
    .slice(1)
    .map((row) => row[1]);

describe("every function that takes the option", () => {
  const formula = "wage ~ gender + age";
  const values = {
    data,
    newdata: rows,
    formula,
    equations: formula,
    S: "v",
    family: "gamma2",
    hypothesis: "age = 0",
    families: "gamma2",
    by: "gender",
    chart: "curve",
    along: "age",
    lower: 8,
    responses: data.map((row) => [row[0]]),
    predictors: data.map((row) => [row[1]]),
  };
  const FITS = {
    VGLM: () => vglm(formula, "gamma2"),
    SYSTEM: () => call("SYSTEM.FIT", data, formula),
    META: () => call("META.FIT", data, formula, "v"),
    "MLM.FORECAST": () => call("MLM.FIT", data, `${formula} + lag(wage)`),
    "MODEL.GROUPS": () => call("MLM.FIT", data, `${formula} + (1 | shop)`),
  };
  const taking = FUNCTION_TABLE.filter(({ options = [] }) => options.some(({ name }) => name === "labels"));

  test("they are all the functions that fit or read a model", () => {
    const others = FUNCTION_TABLE.filter((each) => !taking.includes(each));
    expect(
      others.flatMap((each) => each.arguments).filter(({ name }) => /^(model|formula)/.test(name)),
    ).toEqual([]);
  });

  test.each(taking)(
    "$name keeps its numbers and its shape, and loses R's labels",
    async ({ name, arguments: declared }) => {
      const model = await (
        FITS[name] ??
        FITS[name.split(".")[0]] ??
        (() => call("MLM.FIT", data, formula))
      )();
      const run = (options) =>
        call(
          name,
          ...declared.map(
            (argument) =>
              ({ ...values, model, model1: model, model2: model, options })[argument.name] ?? null,
          ),
        );
      const [usual, plain] = [await run(""), await run(PLAIN)];
      expect(numbersOf(plain)).toEqual(numbersOf(usual));
      expect(plain.map((row) => row.length)).toEqual(usual.map((row) => row.length));
      const coded = [
        "(Intercept)",
        "gendermale",
        "loglink(mu)",
        "Std. error",
        "p",
        "df",
        "logLik",
        "r.squared",
        "tau",
      ];
      expect(plain.flat().filter((cell) => coded.includes(cell))).toEqual([]);
      const linesUp = [rows.length, data.length].includes(plain.length) && !plain.flat().includes("Term");
      if (linesUp) expect(plain[0].filter((label) => data[0].includes(label))).toEqual([]);
    },
  );
});

test("every statistic has a plain name of its own, which MODEL.STATS also takes", async () => {
  const names = Object.keys(STATISTICS);
  expect(names.filter((name) => !plainStatistic(name))).toEqual([]);
  expect(new Set(names.map(plainStatistic)).size).toBe(names.length);
  const model = await call("MLM.FIT", data, "wage ~ age");
  expect(await call("MODEL.STATS", model, "Adjusted R²")).toEqual(
    await call("MODEL.STATS", model, "adj.r.squared"),
  );
});

test.each([
  ["gender * age", ["gender: male vs female", "age", "(gender: male vs female) × age"]],
  ["relevel(rating, 'C') + factor(died)", ["rating: A vs C", "rating: B vs C", "died: 1 vs 0"]],
  ["gender:age", ["(gender: female) × age", "(gender: male) × age"]],
  ["log(`Ad spend`) + I(age^2) + lag(wage, 2)", ["log(Ad spend)", "age squared", "wage 2 rows earlier"]],
  ["poly(age, 2)", ["age (polynomial): linear part", "age (polynomial): quadratic part"]],
  ["ns(age, 2)", ["age (spline): part 1 of 2", "age (spline): part 2 of 2"]],
  ["fourier(age, period=12)", ["age (cycle of 12): sine 1", "age (cycle of 12): cosine 1"]],
  ["I(age > 30)", ["age > 30: TRUE vs FALSE"]],
])("the terms of %s", async (right, expected) => {
  expect(await terms(`wage ~ ${right}`)).toEqual(["Intercept", ...expected]);
});

test("a user's own names are never rewritten, and an ambiguous label stays as it was", async () => {
  const { wage, age, v, gender } = columns;
  const odd = table({ sigma: wage, p: age, gendermale: v, gender });
  const report = await call("MLM.FIT", odd, "sigma ~ p + gendermale + gender", PLAIN);
  expect(report.slice(2, 5).map((row) => row.slice(0, 2))).toEqual([
    ["sigma", "p"],
    ["sigma", "gendermale"],
    ["sigma", "gendermale"],
  ]);
  expect(report.map((row) => row.slice(0, 2))).toContainEqual(["sigma", "Residual standard deviation"]);
});

test("smooths and groups are named in a report", async () => {
  const report = await call("MLM.FIT", data, "wage ~ gender + s(age, by=gender, k=4) + (v | shop)", PLAIN);
  expect(report.map((row) => row[1])).toContain("age (smooth curve) for gender: male");
  expect(report.map((row) => row.slice(0, 2))).toContainEqual([
    "shop: intercept and v",
    "Correlation of group effects",
  ]);
});

test.each([
  ["card", "binomialff", "", ["log-odds of card = yes"], "Odds ratio"],
  ["card", "binomialff(link=loglink)", "", ["log chance of card = yes"], "Risk ratio"],
  ["card", "binomialff(link=probitlink)", "", ["probit of the chance of card = yes"], "exp(Estimate)"],
  ["visits", "negbinomial", "", ["log mean of visits", "log size of visits"], "Rate ratio"],
  ["visits", "zipoisson", "", ["log-odds of an extra zero in visits", "log lambda of visits"], "Ratio"],
  ["visits", "geometric", "", ["logit of the prob of visits"], "exp(Estimate)"],
  ["wage", "gamma2", "", ["log mean of wage", "log shape of wage"], "Ratio of means"],
  ["wage", "uninormal", "", ["mean of wage", "log standard deviation of wage"], "exp(Estimate)"],
  ["wage", "weibullR", "censor=died", ["log scale of wage", "log shape of wage"], "Time ratio"],
  [
    "wage",
    "lognormal",
    "censor=died",
    ["mean of log(wage)", "log standard deviation of log(wage)"],
    "Time ratio",
  ],
  ["wage", "exponential", "censor=died", ["log rate of wage"], "Hazard ratio"],
  ["rating", "multinomial", "", ["log-odds of rating = A vs C", "log-odds of rating = B vs C"], "Odds ratio"],
  [
    "rating",
    "propodds",
    "levels=c(A, B, C)",
    ["log-odds of rating ≥ B", "log-odds of rating ≥ C"],
    "Odds ratio",
  ],
  [
    "rating",
    "sratio",
    "levels=c(A, B, C)",
    ["log-odds of rating = A, given ≥ A", "log-odds of rating = B, given ≥ B"],
    "Odds ratio",
  ],
])("%s under %s names its equations and its ratios", async (response, family, options, equations, ratio) => {
  const model = await vglm(`${response} ~ gender`, family, options);
  expect((await call("MODEL.COEF", model, "matrix", PLAIN))[0].slice(1)).toEqual(equations);
  const ratios = await call("MODEL.COEF", model, "table", `exp=TRUE, ${PLAIN}`);
  expect([ratios[0][2], ratios[1][1]]).toEqual([ratio, "Baseline (not a ratio)"]);
});

test.each([
  ["log(wage)", "Ratio of medians"],
  ["log10(wage)", "exp(Estimate)"],
  ["log(wage + 1)", "exp(Estimate)"],
  ["wage", "exp(Estimate)"],
])("a linear model of %s has %s", async (response, ratio) => {
  const model = await call("MLM.FIT", data, `${response} ~ age`);
  expect((await call("MODEL.COEF", model, "table", `exp=TRUE, ${PLAIN}`))[0][2]).toBe(ratio);
});

test("predictions, residuals and draws say what they are", async () => {
  const header = async (name, model, ...given) => (await call(name, await model, rows, ...given))[0];
  const wage = call("MLM.FIT", data, "wage ~ age");
  expect(await header("PREDICT.INTERVAL", wage, null, null, PLAIN)).toEqual([
    "Predicted wage",
    "wage: lower prediction limit (95%)",
    "wage: upper prediction limit (95%)",
  ]);
  expect(await header("MODEL.RESIDUALS", wage, null, PLAIN)).toEqual(["wage residual"]);
  expect(await header("MODEL.INFLUENCE", wage, "leverage", PLAIN)).toEqual(["Leverage"]);
  expect(await header("MODEL.SIMULATE", wage, null, null, PLAIN)).toEqual(["wage simulated"]);
  const logged = call("MLM.FIT", data, "log(wage) ~ age");
  expect(await header("MLM.PREDICT", logged, `scale=original, ${PLAIN}`)).toEqual(["Predicted median wage"]);
  expect(
    await header("VGLM.PREDICT", vglm("card ~ age", "binomialff"), "response", `se.fit=TRUE, ${PLAIN}`),
  ).toEqual(["Probability of card = yes", "Probability of card = yes: standard error"]);
  expect(await header("VGLM.PREDICT", vglm("rating ~ age", "multinomial"), "response", PLAIN)).toEqual(
    ["A", "B", "C"].map((category) => `Probability of rating = ${category}`),
  );
  const system = call("SYSTEM.FIT", data, "pay: wage ~ age");
  expect(await header("SYSTEM.PREDICT", system, PLAIN)).toEqual(["Predicted wage (pay)"]);
});

test("a plain report holds the same model, and shortened options keep their meaning", async () => {
  const [usual, plain] = await Promise.all(
    ["l=0.9", `l=0.9, ${PLAIN}`].map((options) => call("MLM.FIT", data, "wage ~ gender", options)),
  );
  expect(await call("MODEL.COEF", plain)).toEqual(await call("MODEL.COEF", usual));
  const interval = (options) => call("PREDICT.INTERVAL", usual, rows, null, null, options);
  expect(await interval("s=TRUE")).toEqual(await interval("simultaneous=TRUE"));
  expect((await call("MODEL.COMPARE", usual, plain, PLAIN))[0]).toContain("Log-likelihood");
});
