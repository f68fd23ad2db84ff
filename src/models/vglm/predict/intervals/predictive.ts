// The probabilities of a VGLM's new observations, under the distribution that gives its prediction limits.
import { refuse } from "../../../../errors";
import { TURN, unwoundAbout } from "../../../../families/contract/circular";
import { lackingOf } from "../../../../families/contract/definition";
import { hasTrials, justBelow, type Margin, marginsOf } from "../../../../families/contract/support";
import { clamp, sum } from "../../../../numerics/vectors";
import { finiteOr, type Grid, isError, notAvailable } from "../../../../table/cell";
import { TOO_LARGE } from "../../../model";
import type { Predictive } from "../../../prediction/predictive";
import { ON_BOUNDARY, type VglmModel } from "../../model";
import { inheritedTrials } from "../inherited-trials";
import { predictorOn, type VglmPredictor } from "../predictor";
import type { RowEstimate } from "../row-estimate";
import { newObservationEstimates, spreadShortfall } from "./new-observation";
import { predictiveCdf, predictiveProbabilities } from "./predictive-distribution";

/** A proportion times its trials may miss a whole number by this share, from rounding alone. */
const ROUNDING = 1e-12;

/** The predictor on new rows, for a result that needs the whole distribution. */
export function distributionPredictor(model: VglmModel, newdata?: Grid, trials?: string): VglmPredictor {
  const predictor = predictorOn(model, newdata, trials ?? inheritedTrials(model, newdata));
  const lacking = lackingOf(predictor.family.definition);
  return lacking ? refuse(lacking) : predictor;
}

export function vglmPredictive(model: VglmModel, newdata: Grid | undefined, trials?: string): Predictive {
  const predictor = distributionPredictor(model, newdata, trials);
  const { distribution } = predictor.family;
  const { support } = distribution;
  const margins = marginsOf(support);
  const estimatesAt = newObservationEstimates(predictor);
  const shortfall = spreadShortfall(predictor);
  return {
    responses: margins?.map(({ name }) => name) ?? model.responses,
    suffix: predictor.trials.label,
    rows: predictor.rows,
    proportions: predictor.trials.label !== "" && hasTrials(support),
    categories:
      support.kind === "categories"
        ? { labels: model.categories, first: 1, ordered: support.ordered }
        : support.kind === "trials" && model.categories.length > 0
          ? { labels: model.categories, first: 0, ordered: true }
          : undefined,
    at(row) {
      const estimates = estimatesAt(row);
      return (response, lower, upper) => {
        const estimate = estimates[margins ? 0 : response];
        if (isError(estimate)) return estimate;
        if (estimate.problem) return estimate.problem;
        if (estimate.degenerate) return notAvailable(ON_BOUNDARY);
        const probability = within(estimate, margins?.[response] ?? distribution, shortfall, lower, upper);
        return finiteOr(clamp(probability, 0, 1), TOO_LARGE);
      };
    },
  };
}

function within(
  estimate: RowEstimate,
  margin: Margin,
  shortfall: number,
  lower: number,
  upper: number,
): number {
  const { support } = margin;
  const { state } = estimate;
  if (support.kind === "categories") {
    const probabilities = predictiveProbabilities(estimate, support.count);
    return sum(probabilities.filter((_, k) => lower <= k + 1 && k + 1 <= upper));
  }
  if (support.kind === "angle") {
    const centre = margin.mean(state.parameters, state);
    const cdf = predictiveCdf(estimate, unwoundAbout(margin, centre), shortfall);
    const turnsTo = (angle: number): number => {
      const turns = Math.round((angle - centre) / TURN);
      return turns + cdf(angle - turns * TURN);
    };
    return turnsTo(upper === Infinity ? TURN : upper) - turnsTo(lower === -Infinity ? 0 : lower);
  }
  const cdf = predictiveCdf(estimate, margin, shortfall);
  const upTo = (y: number): number => (Number.isFinite(y) ? cdf(y) : Number(y > 0));
  if (!support.discrete) return upTo(upper) - upTo(justBelow(support, lower));
  const count = (limit: number): number => {
    const [value, whole] = [limit * state.trials, Math.round(limit * state.trials)];
    return Math.abs(value - whole) <= ROUNDING * Math.min(Math.abs(whole), 1e9) ? whole : value;
  };
  return upTo(Math.floor(count(upper))) - upTo(Math.ceil(count(lower)) - 1);
}
