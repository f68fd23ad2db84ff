// A VGLM's new rows as parts of a total.
import { quote, refuse } from "../../../errors";
import type { Quantity } from "../../../families/contract/row";
import { hasTrials, type Joint, type Margin, marginsOf } from "../../../families/contract/support";
import type { RowParameters } from "../../../families/evaluation/row-parameters";
import { needsMedian, type ResponseScales } from "../../../formula/response/response-scale";
import { sparseRootTransposeTimes } from "../../../numerics/sparse/covariance/error-vectors";
import { rowOf } from "../../../numerics/sparse/design-matrix";
import { combineSparse } from "../../../numerics/sparse/sparse-vector";
import { criticalValue } from "../../../numerics/special/probability";
import { addScaled, clamp, dot, sum } from "../../../numerics/vectors";
import { type ErrorCell, type Grid, isError, notAvailable } from "../../../table/cell";
import { groupingOf, newGroupErrors } from "../../penalised/groups";
import type { Outcome, Summand, Summands } from "../../prediction/predictive";
import { clusteredDf, reported } from "../../uncertainty/uncertainty";
import { ON_BOUNDARY, type VglmModel } from "../model";
import { hadTrials } from "./inherited-trials";
import {
  newObservationEstimates,
  spreadDf,
  spreadShortfall,
  widenedLevel,
} from "./intervals/new-observation";
import { distributionPredictor } from "./intervals/predictive";
import { predictiveQuantiles } from "./intervals/predictive-distribution";
import { fittedAt, meansOf, type OutputQuantity } from "./output-quantities";
import type { VglmPredictor } from "./predictor";
import { type RowEstimate, shiftedState, slopesOf } from "./row-estimate";

/** One thing to add up. The count of a category has no margin, nor has the sum of a `pair` of responses. */
type Column = OutputQuantity & { margin?: Margin; pair?: Joint };

export function vglmSummands(
  model: VglmModel,
  newdata: Grid | undefined,
  trials?: string,
  scales?: ResponseScales,
): Summands {
  const predictor = distributionPredictor(model, newdata, trials);
  const columns = columnsOf(predictor);
  const calculated = columns.find(({ name }) => needsMedian(scales, name));
  if (calculated) {
    refuse(
      `The mean of ${quote(calculated.name)} in a VGLM does not give a total in the column's units. Fit the column itself with a family such as lognormal or gamma, or use MLM.FIT.`,
    );
  }
  if (predictor.trials.label && predictor.trials.unknown && hadTrials(model)) {
    refuse(
      "A total of successes needs each row's trials. Give them, as in trials=10 or trials=successes + failures.",
    );
  }
  const estimatesAt = newObservationEstimates(predictor);
  const groups = model.penalised?.groups ?? [];
  const groupErrorsAt = newGroupErrors(predictor.rows.matrix, groups);
  const { support } = predictor.family.distribution;
  const summandsOf = (added: Column[]): Summands => ({
    labels: added.map(({ name }) => name),
    suffix: !columns[0].margin && hadTrials(model) ? " (1 trial a row)" : predictor.trials.label,
    rows: predictor.rows,
    at(row) {
      const estimates = estimatesAt(row);
      return added.map((column) => {
        const estimate = estimates[column.response];
        if (isError(estimate)) return estimate;
        return estimate.problem ?? summandOf(predictor, row, column, estimate, groupErrorsAt(row));
      });
    },
    criticalScore: (level) =>
      spreadShortfall(predictor) * criticalValue(level, clusteredDf(model.uncertainty, spreadDf(predictor))),
  });
  const isPair = support.kind === "joint" && support.allWithin && !scales?.size;
  return { ...summandsOf(columns), combined: isPair ? () => summandsOf([sumOf(support)]) : undefined };
}

function sumOf(pair: Joint): Column {
  const [first, second] = pair.margins;
  const quantity: Quantity = (parameters, context) =>
    first.mean(parameters, context) + second.mean(parameters, context);
  return { name: `${first.name} + ${second.name}`, response: 0, quantity, pair };
}

function columnsOf({ model, family }: VglmPredictor): Column[] {
  const { distribution } = family;
  const { support } = distribution;
  if (support.kind === "angle") refuse("Angles have no total. Use PREDICT.INTERVAL for each row.");
  return (
    marginsOf(support)?.map((margin) => ({
      name: margin.name,
      response: 0,
      quantity: margin.mean,
      margin,
    })) ??
    meansOf(model, family).map((mean) =>
      support.kind === "categories" ? mean : { ...mean, margin: distribution },
    )
  );
}

