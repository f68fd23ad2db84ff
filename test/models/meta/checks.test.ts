import reference from "../../reference/meta-evidence.json";
import {
  call,
  columnReader,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  numbersOf,
  statistic,
  table,
  withCell,
} from "../../support/sheet";

const { data } = reference;
const NEW = [["x"], [1.5]];
const fit = (...given) => call("META.FIT", ...given);
const column = columnReader(data);
const limitsOf = async (model) => [
  ...(await statistic(model, "tau.lower")),
  ...(await statistic(model, "tau.upper")),
];
const codesOf = (cells) => cells.map((cell) => cell.code);

test.each(reference.single)("metafor: $formula with $options", async (expected) => {
  const model = await fit(data, expected.formula, "va", expected.options);
  expectClose(await numbers("MODEL.COEF", model), expected.coefficients, 1e-7);
  for (const interval of ["confidence", "prediction"]) {
    expectClose(
      await numbers("META.PREDICT", model, NEW, `interval=${interval}, exp=TRUE`),
      expected[interval],
      1e-7,
    );
    expectClose(
      await numbers("PREDICT.INTERVAL", model, NEW, interval, null, "exp=TRUE"),
      expected[interval],
      1e-7,
    );
  }
  expectClose(await limitsOf(model), expected.limits, 1e-9);
  expectClose(await numbers("META.BLUP", model, data, null, "se=TRUE, pi=TRUE"), expected.blup, 1e-7, 1e-9);
  expectClose(await numbers("MODEL.RESIDUALS", model, data, "studentized"), expected.studentized, 1e-7);
  expectClose(await numbers("META.ASYMMETRY", model, data), expected.egger, 1e-10);
  expectClose(await numbers("META.LEAVEOUT", model, data), expected.leftOut, 1e-7, 1e-9);
});

describe("Knapp and Hartung", () => {
  test("with equal variances, it is the t test of a linear model", async () => {
    const [model, linear] = [
      await fit(data, "a ~ x", "0.05 + 0 * va", "test=knha"),
      await call("MLM.FIT", data, "a ~ x"),
    ];
    expectClose(await numbers("MODEL.COEF", model), await numbers("MODEL.COEF", linear), 1e-10);
    expectClose(
      await numbers("MODEL.TEST", model, "x = 0"),
      await numbers("MODEL.TEST", linear, "x = 0"),
      1e-10,
    );
  });

  test("it warns where it narrows the intervals, and refuses an exact fit", async () => {
    const agreeing = (y) => fit(table({ y, v: [1, 1, 2, 2] }), "y ~ 1", "v", "test=knha");
    expect(notesOf(await agreeing([1, 1.1, 0.9, 1]))).toContain("narrower intervals");
    expect(notesOf(await agreeing([1, 5, -3, 1]))).not.toContain("narrower intervals");
    await expectRefusal(agreeing([1, 1, 1, 1]), "exact");
    await expectRefusal(fit(data, "a ~ 1", "va", "test=knha, cluster=lab"), "Remove test");
  });
});

describe("the limits of tau", () => {
  test("each of several outcomes has those of its own meta-analysis", async () => {
    const joint = await limitsOf(await fit(data, "cbind(a, b) ~ x", "va, vb", "Scor=0.3, level=0.9"));
    expectClose([joint[1], joint[3]], await limitsOf(await fit(data, "b ~ x", "vb", "level=0.9")), 1e-10);
  });

  test("they follow the level, start at 0, and do not exist for fixed effects", async () => {
    // With equal variances v, Q = 2 / (v + τ²) on 2 df, whose quantile at p is -2·log(1 - p).
    const three = table({ y: [-1, 0, 1], v: [1, 1, 1] });
    const upper = Math.sqrt(-1 / Math.log(0.9) - 1);
    expectClose(await limitsOf(await fit(three, "y ~ 1", "v", "level=0.8")), [0, upper], 1e-11);
    expect(codesOf(await limitsOf(await fit(three, "y ~ 1", "v", "method=fixed")))).toEqual(["#N/A", "#N/A"]);
  });
});

