// The distribution of a new observation: the family's, averaged over the normal uncertainty of the linear
// predictors. The average is a quadrature, so it is the same on every recalculation.
import { atomsOf, justBelow, type Margin } from "../../../../families/contract/support";
import type { RowParameters } from "../../../../families/evaluation/row-parameters";
import { evenNormalPoints } from "../../../../numerics/calculus/quadrature";
import { continuousQuantile, discreteQuantile, falsePosition } from "../../../../numerics/calculus/roots";
import { rememberLast } from "../../../../numerics/remember";
import { standardNormalCdf, standardNormalQuantile } from "../../../../numerics/special/probability";
import { clamp, sum } from "../../../../numerics/vectors";
import { type RowEstimate, shiftedState } from "../row-estimate";
import { type Direction, errorDirections, type QuadratureNode, quadratureNodes } from "./error-quadrature";

/** Limits are never taken further into a tail than this. */
const FURTHEST_TAIL = 1e-12;

type Cdf = (y: number) => number;

/** The average over the errors of the firm parameters, and the factor by which the weak ones widen a normal score. */
interface Averaged {
  cdf: Cdf;
  solve(probability: number): number;
  widening(y: number): number;
}

/**
 * The quantiles of a new observation on the scale of the response, which for successes out of trials are proportions. A
 * weak parameter's error can be large along a curved ridge, which a straight normal error would leave. Its effect on z
 * = Φ⁻¹(F(y)) is small and nearly linear, with variance v, so the limit is taken at Φ(z · √(1 + v)) instead.
 */
export function predictiveQuantiles(
  rowEstimate: RowEstimate,
  probabilities: readonly number[],
  margin: Margin = rowEstimate.state.family.distribution,
): number[] {
  const { solve, widening } = averaged(rowEstimate, margin);
  return probabilities.map((probability) => {
    const first = solve(probability);
    const factor = widening(first);
    const limit = factor > 1 ? solve(probabilityAt(standardNormalQuantile(probability) * factor)) : first;
    return limit / rowEstimate.state.trials;
  });
}

/**
 * The distribution function that those quantiles invert, when they are taken at normal scores `shortfall` times further
 * out. Out of trials it takes a count.
 */
export function predictiveCdf(rowEstimate: RowEstimate, margin: Margin, shortfall: number): Cdf {
  const { cdf, solve, widening } = averaged(rowEstimate, margin);
  const hasWeak = rowEstimate.state.family.distribution.parameters.some(
    ({ uncertainty }) => uncertainty === "weak",
  );
  return (y) => {
    const mass = clamp(cdf(y), 0, 1);
    const reached = standardNormalQuantile(mass);
    if (!hasWeak || !Number.isFinite(reached) || reached === 0) {
      return shortfall === 1 ? mass : standardNormalCdf(reached / shortfall);
    }
    const excess = (z: number): number => z * widening(solve(probabilityAt(z))) - reached;
    const ends = [0, reached].map((at) => ({ at, value: excess(at) }));
    const score = ends[1].value === 0 ? reached : falsePosition(excess, ends[0], ends[1], 1e-9, 1e-9).at;
    return standardNormalCdf(score / shortfall);
  };
}

function probabilityAt(score: number): number {
  return clamp(standardNormalCdf(score), FURTHEST_TAIL, 1 - FURTHEST_TAIL);
}

function averaged(rowEstimate: RowEstimate, margin: Margin): Averaged {
  const { state } = rowEstimate;
  const { support, quantile } = margin;
  const directions = errorDirections(rowEstimate);
  const nodes = quadratureNodes(
    state,
    directions.filter(({ weak }) => !weak),
  );
  const cdf = mixture(rowEstimate, margin, nodes);
  const plugIn = (probability: number): number => quantile(probability, state.parameters, state);
  const solve = (probability: number): number => {
    if (nodes.length === 1) return plugIn(probability);
    if (support.discrete) return discreteQuantile(cdf, probability, plugIn(probability));
    const atom = atomsOf(support).find(
      (y) => cdf(justBelow(support, y)) < probability && probability <= cdf(y),
    );
    // Both quartiles can lie on one atom.
    const width =
      plugIn(0.75) - plugIn(0.25) ||
      (support.kind === "mixed" ? plugIn(1 - FURTHEST_TAIL) - plugIn(FURTHEST_TAIL) || 1 : 0);
    return atom ?? continuousQuantile(cdf, probability, plugIn(probability), width);
  };
  const slopes = directions
    .filter(({ weak }) => weak)
    .map((direction) => scoreSlope(rowEstimate, margin, nodes, direction));
  return { cdf, solve, widening: (y) => Math.sqrt(1 + sum(slopes.map((slope) => slope(y) ** 2))) };
}

