// The checks that every family must pass, at points spread over its parameters' domains.
import { readFamily } from "../../src/families/family";
import { roomIn } from "../../src/families/support";
import { RowState } from "../../src/models/vglm/row-state";
import { sigmoid } from "../../src/numerics/special";
import { slope } from "./calculus";
import { sequence, uniforms } from "./random";
import { call, expectClose, table } from "./sheet";

const CATEGORIES = ["1", "2", "3", "4"];
const ETAS = [
  [0.3, 0.8, -0.4],
  [2.5, -1, 0.5],
  [-1, 2, 1],
  [4, 1.5, 0],
];
const SHARES = [
  [0.1, 0.4, 0.3, 0.2],
  [0.9, 0.001, 0.09, 0.009],
];
/** Beyond this a long tail is integrated, in steps of log y, and no longer summed. */
const SUMMED = 20_000;

const total = (terms) => terms.reduce((a, b) => a + b);
const pairsOf = (links) => links.flatMap((_, j) => sequence(j + 1, (k) => [j, k]));

function stateAt(family, etas, trials) {
  const state = new RowState(family);
  family.links.forEach((_, j) => state.set(j, etas[j]));
  state.trials = trials;
  return state;
}

/** Every way to put the trials into the categories. */
const compositions = (trials, count) =>
  count === 1
    ? [[trials]]
    : sequence(trials + 1, (first) =>
        compositions(trials - first, count - 1).map((rest) => [first, ...rest]),
      ).flat();

/** Observations with weights that sum or integrate over the whole support. They owe nothing to the cdf. */
function ruleOver({ range: [lower, upper], discrete, hasTrials, categories }, trials) {
  if (categories) return compositions(trials, categories.count).map((counts) => [counts, 1]);
  if (hasTrials) return sequence(trials + 1, (y) => [[y], 1]);
  if (discrete) {
    const summed = sequence(SUMMED, (i) => [[lower + i], 1]);
    const tail = sequence(2000, (i) => Math.exp(i / 10 - 20)).map((x) => [
      [lower + SUMMED - 0.5 + x],
      x / 10,
    ]);
    return [...summed, ...tail];
  }
  return sequence(10_001, (i) => [5 * Math.sinh(i / 1000 - 5), Math.cosh(i / 1000 - 5) / 200])
    .map(([t, step]) => {
      if (lower === -Infinity) return [[10 * t], 10 * step];
      if (upper === Infinity) return [[lower + Math.exp(t)], Math.exp(t) * step];
      return [[lower + (upper - lower) * sigmoid(t)], (upper - lower) * sigmoid(t) * sigmoid(-t) * step];
    })
    .filter(([[y]]) => y > lower && y < upper);
}

export function checkFamily(text) {
  const family = readFamily(text, CATEGORIES);
  const { links } = family;
  const { support } = family.distribution;
  const etasAt = (shares) =>
    support.categories.parametersFor(shares).map((value, j) => links[j].apply(value));
  // Next to a limit other than 0, doubles are too coarse to integrate a density that is unbounded there.
  const coarse = !support.discrete && support.range[1] < Infinity;
  const points = support.categories
    ? SHARES.map(etasAt)
    : ETAS.map((etas) => (coarse ? etas.map((eta, j) => [0.4, 2, 0][j] + eta / 5) : etas));
  describe.each(points.map((etas) => [etas.slice(0, links.length)]))("at %j", (etas) =>
    checkPoint(family, etas),
  );
  test("a seeded fit recovers its coefficients", () => checkRecovery(family, text, points[0]));
}

