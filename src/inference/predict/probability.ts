// The probability that a new observation lies within limits, for any model.
import { listed, quote, refuse } from "../../errors";
import type { ResponseScale } from "../../formula/response/response-scale";
import { fittedOf, type Model } from "../../models/any-model";
import type { Heading } from "../../models/prediction/heading";
import { type Prediction, type PredictionOptions, predictRows } from "../../models/prediction/prediction";
import type { Predictive } from "../../models/prediction/predictive";
import { responseScales } from "../../models/prediction/response-scales";
import { nameKey } from "../../names";
import {
  type Cell,
  cellText,
  type Estimate,
  type Grid,
  infiniteEnd,
  isError,
  isMissing,
  notAvailable,
} from "../../table/cell";
import { hasColumn, inRow, type Table } from "../../table/table";
import { parseNumber } from "../../table/reading/text-numbers";
import { checkPredictionOptions } from "./intervals";
import { cellsOf, chosenEquation, predictedTable } from "./new-cells";
import { forNewGroups } from "./new-groups";
import { type Scale, scalesFor } from "./original-units";

export interface ProbabilityOptions extends Omit<PredictionOptions, "method" | "exp"> {
  /** The least value that counts: a number, a category, or the name of a column of the new data. */
  lower?: number | string;
  /** The greatest value that counts, given in the same way. */
  upper?: number | string;
  /** The units of the limits for a response such as log(y): those of log(y), the default, or with "original" y's. */
  scale?: Scale;
  /** False takes every row for one from a new group. */
  groups?: boolean;
}

/** For each row and response, the probability that a new observation lies within the limits, both included. */
export function predictProbability(
  model: Model,
  newdata: Grid | undefined,
  options: ProbabilityOptions,
): Prediction {
  const { lower, upper: given, scale, groups, ...own } = options;
  if (lower === undefined && given === undefined) {
    refuse("Give a lower limit, an upper limit or both: each a number, a category or the name of a column.");
  }
  const fitted = fittedOf(groups === false ? forNewGroups(model) : model);
  checkPredictionOptions(fitted, own);
  const predictive = fitted.predictive(newdata, own);
  const unordered = predictive.categories?.ordered === false;
  if (unordered && (lower === undefined || nameKey(String(given ?? lower)) !== nameKey(String(lower)))) {
    refuse(
      "These categories have no order, so none lies between two others. Give one category as the lower limit.",
    );
  }
  const upper = unordered ? lower : given;
  const equation = chosenEquation(fitted, own.equation);
  const scales = scalesFor(model, { scale, ...own });
  const table = predictedTable(fitted, newdata, equation);
  const limits = predictive.responses.map((name, response) =>
    [lower, upper].map((limit, end) => {
      if (limit === undefined) return (): number => (end === 0 ? -Infinity : Infinity);
      const doubt = scale === undefined ? unitDoubt(model, name) : undefined;
      return limitReader(limit, table, (cell) => valueOf(cell, predictive, response, doubt));
    }),
  );
  const headings = predictive.responses.map((name) =>
    chanceHeading(scales.get(name)?.column ?? name, lower, upper, predictive.suffix),
  );
  return predictRows(predictive.rows, headings, (row) => {
    const within = predictive.at(row);
    if (isError(within)) return within;
    return predictive.responses.map((name, response) => {
      const [from, to] = limits[response].map((limitAt) => limitAt(row));
      if (isError(from)) return from;
      if (isError(to)) return to;
      if (from > to) return notAvailable("The lower limit is above the upper limit. Swap them.");
      return within(response, ...inFormulaUnits(from, to, scales.get(name)));
    });
  });
}

function chanceHeading(
  subject: string,
  lower: Cell | undefined,
  upper: Cell | undefined,
  suffix: string,
): Heading {
  const [from, to] = [lower, upper].map((limit) => cellText(limit ?? null));
  const [event, condition] =
    upper === undefined
      ? [`${subject} ≥ ${from}`, `at least ${from}`]
      : lower === undefined
        ? [`${subject} ≤ ${to}`, `at most ${to}`]
        : from === to
          ? [`${subject} = ${from}`, from]
          : [`${from} ≤ ${subject} ≤ ${to}`, `from ${from} to ${to}`];
  return { role: "chance", label: `P(${event})${suffix}`, subject, condition, suffix };
}

/** A limit on each row. A text is a value if it can be one, and otherwise names a column. */
function limitReader(
  limit: number | string,
  table: Table,
  read: (cell: Cell) => Estimate,
): (row: number) => Estimate {
  const fixed = read(limit);
  if (!isError(fixed)) return () => fixed;
  if (typeof limit === "number" || !hasColumn(table, limit)) refuse(fixed.message);
  const cells = cellsOf(table, limit);
  return (row) =>
    isMissing(cells[row])
      ? notAvailable(
          `${quote(limit)} is missing${inRow(table, row)}. Fill it in, or type Inf or -Inf for no limit.`,
        )
      : read(cells[row]);
}

function valueOf(
  cell: Cell,
  { categories, proportions }: Predictive,
  response: number,
  doubt?: (value: number) => string | undefined,
): Estimate {
  const text = cellText(cell);
  const labels = categories?.labels[response] ?? [];
  const position = labels.findIndex((label) => nameKey(label) === nameKey(text));
  if (categories && position >= 0) return categories.first + position;
  const end = infiniteEnd(text);
  if (end) return end === "lower" ? -Infinity : Infinity;
  const value = typeof cell === "number" ? cell : parseNumber(text, ".");
  if (labels.length > 0 && (!proportions || Number.isNaN(value))) {
    return notAvailable(
      `The limit ${quote(text)} is neither a category nor a column of the new data. Use one of: ${listed(labels)}.`,
    );
  }
  if (Number.isNaN(value)) {
    return notAvailable(
      `The limit ${quote(text)} is neither a number nor a column of the new data. Give one of those.`,
    );
  }
  if (proportions && value > 1) {
    return notAvailable(
      `The limit ${text} is above 1, but this response is a proportion of its trials. Divide the successes by the trials, as in 3/10.`,
    );
  }
  const reason = doubt?.(value);
  return reason === undefined ? value : notAvailable(reason);
}

/** Objects to a limit that lies far from a response such as log(y), and nearer to y, when no scale was stated. */
function unitDoubt(model: Model, response: string): ((value: number) => string | undefined) | undefined {
  const { scale } = responseScales(model)[model.responses.indexOf(response)] ?? {};
  const range = model.training?.ranges.find(({ name }) => nameKey(name) === nameKey(scale?.column ?? ""));
  if (!scale?.transformed || !range) return undefined;
  const [low, high] = [range.least, range.most].map(scale.fromOriginal).sort((a, b) => a - b);
  return (value) => {
    const outside = Math.max(low - value, value - high);
    return outside > high - low && outside > Math.max(range.least - value, value - range.most)
      ? `The limit ${cellText(value)} is far from any ${quote(response)}. If it is a value of ${quote(scale.column)}, add the option scale=original. If not, add scale=formula.`
      : undefined;
  };
}

/** An end of the column's domain holds all the probability beyond it, so a limit there is no limit. */
function inFormulaUnits(lower: number, upper: number, scale?: ResponseScale): [number, number] {
  if (!scale) return [lower, upper];
  const from = scale.fromOriginal(lower <= scale.domain[0] ? -Infinity : lower);
  const to = scale.fromOriginal(upper >= scale.domain[1] ? Infinity : upper);
  return scale.increasing ? [from, to] : [to, from];
}
