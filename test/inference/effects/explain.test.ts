import { TREES } from "../../../functions/help/datasets";
import {
  adjustedMeans,
  checkModel,
  coefficientTable,
  effectsOf,
  explainModel,
  fitLinear,
  fitMeta,
  fitSystem,
  fitVglm,
  predictInterval,
  statisticsOf,
  validateModel,
} from "../../../index";
import { plain, withLimits } from "../../../src/inference/explain/numbers";
import { normal, sequence, uniforms } from "../../support/random";
import { call, expectClose, table } from "../../support/sheet";

const uniform = uniforms(5);
const rows = sequence(300, (row) => {
  const [x, z, e] = [1 + 9 * uniform(), normal(uniform), normal(uniform)];
  const [g, site] = [row % 2 ? "b" : "a", row % 20];
  const wait = Math.exp(0.2 * x + Math.log(-Math.log(uniform())) / 2);
  return {
    x,
    z,
    g,
    site: `s${site}`,
    spend: 1000 * x,
    Date: 44_000 + 7 * row,
    y: 10 + 0.7 * x + 2 * (g === "b") + e,
    size: Math.exp(0.1 * x + e / 5),
    hump: -((x - 6) ** 2) + e,
    crossed: (g === "a" ? x : -x) + e,
    grouped: x + 3 * Math.sin(site) + e,
    noisy: Math.exp(x / 5) * e,
    seasonal: row / 50 + 3 * Math.cos((2 * Math.PI * (7 * row)) / 365.25) + e / 10,
    count: Math.round(Math.exp(2 - 0.1 * x + e / 3)),
    sold: x / 2 + 1.5 * e > 3 ? "yes" : "no",
    grade: ["low", "medium", "high"][(x / 2 + 2 * e > 2) + (x / 2 + 2 * e > 4)],
    time: Math.min(wait, 5),
    ended: +(wait < 5),
    separated: row % 20 === 3 ? 0 : +(e > 0),
    third: row % 20 === 3,
    variance: 0.1 + uniform() / 2,
  };
});
const data = [Object.keys(rows[0]), ...rows.map(Object.values)];
const about = (model, name) =>
  explainModel(model, data, { assess: false }).filter(({ predictor }) => predictor === name);
const ofTopic = (model, name, given = data) =>
  explainModel(model, given, { assess: false }).filter(({ topic }) => topic === name);
const limits = ({ estimate, lower, upper }) => [estimate, lower, upper];
const coefficient = (model, name) => limits(coefficientTable(model).find(({ term }) => term === name));
const exp = (values, power = 1) => values.map((value) => Math.exp(power * value));

describe("numbers and categories", () => {
  const model = fitLinear(data, "y ~ z + g + x");

  test("a slope is its coefficient, in words", () => {
    const [{ text, figures }] = about(model, "x");
    const [estimate, lower, upper] = coefficient(model, "x");
    expectClose(limits(figures[0]), [estimate, lower, upper], 1e-10);
    expect(text).toBe(
      `Each extra unit of x goes with ${estimate.toFixed(3)} more y (${lower.toFixed(3)} to ${upper.toFixed(3)}).`,
    );
    expect(about(model, "g")[0].text).toMatch(/^For g, b rather than a goes with [\d.]+ more y/);
  });

  test("the largest effect comes first, and an unclear one is not called absent", () => {
    const effects = ofTopic(model, "effect");
    expect(effects.map(({ predictor, clear }) => [predictor, clear])).toEqual([
      ["x", true],
      ["g", true],
      ["z", false],
    ]);
    expect(effects[2].text).toMatch(
      /anything from [\d.]+ less to [\d.]+ more y, so the direction is unclear/,
    );
  });

  test("a small unit is counted in thousands, and a date in years", () => {
    const own = fitLinear(data, "y ~ spend + Date");
    const [[spend], [date]] = [about(own, "spend"), about(own, "Date")];
    expect([spend.text.slice(0, 25), date.text.slice(0, 23)]).toEqual([
      "Each extra 1,000 of spend",
      "Each year later in Date",
    ]);
    expectClose(
      limits(spend.figures[0]),
      coefficient(own, "spend").map((value) => 1000 * value),
      1e-9,
    );
    expectClose(
      limits(date.figures[0]),
      coefficient(own, "Date").map((value) => 365.25 * value),
      1e-8,
    );
  });

  test("many categories get two sentences, with Tukey's limits for the pair that stands out", () => {
    const own = fitLinear(data, "grouped ~ x + site");
    const statements = about(own, "site");
    expect(statements).toHaveLength(2);
    const named = statements[0].text.match(/s\d+/g);
    const pair = adjustedMeans(own, data, "site", { compare: "pairs" }).rows.find(
      ({ category, versus }) => named.includes(category) && named.includes(versus),
    );
    const size = (values) => values.map(Math.abs).sort();
    expectClose(size(limits(statements[0].figures[0])), size(limits(pair)), 1e-8);
  });

  test("the worksheet function has a sentence to a row, and takes a level", async () => {
    const result = await call(
      "MODEL.EXPLAIN",
      await call("MLM.FIT", data, "y ~ z + g + x"),
      data,
      "level=80",
    );
    expect(result.slice(1).map((row) => row[1])).toEqual(
      explainModel(model, data, { level: 0.8 }).map(({ text }) => text),
    );
    expect(result.flat().join()).toContain("80% confidence limits");
  });
});

