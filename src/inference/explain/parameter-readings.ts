// How a change in one parameter of a distribution is put into words.
import { specialValueOf } from "../../families/describe/special-values";
import type { LinkedParameter } from "../../models/effects/parameters";
import type { Reading } from "./statement";

/** The parameters that most often have predictors of their own, in everyday words. */
const PARAMETERS: Partial<Record<string, string>> = {
  sd: "standard deviation",
  var: "variance",
  sdlog: "standard deviation of the logarithm",
  pstr0: "an extra zero",
  onempstr0: "no extra zero",
  pobs0: "a zero",
  onempobs0: "a count above zero",
};

/** A joint family's parameter belongs to the column whose number it has, or else may tie two columns together. */
function jointWords(name: string, columns: readonly string[]): string | undefined {
  const [, tie, first = 1, second = 2] = /^(rho|theta)(\d)?(\d)?$/.exec(name) ?? [];
  if (tie) {
    return `${tie === "rho" ? "correlation" : "dependence (theta)"} between ${columns[+first - 1]} and ${columns[+second - 1]}`;
  }
  const [, stem, number] = /^(.+?)\.?(\d+)$/.exec(name) ?? [];
  return stem && `${PARAMETERS[stem] ?? stem} of ${columns[+number - 1]}`;
}

/** `columns` are those of a joint response. */
export function parameterReading(
  { name, effect: ofLink, isRatio, falls, index }: LinkedParameter & { index: number },
  siblings: readonly LinkedParameter[],
  columns?: readonly string[],
): Reading {
  const isCountPart =
    ["lambda", "munb"].includes(name) && siblings.some((other) => /p(str|obs)0/.test(other.name));
  const special = specialValueOf(name);
  const event =
    special &&
    `${special.extra ? "an extra" : special.value ? "exactly" : "a"} ${special.value ?? "listed value"}`;
  const own = isCountPart
    ? "mean of the count part"
    : ((columns && jointWords(name, columns)) ?? PARAMETERS[name] ?? event ?? name);
  // Several special values each have odds against all the other values.
  const [effect, spoken] =
    special && isRatio ? (["odds", `${own} against an ordinary value`] as const) : [ofLink, own];
  const chance = special || /p(str|obs)0/.test(name) ? "chance of " : "";
  const of =
    effect === "other"
      ? `${chance}${spoken} on the scale of the coefficients`
      : effect === "odds"
        ? `odds of ${spoken}`
        : spoken;
  const measure = effect === "other" ? "difference" : effect;
  return { measure, of, source: "links", index, factor: falls ? -1 : 1, words: ["higher", "lower"] };
}
