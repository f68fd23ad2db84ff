import { readFamily } from "../../src/families/call/read-family";
import { amh, fgm, plackett } from "../../src/families/joint/copulas/algebraic";
import { clayton, frank, gumbel } from "../../src/families/joint/copulas/archimedean";
import { integratedTau } from "../../src/families/joint/copulas/copula";
import { gaussian, student } from "../../src/families/joint/copulas/elliptical";
import { independentVariables } from "../../src/numerics/autodiff/jet";
import { standardNormalCdf, standardNormalQuantile } from "../../src/numerics/special/probability";
import { sum } from "../../src/numerics/vectors";
import joint from "../reference/joint.json";
import { slope } from "../support/calculus";
import { normal, sequence, uniforms } from "../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic, table } from "../support/sheet";

const KINDS = { gaussian, student, clayton, frank, gumbel, fgm, plackett, amh };

describe.each([
  ["gaussian", [-0.95]],
  ["student", [0.7, 3]],
  ["clayton", [6]],
  ["clayton", [1e-6]],
  ["frank", [-15]],
  ["frank", [1e-7]],
  ["gumbel", [4]],
  ["fgm", [-0.9]],
  ["plackett", [0.02]],
  ["amh", [0.95]],
  ["amh", [-0.9]],
])("the %s copula at %j", (kind, parameters) => {
  const copula = KINDS[kind];
  test.each([
    [0.03, 0.6],
    [0.9, 0.15],
  ])("has one cdf, density and conditional quantile at %f, %f", (u, level) => {
    const [a, w] = [u, level].map(standardNormalQuantile);
    const b = copula.second(a, w, parameters);
    const given = (v) => slope((x) => copula.cdf(x, v, parameters), u, 1e-4);
    const [first, second, ...own] = independentVariables(4, 0)([a, b, ...parameters]);
    const density = Math.exp(copula.logDensity(first, second, own).value);
    expectClose(
      [given(standardNormalCdf(b)), slope(given, standardNormalCdf(b), 1e-4)],
      [level, density],
      1e-6,
    );
  });
});

test("Kendall's tau agrees with the closed forms", () => {
  const reported = (kind, theta) =>
    readFamily(`copula(${kind}, exponential, exponential)`).distribution.reporting.derived.tau([1, 1, theta]);
  const debye = sum(sequence(2000, (k) => (k + 0.5) / 400).map((t) => t / Math.expm1(t))) / 2000;
  expectClose(
    [
      reported("frank", 5),
      reported("amh", 0.5),
      ...[clayton, gumbel, fgm, gaussian].map((each) => integratedTau(each, [each === gumbel ? 2 : 0.5])),
    ],
    [
      1 - (4 / 5) * (1 - debye),
      1 - (2 * (0.5 + 0.25 * Math.log(0.5))) / 0.75,
      reported("clayton", 0.5),
      reported("gumbel", 2),
      reported("fgm", 0.5),
      reported("gaussian", 0.5),
    ],
    1e-5,
  );
});

describe("two closely related responses", () => {
  const uniform = uniforms(3);
  const a = sequence(300, () => normal(uniform));
  const b = a.map((value) => 5 + 2 * value + normal(uniform) / 2);
  const data = table({ a, b, x: a.map(() => 1) });
  const fit = (kind) => call("VGLM.FIT", data, "cbind(a, b) ~ 1", `copula(${kind}, uninormal, uninormal)`);
  const drawsOf = async (model, draws) => {
    const values = await numbers("MODEL.SIMULATE", model, null, draws);
    return sequence(draws, (k) => values.slice(2 * k, 2 * k + 2));
  };

  test("are bivariate normal under the gaussian copula, whose tau has the textbook error", async () => {
    const [model, plain] = [
      await fit("gaussian"),
      await call("VGLM.FIT", data, "cbind(a, b) ~ 1", "binormal"),
    ];
    expectClose(await statistic(model, "logLik"), await statistic(plain, "logLik"), 1e-11);
    const rho = (await numbers("VGLM.PREDICT", plain, null, "parameters"))[4];
    const tau = [await statistic(model, "kendall"), await statistic(model, "kendall.se")].flat();
    expectClose(
      tau,
      [Math.asin(rho), Math.sqrt((1 - rho * rho) / 300)].map((each) => (2 * each) / Math.PI),
      1e-6,
    );
    expect(notesOf(model)).toContain(`Kendall's tau is ${tau[0].toFixed(3)}`);
  });

  test("are simulated with their tau, and lie in simultaneous intervals as often as those say", async () => {
    const model = await fit("gumbel");
    const draws = await drawsOf(model, 6000);
    const signs = sequence(3000, (k) =>
      Math.sign((draws[k][0] - draws[k + 3000][0]) * (draws[k][1] - draws[k + 3000][1])),
    );
    expectClose([sum(signs) / 3000], await statistic(model, "kendall"), 0, 0.03);
    const covered = async (...options) => {
      const [, low, high, , lowB, highB] = await numbers(
        "PREDICT.INTERVAL",
        model,
        null,
        "prediction",
        ...options,
      );
      return draws.filter(([y, z]) => y > low && y < high && z > lowB && z < highB).length / 6000;
    };
    expectClose([await covered(0.8, "simultaneous=TRUE")], [0.8], 0, 0.015);
    // Bonferroni's rule would take each at 90%.
    expect(await covered(0.9)).toBeGreaterThan(0.85);
  });

  test.each([1, 3, 100])("have the total over %i rows that a model of their sum has", async (count) => {
    const rows = data.slice(0, count + 1);
    const together = await call("PREDICT.TOTAL", await fit("gaussian"), rows, null, "combine=TRUE");
    const expected = await numbers("PREDICT.TOTAL", await call("MLM.FIT", data, "I(a + b) ~ 1"), rows);
    expect(together[0][0]).toBe("a + b total");
    // Independent responses would give limits that are a quarter narrower.
    expectClose(together[1], expected, 0, 0.01 * (expected[2] - expected[1]));
  });

  test("are too close for the FGM copula, which says so", async () =>
    expect(notesOf(await fit("fgm"))).toContain("stronger than this copula allows"));

  test("have a combined total only under a copula", async () =>
    expectRefusal(
      call("PREDICT.TOTAL", await call("MLM.FIT", data, "a + b ~ 1"), data, null, "combine=TRUE"),
      "I(y1 + y2)",
    ));
});

