// Where a term of groups has its coefficients, and what a group that the training data lack adds to a row.
import { type Design, termWidths } from "../../formula/design/design";
import { type GroupedTerm, groupOf } from "../../formula/design/term-roles";
import { applied, lowerRoot } from "../../numerics/linear-algebra/small-matrices";
import type { DesignMatrix } from "../../numerics/sparse/design-matrix";
import { range, sum, transpose } from "../../numerics/vectors";
import type { Estimate } from "../../table/cell";
import type { GroupEffect } from "../contract/fitted-model";
import type { PenalisedView } from "./describe";
import type { GroupFit } from "./model";

/**
 * The position of effect k of a group among the model's coefficients.
 * @param copies how many coefficients each column of a term has.
 */
export function groupCoefficients(
  design: Design,
  { term, constraintColumn, covariance }: GroupFit,
  copies: (term: number) => number = () => 1,
): (level: number, k: number) => number {
  const first = sum(
    termWidths(design)
      .slice(0, term)
      .map((width, earlier) => width * copies(earlier)),
  );
  return (level, k) => first + (level * covariance.length + k) * copies(term) + constraintColumn;
}

/** Lists the groups' effects, given the estimate and the error of any coefficient. */
export function listGroupEffects(
  { design, fit, equationOf }: PenalisedView,
  estimates: Float64Array,
  errorOf: (coefficient: number) => Estimate,
  copies?: (term: number) => number,
): GroupEffect[] {
  return fit.groups.flatMap((own) => {
    const { label: grouping, levels, effects } = groupOf(design, own.term) as GroupedTerm;
    const [equation, positionOf] = [equationOf(own), groupCoefficients(design, own, copies)];
    return effects.flatMap((term, k) =>
      levels.map((group, level) => ({
        equation,
        grouping,
        group,
        term,
        // The search stops just short of a variance of 0, and leaves rounding in the effects.
        ...(own.covariance[k][k] === 0
          ? { estimate: 0, standardError: 0 }
          : { estimate: estimates[positionOf(level, k)], standardError: errorOf(positionOf(level, k)) }),
      })),
    );
  });
}

/** What names the groups of a term. */
export function groupingOf(design: Design, term: number): string {
  return (groupOf(design, term) as GroupedTerm).label;
}

/** The values that a group's effects multiply on a row. Undefined if the row's group is a known one. */
export function newGroupColumns(
  { blocks }: DesignMatrix,
  { term }: GroupFit,
  row: number,
): number[] | undefined {
  const { sets } = blocks[term];
  const [{ cells, columns }] = sets;
  return cells && columns[cells[row]] < 0 ? sets.map(({ values }) => values[row]) : undefined;
}

/**
 * For each term of groups, the error that a new group adds to a row, as multiples of independent standard normal
 * errors. They are 0 where the row's group is known.
 */
export function newGroupErrors(
  matrix: DesignMatrix,
  groups: readonly GroupFit[],
): (row: number) => number[][] {
  const roots = groups.map(({ covariance }) => transpose(lowerRoot(covariance)));
  return (row) =>
    groups.map((group, g) => {
      const columns = newGroupColumns(matrix, group, row);
      return columns ? applied(roots[g], columns) : range(roots[g].length).map(() => 0);
    });
}
