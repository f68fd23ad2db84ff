import { FOOD_MARKET } from "../../../functions/help/datasets";
import reference from "../../reference/systems.json";
import {
  call,
  columnReader,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  table,
  warningsOf,
  withCell,
} from "../../support/sheet";

const { data, gaps, newdata } = reference;
const PAIR = "one: y1 ~ p + a; two: y2 ~ p + b";
const INST = "inst=~ a + b + c + e";
const fit = (...given) => call("SYSTEM.FIT", data, ...given);
const coefficients = async (model) => numbers("MODEL.COEF", await model);
const estimates = async (model) => (await call("MODEL.COEF", await model)).slice(1).map((row) => row[2]);
const column = columnReader(data);

describe("identities", () => {
  test("SUR with the same regressors is the linear model, weights and offsets included", async () => {
    const side = "~ a * g + offset(c)";
    const [model, linear] = [
      await fit(`y1 ${side}; y2 ${side}`, "SUR", "weights=w"),
      await call("MLM.FIT", data, `y1 + y2 ${side}`, "weights=w"),
    ];
    for (const [name, ...given] of [
      ["MODEL.COEF"],
      ["MODEL.VCOV"],
      ["MODEL.STATS", "AIC"],
      ["MODEL.INFLUENCE", data],
      ["MODEL.RESIDUALS", data, "quantile"],
    ]) {
      expectClose(await numbers(name, model, ...given), await numbers(name, linear, ...given), 1e-9, 1e-13);
    }
    const options = "interval=prediction, vcov=TRUE, weights=w";
    expectClose(
      await numbers("SYSTEM.PREDICT", model, newdata, options),
      await numbers("MLM.PREDICT", linear, newdata, options),
      1e-10,
    );
  });

  test("3SLS of one equation is 2SLS, and 2SLS on its own regressors is OLS", async () => {
    expectClose(
      await coefficients(fit("y1 ~ p + a", "3SLS", INST)),
      await coefficients(fit("y1 ~ p + a", "2SLS", INST)),
      1e-11,
    );
    expectClose(
      await coefficients(fit("y1 ~ p + a", "2SLS", "inst=~ p + a")),
      await coefficients(fit("y1 ~ p + a")),
      1e-11,
    );
  });

  test("a restriction within an equation is a substitution", async () => {
    const restricted = await fit("y1 ~ p + a + c", "OLS", "restrict='eq1_p + eq1_a = 2; eq1_c = 0.5'");
    const substituted = await call("MLM.FIT", data, "y1 ~ I(p - a) + offset(2 * a + c/2)");
    expectClose(
      await numbers("PREDICT.INTERVAL", restricted, newdata),
      await numbers("PREDICT.INTERVAL", substituted, newdata),
      1e-11,
    );
    expectClose((await coefficients(restricted)).slice(-6), [0.5, 0, null, null, 0.5, 0.5], 1e-12);
  });

  test("units and squared years change nothing", async () => {
    const scaled = table({
      y1: column("y1").map((y) => y * 1e-7),
      y2: column("y2").map((y) => y * 1e9),
      a: column("a"),
      b: column("b"),
    });
    const model = await call("SYSTEM.FIT", scaled, "y1 ~ a; y2 ~ b + I(b^2) + I(b^3)", "SUR");
    const expected = await numbers("PREDICT.INTERVAL", await fit("y1 ~ a; y2 ~ poly(b, 3)", "SUR"), newdata);
    expectClose(
      await numbers("PREDICT.INTERVAL", model, newdata),
      expected.map((value, i) => value * (i % 6 < 3 ? 1e-7 : 1e9)),
      1e-6,
    );
  });

  test("each row's influence adds up to nothing, and follows a change in its response", async () => {
    const model = await fit(PAIR, "2SLS", INST);
    const [, first, ...others] = await call("MODEL.INFLUENCE", model, data);
    expectClose(
      first.map((value, k) => others.reduce((total, row) => total + row[k], value)),
      first.map(() => 0),
      0,
      1e-9,
    );
    const residuals = await numbers("MODEL.RESIDUALS", model, data.slice(0, 2));
    const without = ["y1", "y2"].reduce(
      (rows, name, j) => withCell(rows, 1, data[0].indexOf(name), column(name)[0] - residuals[j]),
      data,
    );
    const [before, after] = [
      await estimates(model),
      await estimates(call("SYSTEM.FIT", without, PAIR, "2SLS", INST)),
    ];
    expectClose(
      first,
      before.map((value, k) => value - after[k]),
      1e-7,
    );
  });
});

