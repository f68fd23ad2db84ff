// Which coefficients belong to each term of a model, and to each of its equations.
import { type Design, designColumns, termLabels } from "../../formula/design/design";
import { countBeforeGroups, fixedWidth, isPenalised } from "../../formula/design/term-roles";
import { range } from "../../numerics/vectors";
import type { LinearStructure, Term } from "./fitted-model";

/**
 * The fixed terms of a design. `owners` gives the term of each of its coefficients, the first of which is at `first` in the
 * summary.
 */
export function termsOf(
  design: Design,
  owners: readonly number[],
  isCollinear: (coefficient: number) => boolean,
  first = 0,
): Term[] {
  const members = design.terms.map((): number[] => []);
  owners.forEach((term, index) => isCollinear(first + index) || members[term].push(first + index));
  const fixed = termLabels(design).filter((_, term) => !isPenalised(design, term));
  return fixed.map((label, term) => ({
    label,
    variables: design.terms[term].map(({ variable }) => variable),
    coefficients: members[term],
    df: members[term].length,
  }));
}

/** The term of each fixed coefficient, where each of `count` equations has its own for every column of the design. */
export function ownersOf(design: Design, count = 1): number[] {
  const owners = designColumns(design)
    .slice(0, fixedWidth(design))
    .map(({ term }) => term);
  return range(count).flatMap(() => owners);
}

/** The structure of equations that share no coefficient. */
export function separateEquations(designs: readonly Design[], designIndices: number[]): LinearStructure {
  return {
    designIndices,
    coefficients: () =>
      designIndices.flatMap((design, equation) => {
        const constraintColumn = designIndices.map((_, other) => Number(other === equation));
        return range(countBeforeGroups(designs[design])).map((column) => ({ column, constraintColumn }));
      }),
  };
}
