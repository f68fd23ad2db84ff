// A distribution with some of its parameters held at known values.
import { refuse } from "../../errors";
import type { Distribution, Mathematics } from "../contract/distribution";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Context, Start, Values } from "../contract/row";
import type { Joint } from "../contract/support";
import { rearranged } from "./reparameterised";

/** The parent without the parameters that `known` names. Each value must lie inside its parameter's range. */
export function held(mathematics: Mathematics, known: Readonly<Record<string, number>>): Distribution {
  const parent = withNumericalDefaults(mathematics);
  const free = parent.parameters.filter(({ name }) => !(name in known));
  const fixed: Record<string, number> = {};
  for (const { name, domain, inLogs } of parent.parameters.filter((each) => !free.includes(each))) {
    const [lower, upper] = domain;
    if (!(known[name] > lower && known[name] < upper)) {
      const limits = [lower > -Infinity && `above ${lower}`, upper < Infinity && `below ${upper}`];
      refuse(
        `${name} is held at ${known[name]}, but must be ${limits.filter(Boolean).join(" and ") || "finite"}. Correct it, or remove it to have it estimated.`,
      );
    }
    fixed[name] = inLogs ? Math.log(known[name]) : known[name];
  }
  const distribution = rearranged(
    parent,
    free.map(({ name }) => ({ from: name })),
    fixed,
  );
  if (parent.ends) {
    // A value that is held can move an end of the support past some rows, so wider starts are tried too.
    const widened = (start: Start, factor: number): Start =>
      start.map((value, j) =>
        typeof value === "number" && free[j].name === "scale" ? factor * value : value,
      );
    const { starts } = distribution;
    distribution.starts = (sample) =>
      starts(sample).flatMap((start) => [1, 10, 1000].map((factor) => widened(start, factor)));
  }
  const { support } = parent;
  if (support.kind !== "joint") return distribution;
  const filled = (own: Values, of: (value: number) => number): number[] =>
    parent.parameters.map((each) => (each.name in fixed ? of(fixed[each.name]) : own[free.indexOf(each)]));
  return {
    ...distribution,
    support: restatedJoint(support, (parameters, { trials, regressors, complements }) => [
      filled(parameters, (value) => value),
      { trials, regressors, complements: filled(complements, (value) => 1 - value) },
    ]),
  };
}

/** The margins and the draws of a joint response take the parent's parameters too. */
function restatedJoint(
  support: Joint,
  parentRow: (parameters: Values, context: Context) => [Values, Context],
): Joint {
  const restated =
    <X, Result>(of: (x: X, parameters: Values, context: Context) => Result): typeof of =>
    (x, parameters, context) =>
      of(x, ...parentRow(parameters, context));
  return {
    ...support,
    draw: restated(support.draw),
    allWithin: support.allWithin && restated(support.allWithin),
    margins: support.margins.map((margin) => ({
      ...margin,
      mean: (parameters, context, column) => margin.mean(...parentRow(parameters, context), column),
      cdf: restated(margin.cdf),
      survival: restated(margin.survival),
      quantile: restated(margin.quantile),
    })),
  };
}