test.each([
  [[["one: y1 ~ p + a"], [""], ["two: y2 ~ p + b;"]]],
  [
    [
      ["one", "y1 ~ p + a"],
      ["two:", "y2 ~ p + b"],
    ],
  ],
  [[["one: y1 ~ p + a", "[two]: y2 ~ p + b"]]],
])("equations may be the range %j", async (range) =>
  expect(await fit(range, "sur")).toEqual(await fit(PAIR, "SUR")),
);

test.each([
  "'first eq_(Intercept) = 2 * eq2_log(y3); first eq_a:gs = 0'",
  "c('(`first eq_(Intercept)`)/2 - EQ2_log(y3)', '[first eq_a:gs]')",
  "'first eq_(Intercept) - 2 eq2_log(y3) = first eq_a:gs = 0; 3 * first eq_a:gs == 0'",
])("restrictions may be written %s", async (restrict) => {
  const model = await fit("first eq: y1 ~ a * g; y2 ~ log(y3)", "SUR", `restrict=${restrict}`);
  const values = await estimates(model);
  expectClose([values[0], values[4]], [2 * values[7], 0], 1e-12, 1e-14);
  expect(await statistic(model, "system.df")).toEqual([120 - 8 + 2]);
  expect((await call("MODEL.CONSTRAINTS", model)).at(-1)[0]).toBe("Restriction");
});

describe("rows that only some equations have", () => {
  test("stay in those equations, whose OLS is their own", async () => {
    const model = await call("SYSTEM.FIT", gaps, PAIR);
    expect([await statistic(model, "n"), await statistic(model, "dropped")]).toEqual([
      [58, 57],
      [2, 3],
    ]);
    expect(notesOf(model)).toMatch(
      /Rows used: 59\. Rows dropped: 1\.\nEach equation uses every row.*56 rows complete in all/,
    );
    const own = await Promise.all(
      ["y1 ~ p + a", "y2 ~ p + b"].map((formula) => coefficients(call("MLM.FIT", gaps, formula))),
    );
    expectClose(await coefficients(model), own.flat(), 1e-9);
  });

  test("spoil only their predictions", async () => {
    const model = await fit(PAIR, "SUR");
    const [one, two] = await numbers("SYSTEM.PREDICT", model, [data[0], data[3]]);
    expect(await numbers("SYSTEM.PREDICT", model, [gaps[0], gaps[3]])).toEqual([null, two]);
    const alone = table({ a: [column("a")[2]], p: [column("p")[2]] });
    for (const equation of ["one", "1"]) {
      expect(await numbers("SYSTEM.PREDICT", model, alone, `equation=${equation}`)).toEqual([one]);
    }
    expect((await numbers("PREDICT.INTERVAL", model, alone, null, null, "equation=one"))[0]).toBe(one);
    await expectRefusal(call("SYSTEM.PREDICT", model, alone), '"b"');
    await expectRefusal(call("SYSTEM.PREDICT", model, alone, "equation=tow"), "tow", "two");
  });

  test("may be all of them, but then there is no SUR", async () => {
    const apart = table({ x: [1, 2, 3, 4, 5, 6], y: [1, 3, 2, "", "", ""], z: ["", "", "", 5, 4, 9] });
    expectClose(await estimates(call("SYSTEM.FIT", apart, "y ~ x; z ~ x")), [1, 0.5, -4, 2], 1e-12);
    await expectRefusal(call("SYSTEM.FIT", apart, "y ~ x; z ~ x", "SUR"), "too few rows in common");
  });
});

test("prediction needs no instrument, and a term that an equation lacks is blank", async () => {
  const model = await fit(PAIR, "3SLS", INST);
  expect(await numbers("SYSTEM.PREDICT", model, table({ p: [1], a: [0], b: [2000] }))).toHaveLength(2);
  expect(
    (await call("MODEL.COEF", model, "matrix")).map((row) =>
      row.map((cell) => (typeof cell === "number" ? 1 : cell)),
    ),
  ).toEqual([
    ["Term", "one", "two"],
    ["(Intercept)", 1, 1],
    ["p", 1, 1],
    ["a", 1, ""],
    ["b", "", 1],
  ]);
});

