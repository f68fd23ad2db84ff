// Runs every check that applies to a model, and finds a remedy for each doubt.
import { attempt, refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import type { Change } from "../../models/contract/specification";
import { inSteps } from "../../progress";
import type { Grid } from "../../table/cell";
import { checkRefit } from "../training-rows";
import type { Check, Finding, Verdict } from "./check";
import { collinearity } from "./collinearity";
import { dispersion } from "./dispersion";
import { distribution } from "./distribution";
import { estimates, NOT_FITTED } from "./estimates";
import { subjectOf } from "./evidence/subject";
import { independence } from "./independence";
import { instruments } from "./instruments";
import { limits } from "./limits";
import { outliers } from "./outliers";
import { proportionalOdds } from "./proportional-odds";
import { gradeOf, type Remedy, remedyFor, trialsOf, typed } from "./remedy";
import { repeatedStudies } from "./repeated-studies";
import { shape } from "./shape";
import { spread } from "./spread";
import { zeros } from "./zeros";

/** The checks are in the order in which to mend their faults, since one fault often shows again in the checks below it. */
const CHECKS = {
  estimates,
  instruments,
  "repeated studies": repeatedStudies,
  dispersion,
  shape,
  independence,
  "proportional odds": proportionalOdds,
  collinearity,
  zeros,
  limits,
  spread,
  outliers,
  distribution,
} satisfies Record<string, Check>;

export type CheckName = keyof typeof CHECKS;

export interface CheckResult extends Omit<Finding, "suggestions" | "verdict"> {
  check: CheckName;
  verdict: Verdict;
  /** Every verdict but fine has one. */
  remedy?: Remedy;
}

export interface CheckOptions {
  /** False gives each check's likeliest remedy without fitting it first, which is quicker. */
  trial?: boolean;
}

/** Checks a model against the rows that it was fitted to. Their other columns may show groups and dates. */
export function checkModel(model: Model, data: Grid, { trial = true }: CheckOptions = {}): CheckResult[] {
  const fitted = fittedOf(model);
  const specification = fitted.specification();
  if (fitted.likelihood().failed) {
    return [resultOf("estimates", NOT_FITTED, remedyFor(NOT_FITTED, estimates, specification))];
  }
  const { fits } = fitted.outcomes();
  if (fits) {
    refuse(
      `MODEL.CHECK tests a mean and a distribution, which a regression of ${fits}s does not assume. Read its Notes, and use MODEL.VALIDATE.`,
    );
  }
  const subject = subjectOf(model, data);
  if (specification.options) checkRefit(subject);
  const trials = trial && specification.options ? trialsOf(subject) : undefined;
  const results: CheckResult[] = [];
  inSteps("Check", Object.entries(CHECKS) as [CheckName, Check][], ([name, check]) => {
    const finding = check(subject);
    if (!finding) return;
    if (finding.verdict === "fine") {
      results.push(resultOf(name, finding));
      return;
    }
    const tryOut = trials && ((change: Change) => trials(change, check === independence));
    const shared = results.find(({ remedy }) => {
      const changed = remedy?.change && tryOut?.(remedy.change);
      return changed && attempt(() => gradeOf(check(changed))) === 0;
    });
    const change = shared?.remedy?.change;
    const remedy = change
      ? {
          text: `The remedy for ${shared.check} clears this too: ${typed(change, specification)}.`,
          purpose: shared.remedy?.purpose,
          change,
          clears: true,
        }
      : remedyFor(finding, check, specification, tryOut);
    results.push(resultOf(name, finding, remedy));
  });
  return results;
}

function resultOf(check: CheckName, found: Finding, remedy?: Remedy): CheckResult {
  const { verdict, finding, columns, rows, statistic, p } = found;
  return { check, verdict, finding, remedy, columns, rows, statistic, p };
}

/** The first problem, or else the first result that deserves a look. */
export function worstDoubt(results: readonly CheckResult[]): CheckResult | undefined {
  return (
    results.find(({ verdict }) => verdict === "problem") ?? results.find(({ verdict }) => verdict === "look")
  );
}
