// An exposure multiplies the mean. It is an offset of log(exposure) on the linear predictor that scales the mean, or in
// a mixture on that of each component.
import { refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { hasTrials } from "../../../families/contract/support";
import { RowParameters } from "../../../families/evaluation/row-parameters";
import type { Training } from "../../../formula/rows/fit-input";
import { columnOrCalculation, withOffset } from "../../../formula/rows/offset-option";
import type { Expression } from "../../../formula/syntax/expression";
import { range } from "../../../numerics/vectors";

/** Linear predictors at which the mean is tried. They are large enough for a long-tailed family to have one. */
const POINTS = [1.1, 1.9];
const SHIFT = 0.3;
/** The mean is proportional to a scale or a rate, or to the square root of one. */
const MULTIPLES = [1, -1, 2, -2];

export function withExposure(training: Training, text: string | undefined): Training {
  if (text === undefined) return training;
  const value = columnOrCalculation(training, text, "exposure");
  const logged: Expression = { kind: "call", name: "log", arguments: [{ value }] };
  // The brackets keep it apart from an offset of the formula that reads the same.
  return withOffset(training, { kind: "group", inner: logged });
}

/**
 * For each parameter, the multiple of log(exposure) that its linear predictor gets. It is found by trial, so that it
 * holds for any family, link and wrapper.
 */
export function exposureMultiples(family: Family): number[] {
  const { name, definition, distribution } = family;
  const { parameters, support } = distribution;
  if (hasTrials(support) || support.kind === "joint" || definition.hasRegressors) {
    refuse(
      `exposure multiplies the mean of one count or amount, which ${name} does not have. Remove it. For the chance of an event over time, use the family cloglog with offset=log(time).`,
    );
  }
  // A shape can scale the mean too, so the parameters that follow the predictors are tried first.
  const order = range(parameters.length).sort(
    (a, b) => Number(!!parameters[a].interceptOnly) - Number(!!parameters[b].interceptOnly),
  );
  const singles = order.flatMap((j) =>
    MULTIPLES.map((multiple) => parameters.map((_, k) => (k === j ? multiple : 0))),
  );
  const candidates = distribution.mixing
    ? singles.flatMap((first) => singles.map((second) => first.map((multiple, k) => multiple || second[k])))
    : singles;
  const found = candidates.find((multiples) => POINTS.every((point) => scalesMean(family, point, multiples)));
  if (found) return found;
  return refuse(
    `exposure multiplies the mean, which no parameter of ${name} does under its link. Use a log link or a family such as negbinomial or gamma2, or put offset(log(...)) in one parameter's formula.`,
  );
}

function scalesMean(family: Family, point: number, multiples: readonly number[]): boolean {
  const [before, after] = [0, SHIFT].map((shift) => {
    const state = new RowParameters(family);
    const valid = family.links.every((_, k) => state.set(k, point + multiples[k] * shift));
    return valid ? family.distribution.mean(state.parameters, state) : NaN;
  });
  return Math.abs(Math.log(after / before) - SHIFT) < 1e-9;
}
