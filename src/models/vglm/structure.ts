// How coefficients map to linear predictors, and what both are called.
import type { Interval, Parameter } from "../../families/distribution";
import type { Family } from "../../families/family";
import type { NamedLink } from "../../families/links";
import { type Design, designColumns } from "../../formula/design";
import type { Constraint } from "./model";

export interface LinearPredictor {
  /** The parameter's name, told apart by response where there are several. */
  name: string;
  /** Such as loglink(mu). */
  label: string;
  parameter: Parameter;
  link: NamedLink;
  /** The part of the parameter's domain that the link can reach. */
  range: Interval;
}

/** Response by response, one for each parameter. */
export function linearPredictors(
  { distribution, links, ranges }: Family,
  responses: readonly string[],
): LinearPredictor[] {
  return responses.flatMap((response, index) =>
    distribution.parameters.map((parameter, j) => {
      const several = parameter.labelledByResponse ? `E[${response}]` : `${parameter.name}${index + 1}`;
      const name = responses.length > 1 ? several : parameter.name;
      return { name, label: links[j].label(name), parameter, link: links[j], range: ranges[j] };
    }),
  );
}

/** The place of one coefficient in the model. */
export interface Slot {
  /** As in VGAM: the design column's name, numbered where it has several coefficients. */
  name: string;
  columnName: string;
  column: number;
  term: number;
  /** Its multiple in each linear predictor. */
  loadings: number[];
}

export function coefficientSlots(design: Design, constraints: readonly Constraint[]): Slot[] {
  return designColumns(design).flatMap(({ name, term }, column) =>
    constraints[term].map((loadings, k) => ({
      name: constraints[term].length > 1 ? `${name}:${k + 1}` : name,
      columnName: name,
      column,
      term,
      loadings,
    })),
  );
}

/** ∂η/∂β for one linear predictor, given each design column's value. */
export function gradientOf(
  slots: readonly Slot[],
  predictor: number,
  value: (slot: Slot) => number,
): Float64Array {
  const gradient = new Float64Array(slots.length);
  slots.forEach((slot, index) => {
    if (slot.loadings[predictor] !== 0) gradient[index] = slot.loadings[predictor] * value(slot);
  });
  return gradient;
}