const pointsIn = rememberLast((dimensions) => evenNormalPoints(dimensions, 200));

/** A product rule would grow too fast with the categories, so these use evenly spread points. */
export function predictiveProbabilities(rowEstimate: RowEstimate, count: number): number[] {
  const directions = errorDirections(rowEstimate);
  const { cdf } = rowEstimate.state.family.distribution;
  const totals = new Array<number>(count).fill(0);
  const moved = shiftedState(rowEstimate, () => 0);
  for (const point of pointsIn(rowEstimate.etas.length)) {
    shiftedState(
      rowEstimate,
      (j) => directions.reduce((total, { shifts }, d) => total + point[d] * shifts[j], 0),
      moved,
    );
    // Where an error makes cumulative probabilities cross, the category between them gets nothing.
    for (let k = 0, reached = 0; k < count; k++) {
      const next = Math.max(reached, cdf(k + 1, moved.parameters, moved));
      totals[k] += next - reached;
      reached = next;
    }
  }
  return totals.map((total) => total / sum(totals));
}

function mixture(
  rowEstimate: RowEstimate,
  margin: Margin,
  nodes: readonly QuadratureNode[],
  along: (j: number) => number = () => 0,
): Cdf {
  const components: { state: RowParameters; weight: number }[] = [];
  let total = 0;
  for (const { shifts, weight } of nodes) {
    const state = shifted(rowEstimate, (j) => shifts[j] + along(j));
    const last = components[components.length - 1];
    // A wide error carries many nodes to the same end of a range, where one component serves them all.
    if (last && areAlike(last.state, state)) last.weight += weight;
    else components.push({ state, weight });
    total += weight;
  }
  return (y) => {
    let mass = 0;
    for (const { state, weight } of components) mass += weight * componentCdf(margin, state, y);
    return mass / total;
  };
}

function areAlike(one: RowParameters, other: RowParameters): boolean {
  return one.parameters.every(
    (value, j) => value === other.parameters[j] && one.complements[j] === other.complements[j],
  );
}

/** The change in Φ⁻¹(F(y)) for one standard deviation along a direction, by central differences. */
function scoreSlope(
  rowEstimate: RowEstimate,
  margin: Margin,
  nodes: readonly QuadratureNode[],
  { shifts }: Direction,
): (y: number) => number {
  const step =
    1e-4 / Math.max(0.01, ...shifts.map((shift, j) => Math.abs(rowEstimate.state.share(j, shift)) || 0));
  const [below, above] = [-step, step].map((length) =>
    mixture(rowEstimate, margin, nodes, (j) => length * shifts[j]),
  );
  return (y) => {
    const slope = (standardNormalQuantile(above(y)) - standardNormalQuantile(below(y))) / (2 * step);
    return Number.isFinite(slope) ? slope : 0;
  };
}

/** A component whose mean has overflowed has all its mass beyond any y. */
function componentCdf({ cdf, mean }: Margin, component: RowParameters, y: number): number {
  const mass = cdf(y, component.parameters, component);
  return Number.isNaN(mass) && mean(component.parameters, component) === Infinity ? 0 : mass;
}

function shifted(rowEstimate: RowEstimate, shift: (j: number) => number): RowParameters {
  const { state } = rowEstimate;
  const moved = shiftedState(rowEstimate, shift);
  state.family.distribution.parameters.forEach(({ uncertainty }, j) => {
    if (uncertainty !== "reciprocal") return;
    // 1/θ moves linearly, and stops at 0.
    const relative = state.chain(j, shift(j)) / state.parameters[j];
    moved.parameters[j] = state.parameters[j] / Math.max(1 - relative, 0);
  });
  return moved;
}
