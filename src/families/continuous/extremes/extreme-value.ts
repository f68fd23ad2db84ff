// What the generalised extreme value and Pareto distributions share. Both are simple in L = log(1 + shape · z) / shape,
// which tends to z as the shape nears 0.
import { powerSeries } from "../../../numerics/special/elementary";
import { range } from "../../../numerics/vectors";
import type { Traits } from "../../contract/distribution";
import type { Parameter } from "../../contract/parameter";
import { REAL } from "../../contract/support";

const ABRUPT =
  "the data stop abruptly at an upper limit. No standard error is valid there. Choose another family.";

export const TAIL_SHAPE: Parameter = {
  name: "shape",
  domain: REAL,
  link: "logofflink(offset = 0.5)",
  interceptOnly: true,
  boundary: { low: { advice: `It seems that ${ABRUPT}`, others: "irregular" } },
};

/** The traits of a distribution with a location, a scale and that shape (Smith, 1985). */
export const TAIL_CAUTIONS: Traits = {
  boundary: {
    irregular: { at: ([, , shape]) => shape < -0.5, advice: `shape is below -0.5, so ${ABRUPT}` },
    ifFailed: "With few rows, tied values or an abrupt upper limit, this likelihood can have no maximum.",
  },
  reporting: { meanNeeds: "shape below 1", fitsMedian: true },
};

/** The information for a shape of -0.5 or less, where its integrals diverge. */
export const NO_INFORMATION = range(6).map(() => NaN);

/** L, which is infinite beyond the end of the support. */
export function reduced(z: number, shape: number): number {
  return shape === 0 ? z : Math.log1p(Math.max(shape * z, -1)) / shape;
}

/** The z that has a given L. */
export function expanded(L: number, shape: number): number {
  return shape === 0 ? L : Math.expm1(shape * L) / shape;
}

/** The Taylor coefficients of log(1 + w) / w. */
const SERIES = range(20).map((k) => (-1) ** k / (k + 1));

/** The derivatives that a Standard needs, for g = -(1 + shape) · L - t. The GEV has t = exp(-L), and the Pareto has 0. */
export function tailDerivatives(z: number, shape: number, L: number, t: number): number[] {
  const w = shape * z;
  const slope = 1 / (1 + w);
  let firstInShape = (z * slope - L) / shape;
  let secondInShape = -((z * slope) ** 2 + 2 * firstInShape) / shape;
  if (Math.abs(w) < 0.1) {
    const [, first, second] = powerSeries(SERIES, w);
    [firstInShape, secondInShape] = [z * z * first, z ** 3 * second];
  }
  const decline = 1 + shape - t;
  return [
    decline * slope,
    (t - decline * shape) * slope * slope,
    -L - decline * firstInShape,
    slope * (1 + t * firstInShape - decline * z * slope),
    2 * firstInShape + t * firstInShape * firstInShape + decline * secondInShape,
  ];
}
