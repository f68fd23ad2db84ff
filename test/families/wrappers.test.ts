import { readFamily } from "../../src/families/call/read-family";
import { sequence } from "../support/random";
import {
  call,
  expectClose,
  expectRefusal,
  isErrorCell,
  notesOf,
  numbers,
  statistic,
  table,
} from "../support/sheet";
import { COLUMNS, DATA, estimatesOf, fit } from "../support/simulated";

const GROUPS = [["g"], ["a"], ["c"]];
const AT_HALF = [["x"], [0.5]];

describe("wrappers", () => {
  test.each([
    ["I(count * also) ~ x", "inflated(poissonff, zero=2)", "zipoissonff"],
    ["I(count * also) ~ x", "hurdle('poissonff', zero='pobs0')", "zapoissonff"],
    ["I(count + 1) ~ x", "truncated(poissonff, lower=0.5)", "pospoisson"],
    ["I(count + 1) ~ x", "truncated(poissonff, 1, 500)", "pospoisson"],
    ["I(time + 50) ~ x", "truncated(exponential, lower=50)", "exponential(location=50)"],
  ])("%s, %s is %s", async (formula, wrapped, same) => {
    const [ours, theirs] = [await fit(formula, wrapped), await fit(formula, same)];
    expectClose(await statistic(ours, "logLik"), await statistic(theirs, "logLik"), 1e-12);
    const mean = (model) => numbers("VGLM.PREDICT", model, AT_HALF, "mean", "se.fit=TRUE");
    expectClose(await mean(ours), await mean(theirs), 1e-7);
  });

  test("an inflated amount is a binomial and a fit to the other rows", async () => {
    const whole = await estimatesOf(await fit("claim ~ 1", "inflated(gamma2)"));
    const parts = [
      await fit(
        "claim ~ 1",
        "gamma2",
        "",
        DATA.filter((row) => row[8] !== 0),
      ),
      await fit("I(claim == 0) ~ 1", "binomialff"),
    ];
    expectClose(whole, (await Promise.all(parts.map(estimatesOf))).flat(), 1e-9);
  });

  test("a limit that falls on the extra value is exactly that value", async () => {
    const model = await fit("claim ~ 1", "inflated(gamma2)");
    expect((await numbers("PREDICT.INTERVAL", model))[1]).toBe(0);
    expect(await numbers("VGLM.PREDICT", model, null, "quantiles", "percentiles=25, se.fit=TRUE")).toEqual([
      0,
      null,
    ]);
  });

  test.each([
    ["DIST.PDF", [-1, 0, 1], "inflated(exponential)", "rate=2, pstr0=0.3", [0, 0.3, 1.4 * Math.exp(-2)]],
    ["DIST.CDF", [-1, 0, 1], "inflated(exponential)", "rate=2, pstr0=0.3", [0, 0.3, 1 - 0.7 * Math.exp(-2)]],
    ["DIST.INV", [0, 0.3, 0.65], "inflated(exponential)", "rate=2, pstr0=0.3", [0, 0, Math.LN2 / 2]],
    ["DIST.PDF", [0, 1, 2], "hurdle(paretoff(scale=2))", "shape=3, pobs0=0.5", [0.5, 0, 0.75]],
    ["DIST.INV", [0.1, 0.5, 0.9], "inflated(cauchy)", "location=0, scale=1, pstr0=0.6", [-1, 0, 1]],
    ["DIST.INV", [0, 0.5, 1], "truncated(uninormal, -1, 1)", "mean=0, sd=1", [-1, 0, 1]],
    ["DIST.CDF", [601], "truncated(exponential, lower=600)", "rate=1", [1 - Math.exp(-1)]],
  ])("%s of %j under %s", async (name, x, family, parameters, expected) =>
    expectClose(await numbers(name, [x], family, parameters), expected, 1e-12, 1e-12),
  );

  test("a truncated family that runs to a simpler one gives that one's results", async () => {
    const [wide, plain] = [
      await fit("count ~ 1", "truncated(negbinomial, upper=7)"),
      await fit("count ~ 1", "truncated(poissonff, upper=7)"),
    ];
    expect(await statistic(wide, "status")).toEqual(["boundary"]);
    expectClose((await estimatesOf(wide)).slice(0, 2), await estimatesOf(plain), 1e-6);
  });

  test("a truncated tail that barely has a mean gets all of it", () => {
    const meanOf = (family, parameters) =>
      readFamily(family).distribution.mean(parameters, { complements: [], trials: 1 });
    // A Lomax above d has the mean d + (scale + d) / (shape - 1), and ζ(1.001) = 1000.5772884760.
    expectClose([meanOf("truncated(lomax, lower=5)", [2, 1.001])], [5 + 7 / 0.001], 1e-10);
    expectClose(
      [meanOf("truncated(diffzeta, lower=3)", [1.001])],
      [3 + 3 ** 1.001 * (1000.577288476 - 1 - 2 ** -1.001 - 3 ** -1.001)],
      1e-10,
    );
  });

  test("a ridge without a maximum is not taken for one", async () => {
    // The logarithms vary more than an exponential's, so the likelihood rises for ever as meanlog falls.
    const y = sequence(100, (row) => 500 * Math.exp((-Math.log((row + 0.5) / 100)) ** 1.05));
    const model = await fit("y ~ 1", "truncated(lognormal, lower=500)", "", table({ y }));
    expect(await statistic(model, "status")).toEqual(["failed"]);
    expect(notesOf(model)).toContain("longer tail");
  });

  test("a group of zeros gives no estimate of its size", async () => {
    const separated = await fit("claim ~ g", "hurdle(lognormal)");
    expect((await estimatesOf(separated)).slice(-4).filter((_, k) => k % 2 === 1)).toEqual([null, null]);
    for (const [formula, family] of [
      ["claim ~ g", "hurdle(lognormal, zero=2:3)"],
      ["I(count * event) ~ g", "zapoissonff"],
    ]) {
      expect(await statistic(await fit(formula, family), "status")).not.toEqual(["converged"]);
    }
  });

  test.each([
    ["inflated", ["needs a family first"]],
    ["inflated(zipoisson)", ["zipoisson", "already"]],
    ["inflated(poissonff, at=1.5)", ["at has 1.5", "whole numbers"]],
    ["hurdle(binomialff, at=2)", ["at is 2", "least count"]],
    ["hurdle(multinomial)", ["one count or amount"]],
    ["truncated(gamma2)", ["lower or upper"]],
    ["truncated(gamma2, 5, 2)", ["lower is 5", "upper is 2"]],
    ["truncated(tobit, upper=9)", ["Truncate first"]],
    ["truncated(binomialff, lower=1)", ["posbinomial"]],
    ["truncated(paretoff, upper=1e4)", ["argument scale"]],
    ["truncated(gamma2, lower=50)", ['"time"', "row", "at least 50"]],
  ])("%s is refused", (family, words) => expectRefusal(fit("time ~ 1", family), ...words));
});

