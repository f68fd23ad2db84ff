// A smooth term's columns: one cubic spline's curves, or for a surface the products of two splines' curves.
import { type Columns, range } from "../../../numerics/vectors";
import type { Workspace } from "../../../numerics/workspace";
import { type SplineBasis, splineColumns } from "./cubic-spline";

/** What a smooth learned from the training data. */
export interface Smooth {
  /** One for each of its variables. The first one's curves vary fastest among the products. */
  margins: SplineBasis[];
  /** Each column's training mean, which is taken off it. A centred smooth has no constant column. */
  means?: Float64Array;
  /** The smooth's degrees of freedom, where the user has fixed them. */
  df?: number;
  /** Every distinct value is a knot, so k cannot be raised. */
  saturated?: boolean;
}

export function widthOfSmooth({ margins, means }: Smooth): number {
  return margins.reduce((width, { roughness }) => width * roughness.length, 1) - Number(!!means);
}

/** Whether the sizes in a saved smooth agree. */
export function isSoundSmooth(smooth: Smooth): boolean {
  const fits = ({ knots, cyclic, values, secondDerivatives, roughness }: SplineBasis): boolean =>
    knots.length >= 3 &&
    roughness.length === knots.length - Number(cyclic) &&
    [values, secondDerivatives].every(({ length }) => length === knots.length * roughness.length);
  return (
    smooth.margins.every(fits) && (smooth.means?.length ?? widthOfSmooth(smooth)) === widthOfSmooth(smooth)
  );
}

/** For each of its variables, each column's roughness in that variable. */
export function roughnessOf(smooth: Smooth): number[][] {
  const first = Number(!!smooth.means);
  let stride = 1;
  return smooth.margins.map(({ roughness }) => {
    const own = stride;
    stride *= roughness.length;
    return range(widthOfSmooth(smooth)).map(
      (column) => roughness[Math.floor((first + column) / own) % roughness.length],
    );
  });
}

/** `inputs` has a column for each of its variables. With `along`, the result is the derivative in that one. */
export function smoothColumns(
  { margins, means }: Smooth,
  inputs: Columns,
  { along, workspace }: { along?: number; workspace?: Workspace } = {},
): Float64Array[] {
  const centres = means && along === undefined ? Float64Array.of(0, ...means) : undefined;
  const first = Number(!!means);
  if (margins.length === 1) {
    return splineColumns(margins[0], inputs[0], { slopes: along === 0, centres, workspace }).slice(first);
  }
  const [left, right] = margins.map((basis, m) =>
    splineColumns(basis, inputs[m], { slopes: m === along, workspace }),
  );
  return right
    .flatMap((b) => left.map((a) => [a, b]))
    .map(([a, b], k) => a.map((value, row) => value * b[row] - (centres?.[k] ?? 0)))
    .slice(first);
}
