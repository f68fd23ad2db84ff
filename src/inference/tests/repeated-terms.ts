// A collinear column has no coefficient, but it can stand in for the columns that it repeats once they leave the model.
// So a term's test covers only what the collinear columns of the remaining terms cannot supply, as in R's drop1().
import { designColumns } from "../../formula/design/design";
import type { FittedModel, Term } from "../../models/contract/fitted-model";
import { classical, errorOfCoefficient, type Uncertainty } from "../../models/uncertainty/uncertainty";
import { coordinatesOf, factorise, leastSquares } from "../../numerics/linear-algebra/least-squares";
import { denseOf } from "../../numerics/sparse/sparse-vector";
import { addScaled, dot, norm, range } from "../../numerics/vectors";
import { addedScores } from "./wald";

/** A column with less than this share of a collinear one is only its rounding. */
const ROUNDING = 1e-10;
/** A repeat adds nothing to earlier ones if less than this share of it is left beside them. */
const LEAST_NEW = 1e-7;

/** A collinear coefficient, with the multiple of each estimated one whose column it repeats. */
export interface Repeat {
  coefficient: number;
  term: Term;
  indices: number[];
  values: number[];
  /** The multiples in standard errors, which frees them of the columns' units. */
  shares: number[];
}

/** The repeats that stand in for some coefficients, without any that the others make up. */
export interface StandIns {
  /** Those in the model that has the tested term. */
  withTerm: Repeat[];
  withoutTerm: Repeat[];
}

/** The repeats of the fixed terms. `lists` has the terms of each design. */
export function repeatsOf(fitted: FittedModel, uncertainty: Uncertainty, lists: readonly Term[][]): Repeat[] {
  if (uncertainty.aliases.length === 0) return [];
  const { designIndices, coefficients } = fitted.linearStructure();
  const [structure, columns] = [coefficients(), fitted.designs.map(designColumns)];
  // A linear model's aliases are of the design's columns, and hold for every response.
  const copies = fitted.leastSquares ? designIndices.length : 1;
  const [plain, errors] = [classical(uncertainty), new Map<number, number>()];
  const errorOf = (index: number): number => {
    if (!errors.has(index)) errors.set(index, errorOfCoefficient(plain, index));
    const error = errors.get(index) as number;
    return error > 0 && error < Infinity ? error : 1;
  };
  return uncertainty.aliases.flatMap(({ column, combination: { indices, values } }) => {
    if (column >= structure.length) return [];
    const design = designIndices[structure[column].constraintColumn.findIndex((each) => each !== 0)];
    const parts = fitted.designs[design].terms[columns[design][structure[column].column].term];
    const key = parts.map(({ variable }) => variable).join();
    const term = lists[design].find(({ variables }) => variables.join() === key);
    if (!term) return [];
    const shares = Array.from(indices, (index, k) => values[k] / errorOf(index));
    const largest = shares.reduce((most, share) => Math.max(most, Math.abs(share)), 0);
    const kept = range(shares.length).filter((k) => Math.abs(shares[k]) > ROUNDING * largest);
    return range(copies).map((copy): Repeat => {
      const shift = (copy * structure.length) / copies;
      return {
        coefficient: column + shift,
        term,
        indices: kept.map((k) => indices[k] + shift),
        values: kept.map((k) => values[k]),
        shares: kept.map((k) => shares[k]),
      };
    });
  });
}

/** The stand-ins on each side of a term's test, from which the `absent` terms are left out. */
export function standInsOf(repeats: readonly Repeat[], term: Term, absent: readonly Term[]): StandIns {
  const present = repeats.filter((repeat) => !absent.includes(repeat.term));
  const left = absent.flatMap(({ coefficients }) => coefficients);
  return {
    withTerm: independentOn(left, present),
    withoutTerm: independentOn(
      [...left, ...term.coefficients],
      present.filter((repeat) => repeat.term !== term),
    ),
  };
}

/** The repeats that add something to the earlier ones among these coefficients, by Gram and Schmidt's method. */
function independentOn(coefficients: readonly number[], repeats: readonly Repeat[]): Repeat[] {
  const places = new Map(coefficients.map((index, place) => [index, place]));
  const basis: Float64Array[] = [];
  return repeats.filter(({ indices, shares }) => {
    if (basis.length === places.size || !indices.some((index) => places.has(index))) return false;
    const rest = new Float64Array(places.size);
    indices.forEach((index, k) => places.has(index) && (rest[places.get(index) as number] = shares[k]));
    const length = norm(rest);
    for (const unit of basis) addScaled(rest, -dot(unit, rest), unit);
    const left = norm(rest);
    if (left <= LEAST_NEW * length) return false;
    basis.push(rest.map((value) => value / left));
    return true;
  });
}

/** As `addedScores`, less the part that the stand-ins supply. */
export function scoresBeyond(
  uncertainty: Uncertainty,
  absent: readonly number[],
  own: readonly number[],
  estimates: readonly ArrayLike<number>[],
  { withTerm, withoutTerm }: StandIns,
): number[][] {
  const [size, count] = [estimates[0].length, estimates.length];
  // Least squares passes each response's estimates as a list, so the first response's repeats serve for all.
  const [inner, outer] = [withTerm, withoutTerm].map((repeats) =>
    repeats.filter(({ coefficient }) => coefficient < size).map((repeat) => denseOf(repeat, size)),
  );
  const lists = [...estimates, ...inner, ...outer];
  const added = addedScores(uncertainty, absent, own, lists);
  if (lists.length === count || added[0].some(Number.isNaN)) return added.slice(0, count);
  const before = absent.length > 0 ? addedScores(uncertainty, [], absent, lists) : lists.map(() => []);
  const whole = lists.map((_, k) => Float64Array.from([...before[k], ...added[k]]));
  const padded = lists.map((_, k) => Float64Array.from([...before[k], ...own.map(() => 0)]));
  const smaller = residuals(whole.slice(count + inner.length), whole.slice(0, count));
  const larger = residuals(padded.slice(count, count + inner.length), padded.slice(0, count));
  const gains = factorise(smaller.map((scores, list) => scores.map((score, k) => score - larger[list][k])));
  const df = own.length + inner.length - outer.length;
  return range(count).map((list) => {
    const coordinates = coordinatesOf(gains, list);
    return range(df).map((k) => coordinates[k] ?? 0);
  });
}

function residuals(predictors: Float64Array[], responses: Float64Array[]): Float64Array[] {
  if (predictors.length === 0) return responses;
  return leastSquares(predictors, responses).responses.map(({ coefficients }, k) => {
    const rest = responses[k].slice();
    coefficients.forEach((coefficient, j) => addScaled(rest, -coefficient, predictors[j]));
    return rest;
  });
}
