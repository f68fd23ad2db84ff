// What MODEL.EXPLAIN and MODEL.CHECK say of families that are built from others.
import { checkModel, explainModel, fitVglm } from "../../../index";
import { normal, sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, numbers, statistic, table, withCell } from "../../support/sheet";

const uniform = uniforms(11);
const each = (value) => sequence(160, value);
const x = each((row) => row % 2);
const dose = each((row) => [0.02, 0.05, 0.1, 0.5, 1][row % 5]);
const first = each(() => normal(uniform));
const data = table({
  x,
  dose,
  first,
  second: each((row) => first[row] / 2 + (1 + 3 * x[row]) * normal(uniform)),
  rate: dose.map((u) => (200 * u) / (0.06 + u) + normal(uniform)),
  spent: each((row) => Math.max(0, 5 * (x[row] + normal(uniform)))),
  days: each((row) => (uniform() < 0.1 + 0.5 * x[row] ? 7 : Math.floor(5 * uniform()))),
});
const checkOf = (name, ...fit) => checkModel(fitVglm(data, ...fit), data).find(({ check }) => check === name);

test("several special values are spoken of as odds against the other values", async () => {
  const model = await call("VGLM.FIT", data, "days ~ x", "hurdle(poisson, at=c(0, 7))");
  const text = (await call("MODEL.EXPLAIN", model, data)).join(" ");
  expect(text).toContain("times the odds of exactly 7 against an ordinary value");
  expect(text).not.toContain("multilogitlink");
  const [header] = await call("MODEL.COEF", model, "matrix", "labels=plain");
  expect(header.slice(2)).toEqual([0, 7].map((y) => `log-odds of days = ${y} vs an ordinary value`));
});

test("a Michaelis-Menten curve is described between doses that were seen", async () => {
  const model = await call("VGLM.FIT", data, "rate ~ 1", "micmen", "form2=~ dose");
  const [low, middle, high] = await numbers(
    "VGLM.PREDICT",
    model,
    table({ dose: [0.02, 0.1, 1] }),
    "response",
  );
  const statements = explainModel(fitVglm(data, "rate ~ 1", "micmen", { form2: "~ dose" }), data);
  const { figures } = statements.find(({ text }) => text.includes("from 0.02 to 0.1"));
  expectClose(
    figures.map(({ estimate }) => estimate),
    [middle - low, high - middle],
    1e-6,
  );
});

test("a Michaelis-Menten curve refuses a negative dose in new rows as in the fit, and takes 0", async () => {
  const curve = (rows) => call("VGLM.FIT", rows, "rate ~ 1; theta2 ~ factor(x)", "micmen", "form2=~ dose");
  await expectRefusal(curve(withCell(data, 4, 1, -1)), '"dose" is -1 in row 5 of the range');
  const withZero = withCell(withCell(data, 4, 1, 0), 4, 4, 0);
  const model = await curve(withZero);
  const doses = table({ dose: [-1, 0], x: [0, 0] });
  const [, [negative], [zero]] = await call("VGLM.PREDICT", model, doses, "response");
  expect([negative.code, zero]).toEqual(["#N/A", 0]);
  expect(negative.message).toContain('"dose" is -1 on this row');
  expect((await numbers("PREDICT.INTERVAL", model, doses)).slice(0, 3)).toEqual([null, null, null]);
  expect(await numbers("MODEL.EFFECTS", model, withZero)).not.toContain(null);
  expect(new Set(await numbers("MODEL.EFFECTS", model, doses))).toEqual(new Set([null]));
});

test("the column of a Michaelis-Menten curve counts as a predictor", async () => {
  const curve = (formula, column) => call("VGLM.FIT", data, formula, "micmen", `form2=~ ${column}`);
  const model = await curve("rate ~ 1; theta2 ~ x", "dose");
  const rows = await call("MODEL.VALIDATE", model, data);
  const [, , explained, withoutPredictors] = rows.find(([measure]) => measure === "r.squared");
  expectClose([explained, withoutPredictors], [1, 0], 0, 0.05);
  expect((await call("MODEL.COMPARE", await curve("rate ~ 1", "I(dose^2)"), model)).join()).toContain(
    "No test",
  );
  expect((await call("MODEL.COMPARE", await curve("rate ~ 1", "dose"), model)).join()).not.toContain(
    "No test",
  );
});

test("negative limits are no fault where rows are censored from below", () => {
  expect(checkOf("limits", "spent ~ x", "normal").verdict).toBe("problem");
  expect(checkOf("limits", "spent ~ x", "normal", { censor: "cbind(0, Inf)" })).toBeUndefined();
});

test("an uneven spread in a copula is put down to its own response", () => {
  const { remedy } = checkOf("spread", "cbind(first, second) ~ x", "copula(fgm, normal, normal)");
  expect(remedy.change.formula).toContain("sd2 ~ x");
});

test("a quantile of a calculation is not called the column's typical value", () => {
  const statements = explainModel(fitVglm(data, "log(rate) ~ 1", "quantile(0.9)"), data);
  expect(statements.find(({ topic }) => topic === "average").text).toMatch(
    /^The log\(rate\) 90% quantile is 5\.2/,
  );
});

test("a population's size warns of those in dropped rows", async () => {
  const seen = table({ a: [1, 0, 1, 1], b: [0, 1, 1, null], found: [20, 15, 10, 5] });
  const warningsOf = async (rows) =>
    (
      await statistic(
        await call("VGLM.FIT", rows, "cbind(a, b) ~ 1", "capture-recapture", "weights=found"),
        "warnings",
      )
    ).join();
  expect(await warningsOf(seen)).toContain("dropped rows");
  expect(await warningsOf(seen.slice(0, -1))).toBe("");
});

test.each([
  ["rho", "copula(gaussian, normal, normal)", /higher correlation between first and other on the scale/],
  ["theta", "copula(frank, normal, normal)", /higher dependence \(theta\) between first and other/],
  ["sd2", "binormal", /lower standard deviation of other/],
  ["sd2", "binormal(lsd2=reciprocallink)", /lower standard deviation of other on the scale/],
])("%s of %s is spoken of in plain words", (parameter, family, words) => {
  const other = each((row) => (x[row] ? first[row] / 3 + dose[row] / 3 : first[(row + 7) % 160]));
  const pairs = table({ x, first, other });
  const model = fitVglm(pairs, `cbind(first, other) ~ 1; ${parameter} ~ x`, family);
  const sentences = explainModel(model, pairs, { assess: false }).map(({ text }) => text);
  expect(sentences.join(" ")).toMatch(words);
});
