// The checks of a family against each of its special cases and limits, and theirs in turn.
import { readFamily } from "../../../src/families/call/read-family";
import { hasTrials } from "../../../src/families/contract/support";

import { specialCasesOf } from "../../../src/families/special-cases/cases";
import { embed } from "../../../src/families/special-cases/embedded";
import { fitVglm } from "../../../src/models/vglm/fit";
import { RowParameters } from "../../../src/families/evaluation/row-parameters";
import { sequence, uniforms } from "../../support/random";
import { expectClose } from "../../support/sheet";

export function simplerFamilies(text) {
  const nearest = specialCasesOf(readFamily(text)).map(({ family }) => family);
  return [...new Set([...nearest, ...nearest.flatMap(simplerFamilies)])];
}

/** Rows from a family, with a slope on its first free parameter. `time` is `y`, censored unless `seen`. */
export function simulated(text, rows, seed) {
  const family = readFamily(text);
  const { distribution } = family;
  const uniform = uniforms(seed);
  const sloped = distribution.parameters.findIndex(({ interceptOnly }) => !interceptOnly);
  const etas = distribution.parameters.map(
    ({ link }) => 1.2 * uniform() - (link === "logitlink" ? 1.8 : -0.2),
  );
  const state = new RowParameters(family);
  state.trials = hasTrials(distribution.support) ? 7 : 1;
  const quantile = (share) => distribution.quantile(share, state.parameters, state);
  return [
    ["x", "y", "time", "seen"],
    ...sequence(rows, () => {
      const x = uniform();
      etas.forEach((eta, j) => state.set(j, eta + (j === sloped ? x / 2 : 0)));
      const [y, end] = [
        quantile(uniform()),
        quantile(0.5 + uniform() / 2) + 2 * distribution.support.discrete,
      ];
      return [x, y, Math.min(y, end), Number(y < end)];
    }),
  ];
}

export function fitted(text, data, censored, sloped) {
  const { support } = readFamily(text).distribution;
  const response = hasTrials(support) ? "cbind(y, 7 - y)" : censored ? "time" : "y";
  return fitVglm(data, `${response} ~ ${sloped ? "x" : "1"}`, text, censored ? { censor: "seen" } : {});
}

function checkMap(text, special) {
  const larger = readFamily(text);
  const { family, lift } = embed(larger, special);
  const [inner, outer] = [family, larger].map((each) => new RowParameters(each));
  inner.trials = outer.trials = hasTrials(family.distribution.support) ? 7 : 1;
  family.links.forEach((_, j) => inner.set(j, 0.3 + 0.2 * j));
  lift(inner.parameters, 1e11).forEach((eta, j) => outer.set(j, eta));
  const points = [0.1, 0.5, 0.9].map((share) => family.distribution.quantile(share, inner.parameters, inner));
  const [wanted, got] = [inner, outer].map((state) =>
    points.map((y) => state.family.distribution.logDensity([y], state.parameters, state)),
  );
  expectClose(got, wanted, 0, 1e-4);
}

export function checkSpecialCases(text) {
  const family = readFamily(text);
  for (const special of specialCasesOf(family)) {
    test(`has the density of ${special.family} where the table says`, () => checkMap(text, special));
  }
  const simpler = simplerFamilies(text);
  if (simpler.length === 0) return;
  const censorings = hasTrials(family.distribution.support) ? [false] : [false, true];
  test.each(censorings)("never ends below a special case (censored: %s)", (censored) => {
    const data = simulated(simpler.at(-1), 20, 3);
    const { logLikelihood } = fitted(text, data, censored);
    const higher = simpler.filter((other) => {
      const model = fitted(other, data, censored);
      return model.status !== "failed" && model.logLikelihood > logLikelihood + 1e-4;
    });
    expect(higher).toEqual([]);
  });
}
