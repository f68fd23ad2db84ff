// The checks that every family must pass, at points spread over its parameters' domains.
import { readFamily } from "../../../src/families/call/read-family";
import { atomsOf, hasTrials, justBelow, roomIn } from "../../../src/families/contract/support";
import { RowParameters } from "../../../src/families/evaluation/row-parameters";
import { clamp, triangular } from "../../../src/numerics/vectors";
import { slope } from "../../support/calculus";
import { sequence, uniforms } from "../../support/random";
import { checkDirectEvaluator } from "./direct-checks";
import { checkIntervals } from "./interval-checks";
import { massesOf, ruleOver } from "./rules";
import { call, expectClose, numbers, table } from "../../support/sheet";

const CATEGORIES = ["1", "2", "3", "4"];
const ETAS = [
  [0.3, 0.8, -0.4, 0.2],
  [2.5, -1, 0.5, 1],
  [-1, 2, 1, -0.5],
  [4, 1.5, 0, 0.7],
];
const LEVELS = [0.02, 0.4, 0.97];
const SHARES = [
  [0.1, 0.4, 0.3, 0.2],
  [0.9, 0.001, 0.09, 0.009],
];
/** For a family with regressors: their names, and their values on a row. */
const REGRESSORS = ["(Intercept)", "a", "b"];
const regressorsAt = (row) => [1, Math.sin(row + 1), 2 + 2 * Math.cos(3 * row + 1)];
const regressorsOf = (text) => (text === "micmen" ? ["(Intercept)", "b"] : REGRESSORS);

/** These families fix the mean, which therefore has no uncertainty. */
const KNOWN_MEANS = { studentt: 0, waldff: 1 };

const total = (terms) => terms.reduce((a, b) => a + b);
const pairsOf = (links) => links.flatMap((_, j) => sequence(j + 1, (k) => [j, k]));

export function stateAt(family, etas, trials, row = 0) {
  const state = new RowParameters(family);
  family.links.forEach((_, j) => state.set(j, etas[j]));
  state.trials = trials;
  state.regressors = regressorsAt(row);
  return state;
}

/** `given` are linear predictors that suit the family better than the usual ones. */
export function checkFamily(text, given, rows = 2000) {
  const family = readFamily(
    text,
    readFamily(text).definition.hasRegressors ? regressorsOf(text) : CATEGORIES,
  );
  const { links } = family;
  const { support } = family.distribution;
  const etasAt = (shares) => support.parametersFor(shares).map((value, j) => links[j].apply(value));
  // Next to a limit other than 0, doubles are too coarse to integrate a density that is unbounded there.
  const coarse = !support.discrete && support.range.every(Number.isFinite);
  const usual = ETAS.map((etas) => (coarse ? etas.map((eta, j) => [0.4, 2, 0, 0][j] + eta / 5) : etas));
  const points = support.kind === "categories" ? SHARES.map(etasAt) : (given ?? usual);
  describe.each(points.map((etas) => [etas.slice(0, links.length)]))("at %j", (etas) =>
    checkPoint(family, etas),
  );
  if (family.distribution.numerics?.direct) checkDirectEvaluator(family);
  test("a seeded fit recovers its coefficients, and serves every function", () =>
    checkRecovery(family, text, points[0], rows));
}

