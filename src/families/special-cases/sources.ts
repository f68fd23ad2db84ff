// How a parameter of a family is found from those of a simpler family inside it.
import { type Link, writeLinked } from "../links/links";

/** The values of a family's parameters on one row, by name. */
export type Named = Readonly<Record<string, number>>;

/** A parameter that takes over the predictors of one parameter of the simpler family. */
export interface Paired {
  from: string;
  /** `apply` gives the parameter from the simpler family's, and `invert` goes back. */
  through?: Pick<Link, "apply" | "invert">;
  /** The logarithm of a further factor, given the simpler family's parameters and the values that are held. */
  logFactor?(simpler: Named, held: Named): number;
}

/** A number is a value that is held, which makes a limit if it ends the parameter's range. A function is a tie. */
export type Source = number | Paired | ((simpler: Named) => number);

export interface SpecialCase {
  /** The simpler family, as a user would call it. */
  family: string;
  /** A parameter that is left out is the simpler family's of the same name. */
  sources: Readonly<Record<string, Source>>;
}

function pairing(through?: Paired["through"]): (from: string, logFactor?: Paired["logFactor"]) => Paired {
  return (from, logFactor) => ({ from, through, logFactor });
}

export const same = pairing();

export const reciprocal = pairing({
  apply: (value) => 1 / value,
  invert: (x, out) => writeLinked(out, 1 / x, -1 / x ** 2, 2 / x ** 3),
});

export const square = pairing({
  apply: (value) => value * value,
  invert: (x, out) => writeLinked(out, Math.sqrt(x), 0.5 * x ** -0.5, -0.25 * x ** -1.5),
});

export const antilog = pairing({
  apply: Math.exp,
  invert: (x, out) => writeLinked(out, Math.log(x), 1 / x, -1 / x ** 2),
});

export const complement = pairing({
  apply: (value) => 1 - value,
  invert: (x, out) => writeLinked(out, 1 - x, -1, 0, x),
});

export const odds = pairing({
  apply: (value) => value / (1 - value),
  invert: (x, out) => writeLinked(out, x / (1 + x), (1 + x) ** -2, -2 * (1 + x) ** -3, 1 / (1 + x)),
});

export const oddsAgainst = pairing({
  apply: (value) => (1 - value) / value,
  invert: (x, out) => writeLinked(out, 1 / (1 + x), -((1 + x) ** -2), 2 * (1 + x) ** -3, x / (1 + x)),
});

export function sourceOf({ sources }: SpecialCase, parameter: string): Source {
  return sources[parameter] ?? same(parameter);
}
