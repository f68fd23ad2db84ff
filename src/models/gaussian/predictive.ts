// The probabilities of new observations whose prediction errors are normal or t.
import { twoSidedTail } from "../../numerics/special/probability";
import { type ErrorCell, finiteOr, isError, notAvailable } from "../../table/cell";
import type { Predictive } from "../prediction/predictive";
import type { GaussianPredictor, Moments } from "./predictor";

export function normalPredictive(predictor: GaussianPredictor): Predictive {
  const { responses, rows, weights, noErrorReason } = predictor;
  return {
    responses,
    suffix: weights?.label ?? "",
    rows,
    at(row) {
      const moments = weightedMoments(predictor, row);
      if (isError(moments)) return moments;
      return (response, lower, upper) => {
        const problem = moments.problems?.[response];
        if (problem) return problem;
        const { fit, error, df } = newObservation(predictor, moments, response);
        if (!(error < Infinity && df > 0)) return notAvailable(noErrorReason);
        if (error === 0) return Number(lower <= fit && fit <= upper);
        const [from, to] = [(lower - fit) / error, (upper - fit) / error];
        // Each limit's own tail is used, so that a small probability keeps its digits.
        const [first, second] = [from, to].map((t) => (t * t === Infinity ? 0 : twoSidedTail(t, df) / 2));
        return finiteOr(from < 0 && to > 0 ? 1 - first - second : Math.abs(first - second), noErrorReason);
      };
    },
  };
}

/** A row's moments, or the reason why it has none or has no weight. */
export function weightedMoments({ moments, weights }: GaussianPredictor, row: number): Moments | ErrorCell {
  const unweighted = weights?.problems.get(row);
  return unweighted === undefined ? moments(row) : notAvailable(unweighted);
}

/** A new observation is fit + error · t, where t has `df` degrees of freedom. */
export function newObservation(
  predictor: GaussianPredictor,
  moments: Moments,
  response: number,
): Record<"fit" | "error" | "df", number> {
  return {
    fit: moments.fit[response],
    error: Math.hypot(moments.fitError(response), moments.residualError[response]),
    df: moments.df?.(response, true) ?? predictor.df[response],
  };
}
