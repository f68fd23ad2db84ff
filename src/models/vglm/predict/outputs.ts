import { refuse } from "../../../errors";
import { type FittedType, QUARTILES, readFittedType } from "../../../families/call/fitted-type";
import type { Distribution } from "../../../families/contract/distribution";
import type { Quantity } from "../../../families/contract/row";
import { meanFollowsTrials } from "../../../families/contract/support";
import { needsMedian, type ResponseScales } from "../../../formula/response/response-scale";
import { type ErrorCell, finiteOr, type Grid, isError, notAvailable } from "../../../table/cell";
import { TOO_LARGE } from "../../model";
import { errorHeading, medianHeading } from "../../prediction/heading";
import { type Prediction, predictRows } from "../../prediction/prediction";
import { undeterminedAtBoundary } from "../boundary/row-at-boundary";
import type { VglmModel } from "../model";
import { familyOf } from "../specification/linear-predictors";
import { inheritedTrials } from "./inherited-trials";
import {
  distributionOutput,
  fittedAt,
  meansOf,
  type Output,
  type OutputQuantity,
  shownParameters,
  type Valued,
} from "./output-quantities";
import { predictorOn, type VglmPredictor } from "./predictor";
import { quantileOutputs } from "./quantile-outputs";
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
  /** The responses that will be carried back to their columns' units, whose fitted value is then the median. */
  scales?: ResponseScales;
}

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
  const headings = outputs.flatMap(({ heading }) => (seFit ? [heading, errorHeading(heading)] : [heading]));
  return predictRows(predictor.rows, headings, (row) => {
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
  if (options.scales?.size && type !== "mean" && type !== "quantiles") {
    refuse(`scale=original applies to the types response and quantiles, not ${type}. Change the type.`);
  }
  const suffix = type === "pobs0" ? trials.label : "";
  switch (type) {
    case "link":
      return options.untransform ? parameterOutputs(predictor, false) : linkOutputs(predictor);
    case "parameters":
      return parameterOutputs(predictor, true);
    case "mean":
      return meansOf(model, family).map((shown) =>
        asked === "response" && needsMedian(options.scales, shown.name) && !family.definition.loss
          ? medianOutput(predictor, shown.name)
          : meanOutput(predictor, shown),
      );
    case "quantiles":
      return quantileOutputs(
        predictor,
        percentiles ??
          (asked === "response" && distribution.reporting?.fitsMedian
            ? (distribution.vgam?.percentiles ?? [50])
            : QUARTILES),
        options.scales,
      );
    case "terms":
      return termOutputs(predictor);
    default:
      return model.responses.map((name, response) =>
        distributionOutput(
          { role: "parameter", label: `${name} ${type}${suffix}`, subject: `${name} ${type}`, suffix },
          response,
          (rowEstimate) =>
            rowEstimate.arbitrary.some((j) => distribution.parameters[j].name === type)
              ? notAvailable(undeterminedAtBoundary(type))
              : smooth(rowEstimate, distribution.vgam?.fitted?.[type] ?? distribution.mean),
        ),
      );
  }
}

function meanOutput(predictor: VglmPredictor, { name, response, quantity }: OutputQuantity): Output {
  return distributionOutput(predictor.meanHeading(name), response, (rowEstimate) => ({
    ...smooth(rowEstimate, quantity),
    value: fittedAt(rowEstimate.state, quantity),
  }));
}

function medianOutput(predictor: VglmPredictor, name: string): Output {
  const [{ at }] = quantileOutputs(predictor, [50]).filter(({ heading }) => heading.subject === name);
  return { heading: medianHeading(name), at };
}

function linkOutputs({ predictors, family }: VglmPredictor): Output[] {
  return predictors.map(({ label, response }, index) => ({
    heading: { role: "link", label, subject: label },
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
    distributionOutput(
      { role: "parameter", label: shown.name, subject: shown.name },
      shown.response,
      (rowEstimate) => {
        const { own, quantity } = shown;
        if (own === undefined) return smooth(rowEstimate, quantity);
        const { etas, state, arbitrary } = rowEstimate;
        if (arbitrary.includes(own)) return notAvailable(undeterminedAtBoundary(shown.name));
        const value = quantity(state.parameters, state);
        const slope = state.linked[own].slope * (family.distribution.parameters[own].inLogs ? value : 1);
        return { value, error: () => ownError(etas[own], slope) };
      },
    ),
  );
}

function smooth(rowEstimate: RowEstimate, quantity: Quantity): Valued {
  return {
    value: quantity(rowEstimate.state.parameters, rowEstimate.state),
    error: () => deltaError(rowEstimate, quantity),
  };
}
