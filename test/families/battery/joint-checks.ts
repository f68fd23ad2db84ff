// The battery for joint responses. Observations are drawn from a rule over the support, so no family needs a sampler.
import { readFamily } from "../../../src/families/call/read-family";
import { hasTrials } from "../../../src/families/contract/support";

import { sigmoid } from "../../../src/numerics/special/elementary";
import { sum } from "../../../src/numerics/vectors";
import { checkDerivatives, stateAt } from "./checks";
import { sequence, uniforms } from "../../support/random";
import { compositions, lineOf, massesOf } from "./rules";
import { call, expectClose, numbers, statistic } from "../../support/sheet";

const ETAS = [
  [0.3, 0.8, -0.4, 0.2, 1],
  [1.2, -0.5, 1, 0.5, -1.5],
];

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
  const { distribution, links } = family;
  const { support } = distribution;
  const { labels, margins } = support;
  const trials = hasTrials(support) ? 7 : 1;
  const massesAt = (state) => massesOf(distribution, state, () => ruleOver(support, trials, 3));
  const drawn = (rule, shares) => {
    let reached = 0;
    const steps = rule.map(([, mass]) => (reached += mass));
    return shares.map((share) => rule[steps.findIndex((step) => step >= share)][0]);
  };

  describe.each(ETAS.map((etas) => [etas.slice(0, links.length)]))("at %j", (etas) => {
    const state = stateAt(family, etas, trials);
    const rule = massesAt(state);
    const expectation = (f) => sum(rule().map(([y, mass]) => mass * f(y)));
    checkDerivatives(family, state, rule, drawn(rule(), [0.02, 0.4, 0.97]));

    test("the means and margins are those of the density", () => {
      const means = labels.map((_, k) => distribution.mean(state.parameters, state, k));
      expectClose(
        means,
        labels.map((_, k) => expectation((y) => y[k] / trials)),
        1e-9,
      );
      for (const { of, mean, cdf, quantile } of margins) {
        expectClose([mean(state.parameters, state)], [expectation(of) / trials], 1e-9);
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
    const etas = ETAS[0].slice(0, links.length);
    const names = labels.map((_, k) => `y${k}`);
    const data = [names, ...drawn(massesAt(stateAt(family, etas, trials))(), sequence(1000, uniforms(1)))];
    const model = await call("VGLM.FIT", data, `cbind(${names}) ~ 1`, text);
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
    for (const kind of ["prediction", "confidence"]) {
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
