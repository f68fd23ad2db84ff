import reference from "../../reference/systems.json";
import { normal, sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, table, warningsOf } from "../../support/sheet";

const PAIR = "one: y1 ~ p + a; two: y2 ~ p + b";
const fit = (...given) => call("SYSTEM.FIT", reference.data, ...given);

test("with few complete rows, the covariance is the maximum-likelihood one from every row", async () => {
  const uniform = uniforms(3);
  const a = sequence(40, () => normal(uniform));
  const b = a.map((value, row) => (row < 12 ? value + normal(uniform) : ""));
  const model = await call("SYSTEM.FIT", table({ a, b }), "a ~ 1; b ~ 1", "OLS", "methodResidCov=noDfCor");
  // With nested gaps it has a closed form: the variance of a, and the regression of b on a (Anderson, 1957).
  const mean = (values) => values.reduce((total, value) => total + value) / values.length;
  const [u, v] = [a, b.slice(0, 12)].map((values) => values.map((value) => value - mean(values)));
  const variance = mean(u.map((value) => value ** 2));
  const slope = mean(v.map((value, row) => value * u[row])) / mean(v.map((_, row) => u[row] ** 2));
  const rest = mean(v.map((value, row) => (value - slope * u[row]) ** 2));
  const expected = [variance, slope * variance, slope * variance, rest + slope ** 2 * variance];
  expectClose(await numbers("MODEL.VCOV", model, "residual"), expected, 1e-7);
  expect(notesOf(model)).toContain("from every row, not just the 12 rows");
});

test("SUR warns when its weights rest on few rows", async () => {
  const few = call("SYSTEM.FIT", reference.data.slice(0, 11), `${PAIR}; c ~ a`, "SUR");
  expect(await warningsOf(few)).toContain("as few as 10 rows");
  expect(await warningsOf(fit(PAIR, "SUR"))).not.toContain("as few as");
});

test("responses that add up are named even when the regressors differ", async () => {
  expect(await warningsOf(fit(`${PAIR}; rest: I(1 - y1 - y2) ~ p`, "SUR"))).toContain("rest is redundant");
});

test("instruments that leave nothing endogenous are warned about, and c() of names is refused", async () => {
  expect(await warningsOf(fit(PAIR, "2SLS", "inst=~ p + a + b"))).toContain("none is treated as endogenous");
  await expectRefusal(fit(PAIR, "2SLS", "inst=c(a, b)"), "inst=~ a + b");
});

test("restrictions on separate lines are separate, and fix their coefficients exactly", async () => {
  const model = await fit(PAIR, "SUR", [["restrict", "one_p = 1\none_a = 0"]]);
  expect([model[2][2], model[3][2]]).toEqual([1, 0]);
});

test.each([
  ["one_p = 1 one_a = 0.5", "reads two ways"],
  ["one_p = 1, one_a = 0.5", "Put ; between"],
  ["one_p\n+ one_a = 1", "has no ="],
])("the restriction %j is refused", (text, words) =>
  expectRefusal(fit(PAIR, "SUR", [["restrict", text]]), words),
);
