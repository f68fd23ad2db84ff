// Fits a linear model again. With a family, the same formula goes to a VGLM.
import { oneFormula, optionsFor, type Specification } from "../contract/specification";
import { fitVglm } from "../vglm/fit";
import { fitLinear } from "./fit";
import type { LinearModel } from "./model";

export function linearSpecification(model: LinearModel): Specification {
  const { formula, baseline, ...shared } = oneFormula(model);
  return {
    ...shared,
    fit: (data, change = {}) =>
      change.family === undefined
        ? fitLinear(data, change.formula ?? formula, optionsFor(model, change))
        : fitVglm(data, change.formula ?? formula, change.family, optionsFor(model, change)),
    fitWithoutPredictors: (data) =>
      fitLinear(data, baseline(), optionsFor(model, {}, ["method", "vcov", "cluster"])),
    alternatives: () => ({
      // A VGLM would take precisions for counts of rows.
      takesFamily: model.responses.length === 1 && model.observed.weights === null,
      robust: "HC3",
    }),
  };
}