describe("leaving out", () => {
  test("it equals a fit without the row, with several outcomes, weights and an offset", async () => {
    const given = ["cbind(a, b) ~ x + offset(va)", "va, vb", "Scor=0.3, weights=1 + x, method=mm"];
    const rows = await call("META.LEAVEOUT", await fit(data, ...given), data);
    const without = await call("MODEL.COEF", await fit(data.toSpliced(3, 1), ...given));
    const own = rows.filter((row) => row.includes("S3"));
    expect(own.map((row) => row.at(-1))).toEqual(["a.(Intercept)", "a.x", "b.(Intercept)", "b.x"]);
    expectClose(
      own.flatMap((row) => row.slice(0, 2)),
      without.slice(1).flatMap((row) => row.slice(2, 4)),
      1e-9,
    );
  });

  test("a coefficient that rests on the study has no estimate without it", async () => {
    const few = table({ y: [1, 2, 4, 3, 7, 5], v: [1, 2, 1, 2, 1, 2], g: ["a", "b", "b", "b", "b", "c"] });
    const rows = await call("META.LEAVEOUT", await fit(few, "y ~ g", "v"), few);
    const failed = rows.filter(([estimate]) => estimate.code).map((row) => row.slice(-2).join(" "));
    expect(failed).toEqual(["Row 2 (Intercept)", "Row 2 gb", "Row 2 gc", "Row 7 gc"]);
  });

  test("exp changes the estimate and its limits alone", async () => {
    const model = await fit(data, "a ~ 1", "va", "method=mm");
    const [, plain] = await call("META.LEAVEOUT", model, data);
    const [header, ratios] = await call("META.LEAVEOUT", model, data, "exp=TRUE");
    expect(header[0]).toBe("exp(Estimate)");
    expect(ratios).toEqual(plain.map((cell, k) => ([0, 2, 3].includes(k) ? Math.exp(cell) : cell)));
  });

  test("robust errors are refused", async () => {
    await expectRefusal(call("META.LEAVEOUT", await fit(data, "a ~ 1", "va", "cluster=lab"), data), "robust");
  });
});

test.each(["META.LEAVEOUT", "META.ASYMMETRY"])("%s refuses other data and other models", async (name) => {
  const model = await fit(data, "a ~ 1", "va");
  await expectRefusal(call(name, model, data.slice(0, -1)), "29 usable studies");
  await expectRefusal(call(name, model, withCell(data, 2, data[0].indexOf("a"), 9)), "values are not those");
  await expectRefusal(call(name, await call("MLM.FIT", data, "a ~ x"), data), "META.FIT");
});

test("Egger's test is each outcome's own, and needs variances that differ", async () => {
  const joint = await call("META.ASYMMETRY", await fit(data, "cbind(a, b) ~ 1", "va, vb", "Scor=0.3"), data);
  expectClose(
    numbersOf([joint[2]]),
    await numbers("META.ASYMMETRY", await fit(data, "b ~ 1", "vb"), data),
    1e-10,
  );
  for (const [formula, within] of [
    ["a ~ 1", "0.05 + 0 * va"],
    ["a ~ sqrt(va)", "va"],
  ]) {
    const [, [p]] = await call("META.ASYMMETRY", await fit(data, formula, within), data);
    expect(p.message).toContain("no test");
  }
});

test("ratios keep their standard errors as logarithms, and other models refuse exp", async () => {
  const model = await fit(data, "a ~ 1", "va");
  const [, [estimate, error]] = await call("META.PREDICT", model, null, "se.fit=TRUE");
  expect(await call("META.PREDICT", model, null, "se.fit=TRUE, exp=TRUE")).toEqual([
    ["exp(a)", "a se.fit"],
    [Math.exp(estimate), error],
  ]);
  const shrunk = await numbers("META.BLUP", model, data, null, "pi=TRUE");
  expect(await numbers("META.BLUP", model, data, null, "pi=TRUE, exp=TRUE")).toEqual(shrunk.map(Math.exp));
  await expectRefusal(
    call("PREDICT.INTERVAL", await call("MLM.FIT", data, "a ~ x"), NEW, null, null, "exp=TRUE"),
    "META.FIT",
  );
});

test("models are tested against each other only where S has the same values", async () => {
  const testOf = async (first, second) => {
    const fits = [
      ["a ~ 1", first],
      ["a ~ x", second],
    ].map(([formula, S]) =>
      fit(
        data,
        formula,
        S.map((value) => [value]),
        "method=ml",
      ),
    );
    return (await call("MODEL.COMPARE", ...(await Promise.all(fits))))[2];
  };
  expect((await testOf(column("va"), column("va")))[7]).toEqual(expect.any(Number));
  for (const other of [column("vb"), column("va").toReversed()]) {
    expect((await testOf(column("va"), other)).at(-1)).toContain("No test");
  }
});

test("META.BLUP warns of a standard error given as S", async () => {
  const withErrors = table({ a: column("a"), se: column("va").map(Math.sqrt) });
  const model = await fit(withErrors, "a ~ 1", "se^2");
  expect((await call("META.BLUP", model, withErrors, "se"))[0]).toEqual([
    "a",
    expect.stringMatching(/^Warning: .*se\^2/),
  ]);
  expect((await call("META.BLUP", model, withErrors, "se^2"))[0]).toEqual(["a"]);
});
