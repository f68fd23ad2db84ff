// Rows with normal errors as parts of a total, in the units of the formula or in those of the response's column.
import { REAL } from "../../families/contract/support";
import { needsMedian, type ResponseScale, type ResponseScales } from "../../formula/response/response-scale";
import { normalRule } from "../../numerics/calculus/quadrature";
import { combineSparse, sparseOf, unitEntry } from "../../numerics/sparse/sparse-vector";
import { criticalValue, standardNormalQuantile } from "../../numerics/special/probability";
import { norm, sum } from "../../numerics/vectors";
import { type ErrorCell, isError, notAvailable } from "../../table/cell";
import type { Summand, Summands } from "../prediction/predictive";
import { newObservation, weightedMoments } from "./predictive";
import type { GaussianPredictor, Moments } from "./predictor";

const RULE = normalRule(0.25);

const NO_MEAN =
  "In the column's own units this row has no mean, so there is no total. Fit log() of the column, or the column itself with a family such as gamma.";

export function normalSummands(predictor: GaussianPredictor, scales?: ResponseScales): Summands {
  const { responses, rows, weights } = predictor;
  return {
    labels: responses,
    suffix: weights?.label ?? "",
    rows,
    at(row) {
      const moments = weightedMoments(predictor, row);
      if (isError(moments)) return moments;
      return responses.map((name, response) => {
        const scale = needsMedian(scales, name) ? scales?.get(name) : undefined;
        return moments.problems?.[response] ?? summandOf(predictor, moments, response, scale);
      });
    },
    criticalScore(level, response, added, groupOf) {
      const df = predictor.dfOfTotal?.(response, added, groupOf) ?? predictor.df[response];
      return df > 0 ? criticalValue(level, df) : NaN;
    },
  };
}

function summandOf(
  predictor: GaussianPredictor,
  moments: Moments,
  response: number,
  scale?: ResponseScale,
): Summand | ErrorCell {
  const [fit, spread] = [moments.fit[response], moments.residualError[response]];
  const errorVector = moments.errorVector(response);
  const newGroups = moments.newGroups?.(response) ?? [];
  const between = sum(newGroups.map(({ errors }) => norm(errors) ** 2));
  const deviation = Math.sqrt(Math.max(spread ** 2 - between, 0));
  const noLimits = Number.isFinite(spread) ? undefined : notAvailable(predictor.noErrorReason);
  if (!scale) {
    return {
      error: sparseOf(errorVector),
      newGroups,
      ends: REAL,
      deviation,
      noLimits,
      given: (change) => ({
        mean: () => fit + change,
        quantile: (probability) => fit + change + deviation * standardNormalQuantile(probability),
      }),
    };
  }
  if (noLimits) return noLimits;

  const { error, df } = newObservation(predictor, moments, response);
  const step = 1e-3 * spread || 1e-6;
  const slope = (meanOf(scale, fit + step, spread) - meanOf(scale, fit - step, spread)) / (2 * step);
  if (!Number.isFinite(slope)) return notAvailable(NO_MEAN);
  // The mean in the column's units grows with the spread, whose estimate has the relative error 1 / √(2 df).
  const ofSpread =
    (meanOf(scale, fit, 1.001 * spread) - meanOf(scale, fit, spread)) / 1e-3 / Math.sqrt(2 * df);
  return {
    error: combineSparse([sparseOf(errorVector), unitEntry(errorVector.length)], [slope, ofSpread]),
    newGroups: newGroups.map(({ grouping, errors }) => ({
      grouping,
      errors: errors.map((each) => slope * each),
    })),
    ends: scale.domain,
    given(change) {
      const centre = fit + (slope === 0 ? 0 : change / slope);
      const signed = scale.increasing ? deviation : -deviation;
      return {
        mean: () => meanOf(scale, centre, deviation),
        quantile: (probability) => scale.toOriginal(centre + signed * standardNormalQuantile(probability)),
      };
    },
    limits: (level) =>
      (scale.increasing ? [-1, 1] : [1, -1]).map((side) =>
        scale.toOriginal(fit + side * criticalValue(level, df) * error),
      ),
  };
}

/** The mean in the column's units of a normal response. For log(y) it is exp(centre + deviation² / 2). */
function meanOf({ logarithm, toOriginal }: ResponseScale, centre: number, deviation: number): number {
  if (logarithm) return toOriginal(centre + (Math.log(logarithm.base) * deviation ** 2) / 2);
  return RULE.nodes.reduce((total, z, k) => total + RULE.weights[k] * toOriginal(centre + deviation * z), 0);
}
