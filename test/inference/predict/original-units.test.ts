import { TREES } from "../../../functions/help/datasets";
import { call, expectClose, expectRefusal, numbers, numbersOf, table } from "../../support/sheet";

const ORIGINAL = "scale=original";
const rows = table({ Girth: [9, 18] });
const linear = (response) => call("MLM.FIT", TREES, `${response} ~ Girth`);
const interval = (model, options, kind = "prediction", newdata = rows) =>
  call("PREDICT.INTERVAL", model, newdata, kind, 0.9, options);

test.each([
  ["log(Volume)", Math.exp, false],
  ["LN(Volume + 1)", Math.expm1, false],
  ["log10(Volume)", (z) => 10 ** z, false],
  ["sqrt(Volume)", (z) => z * z, false],
  ["I(Volume^-0.25)", (z) => z ** -4, true],
  ["log(Volume / (100 - Volume))", (z) => 100 / (1 + Math.exp(-z)), false],
])("%s comes back as the median and its limits", async (response, inverse, swapped) => {
  const model = await linear(response);
  const expected = (await interval(model, ""))
    .slice(1)
    .flatMap(([fit, lower, upper]) => (swapped ? [fit, upper, lower] : [fit, lower, upper]).map(inverse));
  const result = await interval(model, ORIGINAL);
  expect(result[0]).toEqual(["Volume median", "Volume lower 90%", "Volume upper 90%"]);
  expectClose(numbersOf(result), expected, 1e-12);
  expect(await call("MLM.PREDICT", model, rows, `interval=prediction, level=0.9, ${ORIGINAL}`)).toEqual(
    result,
  );
});

test("a limit beyond what the calculation can give is the end of the column's range", async () => {
  const root = await linear("sqrt(Volume)");
  const small = table({ Girth: [1.5] });
  expect((await interval(root, "", "prediction", small))[1][1]).toBeLessThan(0);
  expect((await interval(root, ORIGINAL, "prediction", small))[1][1]).toBe(0);

  const reciprocal = await linear("I(1/Volume)");
  const [, [fit, lower, upper]] = await interval(reciprocal, "", "prediction", table({ Girth: [18] }));
  expect(lower).toBeLessThan(0);
  const [, back] = await interval(reciprocal, ORIGINAL, "prediction", table({ Girth: [18] }));
  expectClose(back.slice(0, 2), [1 / fit, 1 / upper], 1e-14);
  expect(back[2].message).toContain("unbounded");
});

test("a change of unit keeps the mean, and carries errors and covariances", async () => {
  const options = "se.fit=TRUE, se.pred=TRUE, interval=prediction, vcov=TRUE, aggregate=stat";
  const changed = await call(
    "MLM.PREDICT",
    await linear("cbind(I(5 - Volume/1000), Height)"),
    rows,
    `${options}, ${ORIGINAL}`,
  );
  const direct = await call("MLM.PREDICT", await linear("cbind(Volume, Height)"), rows, options);
  expect(changed[0]).toEqual(direct[0]);
  expectClose(numbersOf(changed), numbersOf(direct), 1e-9);
});

test("an untransformed response is unchanged, alone or beside a transformed one", async () => {
  const plain = await linear("Height");
  expect(await interval(plain, ORIGINAL)).toEqual(await interval(plain, ""));
  const both = await interval(await linear("cbind(log(Volume), Height)"), ORIGINAL);
  expect(both[0].slice(3)).toEqual((await interval(plain, ""))[0]);
  expectClose(both[1].slice(3), (await interval(plain, ""))[1], 1e-12);
});

