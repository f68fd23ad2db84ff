// Where one row's response lies in its fitted distribution: as a probability, a standardised score or a normal score.
import { refuse } from "../../../errors";
import { justBelow, type Margin } from "../../../families/contract/support";
import type { RowDerivatives } from "../../../families/evaluation/row-derivatives";
import type { RowParameters } from "../../../families/evaluation/row-parameters";
import { solveRoot } from "../../../numerics/linear-algebra/symmetric";
import { standardNormalQuantile } from "../../../numerics/special/probability";
import { range, triangular } from "../../../numerics/vectors";

export function cdfAt(y: number, state: RowParameters): number {
  const { cdf, support } = state.family.distribution;
  return cdf(support.discrete ? Math.floor(y + 1e-9) : y, state.parameters, state);
}

/** VGAM's Pearson residuals, W^(-1/2) · score, signed so that they rise with the parameter under any link. */
export function standardisedScore(current: RowDerivatives, state: RowParameters): number[] {
  current.compute(state, "expected");
  const all = range(current.score.length);
  const information = all.map((j) => all.map((k) => current.curvature[triangular(j, k)]));
  const irregular = state.family.distribution.boundary?.irregular?.at(state.parameters, state);
  if (irregular || ![...current.score, ...current.curvature].every(Number.isFinite)) {
    return all.map(() => NaN);
  }
  return solveRoot(information, [...current.score]).map((value, j) =>
    state.linked[j].slope < 0 ? -value : value,
  );
}

export function observedValue(observation: readonly number[], state: RowParameters): number {
  const { support } = state.family.distribution;
  if (support.kind === "categories" && state.trials > 1) {
    refuse(
      "Quantile residuals need one category on each row, and these rows hold counts. Use the type pearson.",
    );
  }
  return support.kind === "categories" ? observation.indexOf(1) + 1 : observation[0];
}

/** Dunn and Smyth's (1996) quantile residual. A count is spread over its step of the cdf, and a censored row over its bounds. */
export function normalScore(
  { cdf, survival, support }: Margin,
  [lower, upper = lower]: readonly number[],
  state: RowParameters,
  uniform: number,
): number {
  const spread = (tail: typeof cdf, atInfinity: number): number => {
    const at = (y: number): number =>
      Number.isFinite(y) ? tail(y, state.parameters, state) : y > 0 ? atInfinity : 1 - atInfinity;
    const from = justBelow(support, lower);
    return from === upper ? at(upper) : (1 - uniform) * at(from) + uniform * at(upper);
  };
  const below = spread(cdf, 1);
  return below < 0.5 ? standardNormalQuantile(below) : -standardNormalQuantile(spread(survival, 0));
}