/** The checks of derivatives, for any kind of observation. `rule` has the observations and their weights. */
export function checkDerivatives(family, state, rule, observations) {
  const { distribution, links } = family;
  const { parameters } = state;
  const pairs = pairsOf(links);
  const contextOf = (values) => ({
    ...state,
    complements: values.map((value, j) => (value === parameters[j] ? state.complements[j] : 1 - value)),
  });
  const written = (method, length, ...given) => {
    const out = new Float64Array(length);
    distribution[method](out, ...given, contextOf(given.at(-1)));
    return [...out];
  };
  const score = (y, at = parameters) => written("score", links.length, y, at);

  test("the density sums or integrates to 1", () =>
    expectClose([total(rule().map(([, mass]) => mass))], [1], 1e-10));

  test("the score and curvature match numerical derivatives", () => {
    const moved = (j, value) => parameters.map((other, k) => (k === j ? value : other));
    // A location's reach is set by the information, and not by its distance from 0.
    const reach = (j) =>
      state.room(j) < Infinity
        ? state.room(j)
        : written("information", pairs.length, parameters)[triangular(j, j)] ** -0.5 / 4;
    const along = (j, f) =>
      slope(
        (x) => f(moved(j, x)),
        parameters[j],
        1e-3 * Math.min(reach(j), Math.abs(parameters[j]) || 1, state.slack()),
      );
    for (const y of observations) {
      const slopes = links.map((_, j) => along(j, (at) => distribution.logDensity(y, at, contextOf(at))));
      expectClose(score(y), slopes, 1e-6, 1e-8);
      const bends = pairs.map(([j, k]) => -along(k, (at) => score(y, at)[j]));
      expectClose(written("curvature", pairs.length, y, parameters), bends, 1e-6, 1e-9);
    }
  });

  test("the information is the variance of the score", () => {
    const [variance, out] = [pairs.map(() => 0), new Float64Array(links.length)];
    for (const [y, mass] of rule()) {
      distribution.score(out, y, parameters, state);
      pairs.forEach(([j, k], entry) => (variance[entry] += mass * out[j] * out[k]));
    }
    // A copula's is a double integral on a fixed grid, which is meant to give four digits.
    const tolerance = distribution.numerics?.integratesInformation ? 1e-4 : 1e-7;
    expectClose(written("information", pairs.length, parameters), variance, tolerance, 1e-12);
  });
}

function checkPoint(family, etas) {
  const { distribution } = family;
  const { support } = distribution;
  const atoms = atomsOf(support);
  const trials = hasTrials(support) ? 7 : 1;
  const state = stateAt(family, etas, trials);
  const { parameters } = state;
  const rule = massesOf(distribution, state, () => ruleOver(distribution, state));
  const expectation = (f) => total(rule().map(([y, mass]) => mass * f(y)));

  // The cdf of categories is that of one trial.
  const single = stateAt(family, etas, support.kind === "categories" ? 1 : trials);
  const observed = (y) =>
    support.kind === "categories" ? CATEGORIES.map((_, k) => Number(k + 1 === y)) : [y];
  const [cdf, survival, quantile] = ["cdf", "survival", "quantile"].map(
    (name) => (y) => distribution[name](y, parameters, single),
  );
  const density = (y) => Math.exp(distribution.logDensity(observed(y), parameters, single));
  const points = LEVELS.map(quantile);

  test("the cdf accumulates the density, and the survival function is the rest", () => {
    const ends = distribution.ends?.(parameters, state) ?? support.range;
    const width = (y) =>
      1e-3 * Math.min(roomIn(ends, y), Math.abs(y - points[1]) || Infinity, 0.3 / density(y));
    const stepAt = (y) =>
      support.discrete || atoms.includes(y) ? cdf(y) - cdf(justBelow(support, y)) : slope(cdf, y, width(y));
    expectClose([...points, ...atoms].map(stepAt), [...points, ...atoms].map(density), 1e-7, 1e-15);
    expectClose(
      points.map((y) => cdf(y) + survival(y)),
      [1, 1, 1],
      1e-12,
    );
  });

  test("the quantile inverts the cdf", () => {
    if (support.discrete) expect(points.map((y) => quantile((cdf(y - 1) + cdf(y)) / 2))).toEqual(points);
    else {
      const reached = (share, y) =>
        atoms.includes(y) ? clamp(share, cdf(justBelow(support, y)), cdf(y)) : cdf(y);
      expectClose(
        LEVELS.map((share, k) => reached(share, points[k])),
        LEVELS,
        1e-12,
      );
    }
  });

  test("the mean is the expected response", () => {
    const columns = sequence(support.count ?? 1, (column) => column);
    const means = columns.map((column) => distribution.mean(parameters, state, column));
    // A mean is infinite where y · P(Y > y) does not fall.
    if (means[0] === Infinity) {
      expect(1e15 * survival(1e15)).toBeGreaterThan((1 - 1e-9) * 1e12 * survival(1e12));
    } else if (support.kind === "angle") {
      expectClose([expectation(([y]) => Math.sin(y - means[0]))], [0], 0, 1e-10);
    } else {
      expectClose(
        means,
        columns.map((column) => expectation((y) => y[column] / trials)),
        1e-9,
        // A mean of exactly 0 has no relative error.
        means[0] === 0 ? 1e-12 : 0,
      );
    }
  });

  const counts = [
    [1, 3, 2, 1],
    [0, 0, 7, 0],
  ];
  checkDerivatives(
    family,
    state,
    rule,
    support.kind === "categories" ? counts : [...points, ...atoms].map(observed),
  );
}

