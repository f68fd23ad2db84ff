// What the wrappers that treat one value apart have in common.
import { refuse } from "../../errors";
import { largestMagnitude, sum } from "../../numerics/vectors";
import type { Distribution, Parameter, Sample, Start, Values } from "../contract/distribution";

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

/** Inside a wrapper, VGAM numbers a parameter by response, and the data say less about a dispersion. */
export function innerParameters({ parameters }: Distribution): Parameter[] {
  return parameters.map((parameter) => ({
    ...parameter,
    labelledByResponse: false,
    regularInReciprocal: false,
    weak: parameter.weak || parameter.regularInReciprocal,
  }));
}

/** `reason` completes "With one trial a row, ...". */
export function requireTrials(
  { support }: Pick<Distribution, "support">,
  { trials }: Sample,
  reason: string,
): void {
  if (support.hasTrials && largestMagnitude(trials ?? [1]) <= 1) {
    refuse(`With one trial a row, ${reason}. Give cbind(successes, failures), or use binomialff.`);
  }
}

export function pluralOf(value: number): string {
  return ["zeros", "ones"][value] ?? `values of ${value}`;
}

/**
 * Lets a location be seen to run off. It comes first, and its spread second. Towards a normal tail, each step of the
 * search is only about a seventh of that spread.
 */
export function withStride(parameters: readonly Parameter[]): Parameter[] {
  const [first, ...others] = parameters;
  const stride = ([, spread]: Values): number => (others[0].name === "var" ? Math.sqrt(spread) : spread) / 8;
  return [first.domain.some(Number.isFinite) ? first : { ...first, stride }, ...others];
}
