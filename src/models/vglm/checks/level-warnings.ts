// What can make a fitted quantile or expectile mislead: few rows beyond it, ties on it, a bias, and curves that cross.
import { counted, quote } from "../../../errors";
import { isOnCorner } from "../../../families/quantiles/working-density";
import { type Columns, range, sum } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import { effectiveDf, type VglmModel } from "../model";

/** One level's residuals, which are exactly 0 on the fit, and how many rows lie below, on and above it. */
export interface Residuals {
  values: Float64Array;
  weights: Float64Array;
  below: number;
  on: number;
  above: number;
}

/** Beyond the rows that the fit must pass through, this share of ties spoils the estimate of the density. */
const TIED = 0.05;

/** Unless the weights are `repeats` of their rows, they are scaled to add up to the number of rows. */
export function residualsAt(likelihood: Likelihood, etas: Columns, repeats: boolean): Residuals[] {
  const { samples, family, state, row: current } = likelihood;
  const all = samples.map(({ weights: given }): Residuals => {
    const unit = repeats ? 1 : sum(given) / sum(given.map(Math.sign));
    const weights = given.map((weight) => weight / unit);
    return { values: new Float64Array(weights.length), weights, below: 0, on: 0, above: 0 };
  });
  likelihood.forEachRow(etas, (row, _, first) => {
    const own = all[first / family.links.length];
    const side = isOnCorner(current.observation, state.parameters) ? "on" : undefined;
    own.values[row] = side ? 0 : current.observation[0] - state.parameters[0];
    own[side ?? (own.values[row] < 0 ? "below" : "above")] += own.weights[row];
  });
  return all;
}

export function levelWarnings(model: VglmModel, { family, samples }: Likelihood, all: Residuals[]): string[] {
  const { fits, ifBiased } = family.definition.loss ?? {};
  const fitted = effectiveDf(model) / samples.length;
  const levelOf = (k: number): number => samples[k].columns[1][0];
  const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;
  const doubts = all.flatMap(({ below, on, above }, k) => {
    const [name, count, tau] = [quote(samples[k].name), below + on + above, levelOf(k)];
    const fewer = Math.round(Math.min(below, above) + on / 2);
    if (ifBiased && Math.abs(below - tau * count) > Math.sqrt(count * tau * (1 - tau)) + fitted + on) {
      return `${name} has ${percent(below / count)} of the rows below it, so smoothing or ties have moved it. ${ifBiased}`;
    }
    if (fits === "quantile" && on > fitted + TIED * count && below + above > 0) {
      return `${name} passes through ${percent(on / count)} of the rows, whose values are tied, so its standard errors are unreliable. For counts, fit a family such as negbinomial.`;
    }
    return fewer < Math.max(5, 2 * fitted)
      ? `${name} has only about ${counted(fewer, "row")} beyond it, so its standard errors are unreliable. Fit one nearer the middle, or use fewer terms.`
      : [];
  });
  // A lower level's residual is the larger, unless its curve has crossed the higher one.
  const crossings = range(all.length).flatMap((j) =>
    range(all.length).flatMap((k) => {
      const [[y, , [spread]], [other]] = [samples[j].columns, samples[k].columns];
      const isCrossed = (residual: number, row: number): boolean =>
        residual < all[k].values[row] - 1e-6 * spread;
      const rows = y === other && levelOf(j) < levelOf(k) ? all[j].values.filter(isCrossed).length : 0;
      return rows > 0
        ? `${quote(samples[j].name)} lies above ${quote(samples[k].name)} on ${counted(rows, "row")}. Use fewer terms, or add parallel=TRUE to the family.`
        : [];
    }),
  );
  return [...doubts, ...crossings.slice(0, 1)];
}
