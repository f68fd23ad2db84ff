// The distribution of a new observation: the family's, averaged over the normal uncertainty of the linear
// predictors. The average is a quadrature, so it is the same on every recalculation.
import type { Family } from "../families/family";
import { quantileOf } from "../families/quantile";
import type { Combination, Located } from "../models/vglm/predict";
import { RowState, triangular } from "../models/vglm/row-state";
import { normalRule } from "../numerics/quadrature";
import { continuousQuantile, discreteQuantile } from "../numerics/roots";
import { addScaled, dot, norm } from "../numerics/vectors";

/** Nodes lighter than this cannot move a quantile. */
const NEGLIGIBLE_WEIGHT = 1e-10;

interface Node {
  weight: number;
  /** From the estimate, along each linear predictor. */
  shifts: number[];
}

/** On the scale of the response: for successes out of trials, proportions. */
export function predictiveQuantiles(
  family: Family,
  located: Located,
  probabilities: readonly number[],
): number[] {
  const { distribution } = family;
  const { state } = located;
  const nodes = quadratureNodes(family, located);
  const components = nodes.map(({ shifts }) => shifted(family, located, shifts));
  const total = nodes.reduce((weight, node) => weight + node.weight, 0);
  const cdf = (y: number): number =>
    components.reduce(
      (mass, component, i) => mass + nodes[i].weight * componentCdf(family, component, y),
      0,
    ) / total;

  const plugIn = (probability: number): number =>
    quantileOf(distribution, probability, state.parameters, state);
  return probabilities.map((probability) =>
    distribution.support.discrete
      ? discreteQuantile(cdf, probability, plugIn(probability)) / state.trials
      : continuousQuantile(cdf, probability, plugIn(probability), plugIn(0.75) - plugIn(0.25)),
  );
}

/** A component whose mean has overflowed has all its mass beyond any y. */
function componentCdf({ distribution }: Family, component: RowState, y: number): number {
  const mass = distribution.cdf(y, component.parameters, component);
  return Number.isNaN(mass) && distribution.mean(component.parameters) === Infinity ? 0 : mass;
}

/** A product rule along independent directions of error, as fine in each as the family's response to it is steep. */
function quadratureNodes(family: Family, located: Located): Node[] {
  const { etas, state } = located;
  const information = new Float64Array(triangular(etas.length, 0));
  family.distribution.information(information, state.parameters, state);

  let nodes: Node[] = [{ weight: 1, shifts: etas.map(() => 0) }];
  for (const direction of errorDirections(etas)) {
    const change = direction.map((shift, j) => state.chain(j, shift));
    let steepness = 0;
    change.forEach((a, j) =>
      change.forEach((b, k) => {
        if (a !== 0 && b !== 0) {
          steepness += a * (b * information[triangular(Math.max(j, k), Math.min(j, k))]);
        }
      }),
    );
    const rule = normalRule(Math.max(Math.sqrt(steepness), nonlinearity(family, state, direction)));
    nodes = nodes
      .flatMap(({ weight, shifts }) =>
        rule.nodes.map((z, i) => ({
          weight: weight * rule.weights[i],
          shifts: shifts.map((shift, j) => shift + z * direction[j]),
        })),
      )
      .filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT);
  }
  return nodes;
}

/** A rare event carries little information, yet a wide error on a curved link can still make it common. */
function nonlinearity({ distribution }: Family, state: RowState, direction: readonly number[]): number {
  const bends = direction.map((shift, j) =>
    distribution.parameters[j].regularInReciprocal ? 0 : Math.abs(state.chain(j, shift) / state.room(j)) || 0,
  );
  return Math.max(...bends) / 2;
}

/** The columns of the Cholesky factor of the linear predictors' covariance, by Gram-Schmidt on their spreads. */
function errorDirections(etas: readonly Combination[]): number[][] {
  const remainders = etas.map(({ spread }) => spread.slice());
  return remainders.flatMap((remainder, j) => {
    const length = norm(remainder);
    if (length <= 1e-8 * norm(etas[j].spread)) return [];
    const unit = remainder.map((value) => value / length);
    const direction = remainders.map((other, k) => (k < j ? 0 : dot(other, unit)));
    remainders.forEach((other, k) => addScaled(other, -direction[k], unit));
    return [direction];
  });
}

function shifted(family: Family, { etas, state }: Located, shifts: readonly number[]): RowState {
  const moved = new RowState(family);
  moved.trials = state.trials;
  family.distribution.parameters.forEach(({ regularInReciprocal }, j) => {
    moved.setWithin(j, etas[j].value + shifts[j]);
    if (!regularInReciprocal) return;
    // 1/θ moves linearly, and stops at 0.
    const relative = state.chain(j, shifts[j]) / state.parameters[j];
    moved.parameters[j] = state.parameters[j] / Math.max(1 - relative, 0);
  });
  return moved;
}
