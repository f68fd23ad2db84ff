import { sequence } from "../../support/random";
import { call, expectClose, expectRefusal, numbers, numbersOf, table, withCell } from "../../support/sheet";

const column = (value) => sequence(40, value);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const columns = {
  dose: column((i) => [0, 1, 2, 4, 8][i % 5]),
  x: column((i) => 2 + Math.sin(i)),
  day: column((i) => 1 + (i % 7)),
  size: column((i) => 10 ** (i / 4 - 4)),
  b: column((i) => (i % 2 ? 1 : -1)),
  a: column((i) => (1 + (Math.floor(i / 2) % 7)) / 10),
  g: column((i) => "pqr"[i % 3]),
  y: column((i) => 0.3 * (i % 5) + Math.sin(7 * i)),
  u: column((i) => Math.cos(3 * i)),
  count: column((i) => (i * i) % 7),
};
const data = table(columns);
const linear = (formula) => call("MLM.FIT", data, formula);
const effectOf = async (model, name, rows = data, ...rest) =>
  (await call("MODEL.EFFECTS", await model, rows, ...rest)).find((row) => row[1] === name).slice(3, 9);

describe("slopes", () => {
  test.each([
    "log(x) + log2(x + 1) + log10(x + 2) + log1p(x^2)",
    "exp(-x) + sqrt(x) + abs(x - 2.1) + I(day / x) + I(x^x)",
    "scale(x) * g + x:I(x^2):day + offset(log(x))",
    "poly(x, 4)",
    "poly(scale(log(x)), 3, raw=TRUE)",
    "ns(x, 4, Boundary.knots=c(1.5, 2.5))",
    "bs(exp(x), 5):day",
  ])("through %s agree with the change in the predictions", async (right) => {
    const model = await linear(`y ~ ${right}`);
    const at = async (shift) =>
      mean(await numbers("MLM.PREDICT", model, table({ ...columns, x: columns.x.map((x) => x + shift) })));
    expectClose([(await effectOf(model, "x"))[0]], [((await at(1e-5)) - (await at(-1e-5))) / 2e-5], 1e-6);
  });

  test("through the logarithm of a column that spans ten powers of ten are exact", async () => {
    const model = await linear("y ~ log(size)");
    const factor = mean(columns.size.map((size) => 1 / size));
    expectClose(
      (await effectOf(model, "size")).slice(0, 2),
      [model[2][2] * factor, model[2][3] * factor],
      1e-13,
    );
  });

  test("in a VGLM have the delta method's standard error", async () => {
    const model = await call("VGLM.FIT", data, "count ~ log(size)", "poissonff");
    const [a, b] = [model[1][2], model[2][2]];
    const [aa, ab, , bb] = await numbers("MODEL.VCOV", model);
    const average = (factor) =>
      mean(columns.size.map((size) => Math.exp(a) * size ** (b - 1) * factor(size)));
    const [inA, inB] = [average(() => b), average((size) => 1 + b * Math.log(size))];
    const error = Math.sqrt(inA * inA * aa + 2 * inA * inB * ab + inB * inB * bb);
    expectClose((await effectOf(model, "size")).slice(0, 2), [inA, error], 1e-8);
  });

  test.each(["abs(dose - 2)", "I((dose - 2) * (dose > 2))", "bs(dose, knots=2, degree=1)"])(
    "at the corner of %s are the mean of the two sides",
    async (right) => {
      const model = await linear(`y ~ ${right}`);
      const [below, above] = await numbers("MLM.PREDICT", model, table({ dose: [1, 3] }));
      expectClose(
        [(await effectOf(model, "dose", data, "at=list(dose=2)"))[0]],
        [(above - below) / 2],
        0,
        1e-14,
      );
    },
  );

  test("that are infinite are reported with the value and the row", async () => {
    const gapped = withCell(data, 1, 0, "");
    const [{ message }] = await effectOf(linear("y ~ sqrt(dose)"), "dose", gapped);
    expect(message).toContain('"sqrt(dose)" has no finite slope where "dose" is 0, in row 7');
  });

  test.each(["x + I(3 * (x > 2.1))", "I(x * (day > 0)) + offset(1 * (x > 2.1))", "I(x * (x > 2))"])(
    "do not exist across the step in %s",
    async (right) => expect((await effectOf(linear(`y ~ ${right}`), "x"))[0].message).toContain("steps"),
  );
});