test("a collinear term is #N/A in its own equation", async () => {
  const model = await fit("y1 ~ p + a + I(2 * a); y2 ~ p + b", "3SLS", INST);
  const plain = await estimates(fit(PAIR, "3SLS", INST));
  expect(await warningsOf(model)).toContain("not estimated: eq1_I(2 * a)");
  expectClose(
    (await estimates(model)).filter((value) => typeof value === "number"),
    plain,
    1e-9,
  );
});

test.each([
  ["y1 ~ p + a", "2SLS", "inst=~ a + w", /Weak instruments in eq1.*p \(F = /],
  ["y1 ~ p + I(p + w/9)", "2SLS", INST, /Weak instruments/],
  ["y1 ~ p", "2SLS", "inst=~ a + c + e", /Sargan's test rejects/],
  [PAIR, "3SLS", "inst=list(~ a + c, ~ b + e)", /different instruments/],
  [PAIR, "SUR", "maxiter=2, tol=1e-12", /still changing after 2 iterations/],
  ["y1 ~ a; y2 ~ a; rest: I(1 - y1 - y2) ~ a", "OLS", "", /equation rest is redundant/],
])("%s by %s with %s is warned about", async (equations, method, options, warning) =>
  expect(await warningsOf(fit(equations, method, options))).toMatch(warning),
);

test("a residual covariance that is not positive definite is warned about", async () => {
  const equations = "consump ~ price + income; consump ~ price + farmPrice + trend";
  const model = call("SYSTEM.FIT", FOOD_MARKET, equations, "SUR", "methodResidCov=Theil");
  expect(await warningsOf(model)).toContain("not positive definite");
});

test.each([
  [PAIR, "2SLS", "", ["needs instruments"]],
  [PAIR, "SUR", INST, ["does not use instruments"]],
  [PAIR, "3SLS", "inst=list(~ a + c, ~ a)", ['"two"', "not identified", "p, b", "instrument"]],
  ["y1 ~ p + I(p + a) + a", "2SLS", "inst=~ a", ["not identified"]],
  [PAIR, "2SLS", "inst=list(~ a + c)", ["one for each of one, two"]],
  [PAIR, "2SLS", "inst=~ a + cost", ['"one"', '"cost"']],
  [PAIR, "2SLS", "inst=p ~ a + c", ["before the ~"]],
  ["y1 ~ a; y2 ~ a; rest: I(1 - y1 - y2) ~ a", "SUR", "", ['"rest"', "redundant", "add up"]],
  ["y1 ~ a; total: I(a + c) ~ a + c", "SUR", "", ['"total"', "identity"]],
  ["one: y1 ~ a; ONE: y2 ~ a", "OLS", "", ["Two equations"]],
  ["y1 + y2 ~ a", "OLS", "", ["several responses"]],
  ["g ~ a", "OLS", "", ['"g"', "numbers"]],
  ["one: y1 ~ a; two: y2 = a", "OLS", "", ['"two"', "~"]],
  [PAIR, "OLS", "maxiter=5", ["nothing to iterate"]],
  [PAIR, "SUR", "restrict='one_q = 0'", ["one_q", "nearest"]],
  [PAIR, "SUR", "restrict='one_p * two_p = 1'", ["not linear"]],
  [PAIR, "SUR", "restrict='one_p = 1; 2 * one_p = 3'", ["contradicts"]],
  [PAIR, "SUR", "restrict='one_p = one_p'", ["says nothing"]],
  ["y1 ~ a + I(2 * a)", "OLS", "restrict='eq1_I(2*a) = 0'", ["collinear"]],
  ["y1 ~ 1", "OLS", "restrict='eq1_(Intercept) = 0'", ["every coefficient"]],
])("%s by %s with %s is refused", (equations, method, options, words) =>
  expectRefusal(fit(equations, method, options), ...words),
);

test("each PREDICT function takes its own kind of model", async () => {
  await expectRefusal(call("MLM.PREDICT", await fit(PAIR), newdata), "SYSTEM.PREDICT");
  await expectRefusal(
    call("PREDICT.INTERVAL", await call("MLM.FIT", data, "y1 ~ a"), newdata, null, null, "useDfSys=TRUE"),
    "SYSTEM.FIT",
  );
});