describe("transforms", () => {
  test.each([
    ["log(size) ~ x", "x", 1, /^Each extra unit of x goes with [\d.]+% more size/],
    ["log10(size) ~ x", "x", Math.LN10, /% more size/],
    ["log(size) ~ log(x)", "log(x)", Math.log(1.1), /^10% more x goes with [\d.]+% more size/],
    ["log(size + 1) ~ log2(x)", "log2(x)", Math.log2(1.1), /% more size \+ 1/],
  ])("%s is stated in percent", (formula, term, power, words) => {
    const model = fitLinear(data, formula);
    const [{ text, figures }] = about(model, "x");
    expectClose(limits(figures[0]), exp(coefficient(model, term), power), 1e-10);
    expect(text).toMatch(words);
  });

  test("a response whose calculation reverses its order is also given in its own units", () => {
    const [{ text }] = about(fitLinear(data, "I(-sqrt(size)) ~ x"), "x");
    const [, before, after] = /less I\(-sqrt\(size\)\).* typical size from ([\d.]+) to ([\d.]+)\./.exec(text);
    expect(after - before).toBeGreaterThan(0.1);
  });

  test.each(["poly(x, 2)", "x + I(x^2)", "ns(x, 4)", "s(x)"])("%s turns where the predictions do", (term) => {
    const model = fitLinear(data, `hump ~ ${term}`);
    const [{ text, figures }] = about(model, "x");
    expect(text).toMatch(/^As x grows, hump rises up to about (5\.[7-9]|6|6\.[1-3]), then falls/);
    const [, from, to] = /going from ([\d.]+) to ([\d.]+)/.exec(text).map(Number);
    const [[before], [after]] = predictInterval(model, table({ x: [from, to] })).rows;
    expectClose([figures[0].estimate], [after - before], 1e-9);
  });

  test("a bend is claimed only where it is clear", () => {
    expect(about(fitLinear(data, "size ~ poly(x, 2)"), "x")[0].text).toContain(
      "rises, more steeply at higher values",
    );
    expect(about(fitLinear(data, "y ~ poly(x, 2) + g"), "x")[0].text).toMatch(/^As x grows, y rises: /);
  });

  test("a season is told apart from the trend, and so is each lag", () => {
    const model = fitLinear(data, "seasonal ~ Date + fourier(Date, period=365.25)");
    expectClose(
      [about(model, "Date")[0].figures[0].estimate],
      [365.25 * coefficient(model, "Date")[0]],
      1e-8,
    );
    // The wave peaks on the first date, which is 18 June.
    expect(
      ofTopic(model, "effect")
        .map(({ text }) => text)
        .join(),
    ).toMatch(/yearly cycle, lowest near \d+ December and highest near 18 June/);
    const lagged = fitLinear(data, "y ~ x + lag(x, 2)");
    expectClose(
      limits(about(lagged, "x 2 rows earlier")[0].figures[0]),
      coefficient(lagged, "lag(x, 2)"),
      1e-9,
    );
  });
});

