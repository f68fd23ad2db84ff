// Draws of new observations whose errors are multivariate normal.
import { applied, lowerRoot, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { standardNormalQuantile } from "../../numerics/special/probability";
import { finiteOr, isError, notAvailable } from "../../table/cell";
import type { Sampler } from "../contract/fitted-model";
import type { GaussianPredictor } from "./predictor";

export function normalSampler({
  responses,
  rows,
  weights,
  moments,
  noErrorReason,
  noCovarianceReason = noErrorReason,
}: GaussianPredictor): Sampler {
  return {
    labels: responses.map((name) => name + (weights?.label ?? "")),
    rows,
    at(row) {
      const own = moments(row);
      if (isError(own)) return own;
      const unweighted = weights?.problems.get(row);
      if (unweighted !== undefined) return notAvailable(unweighted);
      const root = lowerRoot(squareOf(responses.length, own.residual));
      const reason = own.residualError.every(Number.isFinite) ? noCovarianceReason : noErrorReason;
      return (uniforms) =>
        applied(root, uniforms.map(standardNormalQuantile)).map(
          (error, j) => own.problems?.[j] ?? finiteOr(own.fit[j] + error, reason),
        );
    },
  };
}
