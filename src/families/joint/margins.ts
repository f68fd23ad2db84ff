// What the families for joint responses share.
import type { Distribution, Mathematics } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import type { Joint, Margin, NamedMargin, Support } from "../contract/support";

/** Column names that stand in until the data are read. */
export const SOME_COLUMNS = ["y1", "y2", "y3"];

/** The margin of one entry of the observation: `parent`, with the parameters and complements that `pick` gives. */
export function marginOf(
  parent: Margin,
  name: string,
  column: number,
  pick: (parameters: Values, context: Context) => [parameters: Values, complements: Values],
): NamedMargin {
  const at = (parameters: Values, context: Context): [Values, Context] => {
    const [values, complements] = pick(parameters, context);
    return [values, { complements, trials: context.trials, regressors: context.regressors }];
  };
  return {
    name,
    of: (observation) => observation[column],
    support: parent.support,
    mean: (parameters, context) => parent.mean(...at(parameters, context)),
    cdf: (y, parameters, context) => parent.cdf(y, ...at(parameters, context)),
    survival: (y, parameters, context) => parent.survival(y, ...at(parameters, context)),
    quantile: (probability, parameters, context) => parent.quantile(probability, ...at(parameters, context)),
  };
}

type Own = Omit<Distribution, keyof Margin> & Partial<Pick<Mathematics, "mean">>;

type JointResponse = Omit<Joint, "kind" | "range" | "discrete" | "description">;

/**
 * A joint distribution, from its density and its margins. Every parameter is marked weak, because a product rule
 * over so many would be too slow for prediction intervals.
 */
export function jointly(own: Own, joint: JointResponse, description: string): Distribution {
  const [{ support: marginal, cdf, survival, quantile }] = joint.margins;
  const support: Support = {
    ...joint,
    kind: "joint",
    range: marginal.range,
    discrete: marginal.discrete,
    description,
  };
  return {
    mean: (parameters, context, column = 0) => joint.margins[column].mean(parameters, context),
    ...own,
    parameters: own.parameters.map((parameter) => ({ ...parameter, uncertainty: "weak" })),
    support,
    cdf,
    survival,
    quantile,
  };
}

/** The sum of all the values but one. Subtracting it from the total would lose digits. */
export function sumWithout(values: Values, count: number, left: number): number {
  let total = 0;
  for (let k = 0; k < count; k++) if (k !== left) total += values[k];
  return total;
}

export function areCounts(row: Values): boolean {
  return row.every((count) => Number.isInteger(count) && count >= 0);
}