test("an interaction gives the effect in each category, as MODEL.EFFECTS does", () => {
  const model = fitLinear(data, "crossed ~ x * g");
  const [, { text, figures }] = about(model, "x");
  expect(text).toMatch(/depends on g: .* more crossed .* where g is a and .* less .* where it is b/);
  const effects = effectsOf(model, data, { at: { g: ["a", "b"] } }).rows;
  expectClose(
    figures.flatMap(limits),
    effects.flatMap((row) => [row[3], row[7], row[8]]),
    1e-9,
  );
  expect(about(fitLinear(data, "y ~ x * z + g"), "x")[1].text).toMatch(/^It is unclear whether/);
});

describe("links", () => {
  test("a yes or no has percentage points and an odds ratio, which a probit lacks", () => {
    const model = fitVglm(data, "sold ~ x", "binomialff");
    const [{ text, figures }] = about(model, "x");
    expect(text).toMatch(/percentage points more chance that sold is yes .* times the odds/);
    const [slope] = effectsOf(model, data).rows;
    expectClose(
      limits(figures[0]),
      [slope[3], slope[7], slope[8]].map((value) => 100 * value),
      0.01,
    );
    expectClose(limits(figures[1]), exp(coefficient(model, "x")), 1e-9);
    expect(about(fitVglm(data, "sold ~ x", "probit"), "x")[0].text).not.toContain("odds");
  });

  test.each([
    ["count ~ x + offset(z / 10)", "quasipoisson", {}, 1, "fewer count"],
    ["size ~ x", "lognormal", {}, 1, "more size"],
    ["size ~ x", "exponential", {}, -1, "more size"],
    ["time ~ x", "weibullR", { censor: "ended" }, 1, "longer time"],
  ])("%s by %s gives a ratio of means", (formula, family, options, power, words) => {
    const model = fitVglm(data, formula, family, options);
    const [{ text, figures }] = about(model, "x");
    expectClose(limits(figures[0]).sort(), exp(coefficient(model, "x"), power).sort(), 1e-9);
    expect(text).toContain(words);
  });

  test.each([
    ["propodds", 1],
    ["cumulative(parallel=TRUE)", -1],
    ["sratio(parallel=TRUE)", -1],
    ["acat(parallel=TRUE)", 1],
  ])("the odds of %s are those of a higher category", (family, power) => {
    const model = fitVglm(data, "grade ~ x", family);
    const [{ text, figures }] = about(model, "x");
    expect(text).toMatch(
      /more chance that grade is high.* less chance that grade is low.* odds of a higher category/,
    );
    expectClose([figures[2].estimate], exp([coefficient(model, "x")[0]], power), 1e-9);
    expect(figures[2].estimate).toBeGreaterThan(1);
  });

  test.each(["multinomial", "cumulative"])("%s has no one odds ratio", (family) => {
    const [{ text, figures }] = about(fitVglm(data, "grade ~ x", family), "x");
    expect(figures.map(({ measure }) => measure)).toEqual(["points", "points"]);
    expect(text).toMatch(/more chance that grade is high/);
  });

  test("a predictor of the spread is said to be one", () => {
    const model = fitVglm(data, "noisy ~ x", "uninormal(zero=NULL)");
    const [, { text, figures }] = about(model, "x");
    expect(text).toMatch(/% higher standard deviation/);
    expectClose(limits(figures.at(-1)), exp(limits(coefficientTable(model)[3])), 1e-9);
  });

  test("an estimate on a boundary has no limits, and no odds ratio", () => {
    const [{ text, figures, clear }] = about(fitVglm(data, "separated ~ third", "binomialff"), "third");
    expect([clear, figures.length, figures[0].lower]).toEqual([false, 1, undefined]);
    expect(text).toMatch(/less chance .* no limits/);
  });
});

