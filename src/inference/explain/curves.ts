// The sentence about a number that enters as a curve: where the response rises and falls, and by how much.
import { moments, range } from "../../numerics/vectors";
import { type ErrorCell, isError } from "../../table/cell";
import { dateOfSerial, MONTHS } from "../../table/dates/text-dates";
import { amountOf, doubtOf } from "./amounts";
import { type Change, Comparison } from "./comparison";
import {
  type Account,
  averagedOver,
  inOriginalUnits,
  largest,
  mainReading,
  notEstimated,
  statementOf,
  type Topic,
} from "./contrast";
import { capitalised, plain } from "./numbers";
import type { NumberProfile } from "./steps";

const POINTS = 25;
/** A turn counts if the curve goes back by this share of its whole height. */
const LEAST_TURN = 0.05;
const MOST_STRETCHES = 3;

/** The curve between two of the points at which it was worked out. */
interface Stretch {
  from: number;
  to: number;
  change: Change;
}

export function curveAccount(topic: Topic, profile: NumberProfile): Account {
  const { context, predictor, subject } = topic;
  const { period, origin } = predictor.column;
  const points = pointsOf(topic, profile);
  const comparison = new Comparison(
    context,
    context.scenarios.under(points.map((x) => [[predictor, () => x]])),
  );
  const reading = mainReading(subject, comparison, points.length);
  const levels = points.map((_, k) => comparison.levelAt(reading, k));
  const last = points.length - 1;
  const turns = turningPoints(levels);
  const waves = period !== undefined || turns.length > MOST_STRETCHES + 1;
  const extremes = [-1, 1].map((sign) => largest(range(points.length), (k) => sign * levels[k]));
  const isMonotone = turns.length === 2 && !waves;
  const ends = waves ? extremes : isMonotone && last > 1 ? [0, last >> 1, last] : turns;

  const stretches: Stretch[] = [];
  for (let k = 1; k < ends.length; k++) {
    const change = comparison.between(reading, ends[k - 1], ends[k]);
    if (isError(change)) return notEstimated(topic, change);
    stretches.push({ from: ends[k - 1], to: ends[k], change });
  }
  const isYearly = period !== undefined && profile.isDate && Math.abs(period - 365) < 2;
  const at = (k: number): string => (isYearly ? dayOfYear(points[k]) : profile.write(points[k]));
  const name = period === undefined ? predictor.name : (origin ?? predictor.name);
  const noun = reading.measure === "points" ? `the ${reading.of}` : reading.of;

  let shape: string;
  if (!stretches.some(({ change }) => change.clear) && !isClear(comparison.between(reading, 0, last))) {
    shape = `It is unclear how ${noun} changes with ${name}`;
  } else if (waves) {
    const how =
      period === undefined
        ? `goes up and down with ${name}`
        : isYearly
          ? "has a yearly cycle"
          : `has a cycle of ${plain(period)} in ${name}`;
    shape = `In the model, ${noun} ${how}, lowest near ${at(extremes[0])} and highest near ${at(extremes[1])}`;
  } else if (isMonotone) {
    shape = `As ${name} grows, ${noun} ${levels[last] > levels[0] ? "rises" : "falls"}${bendOf(comparison, stretches, points)}`;
  } else {
    const phases = stretches.map(({ to, change }, k) => {
      const verb = !change.clear ? "has no clear direction" : change.value > 0 ? "rises" : "falls";
      return k === stretches.length - 1 ? verb : `${verb} up to about ${at(to)}`;
    });
    shape = `As ${name} grows, ${noun} ${phases.join(", then ")}`;
  }
  const amounts = stretches.map(({ from, to, change }, k) => {
    const amount =
      amountOf(change, k > 0) + (change.clear ? inOriginalUnits(comparison, reading, from, to) : "");
    return `from ${at(from)} to ${at(to)} ${k === 0 ? "goes with" : "with"} ${amount}`;
  });
  const changes = stretches.map(({ change }) => change);
  const doubt = changes.every(({ margin }) => Number.isNaN(margin)) ? doubtOf(changes[0]) : "";
  const text = `${shape}: going ${amounts.join(", and ")}${averagedOver(topic)}${doubt}.`;
  const clear = changes.some((change) => change.clear) || isClear(comparison.between(reading, 0, last));
  const widest = isMonotone
    ? { from: 0, to: last }
    : largest(stretches, ({ change }) => Math.abs(change.value));
  const lead = `Going from ${at(widest.from)} to ${at(widest.to)} in ${name}`;
  return {
    statements: [{ ...statementOf(topic, text, changes), clear }],
    importance: moments(Float64Array.from(levels), new Float64Array(levels.length).fill(1)).deviation || 0,
    main: { reading, step: { lead, from: () => points[widest.from], to: () => points[widest.to] } },
  };
}

const isClear = (change: Change | ErrorCell): boolean => !isError(change) && change.clear;

/** Round values over the middle 90% of the rows, since a curve is least sure at its ends, or else over one cycle. */
function pointsOf({ context, predictor }: Topic, profile: NumberProfile): number[] {
  const { period } = predictor.column;
  const few = context.scenarios.distinctValues(predictor, POINTS / 2);
  if (few && few.length > 1) return few;
  const [least, low, high, most] = profile.quantiles([0, 0.05, 0.95, 1]);
  if (period !== undefined) {
    const points = range(POINTS - 1).map((k) => least + (k * period) / (POINTS - 1));
    return [...new Set(points.map((x) => (period >= 7 ? Math.round(x) : x)))];
  }
  const [from, to] = low < high ? [low, high] : [least, most];
  const points = new Set(range(POINTS).map((k) => profile.round(from + (k * (to - from)) / (POINTS - 1))));
  return points.size > 1 ? [...points] : [least, most];
}

/** The positions of the ends, and of the peaks and troughs between them. */
function turningPoints(levels: readonly number[]): number[] {
  const least = LEAST_TURN * (Math.max(...levels) - Math.min(...levels));
  const turns = [0];
  let [extreme, direction] = [0, 0];
  levels.forEach((level, k) => {
    const move = level - levels[extreme];
    if (direction * move > 0) extreme = k;
    else if (Math.abs(move) > least) {
      if (direction !== 0) turns.push(extreme);
      [extreme, direction] = [k, Math.sign(move)];
    }
  });
  return [...turns, levels.length - 1];
}

/** Compares the slopes of the two halves of a curve that does not turn. */
function bendOf(
  comparison: Comparison,
  [first, second]: readonly Stretch[],
  points: readonly number[],
): string {
  if (!second) return "";
  const [before, after] = [first, second].map(({ from, to }) => 1 / (points[to] - points[from]));
  const bend = comparison.combined(first.change.reading, [
    [first.from, before],
    [first.to, -before - after],
    [second.to, after],
  ]);
  if (isError(bend) || !bend.clear || Math.abs(bend.value) < 1e-9 * Math.abs(first.change.value * before)) {
    return "";
  }
  const steepens = bend.value * (first.change.value + second.change.value) > 0;
  return `, ${steepens ? "more" : "less"} steeply at higher values`;
}

function dayOfYear(serial: number): string {
  const date = dateOfSerial(serial);
  return `${date.getUTCDate()} ${capitalised(MONTHS[date.getUTCMonth()])}`;
}
