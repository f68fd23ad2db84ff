import { quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/read-family";
import { type Design, termLabels } from "../../../formula/design/design";
import { format, isKeyword, label, ungroup } from "../../../formula/syntax/expression";
import { expandTerms } from "../../../formula/syntax/terms";
import { findTerms } from "./select-predictors";

/** For each term, whether `parallel` gives it one coefficient for all linear predictors. */
export function parallelTerms(design: Design, { name, settings, definition }: Family): boolean[] {
  const { parallelIntercepts, alwaysParallel } = definition.vgam ?? {};
  const given = settings.expression("parallel");
  const formula = given && ungroup(given);
  const isFormula = formula?.kind === "binary" && formula.operator === "~";
  if (alwaysParallel && given && (isFormula || !settings.flag("parallel"))) {
    refuse(`${name} is parallel by definition. Use cumulative(reverse=TRUE, parallel=...) instead.`);
  }
  if (!isFormula) {
    const all = !!(alwaysParallel ?? settings.flag("parallel"));
    return design.terms.map((parts) => all && (parts.length > 0 || parallelIntercepts === "always"));
  }

  const listedAre = ["TRUE", "T"].some((word) => isKeyword(formula.left, word));
  if (!listedAre && !["FALSE", "F"].some((word) => isKeyword(formula.left, word))) {
    refuse(
      `parallel is ${quote(format(formula))}. Put TRUE or FALSE before the ~, as in parallel=FALSE ~ 1 + x.`,
    );
  }
  const { intercept, variables, terms } = expandTerms(formula.right, () =>
    refuse("parallel cannot use a dot. Name the terms, or write parallel=TRUE."),
  );
  const labels = termLabels(design);
  const named = terms.flatMap((term) =>
    findTerms(term.map((variable) => label(variables[variable])).join(":"), labels, "parallel"),
  );
  return design.terms.map((parts, term) =>
    parts.length > 0
      ? named.includes(term) === listedAre
      : intercept === listedAre && parallelIntercepts !== "never",
  );
}
