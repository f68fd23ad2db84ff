// Fits a meta-analysis again.
import { refuse } from "../../errors";
import { oneFormula, optionsFor, type Specification } from "../specification";
import { fitMeta } from "./fit";
import type { MetaModel } from "./model";

export function metaSpecification(model: MetaModel): Specification {
  const { formula, baseline, ...shared } = oneFormula(model);
  const within = (): string =>
    model.within.columns.join(", ") ||
    refuse("The model was fitted with S as a range without headers. Refit it with S as column names.");
  return {
    ...shared,
    fit: (data, change = {}) => fitMeta(data, change.formula ?? formula, within(), optionsFor(model, change)),
    fitWithoutPredictors: (data) => fitMeta(data, baseline(), within(), optionsFor(model)),
    alternatives: () => ({
      takesFamily: false,
      robust: "sandwich",
      fixedVariance:
        model.method === "fixed" ? { residual: 0, freed: [{ options: { method: "reml" } }] } : undefined,
    }),
  };
}
