// How far a group is drawn towards the average rests on estimated variances, so their error is part of the error of its
// fitted value. It counts twice (Prasad and Rao, 1990): once for itself, and once because the posterior variance at the
// estimates is too small by about as much.
import type { Design } from "../../formula/design/design";
import { groupOf } from "../../formula/design/term-roles";
import { applied } from "../../numerics/linear-algebra/small-matrices";
import { type InverseRoot, inverseTimes } from "../../numerics/sparse/covariance/inverse-root";
import { groupCoefficients } from "./groups";
import type { ResponsePenalties } from "./model";

/**
 * For each independent error of the variances, the further error of the coefficients. With V = (X'WX + S)⁻¹, a change
 * dS in the groups' precision moves them by -V·dS·β.
 */
export function shrinkageErrors(
  design: Design,
  coefficients: Float64Array,
  { covariance, fit, varianceErrors }: ResponsePenalties & { covariance: InverseRoot },
): Float64Array[] {
  return varianceErrors.map(({ precisions }) => {
    const pull = new Float64Array(coefficients.length);
    fit.groups.forEach((group, g) => {
      const at = groupCoefficients(design, group);
      groupOf(design, group.term)?.levels.forEach((_, level) => {
        const effects = precisions[g].map((_, k) => coefficients[at(level, k)]);
        applied(precisions[g], effects).forEach((value, k) => (pull[at(level, k)] = -Math.SQRT2 * value));
      });
    });
    return inverseTimes(covariance, pull);
  });
}
