// Puts the two kinds of result, a listing and a prediction, into plain words.
import type { Heading } from "../models/prediction/heading";
import type { Prediction } from "../models/prediction/prediction";
import { plainHeader, plainStatistic } from "./statistics";
import type { Vocabulary } from "./vocabulary";

/**
 * A table whose first row is its header. The header says what a column's labels are, so a new listing needs nothing more
 * if it calls them Term, Smooth, Equation, Response or Statistic. Without a vocabulary only the header changes.
 */
export function plainTable<Cell>(
  [header, ...rows]: readonly (readonly (Cell | string)[])[],
  words?: Vocabulary,
): (Cell | string)[][] {
  const readers = header.map((name) => words && readerOf(name, words, header.includes("Statistic")));
  return [
    header.map((name) => (typeof name === "string" ? plainHeader(name) : name)),
    ...rows.map((row) =>
      row.map((cell, k) => (typeof cell === "string" ? (readers[k]?.(cell) ?? cell) : cell)),
    ),
  ];
}

/** The table in plain words if a vocabulary is given, and otherwise as it is. */
export function worded<Cell>(
  table: readonly (readonly (Cell | string)[])[],
  words?: Vocabulary,
): readonly (readonly (Cell | string)[])[] {
  return words ? plainTable(table, words) : table;
}

function readerOf(
  header: unknown,
  words: Vocabulary,
  ofStatistics: boolean,
): ((label: string) => string | undefined) | undefined {
  switch (header) {
    case "Term":
    case "Smooth":
      return words.term;
    case "Equation":
      // A statistic may be about a term, as a variance inflation factor is, and is never about a whole linear predictor.
      return ofStatistics
        ? (label) => (words.term(label) === label ? words.response(label) : words.term(label))
        : words.equation;
    case "Response":
      return (label) =>
        words.isEvent(label) ? `Probability of ${words.outcome(label)}` : words.outcome(label);
    case "Statistic":
      return plainStatistic;
    default:
      return undefined;
  }
}

/** A column without a heading keeps its label. */
export function plainPrediction(prediction: Prediction, words: Vocabulary): Prediction {
  const labels = prediction.labels.map((label, column) => {
    const heading = prediction.headings?.[column];
    return heading ? plainHeading(heading, words) : label;
  });
  return { ...prediction, labels };
}

function plainHeading(heading: Heading, words: Vocabulary): string {
  return describe(heading, words) + (heading.suffix ?? "");
}

function describe(heading: Heading, words: Vocabulary): string {
  const { subject } = heading;
  const outcome = words.outcome(subject);
  switch (heading.role) {
    case "centre":
    case "level":
    case "mean":
      return words.isEvent(subject) ? `Probability of ${outcome}` : `Predicted ${outcome}`;
    case "median":
      return `Predicted median ${outcome}`;
    case "lower":
    case "upper":
      return `${outcome}: ${heading.role} ${heading.interval} limit (${heading.level})`;
    case "total":
      return `Predicted total ${outcome}`;
    case "chance":
      return `Chance that ${outcome} is ${heading.condition}`;
    case "quantile":
      return `${outcome}: ${heading.level} quantile`;
    case "draw":
      return `${outcome} simulated${heading.number === undefined ? "" : ` ${heading.number}`}`;
    case "error":
      return heading.observed
        ? `${outcome}: standard error of a new value`
        : `${plainHeading(heading.of, words)}: standard error`;
    case "covariance":
      return heading.other === subject
        ? `Variance of predicted ${outcome}`
        : `Covariance of predicted ${outcome} and ${words.outcome(heading.other)}`;
    case "link":
      return `Predicted ${words.equation(subject)}`;
    case "parameter":
      return words.isEvent(subject) ? `Probability of ${outcome}` : `Predicted ${words.parameter(subject)}`;
    case "term":
      return `Contribution of ${words.term(subject)} to ${words.equation(heading.other)}`;
    case "likeliest":
      return `Likeliest ${outcome}`;
    case "set":
      return `${outcome}: likely categories (${heading.level})`;
    case "set probability":
      return `${outcome}: probability of those categories`;
    case "diagnostic":
      return subject
        ? `${outcome} ${heading.measure}`
        : heading.measure[0].toUpperCase() + heading.measure.slice(1);
    case "influence":
      return `Influence on ${words.coefficient(subject)}`;
    case "study weight":
      return `Weight (%) in ${words.coefficient(subject)}`;
  }
}
