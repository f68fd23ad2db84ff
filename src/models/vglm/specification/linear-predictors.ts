// How coefficients map to linear predictors, and what both are called.
import { withCensoring } from "../../../families/response/censored-samples";
import type { Limit, Parameter } from "../../../families/contract/distribution";
import { type Family, readFamily } from "../../../families/call/read-family";
import { type NamedLink, readLink } from "../../../families/links/read-link";
import type { Interval } from "../../../families/contract/support";
import { type Design, designColumns } from "../../../formula/design/design";
import type { Constraint, VglmModel } from "../model";

export interface LinearPredictor {
  /** The parameter's name, told apart by response where there are several. */
  name: string;
  /** Such as loglink(mu). */
  label: string;
  parameter: Parameter;
  /** Its position among the responses. */
  response: number;
  link: NamedLink;
  /** The part of the parameter's domain that the link can reach. */
  range: Interval;
}

export function familyOf({
  family,
  categories,
  censoring,
}: Pick<VglmModel, "family" | "categories" | "censoring">): Family {
  return withCensoring(readFamily(family, categories[0]), censoring);
}

/** Response by response, one for each parameter. */
export function linearPredictors(
  { distribution, links, ranges }: Family,
  responses: readonly string[],
): LinearPredictor[] {
  return responses.flatMap((response, index) =>
    distribution.parameters.map((parameter, j) => {
      const numbered = distribution.support.categories
        ? parameter.name.replace(/Y|mu/g, (letter) => `${letter}${index + 1}`)
        : `${parameter.name}${index + 1}`;
      const several = parameter.labelledByResponse ? `E[${response}]` : numbered;
      const name = responses.length > 1 ? several : parameter.name;
      return {
        name,
        label: links[j].label(name),
        parameter,
        response: index,
        link: links[j],
        range: ranges[j],
      };
    }),
  );
}

export const ENDS = ["low", "high"] as const;

/** What it means to run to one end, unless the link stops short of where the family's own link goes. */
export function limitAt(
  { parameter, range }: LinearPredictor,
  end: (typeof ENDS)[number],
): Limit | undefined {
  const side = ENDS.indexOf(end);
  const { image } = readLink({ kind: "text", value: parameter.link });
  const usual = [Math.max, Math.min][side](image[side], parameter.domain[side]);
  return range[side] === usual ? parameter.atLimit?.[end] : undefined;
}

/** The place of one coefficient in the model. */
export interface VglmCoefficient {
  /** As in VGAM: the design column's name, numbered where it has several coefficients. */
  name: string;
  columnName: string;
  column: number;
  term: number;
  /** Its multiple in each linear predictor. */
  constraintColumn: number[];
}

export function coefficientsOf(design: Design, constraints: readonly Constraint[]): VglmCoefficient[] {
  return designColumns(design).flatMap(({ name, term }, column) =>
    constraints[term].map((constraintColumn, k) => ({
      name: constraints[term].length > 1 ? `${name}:${k + 1}` : name,
      columnName: name,
      column,
      term,
      constraintColumn,
    })),
  );
}

/** ∂η/∂β for one linear predictor, given each design column's value. */
export function gradientOf(
  coefficientList: readonly VglmCoefficient[],
  predictor: number,
  value: (coefficient: VglmCoefficient) => number,
): Float64Array {
  const gradient = new Float64Array(coefficientList.length);
  coefficientList.forEach((coefficient, index) => {
    if (coefficient.constraintColumn[predictor] !== 0)
      gradient[index] = coefficient.constraintColumn[predictor] * value(coefficient);
  });
  return gradient;
}

/** The design holds such a term so that its columns are at hand, but it is in no linear predictor. */
export function onlyInForm2({ design, constraints, regressors }: VglmModel, term: number): boolean {
  return (
    constraints[term].length === 0 && regressors.some((column) => designColumns(design)[column].term === term)
  );
}
