/** A vector as its entries that may be non-zero. An index may repeat, and its values then add up. */
export interface SparseVector {
  indices: number[];
  values: number[];
}

export function sparseDot({ indices, values }: SparseVector, dense: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < indices.length; i++) total += values[i] * dense[indices[i]];
  return total;
}

export function sparseOf(dense: ArrayLike<number>): SparseVector {
  const entries: SparseVector = { indices: [], values: [] };
  for (let index = 0; index < dense.length; index++) {
    if (dense[index] === 0) continue;
    entries.indices.push(index);
    entries.values.push(dense[index]);
  }
  return entries;
}

export function denseOf({ indices, values }: SparseVector, length: number): Float64Array {
  const dense = new Float64Array(length);
  indices.forEach((index, k) => (dense[index] += values[k]));
  return dense;
}

export function unitEntry(index: number): SparseVector {
  return { indices: [index], values: [1] };
}

export function entryOf({ indices, values }: SparseVector, index: number): number {
  return indices.reduce((total, own, k) => (own === index ? total + values[k] : total), 0);
}

/** Σ multiples[k] · vectors[k] */
export function combineSparse(vectors: readonly SparseVector[], multiples: ArrayLike<number>): SparseVector {
  return {
    indices: vectors.flatMap(({ indices }) => indices),
    values: vectors.flatMap(({ values }, k) => values.map((value) => value * multiples[k])),
  };
}

/** The same entries, each `offset` places further on. */
export function shiftSparse({ indices, values }: SparseVector, offset: number): SparseVector {
  return { indices: indices.map((index) => index + offset), values };
}

/** The entries in the first `count` places. */
export function leadingEntries({ indices, values }: SparseVector, count: number): SparseVector {
  return {
    indices: indices.filter((index) => index < count),
    values: values.filter((_, k) => indices[k] < count),
  };
}
