// With smooth terms or groups each response of a linear model is a fit of its own, and some results need it whole.
import { type LinearModel, uncertaintyOf } from "./model";

/** A model for each response, or the model itself if its responses share one covariance. */
export function separateLinearFits(model: LinearModel): LinearModel[] {
  const { design, observed, penalised, responses } = model;
  if (!penalised || responses.length === 1) return [model];
  return penalised.map(({ fit, sigma, varianceErrors }, response) => {
    const own = <Item>(items: readonly Item[]): Item[] => [items[response] ?? items[0]];
    return {
      ...model,
      responses: own(responses),
      design: { ...design, offsets: design.offsets.map(own) },
      observed: { ...observed, responses: own(observed.responses) },
      coefficients: own(model.coefficients),
      uncertainty: uncertaintyOf(model, response),
      residualLengths: model.residualLengths.slice(response, response + 1),
      explainedLengths: model.explainedLengths.slice(response, response + 1),
      residualCorrelation: [Float64Array.of(1)],
      penalised: [{ fit, sigma, varianceErrors }],
    };
  });
}
