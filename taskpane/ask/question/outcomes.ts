// The kinds of thing that a column can be, and the model that suits each.
import { inKnownOrder } from "../../../src/families/response/ordered-scales";
import { nameText } from "../../../src/formula/syntax/expression";
import type { ColumnProfile } from "../../../src/table/profile";
import { quotedText } from "../../build/draft/named-values";
import { codesOf, isNamed, likelyYes } from "./columns";

/** The settings of one model, as the texts of a FIT call's arguments. */
export interface ModelChoice {
  /** The model's everyday name. */
  name: string;
  /** The left side of the formula. */
  left: string;
  /** None for a linear model. */
  family?: string;
  options?: string;
  /** What the user has yet to choose, if anything. */
  step?: string;
}

/** The part of a question that describes its outcome. */
export interface OutcomeSettings {
  kind?: OutcomeKind;
  /** The value that means yes, or that the event happened. */
  yes?: string;
  /** The column that says whether the event happened, or "" if it did on every row. */
  event?: string;
  /** The column that a count is out of, or "" for none. */
  exposure?: string;
  /** The text of the option levels. */
  levels?: string;
  /** An amount changes by percentages, so its logarithm is fitted. */
  relative?: boolean;
}

/** The question with its guesses filled in. */
export interface Settled extends Pick<OutcomeSettings, "levels" | "relative"> {
  column: ColumnProfile;
  yes: string;
  event?: ColumnProfile;
  exposure?: ColumnProfile;
}

interface Outcome {
  /** Completes "The column is ...". */
  label: string;
  allows(column: ColumnProfile): boolean;
  model(settled: Settled): ModelChoice;
}

const MOST_CATEGORIES = 20;
const isNumber = ({ type, distinct }: ColumnProfile): boolean => type === "number" && distinct > 2;
const hasFewValues = ({ type, whole, distinct }: ColumnProfile): boolean =>
  distinct > 2 && distinct <= MOST_CATEGORIES && (type === "text" || whole);

/** The test that a column has one of its values. */
function equals(column: ColumnProfile, text: string): string {
  const value = column.type === "text" ? quotedText(text) : text.toUpperCase();
  return `${nameText(column.name)} == ${value}`;
}

export const OUTCOMES = {
  amount: {
    label: "an amount",
    allows: ({ type }) => type === "number",
    model: ({ column: { name, least }, relative }) =>
      relative && least > 0
        ? { name: "Linear regression of the logarithm", left: `log(${nameText(name)})` }
        : { name: "Linear regression", left: nameText(name) },
  },
  yesNo: {
    label: "yes or no",
    allows: ({ distinct }) => distinct === 2,
    model({ column, yes }) {
      const choice = {
        name: "Logistic regression",
        family: "logistic regression",
        left: nameText(column.name),
      };
      const no = codesOf(column).find((value) => value !== yes) ?? "";
      if (column.type === "text") {
        return { ...choice, options: `levels=c(${quotedText(no)}, ${quotedText(yes)})` };
      }
      return ["0 1", "false true"].includes(`${no} ${yes}`)
        ? choice
        : { ...choice, left: `I(${equals(column, yes)})` };
    },
  },
  count: {
    label: "a count",
    allows: (column) => column.type === "number" && column.whole && column.least >= 0,
    model: ({ column, exposure }) => ({
      name: "Poisson regression",
      family: "poisson",
      left: nameText(column.name),
      options: exposure && `exposure=${nameText(exposure.name)}`,
    }),
  },
  rating: {
    label: "a rating",
    allows: hasFewValues,
    model: ({ column: { name, type, labels }, levels }) => ({
      name: "Ordinal regression",
      family: "ordinal",
      left: nameText(name),
      options: levels && `levels=${levels}`,
      step: type === "text" && !levels && !inKnownOrder(labels) ? "Put the categories in order." : undefined,
    }),
  },
  categories: {
    label: "one of several categories",
    allows: hasFewValues,
    model: ({ column }) => ({
      name: "Multinomial regression",
      family: "multinomial",
      left: nameText(column.name),
    }),
  },
  share: {
    label: "a share from 0 to 1",
    allows: (column) => isNumber(column) && column.least >= 0 && column.most <= 1,
    // The beta distribution cannot give 0 or 1 exactly.
    model: ({ column: { name, least, most } }) =>
      least > 0 && most < 1
        ? { name: "Beta regression", family: "betaff", left: nameText(name) }
        : { name: "Fractional logistic regression", family: "quasibinomial", left: nameText(name) },
  },
  lifetime: {
    label: "the time until an event",
    allows: (column) => isNumber(column) && column.least > 0,
    model: ({ column, event, yes }) => ({
      name: "Weibull regression",
      family: "weibullR",
      left: nameText(column.name),
      options: event && `censor=${equals(event, yes)}`,
      step:
        event && yes === "" ? `Choose the value of ${event.name} that means the event happened.` : undefined,
    }),
  },
} satisfies Record<string, Outcome>;

