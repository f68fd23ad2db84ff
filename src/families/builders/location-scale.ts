// A location-scale family: f(y) = exp(g(z)) / scale, where z = (y - location) / scale and g may have one shape parameter.
import { clamp, mean, sampleQuantiles } from "../../numerics/vectors";
import type { Distribution } from "../contract/distribution";
import { EXACT_FIT } from "../contract/limits";
import type { Parameter } from "../contract/parameter";
import type { Sample, Start } from "../contract/row";
import { POSITIVE, REAL, REAL_LINE } from "../contract/support";

/** The distribution of z. Without a shape parameter, the argument `shape` means nothing. */
export interface Standard {
  shape?: Parameter;
  /** The shapes that the search starts from. */
  shapes?: readonly number[];
  logDensity(z: number, shape: number): number;
  /** The derivatives -g' (Huber's ψ) and -g'' in z. With a shape s, also ∂g/∂s, -∂²g/∂z∂s and -∂²g/∂s². */
  derivatives(z: number, shape: number): number[];
  /** The information at a scale of 1, as a lower triangle. */
  information(shape: number): readonly number[];
  mean(shape: number): number;
  cdf(z: number, shape: number): number;
  survival(z: number, shape: number): number;
  quantile(probability: number, shape: number): number;
}

/** For each entry of the triangle, the power of the scale that divides it. */
const POWERS = [2, 2, 2, 1, 1, 0];

/** Starts whose quartiles match the response's, which needs no moments to exist. A wider one keeps every row in reach. */
function matchedStarts({ quantile, shapes }: Standard, { columns: [y], weights }: Sample): Start[] {
  const [least, first, median, third, most] = sampleQuantiles(y, weights, [0.05, 0.25, 0.5, 0.75, 0.95]);
  const meanDeviation =
    2 *
    mean(
      y.map((value) => Math.abs(value - median)),
      weights,
    );
  return (shapes ?? [NaN]).flatMap((shape, index) => {
    const rest = shapes ? [shape] : [];
    const [scale, wide] = [third - first || meanDeviation, 2 * meanDeviation].map(
      (width) => width / (quantile(0.75, shape) - quantile(0.25, shape)),
    );
    const shift = scale * quantile(0.5, shape);
    const byRow = [y.map((value) => clamp(value, least, most) - shift), scale, ...rest];
    return index > 0 ? [byRow] : [byRow, [median - shift, scale, ...rest], [median, wide, ...rest]];
  });
}

export function locationScale(standard: Standard): Distribution {
  const { shape } = standard;
  return {
    parameters: [
      { name: "location", domain: REAL, link: "identitylink" },
      {
        name: "scale",
        domain: POSITIVE,
        link: "loglink",
        interceptOnly: true,
        scalePower: 1,
        boundary: { low: EXACT_FIT },
      },
      ...(shape ? [shape] : []),
    ],
    support: REAL_LINE,
    starts: (sample) => matchedStarts(standard, sample),
    logDensity: ([y], [location, scale, s]) =>
      standard.logDensity((y - location) / scale, s) - Math.log(scale),
    score(out, [y], [location, scale, s]) {
      const z = (y - location) / scale;
      const [psi, , shapeScore] = standard.derivatives(z, s);
      out[0] = psi / scale;
      out[1] = (z * psi - 1) / scale;
      if (shape) out[2] = shapeScore;
    },
    curvature(out, [y], [location, scale, s]) {
      const z = (y - location) / scale;
      const [psi, psiSlope, , crossCurvature, shapeCurvature] = standard.derivatives(z, s);
      out[0] = psiSlope / (scale * scale);
      out[1] = (psi + z * psiSlope) / (scale * scale);
      out[2] = (z * (2 * psi + z * psiSlope) - 1) / (scale * scale);
      if (!shape) return;
      out[3] = -crossCurvature / scale;
      out[4] = (-z * crossCurvature) / scale;
      out[5] = shapeCurvature;
    },
    information(out, [, scale, s]) {
      standard.information(s).forEach((entry, k) => (out[k] = entry / scale ** POWERS[k]));
    },
    mean: ([location, scale, s]) => location + scale * standard.mean(s),
    cdf: (y, [location, scale, s]) => standard.cdf((y - location) / scale, s),
    survival: (y, [location, scale, s]) => standard.survival((y - location) / scale, s),
    quantile: (probability, [location, scale, s]) => location + scale * standard.quantile(probability, s),
  };
}
