// Settles each term's constraint matrix from the formulas, the family's zero, nointercept and parallel, and the
// constraints option.
import { counted, listed, quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { termLabels } from "../../../formula/design/design";
import type { Frame } from "../../../formula/rows/training-frame";
import { columnRank } from "../../../numerics/linear-algebra/least-squares";
import type { Constraint } from "../../../numerics/sparse/stacked-design";
import { range, transpose } from "../../../numerics/vectors";
import type { LinearPredictor } from "./linear-predictors";
import { factoredTerms, parallelLevels, parallelTerms } from "./parallel";
import { findTerms, pickPredictors } from "./select-predictors";

/**
 * The constraints that the user gave. Each named term has a matrix by rows, with a row for each linear predictor and a
 * column for each coefficient.
 */
export type GivenConstraints = readonly (readonly [term: string, matrix: readonly (readonly number[])[]])[];

/** Why a linear predictor has no coefficient for a term. */
interface Exclusion {
  /** A clause, such as "zero makes sd intercept-only". */
  reason: string;
  remedy: string;
  /** The constraint comes from the family's default, which the constraints option may override. */
  byDefault?: boolean;
}

/** Settles each term's constraint matrix. `sides` says which right side each linear predictor follows. */
export function settleConstraints(
  { design, termsOfSide }: Frame,
  family: Family,
  predictors: readonly LinearPredictor[],
  sides: readonly number[],
  given: GivenConstraints = [],
): { constraints: Constraint[]; warnings: string[] } {
  const warnings: string[] = [];
  const labels = termLabels(design);
  const zero = pickPredictors(family, "zero", predictors, warnings);
  const nointercept = pickPredictors(family, "nointercept", predictors, warnings);
  const byDefault = !family.settings.has("zero");
  const factored = factoredTerms(design, family);
  const termSets = termsOfSide.map((terms) => new Set(terms));
  const exclusions = design.terms.map((parts, term) =>
    predictors.map(({ name, parameter }, j): Exclusion | undefined => {
      const remedy = "Change one of them.";
      if (!termSets[sides[j]].has(term)) return { reason: `the formula of ${name} leaves it out`, remedy };
      if (factored && factored[term] !== !!parameter.scalePower) {
        return { reason: `Form2 keeps it out of ${name}`, remedy };
      }
      if (parts.length === 0) {
        return nointercept.has(j) ? { reason: `nointercept removes that of ${name}`, remedy } : undefined;
      }
      if (sides[j] > 0 || (factored && byDefault) || !(byDefault ? parameter.interceptOnly : zero.has(j))) {
        return undefined;
      }
      return {
        reason: `zero makes ${name} intercept-only`,
        remedy: "Add zero=NULL to the family.",
        byDefault,
      };
    }),
  );

  const levels = family.definition.loss && parallelLevels(design, family, predictors.length);
  const parallel = levels ? [] : parallelTerms(design, family);
  const groupOf = (k: number, term: number): readonly number[] =>
    (levels?.[term] ?? family.distribution.tied)?.find((group) => group.includes(k)) ?? [k];
  const separate = (excluded: (Exclusion | undefined)[], term: number): Constraint =>
    predictors.flatMap(({ name }, k) => {
      const clash = excluded[k]
        ? undefined
        : groupOf(k, term)
            .map((j) => excluded[j])
            .find(Boolean);
      if (clash) {
        refuse(`The family makes ${name} share its coefficients, but ${clash.reason}. Change one of them.`);
      }
      return excluded[k] || groupOf(k, term)[0] !== k
        ? []
        : [predictors.map((_, j) => Number(groupOf(k, term).includes(j)))];
    });
  const constraints = exclusions.map((excluded, term) => {
    if (!parallel[term]) return separate(excluded, term);
    const clash = excluded.find(Boolean);
    if (clash) {
      refuse(
        `parallel gives ${quote(labels[term])} one coefficient in every linear predictor, but ${clash.reason}. ${clash.remedy}`,
      );
    }
    return sharedSlopes(family, predictors);
  });

  const seen = new Set<number>();
  for (const [name, matrix] of given) {
    for (const term of findTerms(name, labels, "constraints")) {
      if (seen.size === seen.add(term).size) refuse(`constraints names ${quote(name)} twice. Remove one.`);
      const constraint = readConstraint(name, matrix, predictors);
      const enters = (j: number): boolean => constraint.some((constraintColumn) => constraintColumn[j] !== 0);
      const clash = exclusions[term].find((exclusion, j) => exclusion && !exclusion.byDefault && enters(j));
      if (clash) {
        refuse(
          `constraints gives a coefficient for ${quote(name)}, but ${clash.reason}. Change one of them.`,
        );
      }
      const width =
        family.distribution.support.kind === "categories" ? family.links.length : predictors.length;
      if (
        parallel[term] &&
        constraint.some((constraintColumn) =>
          constraintColumn.some((value, j) => value !== constraintColumn[j - (j % width)]),
        )
      ) {
        refuse(
          `parallel gives ${quote(name)} one coefficient, but constraints says otherwise. Change one of them.`,
        );
      }
      if (
        constraint.some((constraintColumn) =>
          constraintColumn.some((value, j) => value !== constraintColumn[groupOf(j, term)[0]]),
        )
      ) {
        refuse(
          `The family makes some parameters share their coefficients, but the constraint for ${quote(name)} does not. Change one of them.`,
        );
      }
      constraints[term] = constraint;
    }
  }

  const empty = predictors.find((_, j) =>
    constraints.flat().every((constraintColumn) => constraintColumn[j] === 0),
  );
  if (empty) {
    refuse(
      `${empty.label} is left with no coefficient. Keep the intercept, or give it slopes with zero=NULL.`,
    );
  }
  const inForm2 = family.definition.hasRegressors ? termSets[termSets.length - 1] : undefined;
  const unused = labels.filter((_, term) => constraints[term].length === 0 && !inForm2?.has(term));
  if (unused.length > 0) {
    warnings.push(`No parameter follows these terms, so they have no effect: ${listed(unused, 500)}.`);
  }
  return { constraints, warnings };
}

/**
 * The constraint of a parallel term: one column for all linear predictors, or for categories, as in VGAM, one for each
 * response.
 */
function sharedSlopes({ distribution, links }: Family, predictors: readonly LinearPredictor[]): Constraint {
  const width = distribution.support.kind === "categories" ? links.length : predictors.length;
  return range(predictors.length / width).map((group) =>
    predictors.map((_, j) => Number(Math.floor(j / width) === group)),
  );
}

function readConstraint(
  name: string,
  matrix: GivenConstraints[number][1],
  predictors: readonly LinearPredictor[],
): Constraint {
  if (matrix.length !== predictors.length) {
    const labels = listed(
      predictors.map(({ label }) => label),
      80,
    );
    refuse(
      `The constraint for ${quote(name)} has ${counted(matrix.length, "row")}. It needs one for each of ${labels}.`,
    );
  }
  const columns = transpose(matrix);
  const sound = columns.length <= matrix.length && columns.flat().every(Number.isFinite);
  if (!sound || columnRank(columns.map((column) => Float64Array.from(column))) < columns.length) {
    refuse(
      `A column of the constraint for ${quote(name)} is zero, not a number, or a combination of the others. Remove it.`,
    );
  }
  return columns;
}
