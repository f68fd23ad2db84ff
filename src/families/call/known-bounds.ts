import { refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { isKeyword } from "../../formula/syntax/expression";
import type { Interval } from "../contract/support";

/** Two arguments that give a lower and an upper bound. Either may be -Inf or Inf. */
export function readBounds(
  settings: Settings,
  names: readonly [string, string],
  defaults: Interval,
): Interval {
  const [lower, upper] = names.map((name, side) => {
    const given = settings.expression(name);
    if (given && isKeyword(given, "INF")) return Infinity;
    if (given?.kind === "unary" && isKeyword(given.operand, "INF")) {
      return given.operator === "-" ? -Infinity : Infinity;
    }
    return settings.number(name) ?? defaults[side];
  });
  if (lower >= upper) {
    refuse(
      `${names[0]} is ${lower} and ${names[1]} is ${upper}, but ${names[0]} must be the smaller. Correct them.`,
    );
  }
  return [lower, upper];
}

export function readPositive(settings: Settings, name: string): number | undefined {
  const value = settings.number(name);
  return value === undefined || value > 0 ? value : refuse(`${name} must be above 0, not ${value}.`);
}
