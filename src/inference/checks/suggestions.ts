// The changes that several checks suggest. Each function gives none where the model cannot take it.
import { attempt } from "../../errors";
import { withLoggedResponse, withTerm } from "../../formula/syntax/edit";
import type { Suggestion } from "./check";
import type { Series } from "./evidence/series";
import type { Subject } from "./evidence/subject";

/** A new formula for one equation, which `edit` makes from the present one. */
export function newFormula(
  { specification }: Subject,
  equation: number,
  purpose: string,
  edit: (formula: string) => string | undefined,
): Suggestion[] {
  const edited = attempt(() => edit(specification.formulas[equation]));
  if (edited === undefined) return [];
  const formulas = specification.formulas.map((formula, k) => (k === equation ? edited : formula));
  return [{ purpose, change: { formula: specification.join(formulas) } }];
}

export function addedTerm(subject: Subject, equation: number, purpose: string, term: string): Suggestion[] {
  return newFormula(subject, equation, purpose, (formula) => withTerm(formula, term));
}

export function newFamilies(subject: Subject, purpose: string, ...families: string[]): Suggestion[] {
  const { alternatives, specification } = subject;
  if (!alternatives.takesFamily) return [];
  // A VGLM has only one kind of robust errors.
  const vcov = specification.family === undefined && specification.options?.vcov;
  const options = vcov ? { options: { vcov: subject.robust ? "sandwich" : "expected" } } : {};
  return families
    .filter((family) => family !== specification.family?.split("(")[0])
    .map((family) => ({ purpose, change: { family, ...options } }));
}

export function robustErrors({ robust, alternatives }: Subject): Suggestion[] {
  const purpose = "Correct the standard errors, though not the prediction limits";
  return robust ? [] : [{ purpose, change: { options: { vcov: alternatives.robust } } }];
}

/** The least and the greatest response, and whether all are whole numbers. */
export function valuesOf({ outcomes }: Series): { least: number; most: number; whole: boolean } {
  const found = { least: Infinity, most: -Infinity, whole: true };
  for (const { value, bounds } of outcomes) {
    // A row that is censored at 0 or less is known to be negative.
    found.least = Math.min(found.least, bounds && bounds[1] <= 0 ? bounds[0] : value);
    found.most = Math.max(found.most, value);
    found.whole &&= Number.isInteger(value);
  }
  return found;
}

/** Whether the model would allow the response any value at all, as one with normal errors does. */
export function isUnbounded({ fitted }: Subject): boolean {
  const { support } = fitted.outcomes();
  return !fitted.studies && (!support || (support.kind === "continuous" && support.range[0] === -Infinity));
}

function loggedResponse(subject: Subject, series: Series): Suggestion[] {
  // An offset or an exposure is on the response's own scale.
  const hasOffsets = subject.fitted.designs[series.equation].offsets.length > 0;
  if (!isUnbounded(subject) || hasOffsets || valuesOf(series).least <= 0) return [];
  return newFormula(
    subject,
    series.equation,
    "Fit the logarithm, so that effects are percentages",
    withLoggedResponse,
  );
}

/** Models that keep the response within the values that it is seen to take. */
export function boundedModels(subject: Subject, series: Series): Suggestion[] {
  const { least, most, whole } = valuesOf(series);
  if (!isUnbounded(subject) || least < 0) return [];
  if (most <= 1) {
    const family = whole ? "binomialff" : least > 0 && most < 1 ? "betaff" : "quasibinomial";
    return newFamilies(subject, "Keep predictions between 0 and 1", family);
  }
  const counts = whole ? newFamilies(subject, "Model it as a count", "negbinomial") : [];
  if (least === 0) {
    return [...counts, ...newFamilies(subject, "Allow for zeros and positive amounts", "tweedie")];
  }
  return [
    ...loggedResponse(subject, series),
    ...newFamilies(subject, "Model it as a positive amount", "gamma2"),
    ...counts,
  ];
}

export function asCluster(name: string): Suggestion {
  return { purpose: "Correct the standard errors", change: { options: { cluster: name } } };
}
