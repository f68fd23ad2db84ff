// Settles which categories each response has, and their order. A fitted model keeps them.
import { listed, quote, refuse } from "../../errors";
import type { Response, Responses } from "../../formula/rows/responses";
import { LIMITS } from "../../limits";
import { firstRepeat, nameKey } from "../../names";
import { sortedDistinct } from "../../numerics/distinct";
import { dot } from "../../numerics/vectors";
import { cellText } from "../../table/cell";
import type { Family } from "../call/family";
import { hasTrials } from "../contract/support";
import type { Censoring } from "./censored-samples";
import { checkJointColumns } from "./joint-samples";
import { inKnownOrder } from "./ordered-scales";

export interface ResponseCoding {
  /** Each response's categories, if any. A binomial has failure and then success, and a joint family its columns. */
  categories: string[][];
  /** The responses are counts of successes, out of their weights. */
  weightsAreTrials: boolean;
  censoring?: Censoring;
}

export interface LearnedCategories extends ResponseCoding {
  notes: string[];
  warnings: string[];
}

/** Whether the columns are one response's counts: successes and failures, or those of each category. */
export function holdsCounts({ responses }: Responses, { distribution, settings }: Family): boolean {
  return hasTrials(distribution.support) && responses.length > 1 && !settings.flag("multiple.responses");
}

export function labelOf({ levels, type }: Response, value: number): string {
  return levels.length > 0 ? levels[value] : cellText(type === "logical" ? value === 1 : value);
}

/** Finds the responses' categories in the training rows. `levels` is the option that orders them. */
export function learnCategories(
  frame: Responses,
  family: Family,
  levels?: readonly string[],
): LearnedCategories {
  const { support } = family.distribution;
  const { responses } = frame;
  const counts = holdsCounts(frame, family);
  if (
    levels &&
    (counts || (support.kind !== "categories" && responses.every((response) => response.levels.length === 0)))
  ) {
    refuse(
      counts
        ? "The option levels orders a column of labels, and this response is columns of counts. Remove it, and order the columns in cbind()."
        : "The option levels orders a text response, and this one holds numbers or TRUE and FALSE. Remove the option.",
    );
  }
  const learned: LearnedCategories = { categories: [], weightsAreTrials: false, notes: [], warnings: [] };
  if (support.kind === "joint") {
    checkJointColumns(frame, family, support);
    learned.categories = [responses.map(({ name }) => name)];
  } else if (support.kind === "categories") {
    learned.categories = counts
      ? [keepOccurring(countedCategories(frame), learned)]
      : responses.map((response, index) => {
          const weights = frame.weights[index] ?? frame.weights[0];
          return keepOccurring(labelledCategories(response, weights, family, learned.notes, levels), learned);
        });
    checkCategories(learned.categories, responses, family);
    const numbered = learned.categories[0].map((label, k) => `${k + 1} = ${label}`);
    learned.notes.push(`Categories: ${listed(numbered, 2000)}.`);
  } else if (counts) {
    learned.categories = [[]];
    learned.notes.push(
      `Successes: ${responses[0].name}. Failures: ${responses[1].name}. For separate responses, add multiple.responses=TRUE to the family.`,
    );
  } else {
    learned.categories = responses.map((response) =>
      support.kind === "trials" && response.levels.length > 0
        ? twoOutcomes(response, levels, learned.notes)
        : [],
    );
    if (support.kind === "trials" && family.settings.flag("multiple.responses") && frame.weights.length > 0) {
      learned.weightsAreTrials = holdsSuccesses(frame);
      if (learned.weightsAreTrials) {
        learned.notes.push("Each response counts successes, out of its weight as the trials.");
      }
    }
  }
  return learned;
}

/** Whole responses count successes out of their weights, as in VGAM, unless they are 0 and 1 and share one weight. */
function holdsSuccesses({ responses, weights }: Responses): boolean {
  const whole = responses.every(
    ({ values, type, levels }) => type === "number" && levels.length === 0 && values.every(Number.isInteger),
  );
  return whole && (weights.length > 1 || responses.some(({ values }) => values.some((value) => value > 1)));
}

