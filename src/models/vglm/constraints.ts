// Settles each term's constraint matrix from the family's zero and parallel and the constraints option.
import { counted, listed, quote, refuse } from "../../errors";
import type { Family } from "../../families/family";
import { constantNumbers } from "../../formula/constants";
import { type Design, termLabels } from "../../formula/design";
import { itemsOf } from "../../formula/settings";
import { isKeyword } from "../../formula/syntax";
import { nameKey, nearest } from "../../names";
import { factorise } from "../../numerics/least-squares";
import { range, transpose } from "../../numerics/vectors";
import type { Constraint } from "./model";
import type { LinearPredictor } from "./structure";

/** For each term named, a matrix by rows: a row per linear predictor and a column per coefficient. */
export type GivenConstraints = readonly (readonly [term: string, matrix: readonly (readonly number[])[]])[];

export function settleConstraints(
  design: Design,
  family: Family,
  predictors: readonly LinearPredictor[],
  given: GivenConstraints = [],
): Constraint[] {
  const zero = interceptOnly(family, predictors);
  const parallel = family.settings.flag("parallel") ?? false;
  if (parallel && zero.size > 0) {
    const names = listed([...zero].map((j) => predictors[j].name));
    refuse(
      `parallel=TRUE gives every parameter the same slopes, but zero gives ${names} none. Add zero=NULL to the family.`,
    );
  }
  const identity = predictors.map((_, k) => predictors.map((__, j) => Number(j === k)));
  const slopes = parallel ? [predictors.map(() => 1)] : identity.filter((_, k) => !zero.has(k));
  const constraints = design.terms.map((parts) => (parts.length === 0 ? identity : slopes));

  const labels = termLabels(design);
  const seen = new Set<number>();
  for (const [name, matrix] of given) {
    const term = findTerm(name, labels);
    if (seen.size === seen.add(term).size) refuse(`constraints names ${quote(name)} twice. Remove one.`);
    constraints[term] = readConstraint(name, matrix, predictors);
    if (design.terms[term].length === 0) continue;
    const opposed = [...zero].find((j) => constraints[term].some((loadings) => loadings[j] !== 0));
    if (family.settings.has("zero") && opposed !== undefined) {
      refuse(
        `zero makes ${predictors[opposed].name} intercept-only, but constraints gives it a slope for ${quote(name)}. Change one of them.`,
      );
    }
    if (parallel && constraints[term].some((loadings) => loadings.some((value) => value !== loadings[0]))) {
      refuse(
        `parallel=TRUE gives ${quote(name)} one slope, but constraints says otherwise. Change one of them.`,
      );
    }
  }
  const empty = predictors.find((_, j) => constraints.flat().every((loadings) => loadings[j] === 0));
  if (empty) {
    refuse(
      `${empty.label} is left with no coefficient. Keep the intercept, or give it slopes with zero=NULL.`,
    );
  }
  return constraints;
}

/** The linear predictors that `zero` picks: by number, by negative number for every response, or by name. */
function interceptOnly(
  { settings, distribution }: Family,
  predictors: readonly LinearPredictor[],
): Set<number> {
  const all = range(predictors.length);
  if (!settings.has("zero")) return new Set(all.filter((j) => predictors[j].parameter.interceptOnly));
  const given = settings.expression("zero");
  const perResponse = distribution.parameters.length;
  const picks = (given ? itemsOf(given) : []).flatMap((item): (string | number)[] => {
    if (isKeyword(item, "NULL") || isKeyword(item, "NA")) return [];
    if (item.kind === "text") return item.value === "" ? [] : [item.value];
    return item.kind === "name" ? [item.name] : constantNumbers(item, "zero");
  });
  return new Set(
    picks.flatMap((pick) => {
      const picked = all.filter((j) => {
        if (typeof pick === "string") return nameKey(predictors[j].name).includes(nameKey(pick));
        return pick > 0 ? j + 1 === pick : (j % perResponse) + 1 === -pick;
      });
      if (picked.length > 0) return picked;
      const names = listed(predictors.map(({ name }) => name));
      return refuse(
        `zero=${quote(pick)} matches no parameter. Use a number from 1 to ${predictors.length}, or one of: ${names}.`,
      );
    }),
  );
}

function findTerm(name: string, labels: readonly string[]): number {
  const key = (text: string): string => nameKey(text).replaceAll(" ", "");
  const term = labels.findIndex((label) => key(label) === key(name));
  if (term < 0) {
    refuse(
      `constraints names ${quote(name)}, which is no term of the formula. The nearest is ${quote(nearest(name, labels))}.`,
    );
  }
  return term;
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
  if (
    !sound ||
    factorise(columns.map((column) => Float64Array.from(column))).independent.length < columns.length
  ) {
    refuse(
      `A column of the constraint for ${quote(name)} is zero, not a number, or a combination of the others. Remove it.`,
    );
  }
  return columns;
}
