import { refuse } from "../../../errors";
import { type FittedType, QUARTILES, readFittedType } from "../../../families/call/fitted-type";
import type { Distribution } from "../../../families/contract/distribution";
import { endsAt } from "../../../families/contract/expectation";
import type { Quantity } from "../../../families/contract/row";
import { atomsOf, marginsOf, meanFollowsTrials } from "../../../families/contract/support";
import { type ErrorCell, finiteOr, type Grid, isError, notAvailable } from "../../../table/cell";
import { percent, TOO_LARGE } from "../../model";
import { type Prediction, predictRows } from "../../prediction";
import { undeterminedAtBoundary } from "../boundary/row-at-boundary";
import type { VglmModel } from "../model";
import { familyOf } from "../specification/linear-predictors";
import { inheritedTrials } from "./inherited-trials";
import {
  fittedAt,
  meansOf,
  type Output,
  type OutputQuantity,
  shownParameters,
  type Valued,
} from "./output-quantities";
import { predictorOn, type VglmPredictor } from "./predictor";
import { deltaError, ownError, type RowEstimate } from "./row-estimate";
import { termOutputs } from "./term-outputs";

export const VGLM_TYPES = ["link", "response", "mean", "parameters", "quantiles", "terms"] as const;

export type VglmPredictionType = (typeof VGLM_TYPES)[number];

export interface VglmPredictOptions extends Partial<FittedType> {
  /** Follows each column with its standard error. */
  seFit?: boolean;
  /** With the type "link", undoes the links. */
  untransform?: boolean;
  /** Multiplies every variance. */
  dispersion?: number;
  /** For quantiles or pobs0 of a binomial: a number, or a column or calculation in the new data. */
  trials?: string;
}

const STEP_FUNCTION =
  "The quantile of a count or category moves in whole steps, so it has no standard error.";

const ON_ATOM = "This quantile is a value that many rows share, so it has no standard error.";

/** Predicts from a VGLM. `newdata` may be left out for a model without predictors. */
export function predictVglm(
  model: VglmModel,
  newdata?: Grid,
  type: VglmPredictionType = "link",
  options: VglmPredictOptions = {},
): Prediction {
  const { seFit, dispersion = 1 } = options;
  if (!(dispersion > 0)) refuse(`dispersion must be above 0, not ${dispersion}.`);
  const { distribution, settings } = familyOf(model);
  const shown = type === "response" ? readFittedType(distribution, settings, options).typeFitted : type;
  const inherited = takesTrials(shown, distribution) ? inheritedTrials(model, newdata) : undefined;
  const predictor = predictorOn(model, newdata, options.trials ?? inherited);
  const outputs = chooseOutputs(predictor, type, options);
  const labels = outputs.flatMap(({ label }) => (seFit ? [label, `${label} se.fit`] : [label]));
  return predictRows(predictor.rows, labels, (row) => {
    const estimates: (RowEstimate | ErrorCell)[] = [];
    const rowEstimate = (response: number): RowEstimate | ErrorCell =>
      (estimates[response] ??= predictor.estimateAt(row, response));
    return outputs.flatMap((output) => {
      const result = output.at(row, rowEstimate);
      const raw = isError(result) ? result : result.value;
      const value = typeof raw === "number" ? finiteOr(raw, TOO_LARGE) : raw;
      if (!seFit) return [value];
      const error = isError(result) ? result : isError(value) ? value : result.error();
      return [value, isError(error) ? error : error * Math.sqrt(dispersion)];
    });
  });
}

function takesTrials(type: string, { support }: Distribution): boolean {
  return type === "quantiles" || type === "pobs0" || (type === "mean" && meanFollowsTrials(support));
}