describe("censoring", () => {
  test("an event may be Yes and No, and a column named censored is warned of", async () => {
    const { time, x, seen } = COLUMNS;
    const [Left, Censored] = [1, 0].map((yes) => seen.map((value) => (Number(value) === yes ? "Yes" : "no")));
    const words = table({ time, x, Left, Censored });
    const expected = await estimatesOf(await fit("time ~ x", "weibullR", "censor=seen"));
    for (const [formula, options] of [
      ["time ~ x", "censor=Left"],
      ["Surv(time, Left) ~ x", ""],
      ["time ~ x", "censor=NOT(Censored)"],
    ]) {
      const model = await fit(formula, "weibullR", options, words);
      expectClose(await estimatesOf(model), expected, 1e-12);
      expect(model.join()).not.toContain("in its place");
    }
    expect((await fit("time ~ x", "weibullR", "censor=Censored", words)).join()).toContain(
      "write NOT(Censored)",
    );
  });

  test("an event may be a flag, a calculation or a pair of bounds", async () => {
    const expected = await estimatesOf(await fit("time ~ x", "weibullR", "censor=seen"));
    const { time, x, seen } = COLUMNS;
    const bounded = table({ time, x, upper: time.map((value, row) => (seen[row] ? value : "")) });
    const others = [
      await fit("time ~ x", "weibull", "censor=status == 2"),
      await fit("time ~ .", "weibullR", [["censor", "Was seen"]], table({ time, x, "Was seen": seen })),
      await fit("cbind(time, upper) ~ x", "weibullR", "censor=bounds", bounded),
    ];
    for (const model of others) expectClose(await estimatesOf(model), expected, 1e-12);
    expect(await numbers("MODEL.RESIDUALS", others[2], bounded, "quantile")).toEqual(
      await numbers("MODEL.RESIDUALS", others[0], DATA, "quantile"),
    );
    expect(notesOf(others[2])).toContain(`${seen.filter(Boolean).length} rows seen exactly`);
    expect(notesOf(others[2])).toContain("observed information");
  });

  test.each(["gamma2", "uninormal", "gev"])("%s does not depend on the units", async (family) => {
    const median = async (unit) =>
      numbers("PREDICT.INTERVAL", await fit(`I(time * ${unit}) ~ x`, family, "censor=seen"), AT_HALF);
    const expected = await median(1);
    for (const unit of [1e-9, 1e9]) {
      expectClose(
        (await median(unit)).map((value) => value / unit),
        expected,
        1e-6,
      );
    }
  });

  test("a floor is left-censoring, as in the tobit", async () => {
    const { floor, x } = COLUMNS;
    const data = table({ x, floor, lower: floor.map((value) => value || "") });
    const censored = await fit("cbind(lower, floor) ~ x", "uninormal", "censor=bounds", data);
    expectClose(
      await estimatesOf(censored),
      await estimatesOf(await fit("floor ~ x", "tobit", "vcov=observed")),
      1e-8,
    );
  });

  test("a censored row has a quantile residual beyond its bound, and no other", async () => {
    const model = await fit("time ~ 1", "exponential", "censor=seen");
    const [rate] = await numbers("MODEL.COEF", model, "parameters");
    const atBound = await numbers(
      "DIST.INV",
      [COLUMNS.time.map((value) => -Math.expm1(-rate * value))],
      "uninormal",
      "mean=0, sd=1",
    );
    const residuals = await numbers("MODEL.RESIDUALS", model, DATA, "quantile");
    expect(residuals.map((value, row) => Math.sign(Math.round(1e9 * (value - atBound[row]))) + 0)).toEqual(
      COLUMNS.seen.map((each) => Number(!each)),
    );
    expect((await numbers("MODEL.RESIDUALS", model, DATA)).map((value) => value !== null)).toEqual(
      COLUMNS.seen,
    );
    expectClose([(await numbers("MODEL.INFLUENCE", model, DATA)).reduce((a, b) => a + b)], [0], 0, 1e-9);
  });

  test.each([
    ["time ~ g", "weibullR", "censor=event"],
    ["time ~ g", "lognormal", "censor=event"],
    ["time ~ g", "uninormal(var.arg=TRUE)", "censor=event"],
    ["floor ~ g", "tobit", ""],
  ])("%s, %s says that a wholly censored group has no estimate", async (formula, family, options) => {
    const model = await fit(formula, family, options);
    expect(notesOf(model)).toContain("through gc. Some combination of the predictors has only censored rows");
    expect(
      (await call("PREDICT.INTERVAL", model, GROUPS)).slice(1).map((row) => isErrorCell(row[2])),
    ).toEqual([false, true]);
  });

  test.each([
    ["time ~ 1", "weibullR", "censor=status", ['"status" is 2', "status == 2"]],
    ["time ~ 1", "weibullR", "censor=g", ['"g" is "a"']],
    ["time ~ 1", "weibullR", "censor=time < 0", ["Every row", "same side"]],
    ["z ~ 1", "weibullR", "censor=seen", ['"z"', "above 0"]],
    ["time ~ 1", "weibullR", "censor=bounds", ["cbind(lower, upper)"]],
    ["cbind(time, x) ~ 1", "weibullR", "censor=bounds", ['"time"', "lower bound first"]],
    ["cbind(time, x) ~ 1", "weibullR", "censor=seen", ["one response"]],
    ["time ~ 1", "weibullR", "censor=seen, vcov=expected", ["Remove vcov"]],
    ["time ~ 1", "paretoff", "censor=seen", ["argument scale"]],
    ["yes ~ 1", "binomialff", "censor=seen", ["does not apply"]],
    ["time ~ 1", "laplace", "censor=seen", ["does not apply"]],
  ])("%s, %s, %s is refused", (formula, family, options, words) =>
    expectRefusal(fit(formula, family, options), ...words),
  );
});
