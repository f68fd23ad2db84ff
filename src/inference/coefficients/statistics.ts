import { type Model, summarise } from "../../models/any-model";
import { overall, secondary, type Statistic } from "../../models/contract/summary";
import { inflationFactors } from "./vif";

/** Every statistic of the model, or those of one name. `warnings` has an entry for each warning, or an empty one. */
export function statisticsOf(model: Model, only?: string): Statistic[] {
  const warnings = model.warnings.length > 0 ? model.warnings : [""];
  const { statistics, laterStatistics = [] } = summarise(model);
  const all = [
    ...statistics,
    ...warnings.map((text) => secondary(overall("warnings", text))),
    ...laterStatistics,
    ...((only ?? "vif") === "vif" ? inflationFactors(model) : []),
  ];
  return only === undefined ? all : all.filter(({ name }) => name === only);
}
