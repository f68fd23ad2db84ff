import type { Family } from "../families/family";
import { ON_BOUNDARY, type VglmModel } from "../models/vglm/model";
import { type Combination, deltaError, type Located, slopesOf, VglmPredictor } from "../models/vglm/predict";
import { RowState } from "../models/vglm/row-state";
import { criticalValue } from "../numerics/probability";
import { clamp, norm } from "../numerics/vectors";
import { type ErrorCell, finiteOr, type Grid, isError, notAvailable } from "../table/cell";
import { type IntervalKind, limitLabel, type Prediction, predictRows, TOO_LARGE } from "./prediction";
import { predictiveQuantiles } from "./predictive-distribution";

/** For each response: its mean, then the lower and upper limit, on the scale of the response. */
export function vglmIntervals(
  model: VglmModel,
  newdata: Grid | undefined,
  interval: IntervalKind,
  level: number,
  trials?: string,
): Prediction {
  const predictor = new VglmPredictor(model, newdata, trials);
  const { family } = predictor;
  const suffix = interval === "prediction" ? predictor.trialsLabel : "";
  const labels = model.responses.flatMap((name) => [
    name,
    limitLabel(name, "lower", level) + suffix,
    limitLabel(name, "upper", level) + suffix,
  ]);
  const limitsOf = interval === "prediction" ? predictionLimits : confidenceLimits;
  return predictRows(predictor.rows, labels, (row) =>
    model.responses.flatMap((_, response) => {
      const located = predictor.locate(row, response);
      if (isError(located)) return [located, located, located];
      if (located.problem) return [located.problem, located.problem, located.problem];
      const fit = finiteOr(family.distribution.mean(located.state.parameters), TOO_LARGE);
      const limits = limitsOf(family, located, level);
      return [
        fit,
        ...(isError(limits) ? [limits, limits] : limits.map((limit) => finiteOr(limit, TOO_LARGE))),
      ];
    }),
  );
}

function predictionLimits(family: Family, located: Located, level: number): number[] | ErrorCell {
  const { parameters } = family.distribution;
  const regular = ({ running }: Combination, j: number): boolean =>
    running === 0 || (!!parameters[j].regularInReciprocal && running * located.state.linked[j].slope > 0);
  if (!located.etas.every(regular)) return notAvailable(ON_BOUNDARY);
  return predictiveQuantiles(family, located, [(1 - level) / 2, (1 + level) / 2]);
}

/**
 * Where the mean follows one linear predictor, the interval on that predictor is carried through the link.
 * Otherwise it is the delta-method interval on a scale that keeps it inside the support.
 */
function confidenceLimits(family: Family, located: Located, level: number): number[] | ErrorCell {
  const { mean, support } = family.distribution;
  const { etas, state } = located;
  const multiple = criticalValue(level, Infinity);
  // A saturated link has no slope, so ask the mean itself which parameters it follows.
  const followed = state.parameters.flatMap((value, j) =>
    mean(state.parameters.map((other, k) => (k === j ? NaN : other))) === mean(state.parameters) ? [] : [j],
  );
  if (followed.some((j) => etas[j].running !== 0)) return notAvailable(ON_BOUNDARY);
  if (followed.length === 1) {
    const limits = [-multiple, multiple].map((z) => {
      const moved = new RowState(family);
      etas.forEach(({ value, spread }, j) =>
        moved.setWithin(j, value + (j === followed[0] ? z * norm(spread) : 0)),
      );
      return mean(moved.parameters);
    });
    return limits.sort((a, b) => a - b);
  }
  const error = deltaError(etas, slopesOf(located, mean));
  return isError(error) ? error : limitsWithin(support.range, mean(state.parameters), multiple * error);
}

/** value ± margin, taken on the log scale above a lower bound, and the logit scale between two bounds. */
export function limitsWithin(
  [lower, upper]: readonly [number, number],
  value: number,
  margin: number,
): number[] {
  return [-margin, margin].map((shift) => {
    if (lower === -Infinity) return clamp(value + shift, lower, upper);
    const [below, above] = [value - lower, upper - value];
    if (upper === Infinity) return lower + below * Math.exp(shift / below);
    return lower + (upper - lower) / (1 + (above / below) * Math.exp(-shift / below - shift / above));
  });
}
