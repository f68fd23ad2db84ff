// The sentences about whether to trust the model: how well it predicts, and the worst doubt.
import type { Model } from "../../models/any-model";
import type { FittedModel } from "../../models/fitted-model";
import { wholePercent } from "./numbers";
import type { Statement } from "./statement";

export function predictionStatements(fitted: FittedModel): Statement[] {
  return fitted.summary().statistics.flatMap(({ name, equation, value }): Statement[] => {
    if (name !== "r.squared" || typeof value !== "number" || !(value > 0)) return [];
    const text = `The model accounts for ${wholePercent(value)} of the variation in ${equation} on the rows that it was fitted to.`;
    return [
      {
        topic: "prediction",
        text,
        response: equation,
        figures: [{ measure: "level", of: name, estimate: value }],
      },
    ];
  });
}

export function doubtStatements({ warnings }: Model): Statement[] {
  return warnings.slice(0, 1).map((warning) => ({ topic: "doubt", text: warning, figures: [] }));
}