const fit = (formula, family) => call("VGLM.FIT", joint.data, formula, family);

test("two kinds of copula are not nested, though their parameters are alike", async () => {
  const [smaller, larger] = [
    await fit("cbind(e, e2) ~ 1", "copula(clayton, exponential, exponential)"),
    await fit("cbind(e, e2) ~ x", "copula(plackett, exponential, exponential)"),
  ];
  expect((await call("MODEL.COMPARE", smaller, larger))[2][5]).not.toEqual(expect.any(Number));
});

test("further columns are further pairs", async () => {
  const formulas = ["cbind(u, v, x2 = 1 - u, w = v^2) ~ x", "cbind(u, v) ~ x", "cbind(1 - u, v^2) ~ x"];
  const [both, first, second] = await Promise.all(formulas.map((formula) => fit(formula, "binormalcop")));
  const each = async (name) => [await statistic(first, name), await statistic(second, name)].flat();
  expectClose(await statistic(both, "logLik"), [sum(await each("logLik"))], 1e-10);
  expectClose(await statistic(both, "kendall"), await each("kendall"), 1e-6);
});

test.each([
  ["cbind(loss, cost) ~ 1", "copula(joe, gamma2, gamma2)", "Unknown kind", "clayton"],
  ["cbind(loss, cost) ~ 1", "copula(t, poissonff, gamma2)", "poissonff", "binom2.rho"],
  ["cbind(z, cost) ~ 1", "copula(t, gamma2, uninormal)", "numbers above 0, then numbers", "row"],
  ["loss ~ 1", "copula(t, gamma2, gamma2)", "1 column", "cbind()"],
  ["cbind(y.1, y.2) ~ 1", "posbernoulli.t", "a 1 in every row"],
  ["cbind(c.1, c.2, c.3, c.4) ~ 1", "posbernoulli.b(pcapture=0.3)", "cannot hold", "pcapture"],
])("%s with %s is refused", (formula, family, ...words) => expectRefusal(fit(formula, family), ...words));

test("outcomes may be yes and no", async () => {
  const words = joint.data.map((row, k) =>
    row.map((cell, j) => (k > 0 && /^y/.test(joint.data[0][j]) ? ["No", "Yes"][cell] : cell)),
  );
  const model = await call("VGLM.FIT", words, "cbind(y.1, y.2) ~ x", "loglinb2");
  const plain = await fit("cbind(y.1, y.2) ~ x", "loglinb2");
  expect(await numbers("MODEL.RESIDUALS", model, words.slice(0, 2))).toEqual(
    await numbers("MODEL.RESIDUALS", plain, joint.data.slice(0, 2)),
  );
});

test("a population has no size where first captures never fall off", async () => {
  const histories = table({ a: [1, 0, 0, 0, 0, 0, 1], b: [0, 1, 1, 0, 0, 0, 1], c: [1, 0, 1, 1, 1, 1, 0] });
  const more = [...histories, [0, 0, 1], [0, 1, 0]];
  const model = await call("VGLM.FIT", more, "cbind(a, b, c) ~ 1", "posbernoulli.b");
  expect(notesOf(model)).toContain("do not settle the size");
  expect(await statistic(model, "N.hat")).not.toEqual([expect.any(Number)]);
});
