// Which linear predictors and terms the family's arguments and a parameter's own formula refer to.
import { listed, quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { constantNumbers } from "../../../formula/options/constants";
import { itemsOf } from "../../../formula/options/named-arguments";
import { isKeyword } from "../../../formula/syntax/expression";
import type { Formula } from "../../../formula/syntax/formula";
import { choose, nameKey, proposal } from "../../../names";
import { range } from "../../../numerics/vectors";
import type { LinearPredictor } from "./linear-predictors";

/**
 * What `zero` or `nointercept` picks: by number, by negative number for every response, or by name. As in VGAM,
 * part of a name must match in case, and one that does not is skipped with a warning.
 */
export function pickPredictors(
  { settings, links }: Family,
  argument: string,
  predictors: readonly LinearPredictor[],
  warnings: string[],
): Set<number> {
  const given = settings.expression(argument);
  const picks = (given ? itemsOf(given) : []).flatMap((item): (string | number)[] => {
    if (isKeyword(item, "NULL") || isKeyword(item, "NA")) return [];
    if (item.kind === "text") return item.value === "" ? [] : [item.value.trim()];
    return item.kind === "name" ? [item.name] : constantNumbers(item, argument);
  });
  const all = range(predictors.length);
  const names = listed(predictors.map(({ name }) => name));
  return new Set(
    picks.flatMap((pick) => {
      const picked = all.filter((j) => {
        if (typeof pick === "number") return pick > 0 ? j + 1 === pick : (j % links.length) + 1 === -pick;
        return nameKey(predictors[j].name).includes(nameKey(pick));
      });
      if (picked.length === 0) {
        refuse(
          `${argument}=${quote(pick)} matches no parameter. Use a number from 1 to ${predictors.length}, or one of: ${names}.`,
        );
      }
      if (typeof pick === "number") return picked;
      const whole = picked.some((j) => namesOf(predictors[j]).includes(nameKey(pick)));
      const matched = whole ? picked : picked.filter((j) => predictors[j].name.includes(pick));
      if (matched.length === 0) {
        warnings.push(
          `${argument}=${quote(pick)} was skipped, since part of a name must match in case. The names are: ${names}.`,
        );
      }
      return matched;
    }),
  );
}

function namesOf({ name, parameter }: LinearPredictor): string[] {
  return [name, parameter.name].map(nameKey);
}

/** The right side that each linear predictor follows, where 0 is the main one. */
export function sidesOf({ others }: Formula, predictors: readonly LinearPredictor[]): number[] {
  const sides = predictors.map(() => 0);
  const names = [...new Set(predictors.flatMap(({ name, parameter }) => [parameter.name, name]))];
  others.forEach(({ parameter }, index) => {
    const name = predictors[Number(parameter) - 1]?.name ?? choose(parameter, names, "parameter");
    predictors.forEach((predictor, j) => {
      if (!namesOf(predictor).includes(nameKey(name))) return;
      if (sides[j] > 0) refuse(`${predictor.name} has two formulas. Remove one.`);
      sides[j] = index + 1;
    });
  });
  return sides;
}

/** The terms with that label. Two formulas can each code the same term in their own way. */
export function findTerms(name: string, labels: readonly string[], argument: string): number[] {
  const key = (text: string): string => nameKey(text).replace(/[ `]/g, "").split(":").sort().join(":");
  const terms = range(labels.length).filter((term) => key(labels[term]) === key(name));
  if (terms.length === 0) {
    refuse(
      `${argument} names ${quote(name)}, which is no term of the formula. ${proposal(name, labels, "Its terms are")}`,
    );
  }
  return terms;
}
