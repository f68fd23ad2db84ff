// Products with a bordered matrix, and the entries of its inverse that lie within its own pattern.
import { triangular } from "../vectors";
import type { BorderedMatrix } from "./bordered-inverse";
import type { BorderedPattern } from "./bordered-pattern";
import type { InverseRoot } from "./inverse-root";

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
  const entries = new Float64Array(pattern.length);
  for (const column of root) addSquare(entries, column);
  if (!eliminated) return entries;
  const { members, neighbours, roots, ties } = eliminated;
  let [inRoots, inTies] = [0, 0];
  members.forEach(({ length: count }, level) => {
    const met = neighbours[level];
    for (let j = 0; j < count; j++) {
      // With the border's covariance V, a member's covariance with it is -ties·V, and a level's own is R·R' + ties·V·ties'.
      const row = pattern.starts[level] + j * (count + met.length);
      subtractTied(entries, row + count, met, ties, inTies + j * met.length);
      for (let k = 0; k <= j; k++) {
        let total = 0;
        for (let m = 0; m < count; m++) {
          total += roots[inRoots + j * count + m] * roots[inRoots + k * count + m];
        }
        for (let s = 0; s < met.length; s++) {
          total -= entries[row + count + s] * ties[inTies + k * met.length + s];
        }
        entries[row + k] = total;
      }
    }
    inRoots += count ** 2;
    inTies += count * met.length;
  });
  return entries;
}

function addSquare(triangle: Float64Array, column: Float64Array): void {
  for (let j = 0, at = 0; j < column.length; j++) {
    const value = column[j];
    for (let k = 0; k <= j; k++) triangle[at++] += value * column[k];
  }
}

function subtractTied(
  entries: Float64Array,
  to: number,
  met: readonly number[],
  ties: Float64Array,
  from: number,
): void {
  for (let s = 0; s < met.length; s++) {
    const row = triangular(met[s], 0);
    const tie = ties[from + s];
    let total = entries[row + met[s]] * tie;
    for (let t = 0; t < s; t++) {
      total += entries[row + met[t]] * ties[from + t];
      entries[to + t] -= entries[row + met[t]] * tie;
    }
    entries[to + s] -= total;
  }
}
