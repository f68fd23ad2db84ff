// Products with a bordered matrix, and the entries of its inverse that lie within its own pattern.
import type { EliminatedLevels, InverseRoot } from "../covariance/inverse-root";
import type { BorderedMatrix } from "./inverse";
import { timesBorder } from "./level-rows";
import type { BorderedPattern } from "./pattern";

/** Visits each stored entry once, with its two unknowns. */
export function forEachEntry(
  { border, members, neighbours, starts }: BorderedPattern,
  visit: (address: number, first: number, second: number) => void,
): void {
  for (let j = 0, at = 0; j < border.length; j++) {
    for (let k = 0; k <= j; k++) visit(at++, border[j], border[k]);
  }
  members.forEach((own, level) => {
    const met = neighbours[level];
    own.forEach((unknown, j) => {
      const row = starts[level] + j * (own.length + met.length);
      for (let k = 0; k <= j; k++) visit(row + k, unknown, own[k]);
      for (let s = 0; s < met.length; s++) visit(row + own.length + s, unknown, border[met[s]]);
    });
  });
}

export function borderedTimes({ pattern, entries }: BorderedMatrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length);
  forEachEntry(pattern, (address, first, second) => {
    product[first] += entries[address] * vector[second];
    if (first !== second) product[second] += entries[address] * vector[first];
  });
  return product;
}

/**
 * The entries of A⁻¹ at the places where A has its own, which is all that a trace tr(A⁻¹·B) needs of it when B has the
 * same pattern. `inverse` must come from `invertBordered` on this pattern.
 */
export function selectedInverse(pattern: BorderedPattern, { root, eliminated }: InverseRoot): Float64Array {
  const { workspace, levelRows, tieCount } = pattern;
  const entries = workspace.column(pattern.length);
  for (const column of root) addSquare(entries, column);
  if (!eliminated) return entries;
  workspace.lend(() => {
    const tied = workspace.uncleared(tieCount);
    timesBorder(tied, levelRows, eliminated.ties, entries);
    placeLevels(entries, pattern, eliminated, tied);
  });
  return entries;
}

/**
 * With the border's covariance V, a member's covariance with it is -ties·V, and a level's own is R·R' + ties·V·ties'.
 * `tied` holds ties·V.
 */
function placeLevels(
  entries: Float64Array,
  { members, neighbours, starts }: BorderedPattern,
  { roots, ties }: EliminatedLevels,
  tied: Float64Array,
): void {
  for (let level = 0, inRoots = 0, inTies = 0; level < members.length; level++) {
    const count = members[level].length;
    const met = neighbours[level].length;
    for (let j = 0; j < count; j++) {
      const row = starts[level] + j * (count + met);
      for (let s = 0; s < met; s++) entries[row + count + s] = -tied[inTies + j * met + s];
      for (let k = 0; k <= j; k++) {
        let total = 0;
        for (let m = 0; m < count; m++) {
          total += roots[inRoots + j * count + m] * roots[inRoots + k * count + m];
        }
        for (let s = 0; s < met; s++) total += tied[inTies + j * met + s] * ties[inTies + k * met + s];
        entries[row + k] = total;
      }
    }
    inRoots += count * count;
    inTies += count * met;
  }
}

function addSquare(triangle: Float64Array, column: Float64Array): void {
  for (let j = 0, at = 0; j < column.length; j++) {
    const value = column[j];
    for (let k = 0; k <= j; k++) triangle[at++] += value * column[k];
  }
}
