// A stand-in for the likelihood of many studies, as if they were all alike. It costs no more than one study does, so a
// search can find its way on it, and take only its last steps on the real likelihood.
import {
  added,
  invertPart,
  product,
  type Square,
  squareOf,
  trace,
} from "../../../numerics/linear-algebra/small-matrices";
import { range } from "../../../numerics/vectors";
import type { Pool } from "./pooling";

/** A log-likelihood with its gradient in Ψ, or undefined where a matrix is too nearly singular. */
export type Surface = (between: Square) => { value: number; slope: Square } | undefined;

/**
 * The surface -n/2 · (log |T| + tr T⁻¹·C), where T = W⁻¹ + Ψ - Ψ₀ for the studies' mean weight W at the `anchor` Ψ₀.
 * C is chosen so that the gradient at the anchor is the real one.
 */
export function averageStudy(pool: Pool, anchor: Square, restricted: boolean): Surface | undefined {
  const { size } = pool;
  const [pooled, count, all] = [pool.at(anchor), pool.studies.length, range(size)];
  if (!pooled) return undefined;
  const weights = pooled.inverses.map(({ inverse }) => inverse).reduce(added);
  const part = invertPart(weights, all);
  if (typeof part === "number") return undefined;
  const total = squareOf(size, (j, k) => count * part.inverse[j][k]);
  const excess = product(total, product(pool.slope(pooled, restricted), total));
  const scatter = squareOf(size, (j, k) => total[j][k] + (2 * excess[j][k]) / count);
  return (between) => {
    const here = invertPart(
      squareOf(size, (j, k) => total[j][k] + between[j][k] - anchor[j][k]),
      all,
    );
    if (typeof here === "number") return undefined;
    const ratio = product(here.inverse, scatter);
    const spread = product(ratio, here.inverse);
    return {
      value: (-count / 2) * (here.logDeterminant + trace(ratio)),
      slope: squareOf(size, (j, k) => (count / 2) * (spread[j][k] - here.inverse[j][k])),
    };
  };
}