function checkPoint(family, etas) {
  const { distribution, links } = family;
  const { support } = distribution;
  const trials = support.hasTrials ? 7 : 1;
  const state = stateAt(family, etas, trials);
  const { parameters } = state;
  const pairs = pairsOf(links);
  const contextOf = (values) => ({ trials, complements: values.map((value) => 1 - value) });
  const written = (method, length, ...given) => {
    const out = new Float64Array(length);
    distribution[method](out, ...given, contextOf(given.at(-1)));
    return [...out];
  };
  const score = (y, at = parameters) => written("score", links.length, y, at);
  const rule = ruleOver(support, trials)
    .map(([y, weight]) => [y, weight * Math.exp(distribution.logDensity(y, parameters, state))])
    .filter(([, mass]) => mass > 1e-200);
  const expectation = (f) => total(rule.map(([y, mass]) => mass * f(y)));

  // The cdf of categories is that of one trial.
  const single = stateAt(family, etas, support.categories ? 1 : trials);
  const observed = (y) => (support.categories ? CATEGORIES.map((_, k) => Number(k + 1 === y)) : [y]);
  const [cdf, survival, quantile] = ["cdf", "survival", "quantile"].map(
    (name) => (y) => distribution[name](y, parameters, single),
  );
  const density = (y) => Math.exp(distribution.logDensity(observed(y), parameters, single));
  const points = [0.02, 0.4, 0.97].map(quantile);

  test("the density sums or integrates to 1", () => expectClose([expectation(() => 1)], [1], 1e-10));

  test("the cdf accumulates the density, and the survival function is the rest", () => {
    const width = (y) => 1e-3 * Math.min(roomIn(support.range, y), points[2] - points[0]);
    const steps = points.map((y) => (support.discrete ? cdf(y) - cdf(y - 1) : slope(cdf, y, width(y))));
    expectClose(steps, points.map(density), 1e-7, 1e-15);
    expectClose(
      points.map((y) => cdf(y) + survival(y)),
      [1, 1, 1],
      1e-12,
    );
  });

  test("the quantile inverts the cdf", () => {
    if (support.discrete) expect(points.map((y) => quantile((cdf(y - 1) + cdf(y)) / 2))).toEqual(points);
    else expectClose(points.map(cdf), [0.02, 0.4, 0.97], 1e-12);
  });

  test("the mean is the expected response", () => {
    const columns = sequence(support.categories?.count ?? 1, (column) => column);
    const means = columns.map((column) => distribution.mean(parameters, state, column));
    // A mean is infinite where y · P(Y > y) does not fall.
    if (means[0] === Infinity) expect(1e15 * survival(1e15)).toBeGreaterThan(1e12 * survival(1e12));
    else {
      expectClose(
        means,
        columns.map((column) => expectation((y) => y[column] / trials)),
        1e-9,
      );
    }
  });

  test("the score and curvature match numerical derivatives", () => {
    const moved = (j, value) => parameters.map((other, k) => (k === j ? value : other));
    const along = (j, f) =>
      slope(
        (x) => f(moved(j, x)),
        parameters[j],
        1e-3 * Math.min(state.room(j), Math.abs(parameters[j]), state.slack()),
      );
    for (const y of support.categories
      ? [
          [1, 3, 2, 1],
          [0, 0, 7, 0],
        ]
      : points.map(observed)) {
      const slopes = links.map((_, j) => along(j, (at) => distribution.logDensity(y, at, contextOf(at))));
      expectClose(score(y), slopes, 1e-6, 1e-8);
      const bends = pairs.map(([j, k]) => -along(k, (at) => score(y, at)[j]));
      expectClose(written("curvature", pairs.length, y, parameters), bends, 1e-6, 1e-9);
    }
  });

  test("the information is the variance of the score", () => {
    const scores = new Map(rule.map(([y]) => [y, score(y)]));
    const variance = pairs.map(([j, k]) => expectation((y) => scores.get(y)[j] * scores.get(y)[k]));
    expectClose(written("information", pairs.length, parameters), variance, 1e-7, 1e-12);
  });
}

async function checkRecovery(family, text, etas) {
  const { distribution, links, definition } = family;
  const { categories, hasTrials } = distribution.support;
  const trials = hasTrials && !categories ? 7 : 1;
  const sloped = distribution.parameters.findIndex(({ interceptOnly }) => !interceptOnly);
  const slopes = links.map((_, j) => Number(j === sloped || !!categories));
  const uniform = uniforms(1);
  const x = sequence(2000, uniform);
  const y = x.map((value) => {
    const state = stateAt(
      family,
      slopes.map((rate, j) => etas[j] + rate * value),
      trials,
    );
    return distribution.quantile(uniform(), state.parameters, state);
  });
  const model = await call(
    "VGLM.FIT",
    table({ x, y }),
    trials > 1 ? `cbind(y, ${trials} - y) ~ x` : "y ~ x",
    text,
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
    const [, [fit, lower, upper]] = await call("PREDICT.INTERVAL", model, [["x"], [0.5]], kind);
    if (categories && kind === "prediction") {
      expect([lower.includes(fit), upper >= 0.95]).toEqual([true, true]);
    } else if (typeof fit === "number") expect([lower < fit, fit < upper]).toEqual([true, true]);
    else expect(fit.message).toContain("mean does not exist");
  }
}
