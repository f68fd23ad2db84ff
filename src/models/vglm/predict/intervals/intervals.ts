import { unwoundAbout } from "../../../../families/contract/circular";
import { unfolding } from "../../../../families/contract/expectation";
import type { Quantity } from "../../../../families/contract/row";
import { type Interval, type Margin, marginsOf } from "../../../../families/contract/support";
import { needsMedian } from "../../../../formula/response/response-scale";
import { criticalValue } from "../../../../numerics/special/probability";
import { clamp, norm, range } from "../../../../numerics/vectors";
import {
  type ErrorCell,
  type Estimate,
  finiteOr,
  type Grid,
  isError,
  notAvailable,
} from "../../../../table/cell";
import { TOO_LARGE } from "../../../model";
import { type Heading, limitHeading, medianHeading } from "../../../prediction/heading";
import {
  type IntervalRequest,
  type Prediction,
  predictRows,
  type Value,
} from "../../../prediction/prediction";
import { ON_BOUNDARY, type VglmModel } from "../../model";
import { fittedAt, fittedValuesOf, medianOf, type OutputQuantity } from "../output-quantities";
import { predictorOn, type VglmPredictor } from "../predictor";
import {
  deltaErrorVector,
  isHeld,
  predictorsFollowed,
  type RowEstimate,
  shiftedState,
} from "../row-estimate";
import { newObservationEstimates, sharedLevel, widenedLevel } from "./new-observation";
import { predictiveProbabilities, predictiveQuantiles } from "./predictive-distribution";
import { type Scaled, smallSampleMultiple } from "./small-sample";

/** How many standard errors lie between a fitted value and each of its limits. */
type Multiple = ReturnType<typeof smallSampleMultiple>;

const UNBOUNDED =
  "The interval has no upper limit: the data allow a tail so long that the mean does not exist.";

/** The three columns of one interval: the fit and its two limits. */
interface Triple {
  response: number;
  headings: Heading[];
  at(rowEstimate: RowEstimate): Value[];
}

/** Gives each response's fitted value, then its lower and upper limit, on the scale of the response. */
export function vglmIntervals(
  model: VglmModel,
  newdata: Grid | undefined,
  request: IntervalRequest,
): Prediction {
  const predictor = predictorOn(model, newdata, request.trials);
  const estimatesAt =
    request.interval === "prediction"
      ? newObservationEstimates(predictor)
      : (row: number) => model.responses.map((_, response) => predictor.estimateAt(row, response));
  const triples =
    request.interval === "prediction" && predictor.family.distribution.support.kind === "categories"
      ? categorySets(model, request)
      : (marginsOf(predictor.family.distribution.support)?.map((margin) =>
          limitsAbout({ name: margin.name, response: 0, quantity: margin.mean }, predictor, request, margin),
        ) ??
        fittedValuesOf(model, predictor.family).map((fitted) => limitsAbout(fitted, predictor, request)));
  return predictRows(
    predictor.rows,
    triples.flatMap(({ headings }) => headings),
    (row) => {
      const estimates = estimatesAt(row);
      return triples.flatMap(({ response, at }) => {
        const rowEstimate = estimates[response];
        if (isError(rowEstimate)) return [rowEstimate, rowEstimate, rowEstimate];
        return rowEstimate.problem
          ? [rowEstimate.problem, rowEstimate.problem, rowEstimate.problem]
          : at(rowEstimate);
      });
    },
  );
}

function limitsAbout(
  { name, response, quantity: fitted }: OutputQuantity,
  predictor: VglmPredictor,
  { interval, level, jointLevel, levelLabel, method = "corrected", scales }: IntervalRequest,
  margin?: Margin,
): Triple {
  const { family, trials } = predictor;
  const carried = needsMedian(scales, name) && !family.definition.loss;
  const fitsMedian = carried || family.distribution.reporting?.fitsMedian;
  const centre = carried ? medianOf(margin ?? family.distribution) : fitted;
  const suffix = interval === "prediction" ? trials.label : "";
  const multiple: Multiple =
    interval === "confidence" && method === "corrected"
      ? smallSampleMultiple(predictor, response, level)
      : () => criticalValue(level, Infinity);
  return {
    response,
    headings: [
      fitsMedian ? medianHeading(name) : predictor.meanHeading(name),
      limitHeading(name, "lower", interval, levelLabel, suffix),
      limitHeading(name, "upper", interval, levelLabel, suffix),
    ],
    at(rowEstimate) {
      const fit = fittedAt(rowEstimate.state, centre);
      const limits =
        interval === "prediction"
          ? predictionLimits(
              rowEstimate,
              widenedLevel(predictor, sharedLevel(rowEstimate, level, jointLevel)),
              margin,
            )
          : isError(fit)
            ? fit
            : confidenceLimits(rowEstimate, centre, multiple);
      return [fit, ...(isError(limits) ? [limits, limits] : limits)];
    },
  };
}

