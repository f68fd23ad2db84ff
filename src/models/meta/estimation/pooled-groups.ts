// What a pooled fit says of its groups: their effects, and the gradients of the likelihood.
import {
  added,
  applied,
  product,
  type Square,
  squareOf,
} from "../../../numerics/linear-algebra/small-matrices";
import { type Columns, dot, range, sum } from "../../../numerics/vectors";
import type { Groups } from "../model";
import { combineRows } from "./groups";
import type { Pool, Pooled } from "./pooling";

/** Each group's effect u, whose error has the covariance C + G·V·G'. `root` is that of V, as it is reported. */
export function groupLevels({ studies }: Pool, { groups, gamma }: Pooled, root: Columns): Groups["levels"] {
  return groups.map(({ members, covariance, outcomes, design, absorbed }) => ({
    name: studies[members[0]].group ?? "",
    effects: applied(
      covariance,
      outcomes.map((value, j) => value - dot(design[j], gamma)),
    ),
    errors: absorbed.map((row, j) =>
      Math.sqrt(covariance[j][j] + sum(root.map((column) => dot(column, row) ** 2))),
    ),
  }));
}

/** The gradients of the log-likelihood in Ψ and in Γ. */
export function groupedSlopes(pool: Pool, pooled: Pooled, restricted: boolean): [Square, Square] {
  const { size, owners, studies } = pool;
  const { inverses, residuals, covariance } = pooled;
  const timesCovariance = (rows: Columns): Float64Array[] =>
    rows.map((row) =>
      restricted ? Float64Array.from(covariance, (line) => dot(line, row)) : row.map(() => 0),
    );
  const unknown: Square[] = [];
  const across = pooled.groups.map(({ members, precision, covariance: left, design, absorbed }) => {
    // A study's design less its group's share is X - G, so X·V·X' gains G·V·G' - X·V·G' - G·V·X', besides C.
    const spread = timesCovariance(absorbed);
    const shared = squareOf(size, (j, k) => left[j][k] + dot(spread[j], absorbed[k]));
    const pull = range(size).fill(0);
    for (const i of members) {
      const own = (unknown[i] = shared.map((row) => [...row]));
      studies[i].coordinates.forEach((coordinate, a) => {
        for (let k = 0; k < size; k++) {
          own[owners[a]][k] -= coordinate * spread[k][a];
          own[k][owners[a]] -= coordinate * spread[k][a];
        }
      });
      applied(inverses[i].inverse, residuals[i]).forEach((value, j) => (pull[j] += value));
    }
    // ∂ℓ/∂Γ = ½ Σ (t·t' - A + A·C·A + R·V·R'), where t = Σ W_i·r_i and R = B - A·G.
    const explained = product(precision, product(left, precision));
    const rest = combineRows(precision, absorbed).map((row, j) =>
      row.map((value, a) => design[j][a] - value),
    );
    const restSpread = timesCovariance(rest);
    return squareOf(
      size,
      (j, k) => (pull[j] * pull[k] - precision[j][k] + explained[j][k] + dot(restSpread[j], rest[k])) / 2,
    );
  });
  return [pool.slope(pooled, restricted, unknown), across.reduce((total, slope) => added(total, slope))];
}
