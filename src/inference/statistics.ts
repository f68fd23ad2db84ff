import { type Model, summarise } from "../models/any-model";
import { overall, type Statistic } from "../models/summary";

/** Every statistic of the model. `warnings` has an entry for each warning, or one that is empty. */
export function statisticsOf(model: Model): Statistic[] {
  const warnings = model.warnings.length > 0 ? model.warnings : [""];
  return [
    ...summarise(model).statistics,
    ...warnings.map((text) => ({ ...overall("warnings", text), secondary: true })),
  ];
}
