// The battery for joint responses. Observations are drawn from a rule over the support, so no family needs a sampler.
import { readFamily } from "../../../src/families/call/read-family";
import { hasTrials } from "../../../src/families/contract/support";

import { sigmoid } from "../../../src/numerics/special/elementary";
import { standardNormalCdf } from "../../../src/numerics/special/probability";
import { slope } from "../../support/calculus";
import { sum } from "../../../src/numerics/vectors";
import { checkDerivatives, stateAt } from "./checks";
import { sequence, uniforms } from "../../support/random";
import { compositions, lineOf, massesOf } from "./rules";
import { call, expectClose, numbers, statistic } from "../../support/sheet";

const ETAS = [
  [0.3, 0.8, -0.4, 0.2, 1],
  [1.2, -0.5, 1, 0.5, -1.5],
];

/** Where the usual linear predictors are out of range, break the family's constraints, or need too fine a rule. */
const POINTS = {
  trinormal: [[0.3, 0.8, -0.4, 0.2, 1, 0, 0.5, -0.4, 0.3]],
  loglinb3: [[0.3, -0.8, -0.4, 0.2, 1, -0.5]],
  "posbernoulli.tb": [[-0.3, 0.2, -0.4, 0.7, 0.1]],
  ...Object.fromEntries(["A1A2A3", "ABO", "MNSs"].map((name) => [name, [[-1, -1.5, -0.8]]])),
  biclaytoncop: [[-0.7]],
  bilogistic: [ETAS[0]],
  bistudentt: [[0.5, 0.6]],
  "copula(gumbel, weibullR, uninormal)": [[0.3, 0.8, -0.4, 0.2, -1]],
};
/** Responses that are extreme together have a narrow ridge, which takes a short step. */
const STEPS = {
  trinormal: 0.7,
  bilogistic: 0.2,
  bistudentt: 0.3,
  biclaytoncop: 0.3,
  biplackettcop: 0.3,
  "copula(gumbel, weibullR, uninormal)": 0.2,
};
/** These have a rule of their own. The other continuous families are integrated along their margins' normal scores. */
const PLAIN = ["binormal", "dirichlet"];

/** Any rising function would do for the change of variable, so an error in the quantiles cannot hide here. */
function alongScores({ margins }, state, step) {
  const scores = sequence(1 + 2 * Math.round(7.2 / step), (k) => step * (k - Math.round(7.2 / step)));
  return margins
    .map(
      ({ quantile }) =>
        (z) =>
          quantile(standardNormalCdf(z), state.parameters, state),
    )
    .map((at) => scores.map((z) => [at(z), step * slope(at, z, 5e-3)]))
    .reduce(
      (rule, line) => rule.flatMap(([y, a]) => line.map(([value, b]) => [[...y, value], a * b])),
      [[[], 1]],
    );
}

/** Freund's density jumps where the two lifetimes are equal, so each side is taken by the first failure and the gap. */
function eitherFirst() {
  const line = sequence(52, (i) => (i - 22) / 6).map((t) => {
    const y = Math.exp(t - Math.exp(-t));
    return [y, (y * (1 + Math.exp(-t))) / 6];
  });
  return [0, 1]
    .flatMap((side) => crossed(line, (s, t, weight) => [side ? [s, s + t] : [s + t, s], weight]))
    .filter(([[a, b]]) => a !== b);
}

const crossed = (line, point) => line.flatMap(([s, a]) => line.map(([t, b]) => point(s, t, a * b)));

/** `fineness` is the number of points for each unit of a continuous coordinate. */
function ruleOver({ range, discrete, labels }, trials, fineness) {
  if (discrete) return compositions(trials, labels.length).map((counts) => [counts, 1]);
  if (range[0] === -Infinity) {
    const line = sequence(44 * fineness, (i) => [i / fineness - 22, 1 / fineness]);
    return crossed(line, (s, t, weight) => [[s, t], weight]);
  }
  // Three shares, by breaking a stick twice.
  return crossed(lineOf(5 * fineness), (s, t, weight) => [
    [sigmoid(s), sigmoid(-s) * sigmoid(t), sigmoid(-s) * sigmoid(-t)],
    weight * sigmoid(s) * sigmoid(-s) ** 2 * sigmoid(t) * sigmoid(-t),
  ]).filter(([, weight]) => weight > 1e-100);
}

