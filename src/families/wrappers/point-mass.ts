// What the wrappers that treat one value apart have in common.
import { refuse } from "../../errors";
import { largestMagnitude, sum } from "../../numerics/vectors";
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import type { Limit, Parameter } from "../contract/parameter";
import type { Quantity, Sample, Start } from "../contract/row";
import { hasTrials, type Support } from "../contract/support";

/** The share of the weight at a value, kept away from 0 and 1. */
export function shareAt({ columns: [y], weights }: Sample, value: number): number {
  const share = sum(weights.filter((_, row) => y[row] === value)) / sum(weights);
  return (share * y.length + 0.5) / (y.length + 1);
}

/** The parent's starts, once each least value is replaced by the mean of the others. */
export function startsAbove(parent: Distribution, sample: Sample): Start[] {
  const [y] = sample.columns;
  const least = parent.support.range[0];
  const trialsOf = (row: number): number => sample.trials?.[row] ?? 1;
  const others = sample.weights.map((weight, row) => (y[row] > least ? weight : 0));
  const rate =
    sum(others.map((weight, row) => weight * y[row])) /
    sum(others.map((weight, row) => weight * trialsOf(row)));
  const filled = y.map((value, row) => (value > least ? value : (rate || least + 0.5) * trialsOf(row)));
  return parent.starts({ ...sample, columns: [filled] });
}

/** The parent's parameters inside a wrapper, where VGAM numbers them by response and a dispersion is weaker. */
export function innerParameters({ parameters }: Distribution): Parameter[] {
  return parameters.map((parameter) =>
    amended(parameter, { uncertainty: parameter.uncertainty && "weak", vgam: { labelledByResponse: false } }),
  );
}

/** Refuses single trials. `reason` completes "With one trial a row, ...". */
export function requireTrials(
  { support }: Pick<Distribution, "support">,
  { trials }: Sample,
  reason: string,
): void {
  if (hasTrials(support) && largestMagnitude(trials ?? [1]) <= 1) {
    refuse(`With one trial a row, ${reason}. Give cbind(successes, failures), or use binomialff.`);
  }
}

/** The support of counts, once one of them has a probability of its own. */
export function spikedSupport(support: Support): Support {
  return support.kind === "count" || support.kind === "trials" ? { ...support, spiked: true } : support;
}

export function pluralOf(value: number): string {
  return ["zeros", "ones"][value] ?? `values of ${value}`;
}

/** The limit at which a point mass takes every row of a group. `plural` names its values. */
export function allAtValue(plural: string): Limit {
  return {
    advice: `This is separation: some combination of the predictors has only ${plural}. Merge sparse categories, or use fewer terms for it.`,
    others: "idle",
  };
}

/**
 * The parameters of a location-scale family, with a stride on the location so that the search can see it run off.
 * Towards a normal tail, each step of the search is only about a seventh of the scale.
 */
export function withStride(parameters: readonly Parameter[]): readonly Parameter[] {
  const position = parameters.findIndex(({ scalePower }) => scalePower);
  const location = parameters.findIndex(({ domain }) => !domain.some(Number.isFinite));
  // An unbounded parameter that follows the scale is a shape.
  if (position < 0 || location < 0 || location > position) return parameters;
  const { scalePower = 1 } = parameters[position];
  const stride: Quantity = (values) => values[position] ** (1 / scalePower) / 8;
  return parameters.map((parameter, j) =>
    j === location ? amended(parameter, { boundary: { stride } }) : parameter,
  );
}