function predictionLimits(rowEstimate: RowEstimate, level: number, margin?: Margin): Estimate[] | ErrorCell {
  if (rowEstimate.degenerate) return notAvailable(ON_BOUNDARY);
  const { state } = rowEstimate;
  const { distribution } = state.family;
  const arc =
    distribution.support.kind === "angle"
      ? unwoundAbout(distribution, distribution.mean(state.parameters, state))
      : undefined;
  return predictiveQuantiles(rowEstimate, [(1 - level) / 2, (1 + level) / 2], arc ?? margin).map((limit) =>
    finiteOr(limit, TOO_LARGE),
  );
}

/** The likeliest category, the smallest set of categories that reaches the level, and that set's probability. */
function categorySets(
  { responses, categories }: VglmModel,
  { level, levelLabel }: IntervalRequest,
): Triple[] {
  return responses.map((name, response) => ({
    response,
    headings: [
      { role: "likeliest", label: `${name} likeliest`, subject: name },
      { role: "set", label: `${name} ${levelLabel} set`, subject: name, level: levelLabel },
      { role: "set probability", label: `${name} set probability`, subject: name },
    ],
    at(rowEstimate) {
      const labels = categories[response];
      const { state } = rowEstimate;
      const fitted = labels.map((_, k) => state.family.distribution.mean(state.parameters, state, k));
      const top = fitted.indexOf(Math.max(...fitted));
      const likeliest = { number: top + 1, text: labels[top] };
      if (rowEstimate.degenerate) return [likeliest, notAvailable(ON_BOUNDARY), notAvailable(ON_BOUNDARY)];
      const probabilities = predictiveProbabilities(rowEstimate, labels.length);
      const chosen = new Set<number>();
      let total = 0;
      for (const k of range(labels.length).sort((a, b) => probabilities[b] - probabilities[a])) {
        if (total >= level) break;
        chosen.add(k);
        total += probabilities[k];
      }
      const text = labels.filter((_, k) => chosen.has(k)).join(", ");
      return [likeliest, { number: chosen.size, text }, Math.min(total, 1)];
    },
  }));
}

/**
 * The confidence limits of a fitted value. Where it follows one linear predictor, the interval on that predictor is
 * carried through the link. Otherwise it is the delta-method interval on a scale that keeps it inside the support.
 */
function confidenceLimits(
  rowEstimate: RowEstimate,
  centre: Quantity,
  multipleFor: Multiple,
): Estimate[] | ErrorCell {
  const { etas, state, errorVectors } = rowEstimate;
  const value = centre(state.parameters, state);
  const followed = predictorsFollowed(rowEstimate, centre);
  if (followed.length === 1) {
    const [only] = followed;
    if (etas[only].divergence !== 0 || isHeld(rowEstimate, centre)) return notAvailable(ON_BOUNDARY);
    const multiple = multipleFor(rowEstimate, (_, point) => point[only], errorVectors[only]);
    return [-multiple, multiple]
      .map((z) => shiftedState(rowEstimate, (j) => (j === only ? z * norm(errorVectors[j]) : 0)))
      .sort((a, b) => centre(a.parameters, a) - centre(b.parameters, b))
      .map((moved) => {
        const limit = fittedAt(moved, centre);
        return isError(limit) && state.family.distribution.reporting?.meanNeeds
          ? notAvailable(UNBOUNDED)
          : limit;
      });
  }
  const errorVector = deltaErrorVector(rowEstimate, centre);
  if (isError(errorVector)) return errorVector;
  const ends = state.family.distribution.support.range;
  const scaled: Scaled = (moved) => unfolding(ends).of(centre(moved.parameters, moved));
  const margin = multipleFor(rowEstimate, scaled, errorVector) * norm(errorVector);
  return limitsWithin(ends, value, margin).map((limit) => finiteOr(limit, TOO_LARGE));
}

/** value ± margin, taken on the log scale above a lower bound, and the logit scale between two bounds. */
export function limitsWithin([lower, upper]: Interval, value: number, margin: number): number[] {
  return [-margin, margin].map((shift) => {
    if (lower === -Infinity || shift === 0) return clamp(value + shift, lower, upper);
    const [below, above] = [value - lower, upper - value];
    if (upper === Infinity) return lower + below * Math.exp(shift / below);
    return lower + (upper - lower) / (1 + (above / below) * Math.exp(-shift / below - shift / above));
  });
}