test("a VGLM gives the median of its skewed response, not its mean", async () => {
  const model = await call("VGLM.FIT", TREES, "sqrt(Volume) ~ Girth", "exponential");
  const medians = (await numbers("VGLM.PREDICT", model, rows, "mean")).map((mean) => (mean * Math.LN2) ** 2);
  for (const type of [null, "response"]) {
    const result = await call("VGLM.PREDICT", model, rows, type, ORIGINAL);
    expect(result[0]).toEqual(["Volume median"]);
    expectClose(numbersOf(result), medians, 1e-12);
  }
  const ofMeans = numbersOf(await interval(model, "", "confidence"));
  expectClose(
    numbersOf(await interval(model, ORIGINAL, "confidence")),
    ofMeans.map((mean) => (mean * Math.LN2) ** 2),
    1e-9,
  );
  await expectRefusal(call("VGLM.PREDICT", model, rows, "mean", ORIGINAL), "does not give the mean");
  await expectRefusal(call("VGLM.PREDICT", model, rows, "link", ORIGINAL), "response and quantiles");
});

test("a decreasing calculation takes each quantile from the other end", async () => {
  const model = await call("VGLM.FIT", TREES, "I(1/Volume) ~ Girth", "gamma2");
  const result = await call("VGLM.PREDICT", model, rows, "quantiles", `percentiles=90, ${ORIGINAL}`);
  expect(result[0]).toEqual(["Volume 90%"]);
  const low = await numbers("VGLM.PREDICT", model, rows, "quantiles", "percentiles=10");
  expectClose(
    numbersOf(result),
    low.map((z) => 1 / z),
    1e-12,
  );
});

test("bounds and the margins of a joint response come back too", async () => {
  const data = [
    ["low", "high", "Girth"],
    ...TREES.slice(1).map(([girth, , volume]) => [volume - 2, volume + 2, girth]),
  ];
  for (const [family, options] of [
    ["uninormal", "censor=bounds"],
    ["binormal", ""],
  ]) {
    const model = await call("VGLM.FIT", data, "cbind(log(low), log(high)) ~ Girth", family, options);
    const result = await interval(model, ORIGINAL);
    expect(result[0][0]).toBe("low median");
    expectClose(numbersOf(result), numbersOf(await interval(model, "")).map(Math.exp), 1e-9);
  }
});

test("systems, forecasts and draws come back too", async () => {
  const system = await call(
    "SYSTEM.FIT",
    TREES,
    "size: log(Volume) ~ Girth; shape: I(Height/Volume) ~ Girth",
  );
  const one = await call("SYSTEM.PREDICT", system, rows, `equation=size, ${ORIGINAL}`);
  expect(one[0]).toEqual(["Volume (size) median"]);
  expectClose(
    numbersOf(one),
    (await numbers("SYSTEM.PREDICT", system, rows, "equation=size")).map(Math.exp),
    1e-14,
  );
  await expectRefusal(call("SYSTEM.PREDICT", system, rows, ORIGINAL), "I(Height/Volume)", "no one way back");

  const series = await call("MLM.FIT", TREES, "log(Volume) ~ lag(log(Volume))");
  const forecast = (options) => numbers("MLM.FORECAST", series, 3, `interval=prediction${options}`);
  expectClose(await forecast(`, ${ORIGINAL}`), (await forecast("")).map(Math.exp), 1e-14);

  const draws = async (options) => call("MODEL.SIMULATE", await linear("log(Volume)"), rows, 2, 7, options);
  expect((await draws(ORIGINAL))[0]).toEqual(["Volume draw 1", "Volume draw 2"]);
  expectClose(numbersOf(await draws(ORIGINAL)), numbersOf(await draws("")).map(Math.exp), 1e-14);
});

test("what cannot be carried back is refused", async () => {
  const logged = await linear("log(Volume)");
  for (const option of ["se.fit", "se.pred", "vcov"]) {
    await expectRefusal(
      call("MLM.PREDICT", logged, rows, `${option}=TRUE, ${ORIGINAL}`),
      "cannot be carried back",
    );
  }
  await expectRefusal(interval(await linear("I((Volume - 30)^2)"), ORIGINAL), "no one way back");
});
