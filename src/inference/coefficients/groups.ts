// The effect of each group, for any model that has groups.
import { refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import type { Listing } from "../../models/contract/listing";
import { limitHeaders, readLevel } from "../../models/model";
import { criticalValue } from "../../numerics/special/probability";
import { isError } from "../../table/cell";

export interface GroupOptions {
  level?: number;
}

/** Lists how far each group lies from the average group, on the scale of the coefficients. */
export function groupsOf(model: Model, options: GroupOptions = {}): Listing {
  const level = readLevel(options.level ?? model.level);
  const effects = fittedOf(model).groupEffects?.() ?? [];
  if (effects.length === 0) {
    refuse("The model has no groups. Add a term such as (1 | shop) to its formula.");
  }
  const multiple = criticalValue(level, Infinity);
  return {
    header: ["Equation", "Grouping", "Group", "Term", "Estimate", "Std. error", ...limitHeaders(level)],
    rows: effects.map(({ equation, grouping, group, term, estimate, standardError }) => [
      equation,
      grouping,
      group,
      term,
      estimate,
      standardError,
      ...[-multiple, multiple].map((z) =>
        isError(standardError) ? standardError : estimate + z * standardError,
      ),
    ]),
  };
}
