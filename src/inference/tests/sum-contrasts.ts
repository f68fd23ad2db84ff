// Type III hypotheses as SAS and SPSS have them. A term is tested on average over the categories of the factors that it
// interacts with, each counting equally. That is the test of its coefficients if factors were coded to sum to zero.
import { quote, refuse } from "../../errors";
import { type Design, type Part, partWidth, termWidths } from "../../formula/design/design";
import { LIMITS } from "../../limits";
import type { FittedModel, Term } from "../../models/contract/fitted-model";
import type { Tie } from "../../models/contract/likelihood";
import type { SparseVector } from "../../numerics/sparse/sparse-vector";
import { range, sum } from "../../numerics/vectors";
import { type ErrorCell, notAvailable } from "../../table/cell";

export interface AveragedTerm {
  /** The hypothesis in the columns of the design. */
  ties: Tie[];
  /** The same in the coefficients: for each of the term's own, a combination that is 0. */
  combinations: SparseVector[];
}

const EMPTY_CELLS =
  "Some combination of categories has no rows, or a term is collinear, so the average over all categories is unknown. Use type=2, or merge categories.";
const UNLIKE =
  "This term and its interaction enter different linear predictors, so they cannot be averaged. Give them the same constraints, or use type=2.";

/** The hypothesis of a term of the design at `index`. Undefined where it is just that the term's coefficients are 0. */
export function averagedTerm(
  fitted: FittedModel,
  index: number,
  term: Term,
): AveragedTerm | ErrorCell | undefined {
  const design = fitted.designs[index];
  const terms = fitted.terms()[index];
  const widths = termWidths(design);
  const placeOf = ({ variables }: Term): number =>
    design.terms.findIndex((parts) => parts.map(({ variable }) => variable).join() === variables.join());
  const startOf = (each: Term): number => sum(widths.slice(0, placeOf(each)));
  const own = design.terms[placeOf(term)];
  const others = terms.filter(
    (other) => other !== term && contributes(design, own, design.terms[placeOf(other)]),
  );
  if (others.length === 0) return undefined;
  for (const other of others) requireMargins(design, design.terms[placeOf(other)], other.label);
  if (term.coefficients.length > LIMITS.coefficients) {
    refuse(`${quote(term.label)} has too many categories for contrasts=sum. Use type=2.`);
  }

  const ties = range(widths[placeOf(term)]).map((column): Tie => {
    const combination: SparseVector = { indices: [], values: [] };
    for (const other of others) {
      const { indices, values } = weightsIn(design, own, column, design.terms[placeOf(other)]);
      const start = startOf(other);
      indices.forEach((position, k) => {
        combination.indices.push(start + position);
        combination.values.push(values[k]);
      });
    }
    return { column: startOf(term) + column, others: combination };
  });

  const structure = fitted.linearStructure().coefficients();
  const sharesOf = ({ coefficients }: Term): Set<string> =>
    new Set(coefficients.map((coefficient) => structure[coefficient].constraintColumn.join()));
  const isWhole = (each: Term): boolean =>
    each.coefficients.length > 0 && each.coefficients.length === widths[placeOf(each)] * sharesOf(each).size;
  if (![term, ...others].every(isWhole)) return notAvailable(EMPTY_CELLS);
  if (others.some((other) => [...sharesOf(other)].join(";") !== [...sharesOf(term)].join(";"))) {
    return notAvailable(UNLIKE);
  }
  const positions = new Map(
    structure.map(({ column, constraintColumn }, k) => [`${column}:${constraintColumn.join()}`, k]),
  );
  const combinations = term.coefficients.map((coefficient) => {
    const { column, constraintColumn } = structure[coefficient];
    const { indices, values } = ties[column - ties[0].column].others;
    const partners = indices.map((other) => positions.get(`${other}:${constraintColumn.join()}`) as number);
    return { indices: [coefficient, ...partners], values: [1, ...values] };
  });
  return { ties, combinations };
}

const has = (parts: readonly Part[], { variable }: Part): boolean =>
  parts.some((part) => part.variable === variable);

/** Another term counts if it multiplies the same numbers, and varies with every factor that this one contrasts. */
function contributes({ variables }: Design, own: readonly Part[], other: readonly Part[]): boolean {
  const isNumber = ({ variable }: Part): boolean => variables[variable].levels.length === 0;
  return (
    own.every((part) => has(other, part) || !(isNumber(part) || part.contrasted)) &&
    other.every((part) => has(own, part) || !isNumber(part)) &&
    other.some((part) => !has(own, part))
  );
}

/** Without the term that a contrast departs from, another coding would be another model. */
function requireMargins({ terms }: Design, parts: readonly Part[], label: string): void {
  for (const part of parts.filter(({ contrasted }) => contrasted)) {
    const rest = parts.filter((other) => other !== part);
    const present = terms.some(
      (each) => each.length === rest.length && rest.every((other) => has(each, other)),
    );
    if (rest.length > 0 && !present) {
      refuse(
        `contrasts=sum needs the simpler terms within ${quote(label)} in the model. Write * in place of :.`,
      );
    }
  }
}

/** The weight of each column of another term in the average for one column of this term. First parts vary fastest. */
function weightsIn(
  design: Design,
  own: readonly Part[],
  column: number,
  other: readonly Part[],
): SparseVector {
  const chosen = new Map<number, { part: Part; position: number }>();
  let rest = column;
  for (const part of own) {
    chosen.set(part.variable, { part, position: rest % partWidth(design, part) });
    rest = Math.floor(rest / partWidth(design, part));
  }
  let weights: SparseVector = { indices: [0], values: [1] };
  let stride = 1;
  for (const part of other) {
    const { indices, values } = weights;
    const entries = partWeights(design, part, chosen.get(part.variable));
    weights = {
      indices: entries.flatMap(([position]) => indices.map((index) => index + stride * position)),
      values: entries.flatMap(([, weight]) => values.map((value) => value * weight)),
    };
    stride *= partWidth(design, part);
  }
  return weights;
}

/** A factor that the tested term lacks is averaged. One that it has is read at its category, less any reference. */
function partWeights(
  design: Design,
  part: Part,
  chosen?: { part: Part; position: number },
): [position: number, weight: number][] {
  const count = design.variables[part.variable].levels.length;
  if (!chosen) return range(partWidth(design, part)).map((position) => [position, 1 / count]);
  const level = chosen.position + Number(chosen.part.contrasted);
  if (part.contrasted) return level > 0 ? [[level - 1, 1]] : [];
  return chosen.part.contrasted
    ? [
        [0, -1],
        [level, 1],
      ]
    : [[level, 1]];
}
