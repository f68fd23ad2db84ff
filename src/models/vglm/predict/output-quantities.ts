// The means, fitted values and parameters on their natural scale, as results list them.
import type { Family } from "../../../families/call/family";
import type { Quantity } from "../../../families/contract/row";
import { isMultilogit } from "../../../families/contract/support";
import type { RowParameters } from "../../../families/evaluation/row-parameters";
import { type ErrorCell, type Estimate, finiteOr, isError } from "../../../table/cell";
import type { Margin } from "../../../families/contract/support";
import { TOO_LARGE } from "../../model";
import type { Heading } from "../../prediction/heading";
import type { Value } from "../../prediction/prediction";
import type { VglmModel } from "../model";
import type { LinearPredictor } from "../specification/linear-predictors";
import type { RowEstimate } from "./row-estimate";

export interface OutputQuantity {
  name: string;
  response: number;
  quantity: Quantity;
}

/** A value, with its standard error to be found on request. */
export interface Valued {
  value: Value;
  error(): Estimate;
}

/** One column of VGLM.PREDICT. */
export interface Output {
  heading: Heading;
  /** `rowEstimate` gives a response's linear predictors on the row. */
  at(row: number, rowEstimate: (response: number) => RowEstimate | ErrorCell): Valued | ErrorCell;
}

/** A column for each response, or for each of its categories. */
export function meansOf({ responses, categories }: VglmModel, { distribution }: Family): OutputQuantity[] {
  const { support } = distribution;
  return responses.flatMap((name, response): OutputQuantity[] =>
    support.kind === "categories" || support.kind === "joint"
      ? (support.kind === "joint" ? support.labels : categories[response]).map((label, column) => ({
          name: responses.length > 1 ? `${name}: ${label}` : label,
          response,
          quantity: (parameters, context) => distribution.mean(parameters, context, column),
        }))
      : [{ name, response, quantity: distribution.mean }],
  );
}

/** The family's own fitted value, whatever type.fitted says: the means, or for some families the median. */
export function fittedValuesOf(model: VglmModel, family: Family): OutputQuantity[] {
  const fitsMedian = family.distribution.reporting?.fitsMedian;
  const median = medianOf(family.distribution);
  return meansOf(model, family).map((mean) => (fitsMedian ? { ...mean, quantity: median } : mean));
}

export function medianOf({ quantile }: Margin): Quantity {
  return (parameters, context) => quantile(0.5, parameters, context);
}

/** A mean or median, or the reason why there is none. */
export function fittedAt(state: RowParameters, quantity: Quantity): Estimate {
  const value = quantity(state.parameters, state);
  const meanNeeds = state.family.distribution.reporting?.meanNeeds;
  const reason = `The mean does not exist on this row, because it needs ${meanNeeds}. Predict quantiles instead.`;
  return finiteOr(value, value === Infinity && meanNeeds ? reason : TOO_LARGE);
}

/** The parameters that results list. `own` is a parameter's position, unless it is derived from several. */
export function shownParameters(
  model: VglmModel,
  family: Family,
  predictors: readonly LinearPredictor[],
  withDerived: boolean,
): (OutputQuantity & { own?: number })[] {
  const { support } = family.distribution;
  const derived = family.distribution.reporting?.derived ?? {};
  if (isMultilogit(support)) return meansOf(model, family);
  // Ratios are shown as the shares that they stand for.
  const hasRatios = predictors.some(({ parameter }) => parameter.ratio);
  return model.responses.flatMap((_, response) => [
    ...predictors
      .filter((predictor) => predictor.response === response)
      .flatMap(({ name, parameter }, own) => {
        const quantity: Quantity = (values) => (parameter.inLogs ? Math.exp(values[own]) : values[own]);
        return parameter.ratio ? [] : [{ name, response, own, quantity }];
      }),
    ...Object.entries(withDerived || hasRatios ? derived : {}).map(([name, quantity]) => ({
      name: model.responses.length > 1 ? `${name}${response + 1}` : name,
      response,
      quantity,
    })),
  ]);
}

/** An output that needs the response's parameters to be in range. */
export function distributionOutput(
  heading: Heading,
  response: number,
  compute: (rowEstimate: RowEstimate) => Valued | ErrorCell,
): Output {
  return {
    heading,
    at(_, rowEstimate) {
      const estimate = rowEstimate(response);
      return isError(estimate) ? estimate : (estimate.problem ?? compute(estimate));
    },
  };
}
