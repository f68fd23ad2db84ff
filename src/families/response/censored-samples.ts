// Responses that are known only to lie within bounds, read from two columns.
import { counted, quote, refuse } from "../../errors";
import type { Response, Responses } from "../../formula/rows/responses";
import { nameKey } from "../../names";
import { sampleQuantiles } from "../../numerics/vectors";
import type { Family } from "../call/family";
import { PLAIN_FLAGS } from "../contract/definition";
import type { Sample } from "../contract/row";
import { admits } from "../contract/support";
import { censored } from "../wrappers/censored";

/**
 * What the response's columns are. For "event" and "left", a value and whether it was seen exactly, or else is a lower
 * or an upper bound. For "bounds", two bounds. For "limits", a value and the two limits at which it is censored. For
 * "status", two values and R's code: 0 for at least the first, 1 for exactly it, 2 for at most it, 3 for between them.
 */
export const CENSORINGS = ["none", "event", "bounds", "left", "limits", "status"] as const;

export type Censoring = (typeof CENSORINGS)[number];

const EVENT_CODES =
  "censor needs 1, TRUE or Yes where the value was seen, and 0, FALSE or No where it is only a bound. Write censor=status == 2, say.";
const STATUS_CODES =
  "Surv() needs 0 for right-censored, 1 for exact, 2 for left-censored or 3 for an interval. Correct it.";

/** A censored family predicts as before, and its density accepts bounds. */
export function withCensoring(family: Family, censoring: Censoring): Family {
  if (censoring === "none") return family;
  const { name, definition, distribution, settings } = family;
  const { kind } = distribution.support;
  const isOrderedNumber = kind === "continuous" || kind === "mixed" || kind === "count";
  if (!isOrderedNumber || distribution.numerics?.smoothed || definition.hasRegressors || definition.quasi) {
    refuse(
      `The option censor does not apply to ${name}. Remove it, or choose a family such as weibullR or uninormal.`,
    );
  }
  const misplaced = PLAIN_FLAGS.find((argument) => settings.flag(argument));
  if (misplaced) refuse(`${misplaced} does not apply to censored data. Remove it.`);
  return { ...family, distribution: censored(distribution) };
}

export function readCensoredSample(frame: Responses, family: Family, censoring: Censoring): Sample {
  const { responses, weights: given, rowCount } = frame;
  if (responses.length !== (["limits", "status"].includes(censoring) ? 3 : 2) || given.length > 1) {
    refuse(
      censoring !== "bounds"
        ? "The option censor needs one response and one column of weights at most. Fit each on its own."
        : "censor=bounds needs the response cbind(lower, upper), and one column of weights at most.",
    );
  }
  const { support } = family.distribution;
  const [first, second] = responses;
  const fault = (response: Response, row: number, problem: string): never => {
    const value = response.levels[response.values[row]] ?? response.values[row];
    return refuse(
      `${quote(response.name)} is ${typeof value === "string" ? quote(value) : value} in ${frame.rowLabel(row)}, but ${problem}`,
    );
  };
  const [least, most] = support.range;
  const needs = `${family.name} needs ${support.description}. Correct it${censoring === "bounds" ? ", or leave an open end blank" : ""}.`;
  const [lower, upper] = [new Float64Array(rowCount), new Float64Array(rowCount)];
  // As in VGAM's cens.poisson, a count is strictly below a left-censored value, and strictly above an interval's start.
  const step = Number(support.discrete);
  const coded = responses[responses.length - 1];
  const words = censoring === "status" ? [] : ["no", "yes"];
  const codes = coded.levels.length > 0 && coded.levels.map((level) => words.indexOf(nameKey(level)));
  const boundsOn = (row: number): number[] => {
    const [value, other, last] = responses.map(({ values }) => values[row]);
    if (censoring === "bounds") return [value, other];
    if (censoring === "limits") {
      if (other >= last) fault(second, row, `the upper limit is ${last}. Put the lower limit first.`);
      return value <= other ? [NaN, other] : value >= last ? [last, NaN] : [value, value];
    }

    const [atLeast, exact, atMost] = [
      [value, NaN],
      [value, value],
      [NaN, value - step],
    ];
    const choices =
      censoring === "status"
        ? [atLeast, exact, atMost, [value + step, other]]
        : [censoring === "left" ? atMost : atLeast, exact];
    const bounds = choices[codes ? codes[coded.values[row]] : coded.values[row]] as number[] | undefined;
    return bounds ?? fault(coded, row, censoring === "status" ? STATUS_CODES : EVENT_CODES);
  };
  for (let row = 0; row < rowCount; row++) {
    const [from, to] = boundsOn(row);
    if (from > to) fault(first, row, `its upper bound is ${to}. Put the lower bound first.`);
    [from, to].forEach((bound, side) => {
      const response = censoring === "bounds" ? responses[side] : first;
      const valid = admits(support, bound) || (from !== to && bound === support.range[side]);
      if (
        Number.isNaN(bound) ||
        (valid && response.levels.length === 0 && (!support.discrete || Number.isInteger(bound)))
      ) {
        return;
      }
      fault(response, row, needs);
    });
    lower[row] = from > least || from === to ? from : -Infinity;
    upper[row] = to < most || from === to ? to : Infinity;
  }
  const weights = given[0] ?? new Float64Array(rowCount).fill(1);
  return { name: first.name, columns: [typicalValues(lower, upper), lower, upper], weights };
}

/** The starts need one value for each row. A row without any bound takes the median of the others. */
function typicalValues(lower: Float64Array, upper: Float64Array): Float64Array {
  const values = lower.map((from, row) =>
    from === -Infinity ? upper[row] : upper[row] === Infinity ? from : from + (upper[row] - from) / 2,
  );
  const [median] = sampleQuantiles(
    values,
    values.map((value) => Number(Number.isFinite(value))),
    [0.5],
  );
  return values.map((value) => (Number.isFinite(value) ? value : median));
}

/** The report's note on the censored rows. Data that are all open on the same side are refused. */
export function censoringNote({ name, columns: [, lower, upper] }: Sample): string {
  const count = (test: (from: number, to: number) => boolean): number =>
    lower.filter((from, row) => test(from, upper[row])).length;
  const [exact, right, left] = [
    count((from, to) => from === to),
    count((_, to) => to === Infinity),
    count((from, to) => from === -Infinity && to < Infinity),
  ];
  if (right === lower.length || count((from) => from === -Infinity) === lower.length) {
    refuse(
      `Every row of ${quote(name)} is censored on the same side, so nothing can be estimated. Check the option censor.`,
    );
  }
  const kinds = [
    [right, "at least"],
    [left, "at most"],
  ] as const;
  const between = lower.length - exact - right - left;
  const parts = [
    ...kinds.flatMap(([rows, words]) => (rows > 0 ? [`${rows} ${words} the value given`] : [])),
    ...(between > 0 ? [`${between} between two bounds`] : []),
  ];
  return `Censoring: ${[`${counted(exact, "row")} seen exactly`, ...parts].join(", ")}. Predictions are of the uncensored response.`;
}
