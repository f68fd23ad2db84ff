// The commonest models' derivatives, written directly in their linear predictors. They only steer the steps after a
// pilot: the family's own mathematics then checks the maximum, and gives everything that is reported.
import type { Sample } from "../../../families/contract/distribution";
import type { Family } from "../../../families/call/read-family";
import { type Columns, triangular } from "../../../numerics/vectors";

/** Rows `from` to `to`, and where their weighted derivatives go, counting from `from`. Those start at 0. */
export interface Block {
  from: number;
  to: number;
  scores: Columns;
  curvatures: Columns;
}

export type Shortcut = (etas: Columns, sample: Sample, block: Block) => void;

export function shortcutFor(
  { name, links, settings, definition }: Family,
  sample: Sample,
): Shortcut | undefined {
  const under = (link: string): boolean => links.every((each) => each.name === link);
  if (definition.wrapping) return undefined;
  // More columns are censoring bounds.
  if (name === "poissonff" && under("loglink") && sample.columns.length === 1) return poisson;
  if (name === "binomialff" && under("logitlink") && sample.columns.length === 1) return binomial;
  if ((name === "propodds" || name === "cumulative") && under("logitlink")) {
    return (settings.flag("reverse") ?? name === "propodds") ? reversedCumulative : forwardCumulative;
  }
  if (name === "multinomial" && !settings.has("refLevel") && !settings.has("link")) return multinomial;
  return undefined;
}

const poisson: Shortcut = (
  [eta],
  { columns: [y], weights },
  { from, to, scores: [score], curvatures: [curvature] },
) => {
  for (let row = from; row < to; row++) {
    const mean = Math.exp(eta[row]);
    score[row - from] = weights[row] * (y[row] - mean);
    curvature[row - from] = weights[row] * mean;
  }
};

const binomial: Shortcut = (
  [eta],
  { columns: [y], weights, trials },
  { from, to, scores: [score], curvatures: [curvature] },
) => {
  for (let row = from; row < to; row++) {
    const p = 1 / (1 + Math.exp(-eta[row]));
    const mean = trials ? trials[row] * p : p;
    score[row - from] = weights[row] * (y[row] - mean);
    curvature[row - from] = weights[row] * mean * (1 - p);
  }
};

/** Against the last category. An odds that overflows gives NaN, which ends the steering. */
const multinomial: Shortcut = (etas, { columns, weights, trials }, { from, to, scores, curvatures }) => {
  const odds = new Float64Array(etas.length);
  for (let row = from; row < to; row++) {
    let total = 1;
    for (let j = 0; j < odds.length; j++) total += odds[j] = Math.exp(etas[j][row]);
    const inverse = 1 / total;
    const size = weights[row] * (trials ? trials[row] : 1);
    for (let j = 0, entry = 0; j < odds.length; j++) {
      const expected = size * odds[j] * inverse;
      scores[j][row - from] = weights[row] * columns[j][row] - expected;
      for (let k = 0; k < j; k++) curvatures[entry++][row - from] = -expected * odds[k] * inverse;
      curvatures[entry++][row - from] = expected * (1 - odds[j] * inverse);
    }
  }
};

const forwardCumulative: Shortcut = (etas, sample, block) => cumulative(1, etas, sample, block);
const reversedCumulative: Shortcut = (etas, sample, block) => cumulative(-1, etas, sample, block);

/** Category k has probability F(above) - F(below) for the logistic F, so only those two predictors take part. */
function cumulative(
  sign: number,
  etas: Columns,
  { columns, weights }: Sample,
  { from, to, scores, curvatures }: Block,
): void {
  const last = etas.length;
  for (let k = 0; k <= last; k++) {
    const counts = columns[k];
    for (let row = from; row < to; row++) {
      if (counts[row] === 0) continue;
      const weight = weights[row] * counts[row];
      const below = k > 0 ? 1 / (1 + Math.exp(-sign * etas[k - 1][row])) : 0;
      const above = k < last ? 1 / (1 + Math.exp(-sign * etas[k][row])) : 1;
      const fall = (below * (1 - below)) / (above - below);
      const rise = (above * (1 - above)) / (above - below);
      const at = row - from;
      if (k > 0) {
        scores[k - 1][at] -= sign * weight * fall;
        curvatures[triangular(k - 1, k - 1)][at] += weight * fall * (fall + 1 - 2 * below);
      }
      if (k < last) {
        scores[k][at] += sign * weight * rise;
        curvatures[triangular(k, k)][at] += weight * rise * (rise - 1 + 2 * above);
      }
      if (k > 0 && k < last) curvatures[triangular(k, k - 1)][at] -= weight * rise * fall;
    }
  }
}
