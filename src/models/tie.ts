import type { SparseVector } from "../numerics/sparse/sparse-vector";

/** The hypothesis that a design column's coefficient and a combination of those of other columns add up to 0. */
export interface Tie {
  column: number;
  others: SparseVector;
}
