import { type Model, summarise } from "../../models/any-model";
import { overall, secondary, type Statistic } from "../../models/summary";
import { finiteOr } from "../../table/cell";
import { inflationFactors } from "./vif";

/**
 * Every statistic of the model, or those of one name. `warnings` has an entry for each warning, or one that is empty.
 * Newer statistics come after it, so that the older ones keep their rows.
 */
export function statisticsOf(model: Model, only?: string): Statistic[] {
  const warnings = model.warnings.length > 0 ? model.warnings : [""];
  const all = [
    ...summarise(model).statistics,
    ...warnings.map((text) => secondary(overall("warnings", text))),
    ...mcfadden(model),
    ...((only ?? "vif") === "vif" ? inflationFactors(model) : []),
  ];
  return only === undefined ? all : all.filter(({ name }) => name === only);
}

function mcfadden(model: Model): Statistic[] {
  if (model.kind !== "vglm") return [];
  const value = model.status === "failed" ? NaN : 1 - model.logLikelihood / (model.nullLogLikelihood ?? NaN);
  const reason =
    "McFadden's R² needs a discrete response and a converged maximum-likelihood fit. If this is one, enter its formula again.";
  return [secondary(overall("mcfadden", finiteOr(value, reason)))];
}
