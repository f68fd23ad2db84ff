// The constraints that a family sets for its terms, where the user has given none.
import { refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { type Design, termLabels } from "../../../formula/design/design";
import { Settings } from "../../../formula/options/named-arguments";
import { parseExpression } from "../../../formula/syntax/parser";
import { transpose } from "../../../numerics/vectors";
import type { GivenConstraints } from "./constraints";
import { parallelTerms } from "./parallel";
import { findTerms } from "./select-predictors";

/** `ofXij` are those of the terms with a value for each category. */
export function withDefaultConstraints(
  design: Design,
  family: Family,
  ofXij: GivenConstraints,
  given: GivenConstraints = [],
): GivenConstraints {
  const { name, definition, settings, links } = family;
  const { constraint, held } = definition;
  const labels = termLabels(design);
  const taken = given.flatMap(([term]) => findTerms(term, labels, "constraints"));
  if (!constraint) return [...given, ...ofXij.filter(([label]) => !taken.includes(labels.indexOf(label)))];
  if (held) refuse(`${name} cannot hold a parameter at a known value. Remove ${Object.keys(held)[0]}.`);
  return [
    ...given,
    ...labels.flatMap((label, term): GivenConstraints => {
      // Such an argument names terms just as parallel does.
      const holds = (argument: string, byDefault: string): boolean => {
        const value = settings.expression(argument) ?? parseExpression(byDefault, "family");
        const asParallel = new Settings([{ name: "parallel", value }], ["parallel"], "argument");
        return parallelTerms(design, { ...family, settings: asParallel })[term];
      };
      const isOpen = !taken.includes(term) && labels.indexOf(label) === term;
      return isOpen ? [[label, transpose(constraint(links.length, holds, settings))]] : [];
    }),
  ];
}
