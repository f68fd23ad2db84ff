// What the user assumes and the fit does not estimate: correlations within studies, and all or part of Ψ.
import { listed, refuse } from "../../errors";
import { invertPart, pairsOf, type Square, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { range } from "../../numerics/vectors";
import type { MetaFitOptions, Structure } from "./model";

/** Published matrices are rounded, so a singular one may be indefinite by this share of its variances. */
const ROUNDED = 1e-9;

/** A symmetric matrix from its entries for the `pairs`, in turn, or from all its entries. Others are 1. */
function symmetricOf(size: number, pairs: [number, number][], given: readonly number[]): Square {
  const matrix = squareOf(size, (j, k) => (given.length === size * size ? given[j * size + k] : 1));
  if (given.length === size * size) return matrix;
  pairs.forEach(([j, k], pair) => (matrix[j][k] = matrix[k][j] = given[pair % given.length]));
  return matrix;
}

/** The same correlation for all pairs of outcomes, or one for each. */
export function correlationsOf(size: number, given: readonly number[]): Square {
  return symmetricOf(size, pairsOf(size), given);
}

function isCovariance(matrix: Square, singular: boolean): boolean {
  const varying = range(matrix.length).filter((j) => matrix[j].some((value) => value !== 0));
  const eased = squareOf(matrix.length, (j, k) => matrix[j][k] * (singular && j === k ? 1 + ROUNDED : 1));
  return (
    matrix.every((row, j) => row.every((value, k) => value === matrix[k][j])) &&
    typeof invertPart(eased, varying, 1e-12) !== "number"
  );
}

/** Reads Scor or Psicor: one number, one for each pair of outcomes, or a matrix. Only the second may be singular. */
export function assumedCorrelation(name: "Scor" | "Psicor", size: number, given: readonly number[]): Square {
  const pairs = pairsOf(size).length;
  if (![1, pairs, size * size].includes(given.length)) {
    const each = pairs > 1 ? `, or ${pairs}: one for each pair of outcomes` : "";
    const byStudy = name === "Scor" ? " If it differs by study, put it in a column, and write Scor=rho." : "";
    refuse(`${name} has ${given.length} numbers. Give one${each}.${byStudy}`);
  }
  const matrix = size === 1 ? [[1]] : correlationsOf(size, given);
  if (!matrix.every((row, j) => row[j] === 1) || !isCovariance(matrix, name === "Psicor")) {
    refuse(
      `${name} is ${listed(given, 60)}, which is no possible correlation of ${size} outcomes. Use values nearer to 0, strictly between -1 and 1.`,
    );
  }
  return matrix;
}

/** The matrix that the structure takes as given, if it takes one. The defaults are mvmeta's. */
export function assumedBetween(
  structure: Structure,
  size: number,
  { Psifix, Psicor }: MetaFitOptions,
): Square | undefined {
  const takesMatrix = structure === "prop" || structure === "fixed";
  if (Psicor !== undefined && structure !== "cor") refuse("Psicor needs bscov=cor. Add that, or remove it.");
  if (Psifix !== undefined && !takesMatrix) {
    refuse("Psifix needs bscov=fixed, or bscov=prop for a multiple of it. Add one, or remove it.");
  }
  if (structure === "cor") return assumedCorrelation("Psicor", size, [Psicor ?? 0].flat());
  if (!takesMatrix) return undefined;
  if (Psifix === undefined) return squareOf(size, (j, k) => Number(j === k && structure === "prop"));
  const [given, entries] = [[Psifix].flat(), pairsOf(size, true)];
  if (![entries.length, size * size].includes(given.length)) {
    refuse(
      `Psifix needs ${size === 1 ? "one number: the variance between studies" : `${entries.length} numbers, the lower triangle column by column, as in c(var1, cov12, var2) for two outcomes`}. It has ${given.length}.`,
    );
  }
  const matrix = symmetricOf(size, entries, given);
  if (!isCovariance(matrix, true) || (structure === "prop" && !given.some(Boolean))) {
    refuse(
      `Psifix is ${listed(given, 60)}, which is no possible covariance. Give variances above 0 and smaller covariances, in the order var1, cov12, var2.`,
    );
  }
  return matrix;
}
