// The normal score Φ⁻¹(F(y)) of a response in its margin.
import type { Jet } from "../../../numerics/autodiff/jet";
import { standardNormalDensity, standardNormalQuantile } from "../../../numerics/special/probability";
import { triangular } from "../../../numerics/vectors";
import type { Distribution } from "../../contract/distribution";
import type { Context, Values } from "../../contract/row";
import { IntervalProbability } from "../../wrappers/interval-probability";

/** A normal score with its derivatives in the parameters of its margin. */
export type Score = Pick<Jet, "value" | "gradient" | "hessian">;

/** The score comes from the nearer tail, and its derivatives from those of that tail's logarithm. */
export function normalScores(
  margin: Distribution,
): (y: number, row: [Values, Context], differentiate?: boolean) => Score {
  const tail = new IntervalProbability(margin);
  return (y, row, differentiate) => {
    const below = margin.cdf(y, ...row);
    const [sign, mass] = below < 0.5 ? [1, below] : [-1, margin.survival(y, ...row)];
    const z = standardNormalQuantile(mass);
    const [gradient, hessian]: number[][] = [[], []];
    if (differentiate && row[0].length > 0) {
      tail.differentiate(sign > 0 ? -Infinity : y, sign > 0 ? y : Infinity, ...row);
      const ratio = mass / standardNormalDensity(z);
      tail.score.forEach((slope, j) => {
        gradient.push(sign * ratio * slope);
        for (let k = 0; k <= j; k++) {
          hessian.push(
            sign * ratio * ((1 + z * ratio) * slope * tail.score[k] - tail.curvature[triangular(j, k)]),
          );
        }
      });
    }
    return { value: sign * z, gradient, hessian };
  };
}
