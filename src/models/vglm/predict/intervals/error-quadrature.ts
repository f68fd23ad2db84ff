// A quadrature rule over the normal errors of one row's linear predictors.
import type { RowParameters } from "../../../../families/evaluation/row-parameters";
import { normalRule } from "../../../../numerics/calculus/quadrature";
import { addScaled, dot, norm, range } from "../../../../numerics/vectors";
import type { RowEstimate } from "../row-estimate";

/** Nodes lighter than this cannot move a quantile. */
const NEGLIGIBLE_WEIGHT = 1e-10;

export interface QuadratureNode {
  weight: number;
  /** The shifts from the estimate, along each linear predictor. */
  shifts: number[];
}

/** One standard deviation of an independent error, along each linear predictor. */
export interface Direction {
  shifts: number[];
  /** The direction is that of a parameter which the data can leave almost free. */
  weak: boolean;
}

/** A product rule along independent directions of error, as fine in each as the family's response to it is steep. */
export function quadratureNodes(state: RowParameters, directions: readonly Direction[]): QuadratureNode[] {
  let nodes: QuadratureNode[] = [{ weight: 1, shifts: state.parameters.map(() => 0) }];
  for (const { shifts: direction } of directions) {
    const rule = normalRule(
      Math.max(Math.sqrt(state.informationAlong(direction)), nonlinearity(state, direction)),
    );
    const finer: QuadratureNode[] = [];
    for (const { weight, shifts } of nodes) {
      for (let i = 0; i < rule.nodes.length; i++) {
        if (weight * rule.weights[i] <= NEGLIGIBLE_WEIGHT) continue;
        const moved = shifts.slice();
        for (let j = 0; j < moved.length; j++) moved[j] += rule.nodes[i] * direction[j];
        finer.push({ weight: weight * rule.weights[i], shifts: moved });
      }
    }
    nodes = finer;
  }
  return nodes;
}

/** A rare event carries little information, yet a wide error on a curved link can still make it common. */
function nonlinearity(state: RowParameters, direction: readonly number[]): number {
  const { parameters } = state.family.distribution;
  const bends = direction.map((shift, j) =>
    parameters[j].uncertainty === "reciprocal" ? 0 : Math.abs(state.share(j, shift)) || 0,
  );
  return Math.max(...bends) / 2;
}

/** The columns of the Cholesky factor of the linear predictors' covariance, by Gram-Schmidt, weak ones first. */
export function errorDirections({ errorVectors, state }: RowEstimate): Direction[] {
  const isWeak = (j: number): boolean => state.family.distribution.parameters[j].uncertainty === "weak";
  const order = range(errorVectors.length).sort((a, b) => Number(isWeak(b)) - Number(isWeak(a)));
  // The first is only read, so it needs no copy.
  const remainders = errorVectors.map((errors, j) => (j === order[0] ? errors : errors.slice()));
  const directions: Direction[] = [];
  order.forEach((j, position) => {
    const length = norm(remainders[j]);
    if (length <= 1e-8 * (position === 0 ? 0 : norm(errorVectors[j]))) return;
    const shifts = errorVectors.map((_, k) => (k === j ? length : 0));
    const unit = position + 1 < order.length ? remainders[j].map((value) => value / length) : remainders[j];
    for (const k of order.slice(position + 1)) {
      shifts[k] = dot(remainders[k], unit);
      addScaled(remainders[k], -shifts[k], unit);
    }
    directions.push({ shifts, weak: isWeak(j) });
  });
  return directions;
}