async function checkRecovery(family, text, etas, rows) {
  const { distribution, links, definition } = family;
  const categories = distribution.support.kind === "categories";
  const trials = distribution.support.kind === "trials" ? 7 : 1;
  const sloped = distribution.parameters.findIndex(({ interceptOnly }) => !interceptOnly);
  const slopes = links.map((_, j) => Number(j === sloped || categories));
  const uniform = uniforms(1);
  const x = sequence(rows, uniform);
  const y = x.map((value, row) => {
    const state = stateAt(
      family,
      slopes.map((rate, j) => etas[j] + rate * value),
      trials,
      row,
    );
    return distribution.quantile(uniform(), state.parameters, state);
  });
  const [a, b] = [1, 2].map((k) => x.map((_, row) => regressorsAt(row)[k]));
  const data = table({ x, y, a, b });
  const model = await call(
    "VGLM.FIT",
    data,
    trials > 1 ? `cbind(y, ${trials} - y) ~ x` : "y ~ x",
    text,
    definition.hasRegressors ? `form2=~ ${regressorsOf(text).slice(1).join(" + ")}` : "",
  );
  expect([definition.name, ...(await call("MODEL.STATS", model, "status"))[0]]).toEqual([
    definition.name,
    "converged",
  ]);
  const [estimates, errors] = await Promise.all(
    ["matrix", "se"].map(async (format) =>
      (await call("MODEL.COEF", model, format)).slice(1).flatMap((row) => row.slice(1)),
    ),
  );
  const truth = [...etas.slice(0, links.length), ...slopes];
  const scores = truth.map((value, k) => (estimates[k] === value ? 0 : (estimates[k] - value) / errors[k]));
  expectClose(
    scores,
    truth.map(() => 0),
    0,
    3.5,
  );

  for (const kind of ["prediction", "confidence"]) {
    const [, [fit, lower, upper]] = await call(
      "PREDICT.INTERVAL",
      model,
      [
        ["x", "a", "b"],
        [0.5, 1, 1],
      ],
      kind,
    );
    if (categories && kind === "prediction") {
      expect([lower.includes(fit), upper >= 0.95]).toEqual([true, true]);
    } else if (kind === "confidence" && text in KNOWN_MEANS) {
      expect([lower, fit, upper]).toEqual(Array(3).fill(KNOWN_MEANS[text]));
    } else if (typeof fit === "number") expect([lower < fit, fit < upper]).toEqual([true, true]);
    else expect(fit.message).toContain("mean does not exist");
  }
  const fitted = links.map((_, j) => estimates[j] + 0.5 * estimates[links.length + j]);
  await checkIntervals(family, model, fitted, trials);
  // Quantile residuals are standard normal, so the mean of 200 has an error of 0.07, and that of their squares 0.1.
  const residuals = await numbers("MODEL.RESIDUALS", model, data.slice(0, 201), "quantile");
  expectClose(
    [1, 2].map((power) => total(residuals.map((value) => value ** power)) / 200),
    [0, 1],
    0,
    0.35,
  );
}
