// A likelihood can have several maxima, above all on few rows, so Newton's method may be run from several starts.
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import type { Objective } from "../likelihood/objective";
import { maximiseMixture } from "./mixtures";
import { CAUTIOUS_STEPS, newton, NEWTON_STEPS, type SearchControl, type SearchResult } from "./newton";

const FEW_ROWS = 500;
/** Values that differ by less than this share differ only by rounding. */
const SAME_HEIGHT = 1e-9;

/**
 * On few rows every start is followed and the highest is kept. On many, the first ordinary maximum ends the search,
 * and comes with the `information` that will be needed there.
 */
export function maximise(
  objective: Objective,
  starts: readonly Float64Array[],
  control: SearchControl,
  information?: InformationKind,
): SearchResult {
  const { family, rowCount } = objective.likelihood;
  if (family.distribution.mixing) return maximiseMixture(objective, starts, control);
  const isEnough = ({ status }: SearchResult): boolean =>
    family.links.length > 1 ? status === "converged" && rowCount > FEW_ROWS : status !== "failed";
  const finalInformation = rowCount > FEW_ROWS ? information : undefined;
  const results: SearchResult[] = [];
  for (const strategy of [NEWTON_STEPS, CAUTIOUS_STEPS]) {
    for (const start of starts) {
      results.push(newton(objective, start, control, { ...strategy, finalInformation }));
      if (isEnough(results[results.length - 1])) break;
    }
    if (results.some(({ status }) => status !== "failed")) break;
  }
  return highest(results);
}

/** The highest result, or the first of equally high ones. One that failed counts only if all did. */
export function highest(results: readonly SearchResult[]): SearchResult {
  const ended = results.filter(({ status }) => status !== "failed");
  return (ended.length > 0 ? ended : results).reduce((best, result) =>
    result.value > best.value + SAME_HEIGHT * Math.abs(best.value) ? result : best,
  );
}