function summandOf(
  predictor: VglmPredictor,
  row: number,
  { response, quantity, margin, pair }: Column,
  estimate: RowEstimate,
  groupErrors: readonly number[][],
): Summand | ErrorCell {
  const { model, rows, gradientOf } = predictor;
  const { state, conditioning, etas } = estimate;
  const mean = fittedAt(state, quantity);
  if (isError(mean)) return mean;
  const slopes = Array.from(slopesOf(estimate, quantity), (slope) => slope * state.trials);
  const first = response * etas.length;
  const along = (entry: (j: number) => number): number => sum(slopes.map((slope, j) => slope * entry(j)));
  const x = rowOf(rows.matrix, row);
  const gradient = combineSparse(
    etas.map((_, j) => gradientOf(first + j, x)),
    conditioning ? etas.map((_, k) => along((j) => conditioning[j][k])) : slopes,
  );
  const direction = directionOf(estimate, slopes);
  const moved = shiftedState(estimate, () => 0);
  const outcome = outcomeAt(moved, quantity, margin, pair);
  return {
    error: sparseRootTransposeTimes(reported(model.uncertainty), gradient),
    newGroups: (model.penalised?.groups ?? []).map(({ term, constraintColumn }, g) => {
      const slope = along((j) => model.constraints[term][constraintColumn][first + j]);
      return {
        grouping: groupingOf(model.design, term),
        errors: groupErrors[g].map((error) => slope * error),
      };
    }),
    ends: pair
      ? [0, 1].map((end) => sum(pair.margins.map(({ support }) => support.range[end])))
      : margin && !hasTrials(margin.support)
        ? margin.support.range
        : [0, state.trials],
    given(change) {
      for (let j = 0; j < etas.length; j++) {
        if (direction[j] !== 0) moved.setWithin(j, etas[j].value + change * direction[j]);
      }
      return outcome;
    },
    limits:
      margin &&
      ((level) => {
        const wider = widenedLevel(predictor, level);
        return predictiveQuantiles(estimate, [(1 - wider) / 2, (1 + wider) / 2], margin).map((limit) =>
          margin.support.discrete ? Math.round(limit * state.trials) : limit,
        );
      }),
    noLimits: estimate.degenerate ? notAvailable(ON_BOUNDARY) : undefined,
  };
}

/**
 * How far each linear predictor moves when the mean is wrong by 1: its regression on the mean's error. A parameter that
 * the data can leave almost free stays at its estimate, and the others then make the whole change.
 */
function directionOf({ errorVectors, state }: RowEstimate, slopes: readonly number[]): number[] {
  const { parameters } = state.family.distribution;
  const firm = slopes.map((slope, j) => (parameters[j].uncertainty ? 0 : slope));
  const used = firm.some((slope) => slope !== 0) ? firm : slopes;
  const error = new Float64Array(errorVectors[0].length);
  used.forEach((slope, j) => addScaled(error, slope, errorVectors[j]));
  const variance = dot(error, error);
  return used.map((slope, j) => (slope !== 0 && variance > 0 ? dot(errorVectors[j], error) / variance : 0));
}

/** The outcome follows `state` as that changes. A category is counted once or not at all. */
function outcomeAt(state: RowParameters, quantity: Quantity, margin?: Margin, pair?: Joint): Outcome {
  const mean = (): number => state.trials * quantity(state.parameters, state);
  if (pair) {
    return {
      mean,
      paired: true,
      quantile: (first, second = NaN) => sum(pair.draw([first, second], state.parameters, state)),
    };
  }
  if (!margin) {
    const chance = (): number => clamp(mean(), 0, 1);
    return {
      mean: chance,
      quantile: (probability) => Number(probability > 1 - chance()),
      cdf: (count) => (count < 0 ? 0 : count < 1 ? 1 - chance() : 1),
    };
  }
  const { distribution } = state.family;
  const draw = margin === distribution ? distribution.numerics?.draw : undefined;
  return {
    mean,
    draw: draw && ((probability, uniform) => draw(probability, uniform, state.parameters)),
    quantile: (probability) => margin.quantile(probability, state.parameters, state),
    cdf: margin.support.discrete ? (count) => margin.cdf(count, state.parameters, state) : undefined,
  };
}
