// Carries a covariance root from coordinates γ to coefficients β = T·γ.
import { addScaled } from "../../vectors";
import type { SparseVector } from "../sparse-vector";
import { type EliminatedLevels, type InverseRoot, levelIndexOf } from "./inverse-root";

/**
 * @param transform the columns of T, each ending with its diagonal entry. T is upper triangular, and mixes only
 * unknowns that share their rows, so it keeps each level and the border apart.
 * @param kept the coefficient that each coordinate stands for.
 */
export function transformRoot(
  { root, eliminated }: InverseRoot,
  transform: readonly SparseVector[],
  kept: readonly number[],
): InverseRoot {
  const times = (
    column: Float64Array,
    unknownAt: (k: number) => number,
    placeOf: (unknown: number) => number,
  ): Float64Array => {
    const product = new Float64Array(placeOf(unknownAt(column.length - 1)) + 1);
    column.forEach((value, k) => {
      const { indices, values } = transform[unknownAt(k)];
      for (let i = 0; i < indices.length; i++) product[placeOf(indices[i])] += values[i] * value;
    });
    return product;
  };
  if (!eliminated) {
    return {
      root: root.map((column) =>
        times(
          column,
          (k) => k,
          (unknown) => kept[unknown],
        ),
      ),
    };
  }
  const { border, members, neighbours } = eliminated;
  const { positionOf } = levelIndexOf(eliminated);
  const inCoefficients = (unknowns: readonly number[]): number[] => unknowns.map((unknown) => kept[unknown]);
  return {
    root: root.map((column) =>
      times(
        column,
        (k) => border[k],
        (unknown) => positionOf[unknown],
      ),
    ),
    eliminated: {
      border: inCoefficients(border),
      members: members.map(inCoefficients),
      neighbours,
      ...transformLevels(eliminated, transform),
    },
  };
}

/** A level's root becomes Tₗ·root, and its ties Tₗ·ties·T⁻¹, where the last T is the border's. */
function transformLevels(
  eliminated: EliminatedLevels,
  transform: readonly SparseVector[],
): Pick<EliminatedLevels, "roots" | "ties"> {
  const { border, members, neighbours } = eliminated;
  const { positionOf, rootStarts, tieStarts } = levelIndexOf(eliminated);
  const [roots, ties] = [eliminated.roots, eliminated.ties].map(({ length }) => new Float64Array(length));
  const solved = new Float64Array(border.length);
  members.forEach((own, level) => {
    const met = neighbours[level];
    const row = (all: Float64Array, start: number, width: number, member: number): Float64Array =>
      all.subarray(start + member * width, start + (member + 1) * width);
    own.forEach((unknown, member) => {
      const tie = row(eliminated.ties, tieStarts[level], met.length, member).slice();
      for (let s = 0; s < met.length; s++) {
        const { indices, values } = transform[border[met[s]]];
        const last = indices.length - 1;
        for (let i = 0; i < last; i++) tie[s] -= solved[positionOf[indices[i]]] * values[i];
        solved[met[s]] = tie[s] /= values[last];
      }
      for (const position of met) solved[position] = 0;
      const root = row(eliminated.roots, rootStarts[level], own.length, member);
      transform[unknown].indices.forEach((index, i) => {
        const multiple = transform[unknown].values[i];
        addScaled(row(roots, rootStarts[level], own.length, positionOf[index]), multiple, root);
        addScaled(row(ties, tieStarts[level], met.length, positionOf[index]), multiple, tie);
      });
    });
  });
  return { roots, ties };
}
