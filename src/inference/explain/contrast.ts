// The sentences about one change in one predictor.
import { range } from "../../numerics/vectors";
import { type ErrorCell, isError } from "../../table/cell";
import type { Predictor } from "../scenarios/scenarios";
import { amountOf, doubtOf } from "./amounts";
import { type Change, Comparison, type Context, figureOf, isNone } from "./comparison";
import { joined, placesOf, written } from "./numbers";
import type { Subject } from "./readings";
import type { Reading, Statement } from "./statement";
import type { Step } from "./steps";

/** One predictor's part in one response. */
export interface Topic {
  context: Context;
  subject: Subject;
  predictor: Predictor;
  /** The predictors that share a term with it. */
  partners: Predictor[];
}

/** What is said of one predictor. */
export interface Account {
  statements: Statement[];
  /** How far the response moves over the predictor's usual values, as a standard deviation on the working scale. */
  importance: number;
  /** The change whose dependence on other predictors is worth describing. */
  main?: { step: Step; reading: Reading };
}

export function statementOf(
  { subject, predictor }: Topic,
  text: string,
  changes: readonly Change[] = [],
): Statement {
  return {
    topic: "effect",
    text,
    response: subject.name,
    predictor: predictor.name,
    clear: changes[0]?.clear ?? false,
    figures: changes.map(figureOf),
  };
}

export function notEstimated(topic: Topic, reason: ErrorCell, what?: string): Account {
  const {
    context: { obstacle },
    predictor,
    subject,
  } = topic;
  const why = obstacle ? `: ${obstacle}.` : `. ${reason.message}`;
  const text = `${what ?? `The link between ${predictor.name} and ${subject.spoken}`} cannot be estimated${why}`;
  return { statements: [statementOf(topic, text)], importance: 0 };
}

/** Of ordered categories the highest is spoken of, and of others the one that moves most over the settings. */
export function mainReading(
  { readings, ordered, parameters }: Subject,
  comparison: Comparison,
  count: number,
): Reading {
  const spanOf = (reading: Reading): number => {
    const levels = range(count)
      .map((k) => comparison.levelAt(reading, k))
      .filter(Number.isFinite);
    return levels.length > 0 ? Math.max(...levels) - Math.min(...levels) : -1;
  };
  if (ordered || readings.length === 2) return readings[readings.length - 1];
  if (readings.length > 1) return largest(readings, spanOf);
  // A predictor may act only on the spread, say, or the mean may not exist.
  const moves = (reading: Reading): boolean => {
    const change = comparison.between(reading, 0, count - 1);
    return !isError(change) && !isNone(change);
  };
  return parameters.length === 0 || moves(readings[0])
    ? readings[0]
    : (parameters.find(moves) ?? readings[0]);
}

export function largest<Item>(items: readonly Item[], size: (item: Item) => number): Item {
  const sizes = items.map((item) => size(item)).map((each) => (Number.isNaN(each) ? -Infinity : each));
  return items[sizes.indexOf(Math.max(...sizes))];
}

/** " on average over z", where the change is not the same on every row because of an interaction. */
export function averagedOver({ partners }: Topic): string {
  return partners.length > 0
    ? `, on average over ${joined(
        partners.map(({ name }) => name),
        4,
      )}`
    : "";
}

/** The change in the main reading, with its odds, the other end of the categories, and the other parameters. */
export function contrastStatements(
  topic: Topic,
  lead: string,
  main: Change,
  changeIn: (reading: Reading) => Change | ErrorCell,
  aside = "",
): Statement[] {
  const { readings, ordered, odds, parameters } = topic.subject;
  const changesIn = (some: readonly Reading[]): Change[] =>
    some
      .filter((reading) => reading !== main.reading)
      .map(changeIn)
      .filter((change): change is Change => !isError(change));
  const beside: Change[] = [];
  if (readings.length > 2) {
    const others = changesIn(ordered ? [readings[0]] : readings);
    const opposite = largest(others, ({ value }) => -Math.sign(main.value) * value);
    if (others.length > 0 && (main.clear || opposite.clear)) beside.push(opposite);
  }
  const thresholds = main.clear && topic.partners.length === 0 ? changesIn(odds) : [];
  const isShared = thresholds.every(({ value }) => Math.abs(value / thresholds[0].value - 1) < 1e-9);
  const ratio = isShared && thresholds[0]?.clear ? [thresholds[0]] : [];

  const amounts = [main, ...beside].map((change) => amountOf(change)).join(", and ");
  const doubt = beside.some(({ clear }) => clear) ? "" : doubtOf(main);
  const inOdds = ratio.map((change) => `, which is ${amountOf(change)}`).join("");
  const text = `${lead} goes with ${amounts}${inOdds}${aside}${averagedOver(topic)}${doubt}.`;
  const statements = [statementOf(topic, text, [main, ...beside, ...ratio])];

  const isRepeat = ({ value }: Change): boolean => Math.abs(value - main.value) <= 1e-7 * Math.abs(value);
  const parts = changesIn(parameters).filter((change) => !isNone(change) && !isRepeat(change));
  const isTelling = parts.some(({ clear }) => clear);
  if (isTelling) {
    const listed = joined(parts.map((change) => amountOf(change)));
    statements.push(
      statementOf(
        topic,
        `In more detail, that change in ${topic.predictor.name} goes with ${listed}.`,
        parts,
      ),
    );
  }
  return statements;
}

/** For a response such as sqrt(y), what the change between two settings comes to in the column's own units. */
export function inOriginalUnits(comparison: Comparison, reading: Reading, from: number, to: number): string {
  const { back } = reading;
  if (!back) return "";
  const [before, after] = [from, to].map((setting) => back.toOriginal(comparison.levelAt(reading, setting)));
  if (!Number.isFinite(before + after)) return "";
  const places = Math.max(placesOf(before, 3), Math.min(placesOf(after - before, 2), placesOf(before, 5)));
  return `, which takes a typical ${back.column} from ${written(before, places)} to ${written(after, places)}`;
}

/** The account of a number whose step has the same effect, on the scale of the link, at all of its values. */
export function stepAccount(topic: Topic, step: Step & { deviations: number }): Account {
  const { context, predictor, subject } = topic;
  const held = context.scenarios.under([step.from, step.to].map((change) => [[predictor, change]]));
  const comparison = new Comparison(context, held);
  const reading = mainReading(subject, comparison, 2);
  const change = comparison.between(reading, 0, 1);
  if (isError(change)) return notEstimated(topic, change);
  const aside = change.clear ? inOriginalUnits(comparison, reading, 0, 1) : "";
  return {
    statements: contrastStatements(
      topic,
      step.lead,
      change,
      (other) => comparison.between(other, 0, 1),
      aside,
    ),
    importance: Math.abs(change.value) / step.deviations,
    main: { step, reading },
  };
}
