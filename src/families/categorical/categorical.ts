// What the families for categories share. A row is multinomial counts, and each family says how its parameters,
// one fewer than the categories, give their probabilities.
import type { Settings } from "../../formula/options/named-arguments";
import { logPoisson } from "../../numerics/special/elementary";
import { dot, range, sum } from "../../numerics/vectors";
import type { Boundary, Distribution, Numerics } from "../contract/distribution";
import { SEPARATION } from "../contract/limits";
import type { Parameter } from "../contract/parameter";
import type { Context, Values } from "../contract/row";
import { type Categories, UNIT } from "../contract/support";

/** Categories that stand in until the data are read. */
export const SOME_CATEGORIES = ["1", "2", "3"];

export interface CategoryModel
  extends
    Pick<Distribution, "score" | "curvature">,
    Pick<Boundary, "edge">,
    Pick<Numerics, "direct">,
    Pick<Categories, "ordered" | "jointLink" | "parametersFor"> {
  /** VGAM's name for each parameter, with spaces. */
  names: string[];
  parameter: Omit<Parameter, "name">;
  /** Each category's probability. The array is reused by the next call. */
  probabilities(parameters: Values, context: Context): number[];
}

export function logMultinomial(counts: Values, trials: number, probabilities: ArrayLike<number>): number {
  let total = trials === 1 ? 0 : -logPoisson(trials, trials);
  for (let k = 0; k < counts.length; k++) {
    if (trials !== 1) total += logPoisson(counts[k], trials * probabilities[k]);
    else if (counts[k] !== 0) total += Math.log(probabilities[k]);
  }
  return total;
}

export function saturatedMultinomial(counts: Values, trials: number): number {
  if (trials === 1) return 0;
  return logMultinomial(
    counts,
    trials,
    counts.map((count) => count / trials),
  );
}

export function categorical(model: CategoryModel, settings: Settings): Distribution {
  const { names, ordered, jointLink, probabilities, parametersFor } = model;
  const count = names.length + 1;
  const spaced = settings.flag("whitespace") ?? false;
  const expected = new Array<number>(count).fill(0);
  const cdf = (y: number, parameters: Values, context: Context): number =>
    y >= count ? 1 : sum(probabilities(parameters, context).slice(0, Math.max(y, 0)));
  return {
    parameters: names.map((name) => ({
      ...model.parameter,
      name: spaced ? name : name.replaceAll(" ", ""),
      boundary: { low: SEPARATION, high: SEPARATION },
    })),
    support: {
      kind: "categories",
      range: UNIT,
      discrete: true,
      count,
      ordered,
      jointLink,
      parametersFor,
      description: `one column of ${ordered ? "ordered " : ""}categories, or cbind() of the counts of each`,
    },
    starts({ columns, weights }) {
      const totals = columns.map((column) => dot(column, weights));
      return [parametersFor(totals.map((total) => total / sum(totals)))];
    },
    logDensity: (counts, parameters, context) =>
      logMultinomial(counts, context.trials, probabilities(parameters, context)),
    saturated: (counts, _, { trials }) => saturatedMultinomial(counts, trials),
    score: model.score,
    curvature: model.curvature,
    // The curvature is linear in the counts, so its expectation is its value at the expected counts.
    information(out, parameters, context) {
      const shares = probabilities(parameters, context);
      for (let k = 0; k < count; k++) expected[k] = context.trials * shares[k];
      model.curvature(out, expected, parameters, context);
    },
    mean: (parameters, context, column = 0) => probabilities(parameters, context)[column],
    cdf,
    survival: (y, parameters, context) => (y < 1 ? 1 : sum(probabilities(parameters, context).slice(y))),
    quantile: (probability, parameters, context) =>
      range(count).findIndex((k) => cdf(k + 1, parameters, context) >= probability * (1 - 1e-14)) + 1,
    boundary: { edge: model.edge },
    numerics: { direct: model.direct },
  };
}

/** The cuts between the categories are numbered from 1, and each has one parameter. */
export function cutsBetween(categories: readonly string[]): number[] {
  return range(categories.length - 1).map((j) => j + 1);
}