test("groups have their deviation, and are no predictor", () => {
  const model = fitLinear(data, "grouped ~ x + (1 | site)");
  expect(ofTopic(model, "effect").map(({ predictor }) => predictor)).toEqual(["x"]);
  expectClose(limits(about(model, "x")[0].figures[0]), coefficient(model, "x"), 1e-8);
  const { value } = statisticsOf(model).find(({ name }) => name === "group.sd");
  expect(ofTopic(model, "variation")[0].text).toContain(`${value.toFixed(2)} more grouped`);
});

test("each response or equation has the sentences of its own predictors", () => {
  const pairs = (model, given) =>
    ofTopic(model, "effect", given).map(({ response, predictor }) => `${response} ${predictor}`);
  expect(pairs(fitLinear(TREES, "Girth + Height ~ Volume"), TREES)).toEqual([
    "Girth Volume",
    "Height Volume",
  ]);
  expect(pairs(fitSystem(data, "first: y ~ x; second: size ~ z"))).toEqual(["first x", "second z"]);
});

test("a meta-analysis has its pooled effect, and the range for a new study", () => {
  const studies = data.slice(0, 21);
  const model = fitMeta(studies, "y ~ 1", "variance");
  expectClose(
    limits(ofTopic(model, "average", studies)[0].figures[0]),
    coefficient(model, "(Intercept)"),
    1e-10,
  );
  expectClose(
    limits(ofTopic(model, "prediction", studies)[0].figures[0]),
    predictInterval(model).rows[0],
    1e-10,
  );
  expect(ofTopic(model, "variation", studies)[0].text).toMatch(/^The studies differ/);
});

test.each([
  [[0.6912, 0.5013, 0.8811], "0.69 0.50 0.88"],
  [[12345.6, 9876.5, 14814.7], "12,300 9,900 14,800"],
  [[1.3, 0.006, 2.594], "1.3 0.006 2.6"],
  [[100.0123, 100.0101, 100.0145], "100.012 100.010 100.015"],
])("%j is written as %s", (values, text) => {
  expect(withLimits(values).join(" ")).toBe(text);
});

test("a year has no comma", () => {
  expect([2019, 1000, 25_000].map(plain)).toEqual(["2019", "1,000", "25,000"]);
});

describe("whether to trust the model", () => {
  test.each([
    ["y ~ x + g", "uninormal", "r.squared"],
    ["sold ~ x", "binomialff", "auc"],
    ["grade ~ x", "propodds", "accuracy"],
  ])("%s by %s quotes the %s of MODEL.VALIDATE", (formula, family, name) => {
    const model = fitVglm(data, formula, family);
    const { text } = explainModel(model, data).find(({ topic }) => topic === "prediction");
    const [{ value }] = validateModel(model, data, { measures: [name], baseline: false }).measures;
    expect(text).toContain(`${Math.round(100 * value)}% of the`);
  });

  test("an exposure's share of the prediction is not credited to the predictors", () => {
    const policies = table({
      held: rows.map(({ x }) => x),
      z: rows.map(({ z }) => z),
      claims: rows.map(({ x, z }) => Math.round(5 * x * Math.exp(z / 10))),
    });
    const model = fitVglm(policies, "claims ~ z", "poissonff", { exposure: "held" });
    const { text } = explainModel(model, policies).find(({ topic }) => topic === "prediction");
    const [{ baseline }] = validateModel(model, policies, { measures: ["r.squared"] }).measures;
    expect(text).toContain(`exposure or offset alone predicts ${Math.round(100 * baseline)}%.`);
  });

  test("a problem and its remedy come before the effects", () => {
    const model = fitLinear(data, "hump ~ x");
    const statements = explainModel(model, data);
    expect(statements.slice(0, 4).map(({ topic }) => topic)).toEqual(["model", "doubt", "remedy", "effect"]);
    expect(statements[1].text).toBe(checkModel(model, data).find(({ check }) => check === "shape").finding);
  });

  test("on other rows the effects are given, and the model is not passed as checked", () => {
    const statements = explainModel(fitLinear(data, "y ~ x"), data.slice(0, 50));
    expect(statements.map(({ topic }) => topic)).toContain("effect");
    expect(statements.find(({ topic }) => topic === "doubt").text).toMatch(/^The model could not be checked/);
  });
});
