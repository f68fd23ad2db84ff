// Fits a meta-analysis again.
import { refuse } from "../../errors";
import type { Grid } from "../../table/cell";
import { type Change, oneFormula, optionsFor, type Specification } from "../contract/specification";
import { fitOutcomes } from "./fit";
import { gatherStudies } from "./long-form";
import type { MetaModel } from "./model";

export function metaSpecification(model: MetaModel): Specification {
  const { formula, baseline, ...shared } = oneFormula(model);
  const within = (): string =>
    model.long?.within ||
    model.within.columns.join(", ") ||
    refuse("The model was fitted with S as a range without headers. Refit it with S as column names.");
  const fit = (data: Grid, text: string, change?: Change): MetaModel =>
    fitOutcomes(data, text, within(), optionsFor(model, change), model.responses);
  return {
    ...shared,
    table: (data) => shared.table(gatherStudies(model, data)),
    fit: (data, change = {}) => fit(data, change.formula ?? formula, change),
    fitWithoutPredictors: (data) => fit(data, baseline()),
    alternatives: () => ({
      takesFamily: false,
      robust: "sandwich",
      fixedVariance:
        model.method === "fixed" ? { residual: 0, freed: [{ options: { method: "reml" } }] } : undefined,
    }),
  };
}
