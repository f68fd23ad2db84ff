import { quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { type Design, termLabels } from "../../../formula/design/design";
import { type Expression, format, isKeyword, label, ungroup } from "../../../formula/syntax/expression";
import { expandTerms } from "../../../formula/syntax/terms";
import { range } from "../../../numerics/vectors";
import { findTerms } from "./select-predictors";

/** For each term, whether `parallel` gives it one coefficient for all linear predictors. */
export function parallelTerms(
  design: Design,
  { name, settings, definition }: Family,
  argument = "parallel",
  parallelIntercepts = definition.vgam?.parallelIntercepts,
): boolean[] {
  const alwaysParallel = definition.vgam?.alwaysParallel;
  const given = settings.expression(argument);
  const formula = given && ungroup(given);
  const isFormula = formula?.kind === "binary" && formula.operator === "~";
  if (alwaysParallel && given && (isFormula || !settings.flag(argument))) {
    refuse(`${name} is parallel by definition. Use cumulative(reverse=TRUE, parallel=...) instead.`);
  }
  if (!isFormula) {
    const all = !!(alwaysParallel ?? settings.flag(argument));
    return design.terms.map((parts) => all && (parts.length > 0 || parallelIntercepts === "always"));
  }

  const listedAre = ["TRUE", "T"].some((word) => isKeyword(formula.left, word));
  if (!listedAre && !["FALSE", "F"].some((word) => isKeyword(formula.left, word))) {
    refuse(
      `parallel is ${quote(format(formula))}. Put TRUE or FALSE before the ~, as in parallel=FALSE ~ 1 + x.`,
    );
  }
  const { intercept, named } = termsNamed(
    design,
    formula.right,
    "parallel",
    "Name the terms, or write parallel=TRUE.",
  );
  return design.terms.map((parts, term) =>
    parts.length > 0
      ? named.includes(term) === listedAre
      : intercept === listedAre && parallelIntercepts !== "never",
  );
}

/** For each term, the groups of a quantile regression's linear predictors that share it: the locations, and the scales. */
export function parallelLevels(design: Design, family: Family, predictorCount: number): number[][][] {
  const { settings, links } = family;
  if (settings.has("parallel") && settings.has("parallel.locat")) {
    refuse("parallel and parallel.locat mean the same. Remove one.");
  }
  const shared = [
    parallelTerms(design, family, settings.has("parallel") ? "parallel" : "parallel.locat"),
    parallelTerms(design, family, "parallel.scale", "always"),
  ];
  return design.terms.map((_, term) =>
    links.flatMap((__, j) =>
      shared[j][term] ? [range(predictorCount).filter((k) => k % links.length === j)] : [],
    ),
  );
}

/** With uninormal's vfl=TRUE: for each term, whether Form2 gives it to the spread. The others go to the mean alone. */
export function factoredTerms(design: Design, { settings }: Family): boolean[] | undefined {
  const given = settings.expression("Form2");
  if (!given && !settings.flag("vfl")) return undefined;
  if (!settings.flag("vfl") || given?.kind !== "unary" || given.operator !== "~") {
    refuse(
      "vfl=TRUE and Form2=~ z - 1 go together. It is simpler to give the spread its own formula, as in y ~ x; sd ~ z.",
    );
  }
  const { intercept, named } = termsNamed(design, given.operand, "Form2", "Name the terms.");
  return design.terms.map((parts, term) => (parts.length > 0 ? named.includes(term) : intercept));
}

/** The design's terms that the right side of an `argument` names. `remedy` completes the refusal of a dot. */
function termsNamed(
  design: Design,
  side: Expression,
  argument: string,
  remedy: string,
): { intercept: boolean; named: number[] } {
  const { intercept, variables, terms } = expandTerms(side, () =>
    refuse(`${argument} cannot use a dot. ${remedy}`),
  );
  const labels = termLabels(design);
  const named = terms.flatMap((term) =>
    findTerms(term.map((variable) => label(variables[variable])).join(":"), labels, argument),
  );
  return { intercept, named };
}
