// A root U of an inverse, U·U' = A⁻¹, which is how a covariance is held. With independent standard errors e,
//
//     β(border) = root · e(border)        β(level l) = roots(l) · e(l) - ties(l) · β(neighbours of l)
//
// so its size grows only linearly with the levels of an eliminated factor.
import { addScaled, dot, select } from "../../vectors";
import { SparseSum } from "../sparse-sum";

export interface InverseRoot {
  /** The columns of U within the border, each cut off after its last entry. Collinear unknowns have rows of zeros. */
  root: Float64Array[];
  /** The levels that were eliminated. Without them, the border is every unknown. */
  eliminated?: EliminatedLevels;
}

export interface EliminatedLevels {
  /** The unknown at each position of the border. */
  border: number[];
  /** The unknowns of each level, without the collinear ones. */
  members: number[][];
  /** For each level, the positions in the border that it is tied to, in rising order. */
  neighbours: number[][];
  /** Level by level, a row for each member with an entry for each member. */
  roots: Float64Array;
  /** Level by level, a row for each member with an entry for each neighbour. */
  ties: Float64Array;
}

/** Where each unknown and each level lies in `EliminatedLevels`. */
export interface LevelIndex {
  /** Each unknown's level, or -1 for one in the border. An unknown that is collinear has no entry. */
  levelOf: number[];
  positionOf: number[];
  /** Where each level begins among the errors, the roots and the ties. Each list ends with the total. */
  errorStarts: number[];
  rootStarts: number[];
  tieStarts: number[];
  mostMembers: number;
  /** Working space with a place for each position in the border. */
  reduced: SparseSum;
  /** Working space for the errors of one row of U, and for its ties to the whole border. */
  errors: Float64Array;
  filledOut: Float64Array;
}

const indices = new WeakMap<EliminatedLevels, LevelIndex>();

export function levelIndexOf(eliminated: EliminatedLevels): LevelIndex {
  const known = indices.get(eliminated);
  if (known) return known;
  const { border, members, neighbours } = eliminated;
  const size = [border, ...members].reduce((most, own) => Math.max(most, (own.at(-1) ?? -1) + 1), 0);
  const index: LevelIndex = {
    levelOf: new Array<number>(size),
    positionOf: new Array<number>(size),
    errorStarts: [0],
    rootStarts: [0],
    tieStarts: [0],
    mostMembers: 0,
    reduced: new SparseSum(border.length),
    errors: new Float64Array(),
    filledOut: new Float64Array(border.length),
  };
  const place = (own: readonly number[], level: number): void =>
    own.forEach((unknown, position) => {
      index.levelOf[unknown] = level;
      index.positionOf[unknown] = position;
    });
  place(border, -1);
  members.forEach((own, level) => {
    place(own, level);
    index.errorStarts.push(index.errorStarts[level] + own.length);
    index.rootStarts.push(index.rootStarts[level] + own.length ** 2);
    index.tieStarts.push(index.tieStarts[level] + own.length * neighbours[level].length);
    index.mostMembers = Math.max(index.mostMembers, own.length);
  });
  index.errors = new Float64Array(border.length + index.mostMembers);
  indices.set(eliminated, index);
  return index;
}

/** How many unknowns are not collinear. */
export function rankOf({ root, eliminated }: InverseRoot): number {
  return root.length + (eliminated ? levelIndexOf(eliminated).errorStarts[eliminated.members.length] : 0);
}

/** U·e, for `size` unknowns. */
export function rootTimes(
  { root, eliminated }: InverseRoot,
  errors: Float64Array,
  size: number,
): Float64Array {
  const inBorder = new Float64Array(eliminated?.border.length ?? size);
  root.forEach((column, k) => addScaled(inBorder, errors[k], column));
  if (!eliminated) return inBorder;
  const product = new Float64Array(size);
  eliminated.border.forEach((unknown, position) => (product[unknown] = inBorder[position]));
  levelsTimes(product, eliminated, errors.subarray(root.length), inBorder);
  return product;
}

function levelsTimes(
  product: Float64Array,
  { members, neighbours, roots, ties }: EliminatedLevels,
  errors: Float64Array,
  inBorder: Float64Array,
): void {
  for (let level = 0, first = 0, inRoots = 0, inTies = 0; level < members.length; level++) {
    const own = members[level];
    const met = neighbours[level];
    for (let j = 0; j < own.length; j++) {
      let total = 0;
      for (let k = 0; k < own.length; k++) total += roots[inRoots++] * errors[first + k];
      for (let s = 0; s < met.length; s++) total -= ties[inTies++] * inBorder[met[s]];
      product[own[j]] = total;
    }
    first += own.length;
  }
}

/** A⁻¹·g */
export function inverseTimes(inverse: InverseRoot, gradient: Float64Array): Float64Array {
  const { root, eliminated } = inverse;
  const errors = new Float64Array(root.length + (eliminated ? gradient.length : 0));
  const reduced = eliminated ? select(gradient, Int32Array.from(eliminated.border)) : gradient;
  if (eliminated) levelsTransposeTimes(errors.subarray(root.length), reduced, eliminated, gradient);
  root.forEach((column, k) => (errors[k] = dot(column, reduced, Math.min(column.length, reduced.length))));
  return rootTimes(inverse, errors, gradient.length);
}

/** Adds up the levels' errors, and takes their part of the gradient out of the border's, which is `reduced`. */
function levelsTransposeTimes(
  errors: Float64Array,
  reduced: Float64Array,
  { members, neighbours, roots, ties }: EliminatedLevels,
  gradient: Float64Array,
): void {
  for (let level = 0, first = 0, inRoots = 0, inTies = 0; level < members.length; level++) {
    const own = members[level];
    const met = neighbours[level];
    for (let j = 0; j < own.length; j++, inRoots += own.length, inTies += met.length) {
      const value = gradient[own[j]];
      if (value === 0) continue;
      for (let k = 0; k < own.length; k++) errors[first + k] += value * roots[inRoots + k];
      for (let s = 0; s < met.length; s++) reduced[met[s]] -= value * ties[inTies + s];
    }
    first += own.length;
  }
}