test.each([
  ["a", () => linear("y ~ b + a:b")],
  ["a", () => call("VGLM.FIT", data, "y ~ b + a:b", "uninormal")],
  [
    "a",
    () => call("SYSTEM.FIT", data, "y ~ a + I(a + x); u ~ x", "SUR", "restrict='eq1_a + eq1_I(a + x) = 0'"),
  ],
  ["a", () => call("SYSTEM.FIT", data, "y ~ a + x; u ~ x", "SUR", "restrict='eq1_a = 0'")],
])("an effect of %s that is 0 but for rounding is not tested: %#", async (name, fit) => {
  expect(numbersOf([await effectOf(fit(), name)])).toEqual([0, 0, null, null, 0, 0]);
});

test("a category that at holds has no contrasts", async () => {
  const rows = await call("MODEL.EFFECTS", await linear("y ~ x * g"), data, "at=list(g=c(p, q))");
  expect(rows.slice(1).map((row) => [row[1], row[9]])).toEqual([
    ["x", "g = p"],
    ["x", "g = q"],
  ]);
  await expectRefusal(call("MODEL.EFFECTS", await linear("y ~ g"), data, "at=list(g=p)"), "leaves no effect");
});

describe("trials", () => {
  const x = sequence(12, (i) => i / 2);
  const n = sequence(12, (i) => (i < 6 ? 5 : 40));
  const s = x.map((value, i) => Math.round(n[i] / (1 + Math.exp(2 - 0.8 * value))));
  const mild = s.map((count) => Math.floor(count / 3));
  const grouped = table({
    x,
    n,
    s,
    mild,
    severe: s.map((count, i) => count - mild[i]),
    none: s.map((count, i) => n[i] - count),
  });
  const people = [
    ["x", "hit", "grade"],
    ...x.flatMap((value, i) =>
      sequence(n[i], (k) => [value, +(k < s[i]), k < mild[i] ? 2 : k < s[i] ? 3 : 1]),
    ),
  ];
  const effects = async (rows, ...given) =>
    numbers("MODEL.EFFECTS", await call("VGLM.FIT", rows, ...given), rows);

  test.each([
    ["cbind(s, n - s) ~ x", "binomialff", "", "hit"],
    ["I(s / n) ~ x", "binomialff", "weights=n", "hit"],
    ["cbind(none, mild, severe) ~ x", "propodds", "", "grade"],
    ["cbind(none / n, mild / n, severe / n) ~ x", "multinomial", "weights=n", "grade"],
  ])("%s gives the effects of a row for each person", async (formula, family, options, response) => {
    expectClose(
      await effects(grouped, formula, family, options),
      await effects(people, `${response} ~ x`, family),
      1e-5,
    );
  });

  test("each response is averaged by its own", async () => {
    const both = await effects(
      grouped,
      "cbind(s, mild) ~ x",
      "binomialff(multiple.responses=TRUE)",
      "weights=cbind(n, s + 1)",
    );
    expectClose(both.slice(0, 6), await effects(people, "hit ~ x", "binomialff"), 1e-5);
  });

  test("new rows without counts count once each", async () => {
    const model = await call("VGLM.FIT", grouped, "cbind(s, n - s) ~ x", "binomialff");
    const chances = await numbers("VGLM.PREDICT", model, table({ x }), "response");
    const [estimate] = await effectOf(model, "x", table({ x }));
    expectClose([estimate], [model[2][2] * mean(chances.map((p) => p * (1 - p)))], 1e-12);
  });
});

test("a hypothesis is about one response only if its names say so", async () => {
  const model = await linear("y + u ~ day * x");
  const dfOf = async (text) => (await numbers("MODEL.TEST", model, text))[1];
  expect([await dfOf("day:x = 0"), await dfOf("y:day:x = 0"), await dfOf("y : x = [u:x]")]).toEqual([
    2, 1, 1,
  ]);
  await expectRefusal(call("MODEL.TEST", model, "y:day = x"), "every coefficient, or of none");
});