export type OutcomeKind = keyof typeof OUTCOMES;

export function kindsOf(column: ColumnProfile): OutcomeKind[] {
  return (Object.keys(OUTCOMES) as OutcomeKind[]).filter((kind) => OUTCOMES[kind].allows(column));
}

export function eventColumns(response: ColumnProfile, columns: readonly ColumnProfile[]): ColumnProfile[] {
  return columns.filter((column) => column !== response && codesOf(column).length > 0);
}

export function exposureColumns(response: ColumnProfile, columns: readonly ColumnProfile[]): ColumnProfile[] {
  return columns.filter((column) => column !== response && isNumber(column) && column.least > 0);
}

const EXPOSURE_WORDS = "exposure|holder|policyholder|policie|population|person year|at risk";
const EVENT_WORDS =
  "status|event|dead|death|died|censor|censored|churn|churned|failed|failure|relapse|observed";

/** A column of more than two values needs more than a word in its header, since "Marital status" marks no event. */
function likelyEvent(response: ColumnProfile, columns: readonly ColumnProfile[]): ColumnProfile | undefined {
  const named = eventColumns(response, columns).filter((each) => isNamed(each, EVENT_WORDS));
  return (
    named.find(({ distinct }) => distinct === 2) ??
    named.find((each) => /^(status|event)$/i.test(each.name) || likelyYes(each) !== undefined)
  );
}

/** Undefined if no kind allows the column, as for a text of a thousand different values. */
export function likelyKind(
  column: ColumnProfile,
  columns: readonly ColumnProfile[],
): OutcomeKind | undefined {
  const isText = column.type === "text";
  const likely: Record<OutcomeKind, boolean> = {
    yesNo: true,
    lifetime:
      isNamed(column, "time|duration|survival|lifetime|tenure|day|week|month|year|hour") &&
      likelyEvent(column, columns) !== undefined,
    rating: isText
      ? !!inKnownOrder(column.labels)
      : isNamed(column, "rating|star|grade|satisfaction|rank|level"),
    categories: isText,
    share: true,
    // Whole amounts, such as prices and ages, seldom come down to 0 or 1.
    count: column.least <= 1 || isNamed(column, "count|number|claim|visit|break|accident|call|defect"),
    amount: true,
  };
  return (Object.keys(likely) as OutcomeKind[]).find((kind) => likely[kind] && OUTCOMES[kind].allows(column));
}

export function settle(
  question: OutcomeSettings,
  column: ColumnProfile,
  kind: OutcomeKind,
  columns: readonly ColumnProfile[],
): Settled {
  const pick = (
    given: string | undefined,
    candidates: ColumnProfile[],
    likely?: ColumnProfile,
  ): ColumnProfile | undefined =>
    given === undefined ? likely : candidates.find(({ name }) => name === given);
  const event =
    kind === "lifetime"
      ? pick(question.event, eventColumns(column, columns), likelyEvent(column, columns))
      : undefined;
  const exposures = kind === "count" ? exposureColumns(column, columns) : [];
  const exposure = pick(
    question.exposure,
    exposures,
    exposures.find((each) => isNamed(each, EXPOSURE_WORDS)),
  );
  const values = codesOf(event ?? column);
  const usual = likelyYes(event ?? column);
  // A column that is called "censored" marks the rows where the event did not happen.
  const guess =
    event?.distinct === 2 && isNamed(event, "censored") ? values.find((value) => value !== usual) : usual;
  const yes = values.find((value) => value === question.yes) ?? guess ?? "";
  return { column, yes, event, exposure, levels: question.levels, relative: question.relative };
}

/** A quasi family has no likelihood from which to choose a smoothness or a variance. */
export function takesPenalties({ family = "" }: ModelChoice): boolean {
  return !family.startsWith("quasi");
}
