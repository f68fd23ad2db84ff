// Chooses among a finding's suggestions by fitting them, and words the choice as something to type.
import { attempt } from "../../errors";
import { nameText } from "../../formula/syntax/expression";
import { fittedOf } from "../../models/any-model";
import type { Change, Specification } from "../../models/contract/specification";
import { range, scatteredRows } from "../../numerics/vectors";
import { hasLags } from "../inputs";
import { gridOf } from "../training-rows";
import { type Check, type Finding, type Suggestion, VERDICTS } from "./check";
import { type Subject, subjectOf } from "./evidence/subject";

export interface Remedy {
  /** What to do, in a sentence or two. */
  text: string;
  /** What the change is for, without anything to type. */
  purpose?: string;

  /** The same as data. Advice that is no change to the model, such as to correct a row, has none. */
  change?: Change;
  /** Whether the check was fine once the change was fitted. It is absent if the change was not tried. */
  clears?: boolean;
}

/** Fits a change, and gives nothing if it cannot be fitted. `inOrder` asks for rows that follow one another. */
export type Trial = (change: Change, inOrder: boolean) => Subject | undefined;

/** A trial is fitted to at most this many rows. */
const TRIAL_ROWS = 3000;
const MOST_TRIALS = 6;

export function trialsOf({ model, specification, table, used, groupings }: Subject): Trial {
  const known = new Map<string, Subject | undefined>();
  return (change, inOrder) => {
    const isSample = used.length > TRIAL_ROWS;
    const fromTop = isSample && (inOrder || hasLags(model) || groupings.length > 0);
    const key = JSON.stringify([change, fromTop]);
    if (known.has(key)) return known.get(key);
    const rows =
      isSample && !fromTop
        ? Array.from(scatteredRows(used.length, TRIAL_ROWS), (i) => used[i])
        : range(isSample ? used[TRIAL_ROWS] : table.rows.length);
    const data = gridOf(table, rows);
    const changed = attempt(() => {
      const refitted = specification.fit(data, change);
      return fittedOf(refitted).likelihood().failed ? undefined : subjectOf(refitted, data);
    });
    known.set(key, changed);
    return changed;
  };
}

/** The first suggestion that clears the finding, or else the one that helps most. Without trials it is the first. */
export function remedyFor(
  finding: Finding,
  check: Check,
  specification: Specification,
  tryOut?: (change: Change) => Subject | undefined,
): Remedy {
  const { suggestions } = finding;
  const advice = suggestions.find(({ change }) => !change);
  const changes = suggestions.filter(({ change }) => change).slice(0, MOST_TRIALS);
  const fallback = advice ?? { purpose: "No change that was tried could be fitted. Try a simpler formula" };
  if (!tryOut) return worded(changes.at(0) ?? fallback, specification);

  let best: { suggestion: Suggestion; grade: number } | undefined;
  for (const suggestion of changes) {
    const changed = suggestion.change && tryOut(suggestion.change);
    const grade = changed && attempt(() => gradeOf(check(changed)));
    if (grade === 0) return { ...worded(suggestion, specification), clears: true };
    if (grade !== undefined && grade < (best?.grade ?? Infinity)) best = { suggestion, grade };
  }
  const helps = best && best.grade < gradeOf(finding);
  if (!best || (!helps && advice)) return worded(fallback, specification);
  const { text, ...rest } = worded(best.suggestion, specification);
  const outcome = helps
    ? "In a trial fit, that helped but left a doubt."
    : "In a trial fit, the finding remained, so check again afterwards.";
  return { ...rest, text: `${text} ${outcome}`, clears: false };
}

/** A check that no longer applies has nothing to find. */
export function gradeOf(finding: Finding | undefined): number {
  return VERDICTS.indexOf(finding?.verdict ?? "fine");
}

function worded({ purpose, change }: Suggestion, specification: Specification): Remedy {
  return change
    ? { text: `${purpose}: ${typed(change, specification)}.`, purpose, change }
    : { text: `${purpose}.` };
}

/** A change as the user would type it. */
export function typed({ formula, family, options = {} }: Change, specification: Specification): string {
  const settings = Object.entries(options).map(([name, value]) => `${name}=${nameText(value)}`);
  const parts = [
    ...(formula === undefined
      ? []
      : [`the ${specification.formulas.length > 1 ? "equations" : "formula"} "${formula}"`]),
    ...(family === undefined ? [] : [`the family "${family}"`]),
    ...(settings.length > 0 ? [`the option "${settings.join(", ")}"`] : []),
  ];
  const moves = family !== undefined && specification.family === undefined;
  return `use ${moves ? "VGLM.FIT with " : ""}${parts.join(" and ")}`;
}