export function checkJointFamily(text) {
  const family = readFamily(text);
  const { name, distribution, links } = family;
  const { support } = distribution;
  const { labels, margins } = support;
  const trials = hasTrials(support) ? (labels.length > 4 ? 3 : 7) : 1;
  const points = POINTS[name] ?? ETAS;
  const ruleAt = (state) => {
    // Capture histories are the outcomes of 0 and 1 that have a 1.
    if (support.discrete && trials === 1) {
      return sequence(7, (k) => [[4, 2, 1].map((bit) => Number(((k + 1) & bit) > 0)), 1]);
    }
    if (support.discrete || PLAIN.includes(name)) return ruleOver(support, trials, 3);
    return name === "freund61" ? eitherFirst() : alongScores(support, state, STEPS[name] ?? 0.4);
  };
  const massesAt = (state) => massesOf(distribution, state, () => ruleAt(state));
  const drawn = (rule, shares) => {
    let reached = 0;
    const steps = rule.map(([, mass]) => (reached += mass));
    return shares.map((share) => rule[steps.findIndex((step) => step >= share)][0]);
  };

  describe.each(points.map((etas) => [etas.slice(0, links.length)]))("at %j", (etas) => {
    const state = stateAt(family, etas, trials);
    const rule = massesAt(state);
    const expectation = (f) => sum(rule().map(([y, mass]) => mass * f(y)));
    checkDerivatives(family, state, rule, drawn(rule(), [0.02, 0.4, 0.97]));

    test("draws have the dependence of the density", () => {
      const product = (values) =>
        [0, 1].map((k) => margins[k].cdf(values[k], state.parameters, state) - 0.5).reduce((a, b) => a * b);
      const steps = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].map(Math.sqrt).slice(0, 2 * margins.length);
      const draws = sequence(500, (k) =>
        support.draw(
          steps.map((step) => ((k + 1) * step) % 1),
          state.parameters,
          state,
        ),
      );
      expectClose(
        [sum(draws.map(product)) / 500],
        [expectation((y) => product(margins.map(({ of }) => of(y))))],
        0,
        0.008,
      );
    });

    test("the means and margins are those of the density", () => {
      const means = labels.map((_, k) => distribution.mean(state.parameters, state, k));
      expectClose(
        means,
        labels.map((_, k) => expectation((y) => y[k] / trials)),
        1e-9,
        1e-11,
      );
      for (const { of, mean, cdf, quantile } of margins) {
        expectClose([mean(state.parameters, state)], [expectation(of) / trials], 1e-9, 1e-11);
        const at = (y) => cdf(y, state.parameters, state);
        if (support.discrete) expectClose([at(2)], [expectation((y) => Number(of(y) <= 2))], 1e-10);
        // A continuous variable's cdf is uniform.
        else {
          expectClose(
            [1, 2].map((power) => expectation((y) => at(of(y)) ** power)),
            [1 / 2, 1 / 3],
            1e-5,
          );
        }
        expect(at(quantile(0.3, state.parameters, state))).toBeGreaterThan(0.3 - 1e-12);
      }
    });
  });

  test("a seeded fit recovers its coefficients, and has an interval for each margin", async () => {
    const etas = points[0].slice(0, links.length);
    const rows = drawn(massesAt(stateAt(family, etas, trials))(), sequence(400, uniforms(1)));
    // Two stages are given as the share that passes each, out of the weights.
    const inShares = ([, one, two]) => [(one + two) / trials, two / (one + two) || 0];
    const responses = support.outOfWeights ? rows.map(inShares) : rows;
    const names = responses[0].map((_, k) => `y${k}`);
    const data = [[...names, "n"], ...responses.map((row) => [...row, trials])];
    const model = await call(
      "VGLM.FIT",
      data,
      `cbind(${names}) ~ 1`,
      text,
      support.outOfWeights ? "weights=n" : "",
    );
    expect(await statistic(model, "status")).toEqual(["converged"]);
    const [estimates, errors] = await Promise.all(
      ["matrix", "se"].map((format) => numbers("MODEL.COEF", model, format)),
    );
    expectClose(
      etas.map((eta, j) => (estimates[j] - eta) / errors[j]),
      etas.map(() => 0),
      0,
      3.5,
    );
    // A mean that no parameter moves, such as that of a rank, has no uncertainty.
    const [before, after] = [0, 0.1].map((shift) =>
      stateAt(
        family,
        etas.map((eta) => eta - shift),
        trials,
      ),
    );
    const isKnown = margins[0].mean(before.parameters, before) === margins[0].mean(after.parameters, after);
    for (const kind of isKnown ? ["prediction"] : ["prediction", "confidence"]) {
      const limits = await numbers("PREDICT.INTERVAL", model, null, kind);
      expect(
        margins.map((_, k) => limits[3 * k + 1] < limits[3 * k] && limits[3 * k] < limits[3 * k + 2]),
      ).toEqual(margins.map(() => true));
    }
    expect(await numbers("MODEL.RESIDUALS", model, data.slice(0, 2), "quantile")).toEqual(
      margins.map(() => expect.any(Number)),
    );
  });
}
