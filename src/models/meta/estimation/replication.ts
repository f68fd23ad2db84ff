// Whether there are enough studies, and enough groups, to estimate the variances between them.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { listed, quote, refuse } from "../../../errors";
import { pairsOf } from "../../../numerics/linear-algebra/small-matrices";
import { addScaled, dot, sum } from "../../../numerics/vectors";
import type { Pool } from "./pooling";
import { parameterise, type Shape } from "./structures";

/** A direction of the design is constant within groups if less than this share of its squared length varies there. */
const CONSTANT = 1e-10;

export function checkReplication(pool: Pool, outcomes: readonly string[], shape: Shape): void {
  const spare = pool.blocks.map(({ basis }, j) => pool.reporting(j).length - basis.length);
  const saturated = unsupported(spare, outcomes, shape);
  if (saturated) {
    refuse(
      `There are no more studies than coefficients for ${saturated}, so the between-study variance cannot be estimated. Add studies, drop terms, or use method=fixed.`,
    );
  }
}

/** Checks that both levels can be estimated, and gives the degrees of freedom between the groups. */
export function checkGroups(pool: Pool, outcomes: readonly string[], shape: Shape, column: string): number {
  const strata = outcomes.map((_, j) => strataOf(pool, j));
  const betweenDf = strata.map(({ between }) => between);
  const fewGroups = unsupported(betweenDf, outcomes, shape);
  if (fewGroups) {
    refuse(
      `${quote(column)} has no more groups than the formula has coefficients between them for ${fewGroups}, so their variance cannot be estimated. Drop a term or the groups.`,
    );
  }
  const withinDf = strata.map(({ within }) => within);
  const fewRows = unsupported(withinDf, outcomes, shape);
  if (fewRows) {
    refuse(
      `Too few rows share a group of ${quote(column)} to tell the variance within groups from that between them, for ${fewRows}. Remove the groups from the formula.`,
    );
  }
  const reports = (members: readonly number[], j: number): boolean =>
    members.some((i) => pool.studies[i].reported.includes(j));
  const apart = pairsOf(pool.size).find(
    (pair) => !pool.groups.some((members) => pair.every((j) => reports(members, j))),
  );
  if (apart && !shape.assumed && shape.structure !== "id" && shape.structure !== "diag") {
    refuse(
      `No group of ${quote(column)} reports both ${quote(outcomes[apart[0]])} and ${quote(outcomes[apart[1]])}, so their covariance is unknown. Use bscov=diag.`,
    );
  }
  return sum(betweenDf);
}

/** Lists the outcomes that have no degrees of freedom, unless they can borrow a variance from the others. */
function unsupported(df: readonly number[], outcomes: readonly string[], shape: Shape): string {
  const lacking = outcomes.filter((_, j) => df[j] <= 0);
  const borrows = parameterise(shape, outcomes.length).commonScale && lacking.length < outcomes.length;
  return borrows ? "" : listed(lacking, 60);
}

/** Splits an outcome's residual degrees of freedom between and within groups, as an analysis of variance does. */
function strataOf({ studies, groups, blocks }: Pool, outcome: number): { between: number; within: number } {
  const { basis } = blocks[outcome];
  const reporting = groups
    .map((members) => members.filter((i) => studies[i].reported.includes(outcome)))
    .filter(({ length }) => length > 0);
  // The basis is orthonormal, so its cross-products about the groups' means are I less those of the means.
  const varying = basis.map((column) => Float64Array.from(basis, (other) => dot(column, other)));
  for (const members of reporting) {
    const totals = Float64Array.from(basis, (column) => sum(members.map((i) => column[i])));
    varying.forEach((row, a) => addScaled(row, -totals[a] / members.length, totals));
  }
  const { realEigenvalues } = new EigenvalueDecomposition(new Matrix(varying), { assumeSymmetric: true });
  const constant = realEigenvalues.filter((value) => value < CONSTANT).length;
  const between = reporting.length - constant;
  return { between, within: sum(reporting.map(({ length }) => length)) - basis.length - between };
}