function chooseOutputs(
  predictor: VglmPredictor,
  asked: VglmPredictionType,
  options: VglmPredictOptions,
): Output[] {
  const { model, family, trials } = predictor;
  const { distribution } = family;
  const { typeFitted, percentiles } = readFittedType(distribution, family.settings, options);
  if (options.untransform && asked !== "link") {
    refuse(`untransform applies to the type link, not ${asked}. Remove it.`);
  }
  if (options.typeFitted && asked !== "response") {
    refuse(`type.fitted applies to the type response, not ${asked}. Change the type.`);
  }
  const type = asked === "response" ? typeFitted : asked;
  for (const option of takesTrials(type, distribution)
    ? (["percentiles"] as const)
    : (["percentiles", "trials"] as const)) {
    if (options[option] !== undefined && type !== "quantiles") {
      refuse(`${option} applies to the type quantiles, not ${type}. Change the type.`);
    }
  }
  switch (type) {
    case "link":
      return options.untransform ? parameterOutputs(predictor, false) : linkOutputs(predictor);
    case "parameters":
      return parameterOutputs(predictor, true);
    case "mean":
      return meansOf(model, family).map((shown) =>
        distributionOutput({ ...shown, name: predictor.meanLabel(shown.name) }, (rowEstimate) => ({
          ...smooth(rowEstimate, shown.quantity),
          value: fittedAt(rowEstimate.state, shown.quantity),
        })),
      );
    case "quantiles":
      return quantileOutputs(
        predictor,
        percentiles ??
          (asked === "response" && distribution.reporting?.fitsMedian
            ? (distribution.vgam?.percentiles ?? [50])
            : QUARTILES),
      );
    case "terms":
      return termOutputs(predictor);
    default:
      return model.responses.map((name, response) =>
        distributionOutput(
          { name: `${name} ${type}${type === "pobs0" ? trials.label : ""}`, response },
          (rowEstimate) =>
            rowEstimate.arbitrary.some((j) => distribution.parameters[j].name === type)
              ? notAvailable(undeterminedAtBoundary(type))
              : smooth(rowEstimate, distribution.vgam?.fitted?.[type] ?? distribution.mean),
        ),
      );
  }
}

function linkOutputs({ predictors, family }: VglmPredictor): Output[] {
  return predictors.map(({ label, response }, index) => ({
    label,
    at(_, rowEstimate) {
      const estimate = rowEstimate(response);
      if (isError(estimate)) return estimate;
      const eta = estimate.etas[index % family.links.length];
      return { value: eta.value, error: () => ownError(eta) };
    },
  }));
}

function parameterOutputs({ model, predictors, family }: VglmPredictor, withDerived: boolean): Output[] {
  return shownParameters(model, family, predictors, withDerived).map((shown) =>
    distributionOutput(shown, (rowEstimate) => {
      const { own, quantity } = shown;
      if (own === undefined) return smooth(rowEstimate, quantity);
      const { etas, state, arbitrary } = rowEstimate;
      if (arbitrary.includes(own)) return notAvailable(undeterminedAtBoundary(shown.name));
      const value = quantity(state.parameters, state);
      const slope = state.linked[own].slope * (family.distribution.parameters[own].inLogs ? value : 1);
      return { value, error: () => ownError(etas[own], slope) };
    }),
  );
}

/** An output that needs the response's parameters to be in range. */
function distributionOutput(
  { name, response }: Omit<OutputQuantity, "quantity">,
  compute: (rowEstimate: RowEstimate) => Valued | ErrorCell,
): Output {
  return {
    label: name,
    at(_, rowEstimate) {
      const estimate = rowEstimate(response);
      return isError(estimate) ? estimate : (estimate.problem ?? compute(estimate));
    },
  };
}

function smooth(rowEstimate: RowEstimate, quantity: Quantity): Valued {
  return {
    value: quantity(rowEstimate.state.parameters, rowEstimate.state),
    error: () => deltaError(rowEstimate, quantity),
  };
}

function quantileOutputs({ model, family, trials }: VglmPredictor, percentiles: readonly number[]): Output[] {
  const { distribution } = family;
  const { support } = distribution;
  if (support.kind === "categories" && !support.ordered) {
    refuse(
      `The categories of ${family.name} have no order, so they have no quantiles. Use the type response, or PREDICT.INTERVAL.`,
    );
  }
  const margins =
    marginsOf(support)?.map((margin) => ({ ...margin, response: 0 })) ??
    model.responses.map((name, response) => ({ ...distribution, name, response }));
  return margins.flatMap(({ name, response, quantile }) =>
    percentiles.map((percentile) =>
      distributionOutput(
        { name: `${name} ${percent(percentile / 100)}${trials.label}`, response },
        (rowEstimate) => {
          const at: Quantity = (parameters, context) =>
            percentile % 100 === 0
              ? endsAt(distribution, parameters, context)[percentile / 100] / context.trials
              : quantile(percentile / 100, parameters, context) / context.trials;
          const number = at(rowEstimate.state.parameters, rowEstimate.state);
          if (!support.discrete && !atomsOf(support).includes(number)) {
            return { value: number, error: () => deltaError(rowEstimate, at) };
          }
          return {
            value:
              support.kind === "categories"
                ? { number, text: model.categories[response][number - 1] }
                : number,
            error: () => notAvailable(support.discrete ? STEP_FUNCTION : ON_ATOM),
          };
        },
      ),
    ),
  );
}
