// The error vector U'·g of a combination g of the unknowns, for a root U of their covariance. Its length is the
// combination's standard error.
import { dot, norm, range } from "../../vectors";
import { type SparseVector, unitEntry } from "../sparse-vector";
import { type InverseRoot, levelIndexOf } from "./inverse-root";

/** U'·g: the border's errors, then each level's. */
export function rootTransposeTimes(inverse: InverseRoot, gradient: SparseVector): Float64Array {
  const starts = inverse.eliminated ? levelIndexOf(inverse.eliminated).errorStarts : [0];
  return transposeTimes(inverse, gradient, starts[starts.length - 1], (level) => starts[level]);
}

/**
 * U'·g without the zeros of the other levels, for a g that touches at most one level, as those of one row do. Its
 * length is that of U'·g, but it can be compared only with the vectors of the same level.
 */
export function rootTransposeTimesInLevel(inverse: InverseRoot, gradient: SparseVector): Float64Array {
  return transposeTimes(
    inverse,
    gradient,
    inverse.eliminated ? levelIndexOf(inverse.eliminated).mostMembers : 0,
    () => 0,
  );
}

/** The length of one unknown's row of U, which is its standard error. A report asks it for each of thousands of levels. */
export function rootRowLength(inverse: InverseRoot, unknown: number): number {
  const { root, eliminated } = inverse;
  const index = eliminated && levelIndexOf(eliminated);
  const level = index?.levelOf[unknown] ?? -1;
  if (!index || level < 0 || root.length > eliminated.border.length) {
    return norm(rootTransposeTimesInLevel(inverse, unitEntry(unknown)));
  }
  const { errors, positionOf, rootStarts, tieStarts } = index;
  const count = eliminated.members[level].length;
  const met = eliminated.neighbours[level];
  errors.fill(0);
  const from = tieStarts[level] + positionOf[unknown] * met.length;
  if (2 * met.length < eliminated.border.length) tieErrors(errors, root, met, eliminated.ties, from);
  else {
    // A level that meets most of the border is quicker with its zeros written out.
    index.filledOut.fill(0);
    for (let s = 0; s < met.length; s++) index.filledOut[met[s]] = eliminated.ties[from + s];
    for (let k = 0; k < root.length; k++) errors[k] = -dot(root[k], index.filledOut);
  }
  for (let k = 0; k < count; k++) {
    errors[root.length + k] = eliminated.roots[rootStarts[level] + positionOf[unknown] * count + k];
  }
  return norm(errors);
}

function tieErrors(
  errors: Float64Array,
  root: readonly Float64Array[],
  met: readonly number[],
  ties: Float64Array,
  from: number,
): void {
  for (let k = 0; k < root.length; k++) {
    const column = root[k];
    let total = 0;
    for (let s = 0; s < met.length && met[s] < column.length; s++) total -= column[met[s]] * ties[from + s];
    errors[k] = total;
  }
}

/** U'·g without the zeros of the levels that g does not touch. The border's errors are all there, and come first. */
export function sparseRootTransposeTimes(inverse: InverseRoot, gradient: SparseVector): SparseVector {
  const { root, eliminated } = inverse;
  const [places, starts] = [range(root.length), new Map<number, number>()];
  if (eliminated) {
    const { levelOf, errorStarts } = levelIndexOf(eliminated);
    for (const unknown of gradient.indices) {
      const level = levelOf[unknown] ?? -1;
      if (level < 0 || starts.has(level)) continue;
      starts.set(level, places.length - root.length);
      for (let k = errorStarts[level]; k < errorStarts[level + 1]; k++) places.push(root.length + k);
    }
  }
  const errors = transposeTimes(
    inverse,
    gradient,
    places.length - root.length,
    (level) => starts.get(level) ?? 0,
  );
  return { indices: places, values: Array.from(errors) };
}

/** The levels' errors take `room` entries after the border's, and `startOf` places each level among them. */
function transposeTimes(
  { root, eliminated }: InverseRoot,
  gradient: SparseVector,
  room: number,
  startOf: (level: number) => number,
): Float64Array {
  const errors = new Float64Array(root.length + room);
  if (!eliminated) return addRootProducts(errors, root, gradient);
  const { members, neighbours, roots, ties } = eliminated;
  const { levelOf, positionOf, rootStarts, tieStarts, reduced } = levelIndexOf(eliminated);
  for (let entry = 0; entry < gradient.indices.length; entry++) {
    const value = gradient.values[entry];
    const level = levelOf[gradient.indices[entry]];
    const position = positionOf[gradient.indices[entry]];
    if (level < 0) reduced.add(position, value);
    if (!(level >= 0)) continue;
    const count = members[level].length;
    const met = neighbours[level];
    const first = root.length + startOf(level);
    for (let k = 0; k < count; k++) {
      errors[first + k] += value * roots[rootStarts[level] + position * count + k];
    }
    const start = tieStarts[level] + position * met.length;
    for (let k = 0; k < met.length; k++) reduced.add(met[k], -value * ties[start + k]);
  }
  return addRootProducts(errors, root, reduced.take());
}

function addRootProducts(
  errors: Float64Array,
  root: readonly Float64Array[],
  { indices: unknowns, values }: SparseVector,
): Float64Array {
  for (let k = 0; k < root.length; k++) {
    const column = root[k];
    let total = 0;
    for (let i = 0; i < unknowns.length; i++) {
      if (unknowns[i] < column.length) total += column[unknowns[i]] * values[i];
    }
    errors[k] = total;
  }
  return errors;
}
