import { refuse } from "../errors";
import { quantileOf } from "../families/quantile";
import { termLabels } from "../formula/design";
import { percent } from "../models/model";
import { type FittedType, readFittedType } from "../families/fitted-type";
import type { VglmModel } from "../models/vglm/model";
import { deltaError, type Located, slopesOf, VglmPredictor } from "../models/vglm/predict";
import { type ErrorCell, type Estimate, finiteOr, type Grid, isError, notAvailable } from "../table/cell";
import { type Prediction, predictRows, TOO_LARGE } from "./prediction";

export const VGLM_TYPES = ["link", "response", "mean", "parameters", "quantiles", "terms"] as const;

export type VglmPredictionType = (typeof VGLM_TYPES)[number];

export interface VglmPredictOptions extends Partial<FittedType> {
  /** Follows each column with its standard error. */
  seFit?: boolean;
  /** With the type "link", undoes the links. */
  untransform?: boolean;
  /** Multiplies every variance. */
  dispersion?: number;
  /** For quantiles of a binomial: a number, or a column or calculation in the new data. */
  trials?: string;
}

const STEP_FUNCTION = "The quantile of a count moves in whole steps, so it has no standard error.";

interface Valued {
  value: number;
  error(): Estimate;
}

interface Output {
  label: string;
  /** `located` gives a response's linear predictors on the row. */
  at(row: number, located: (response: number) => Located | ErrorCell): Valued | ErrorCell;
}

/** `newdata` may be left out for a model without predictors. */
export function predictVglm(
  model: VglmModel,
  newdata?: Grid,
  type: VglmPredictionType = "link",
  options: VglmPredictOptions = {},
): Prediction {
  const { seFit, dispersion = 1 } = options;
  if (!(dispersion > 0)) refuse(`dispersion must be above 0, not ${dispersion}.`);
  const predictor = new VglmPredictor(model, newdata, options.trials);
  const outputs = chooseOutputs(predictor, type, options);
  const labels = outputs.flatMap(({ label }) => (seFit ? [label, `${label} se.fit`] : [label]));
  return predictRows(predictor.rows, labels, (row) => {
    const places: (Located | ErrorCell)[] = [];
    const located = (response: number): Located | ErrorCell =>
      (places[response] ??= predictor.locate(row, response));
    return outputs.flatMap((output) => {
      const result = output.at(row, located);
      const value = isError(result) ? result : finiteOr(result.value, TOO_LARGE);
      if (!seFit) return [value];
      const error = isError(result) || isError(value) ? value : result.error();
      return [value, isError(error) ? error : error * Math.sqrt(dispersion)];
    });
  });
}

function chooseOutputs(
  predictor: VglmPredictor,
  asked: VglmPredictionType,
  options: VglmPredictOptions,
): Output[] {
  const { typeFitted, percentiles } = readFittedType(predictor.family.settings, options);
  if (options.untransform && asked !== "link") {
    refuse(`untransform applies to the type link, not ${asked}. Remove it.`);
  }
  if (options.typeFitted && asked !== "response") {
    refuse(`type.fitted applies to the type response, not ${asked}. Change the type.`);
  }
  const type = asked === "response" ? typeFitted : options.untransform ? "parameters" : asked;
  for (const option of ["percentiles", "trials"] as const) {
    if (options[option] !== undefined && type !== "quantiles") {
      refuse(`${option} applies to the type quantiles, not ${type}. Change the type.`);
    }
  }
  switch (type) {
    case "link":
    case "parameters":
      return parameterOutputs(predictor, type === "parameters");
    case "mean":
      return predictor.model.responses.map((label, response) =>
        distributionOutput(label, response, (located) => smooth(located, predictor.family.distribution.mean)),
      );
    case "quantiles":
      return quantileOutputs(predictor, percentiles);
    case "terms":
      return termOutputs(predictor);
  }
}

function parameterOutputs({ predictors, family }: VglmPredictor, natural: boolean): Output[] {
  const size = family.links.length;
  return predictors.map(({ name, label }, index): Output => {
    const [response, j] = [Math.floor(index / size), index % size];
    if (natural) {
      return distributionOutput(name, response, ({ etas, state }) => ({
        value: state.parameters[j],
        error: () => deltaError([etas[j]], [state.linked[j].slope]),
      }));
    }
    return {
      label,
      at(_, located) {
        const place = located(response);
        return isError(place)
          ? place
          : { value: place.etas[j].value, error: () => deltaError([place.etas[j]], [1]) };
      },
    };
  });
}

/** An output that needs the response's parameters to be in range. */
function distributionOutput(label: string, response: number, compute: (located: Located) => Valued): Output {
  return {
    label,
    at(_, located) {
      const place = located(response);
      return isError(place) ? place : (place.problem ?? compute(place));
    },
  };
}

function smooth(located: Located, quantity: (parameters: readonly number[]) => number): Valued {
  return {
    value: quantity(located.state.parameters),
    error: () => deltaError(located.etas, slopesOf(located, quantity)),
  };
}

function quantileOutputs(
  { model, family: { distribution }, trialsLabel }: VglmPredictor,
  percentiles: readonly number[],
): Output[] {
  return model.responses.flatMap((name, response) =>
    percentiles.map((percentile) =>
      distributionOutput(`${name} ${percent(percentile / 100)}${trialsLabel}`, response, (located) => {
        const { state } = located;
        const quantile = smooth(
          located,
          (parameters) => quantileOf(distribution, percentile / 100, parameters, state) / state.trials,
        );
        return distribution.support.discrete
          ? { ...quantile, error: () => notAvailable(STEP_FUNCTION) }
          : quantile;
      }),
    ),
  );
}

/** Each term's share of each linear predictor, centred on the training means. */
function termOutputs(predictor: VglmPredictor): Output[] {
  const { model, predictors, rows } = predictor;
  const outputs = termLabels(model.design).flatMap((label, term) => {
    if (model.design.terms[term].length === 0) return [];
    return predictors.map((_, j): Output => ({
      label: predictors.length > 1 ? `${label}:${j + 1}` : label,
      at(row) {
        const share = predictor.combine(j, (slot) =>
          slot.term === term ? rows.matrix[slot.column][row] - model.columnMeans[slot.column] : 0,
        );
        return isError(share) ? share : { value: share.value, error: () => deltaError([share], [1]) };
      },
    }));
  });
  return outputs.length > 0
    ? outputs
    : refuse("This model has no terms besides the intercept. Use the type link.");
}