type Candidate = [label: string, occurs: boolean];

function keepOccurring(candidates: Candidate[], { warnings }: LearnedCategories): string[] {
  const absent = candidates.flatMap(([label, occurs]) => (occurs ? [] : [label]));
  if (absent.length > 0) {
    warnings.push(
      `Categories that never occur are left out, and are never predicted: ${listed(absent, 500)}.`,
    );
  }
  return candidates.flatMap(([label, occurs]) => (occurs ? [label] : []));
}

function countedCategories({ responses, weights }: Responses): Candidate[] {
  return responses.map(({ name, values }) => [
    name,
    weights.length > 0 ? dot(values.map(Math.abs), weights[0]) > 0 : values.some((count) => count !== 0),
  ]);
}

function labelledCategories(
  response: Response,
  weights: Float64Array | undefined,
  family: Family,
  notes: string[],
  levels?: readonly string[],
): Candidate[] {
  const weighted = weights ? response.values.filter((_, row) => weights[row] !== 0) : response.values;
  const values = sortedDistinct(weighted);
  const found = [...new Set(Array.from(values, (value) => labelOf(response, value)))];
  const name = quote(response.name);
  if (!levels) {
    const { support } = family.distribution;
    if (support.kind !== "categories" || !support.ordered || response.type !== "text") {
      return found.map((label) => [label, true]);
    }
    const known =
      inKnownOrder(found) ??
      refuse(
        `${family.name} needs the order of the categories of ${name}, which are ${listed(found, 100)}. Give them from lowest to highest in the option levels=c(...).`,
      );
    notes.push(
      `${response.name} is taken in the order ${known.join(" < ")}. The option levels can change that.`,
    );
    return known.map((label) => [label, true]);
  }
  const repeat = firstRepeat(levels);
  if (repeat >= 0) refuse(`levels lists ${quote(levels[repeat])} twice. Remove one.`);
  const spelling = new Map(found.map((label) => [nameKey(label), label]));
  const keys = new Set(levels.map(nameKey));
  const unlisted = found.filter((label) => !keys.has(nameKey(label)));
  if (unlisted.length > 0) {
    refuse(
      `${name} holds ${listed(unlisted)}, which the option levels does not list. Add them to it, or correct the data.`,
    );
  }
  return levels.map((level) => [spelling.get(nameKey(level)) ?? level, spelling.has(nameKey(level))]);
}

function checkCategories(categories: string[][], responses: readonly Response[], { name }: Family): void {
  const [first] = categories;
  const subject = `The response ${quote(responses[0].name)}`;
  if (first.length < 2) {
    refuse(
      `${subject} has ${first.length === 0 ? "no category" : `the one category ${quote(first[0])}`}, and ${name} needs at least two. Check the data.`,
    );
  }
  if (first.length > LIMITS.categories) {
    refuse(
      `${subject} has ${first.length} categories, over the limit of ${LIMITS.categories}. Group them, or choose a family for numbers.`,
    );
  }
  const other = categories.findIndex(
    (labels) => labels.map(nameKey).join("\n") !== first.map(nameKey).join("\n"),
  );
  if (other >= 0) {
    refuse(`${subject} and ${quote(responses[other].name)} have different categories. Fit them separately.`);
  }
}

/** As in R, the first of two categories is the failure. */
function twoOutcomes(response: Response, order: readonly string[] | undefined, notes: string[]): string[] {
  const outcomes = [...(order ?? response.levels)];
  const known = response.levels.every((level) => outcomes.map(nameKey).includes(nameKey(level)));
  if (outcomes.length !== 2 || !known || firstRepeat(outcomes) >= 0) {
    refuse(
      `The response ${quote(response.name)} holds ${listed(response.levels, 70)}, but needs exactly two categories, ` +
        "which levels=c(failure, success) may order. To single one out, write I(y == 'yes').",
    );
  }
  notes.push(
    `In ${response.name}, a success is ${quote(outcomes[1])} and a failure is ${quote(outcomes[0])}.`,
  );
  return outcomes;
}
