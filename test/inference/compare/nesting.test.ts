import { sequence } from "../../support/random";
import { call, table } from "../../support/sheet";

const column = (value) => sequence(60, value);
const dose = column((i) => [0, 1, 2, 4, 8][i % 5]);
const data = table({
  dose,
  day: column((i) => 1 + (i % 7)),
  x: column((i) => Math.sin(i)),
  z: column((i) => Math.cos(3 * i)),
  sum: column((i) => dose[i] + 1 + (i % 7)),
  year: column((i) => 2000 + (i % 21)),
  size: column((i) => 10 ** (((i * 7) % 60) / 8)),
  g: column((i) => "abc"[i % 3]),
  v: column((i) => 0.1 + (i % 4) / 10),
  y: column((i) => +(dose[i] > 0) + 0.3 * dose[i] + Math.sin(7 * i)),
  u: column((i) => Math.cos(11 * i)),
  amount: column((i) => Math.max(0, 0.5 + Math.sin(7 * i))),
  count: column((i) => (i * i) % 7),
  grade: column((i) => 1 + (((i * i) % 11) % 3)),
});
const linear = (formula, ...rest) => call("MLM.FIT", data, formula, ...rest);
const vglm = (...given) => call("VGLM.FIT", data, ...given);
const ML = "maxiter=500, tol=1e-10, methodResidCov=noDfCor";
const sur = (formula, options = "") => call("SYSTEM.FIT", data, formula, "SUR", ML + options);

/** The df of the test, or the note that stands in its place. */
async function outcome(...models) {
  const [, , row] = await call("MODEL.COMPARE", ...(await Promise.all(models)));
  return row[7] === "" ? row[8] : row[6];
}

const kinds = {
  linear: (right) => linear(`y ~ ${right}`),
  vglm: (right) => vglm(`count ~ ${right}`, "poissonff"),
  meta: (right) => call("META.FIT", data, `y ~ ${right}`, "v", "method=ml"),
  system: (right) => sur(`y ~ ${right}; u ~ z`),
};

describe.each(Object.entries(kinds))("nesting in a %s model", (_, fit) => {
  test.each([
    ["I(dose > 0)", "poly(dose, 2)"],
    ["I(dose == 2)", "day + x"],
    ["I(dose >= 2)", "I(dose > 2) + x"],
    ["I(x + (dose == 2))", "x + z"],
    ["I(x + (dose == day))", "x + z"],
    ["I(x + (log(day) == 0))", "x + z"],
    ["offset(1 * (dose == 8))", "x"],
    ["factor(dose)", "poly(dose, 3) + x + z"],
    ["ns(size, 3)", "ns(size, 4)"],
    ["bs(log(size), knots=1, degree=1)", "bs(log(size), knots=c(0.9, 1.1), degree=1)"],
    ["log(year)", "poly(year, 2)"],
  ])("%s is not within %s", async (smaller, larger) => {
    expect(await outcome(fit(smaller), fit(larger))).toContain("not nested");
  });

  test.each([
    ["I(dose > 0)", "factor(dose)", 3],
    ["I(dose != 0)", "I(dose > 0) + x", 1],
    ["I(dose == 2)", "I(dose >= 2) + I(dose > 2)", 1],
    ["I(dose == day)", "I(dose == day) + x", 1],
    ["I(g == 'b')", "g", 1],
    ["poly(dose, 2)", "factor(dose)", 2],
    ["factor(dose)", "poly(dose, 4) + x", 1],
    ["factor(dose / 2)", "factor(dose / 2) + x", 1],
    ["ns(size, 2)", "ns(size, 4)", 2],
    ["log10(size)", "ns(log(size), 3)", 2],
    ["poly(year, 2)", "year + I(year^2) + I(year^3)", 1],
    ["sum", "dose + day + sum", 1],
  ])("%s is within %s", async (smaller, larger, df) => {
    expect(await outcome(fit(smaller), fit(larger))).toBe(df);
  });
});

test("each lag of a column is a predictor of its own", async () => {
  expect(await outcome(linear("y ~ lag(x, 2)"), linear("y ~ lag(x) + lag(x, 2)"))).toBe(1);
  expect(await outcome(linear("y ~ lag(x) + lag(u)"), linear("y ~ x + z + lag(u)"))).toContain("not nested");
  expect(await outcome(linear("y ~ I(lag(dose) > 0)"), linear("y ~ lag(dose) + x"))).toContain("not nested");
});

test("restrictions count by their values", async () => {
  const fit = (restriction) => sur("y ~ x + z; u ~ day", `, restrict='${restriction}'`);
  expect(await outcome(fit("eq1_x = 1; eq1_z = 0"), fit("eq1_x = 1"))).toBe(1);
  expect(await outcome(fit("eq1_x = 1; eq1_z = 0"), fit("eq1_x = 2"))).toContain("not nested");
});

test("equations are not matched with those of another response", async () => {
  expect(await outcome(sur("y ~ x; u ~ z"), sur("u ~ x + day; y ~ z"))).toContain("order");
  expect(await outcome(linear("y + u ~ x"), linear("u + y ~ x + z"))).toBe(2);
});

test.each([
  ["amount", "tobit", "tobit(Lower=0)"],
  ["count", "poissonff", "poissonff(bred=FALSE)"],
  ["count", "inflated(poissonff)", "inflated(poissonff, at=0)"],
  ["v", "gamma2(lmu=logofflink(offset=0))", "gamma2(lmu=logofflink)"],
  ["grade", "propodds", "cumulative(parallel=TRUE, reverse=TRUE)"],
  ["cbind(y, u)", "binormal(eq.sd=TRUE)", "binormal"],
])("for %s, %s is tested against %s", async (response, first, second) => {
  expect(await outcome(vglm(`${response} ~ x`, first), vglm(`${response} ~ x + z`, second))).toBeGreaterThan(
    0,
  );
});

test.each([
  ["count", "poissonff", "poissonff(link=sqrtlink)"],
  ["count", "inflated(poissonff, at=1)", "inflated(poissonff, at=4)"],
  ["count", "truncated(poissonff, upper=50)", "truncated(poissonff, upper=60)"],
  ["v", "exponential", "exponential(location=0.05)"],
  ["v", "gamma2", "weibullR"],
  ["grade", "sratio(parallel=TRUE)", "sratio(parallel=TRUE, reverse=TRUE)"],
])("for %s, %s is not tested against %s", async (response, first, second) => {
  expect(await outcome(vglm(`${response} ~ x`, first), vglm(`${response} ~ x + z`, second))).toContain(
    "distribution is not",
  );
});
