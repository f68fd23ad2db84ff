// The sentences about a predictor of categories: each against the reference if they are few, and else the widest gap.
import { moments, range, sampleQuantiles, select } from "../../numerics/vectors";
import { type ErrorCell, isError } from "../../table/cell";
import { amountOf } from "./amounts";
import { type Change, Comparison, figureOf } from "./comparison";
import {
  type Account,
  contrastStatements,
  inOriginalUnits,
  largest,
  mainReading,
  notEstimated,
  statementOf,
  type Topic,
} from "./contrast";
import { written } from "./numbers";
import type { Reading, Statement } from "./statement";
import { valueLabel } from "./steps";

export const FEW_CATEGORIES = 4;
/** From this many categories on, a second sentence says how far apart the ordinary ones lie. */
const MANY = 10;

export function categoryAccount(topic: Topic, values: readonly number[]): Account {
  const { context, predictor, subject } = topic;
  const comparison = new Comparison(context, context.scenarios.at(predictor, values));
  const count = values.length;
  const reading = mainReading(subject, comparison, count);
  const levels = range(count).map((k) => comparison.levelAt(reading, k));
  const label = (k: number): string => valueLabel(predictor, values[k]);

  const pairs =
    count <= FEW_CATEGORIES
      ? range(count - 1).map((k) => [0, k + 1])
      : [clearestGap(comparison, reading, levels)];
  const among = count <= FEW_CATEGORIES ? 2 : count;
  const contrasts = pairs.map(([from, to]) => {
    const choice = `${label(to)} rather than ${label(from)}`;
    const lead = `For ${predictor.name}, ${choice}`;
    const step = { lead, from: () => values[from], to: () => values[to] };
    const changeIn = (other: Reading): Change | ErrorCell => comparison.between(other, from, to, among);
    const change = changeIn(reading);
    if (isError(change)) {
      return {
        step,
        size: NaN,
        statements: notEstimated(topic, change, lead).statements,
      };
    }
    const picked = change.clear ? "two stand out:" : "even for the two that stand out,";
    const opening =
      count <= FEW_CATEGORIES
        ? lead
        : `Of the ${written(count, 0)} categories of ${predictor.name}, ${picked} ${choice}`;
    const aside = change.clear ? inOriginalUnits(comparison, reading, from, to) : "";
    return {
      step,
      size: Math.abs(change.value),
      statements: contrastStatements(topic, opening, change, changeIn, aside),
    };
  });

  const shares = sharesOf(topic, values);
  const known = Int32Array.from(range(count).filter((k) => Number.isFinite(levels[k])));
  const [estimates, weights] = [select(Float64Array.from(levels), known), select(shares, known)];
  const statements = contrasts.flatMap((contrast) => contrast.statements);
  if (known.length >= MANY) statements.push(middleHalf(topic, reading, estimates));
  return {
    statements,
    importance: moments(estimates, weights).deviation || 0,
    main: { step: largest(contrasts, ({ size }) => size).step, reading },
  };
}

/** The extremes of many categories are mostly those with few rows, so each is first drawn in by two standard errors. */
function clearestGap(comparison: Comparison, reading: Reading, levels: readonly number[]): number[] {
  const margins = levels.map((_, k) => {
    const own = comparison.combined(reading, [[k, 1]]);
    return isError(own) ? NaN : 2 * own.error;
  });
  const drawnIn = margins.every(Number.isNaN) ? margins.map(() => 0) : margins;
  const all = range(levels.length);
  const highest = largest(all, (k) => levels[k] - drawnIn[k]);
  const lowest = largest(
    all.filter((k) => k !== highest),
    (k) => -levels[k] - drawnIn[k],
  );
  return levels[lowest] > levels[highest] ? [highest, lowest] : [lowest, highest];
}

function sharesOf({ context, predictor }: Topic, values: readonly number[]): Float64Array {
  const positions = new Map(values.map((value, k) => [value, k]));
  const shares = new Float64Array(values.length);
  context.scenarios.shares.forEach((share, row) => {
    const position = positions.get(predictor.column.values[row]);
    if (position !== undefined) shares[position] += share;
  });
  return shares;
}

function middleHalf(topic: Topic, reading: Reading, levels: Float64Array): Statement {
  const [lower, upper] = sampleQuantiles(
    levels,
    levels.map(() => 1),
    [0.25, 0.75],
  );
  const gap: Change = { reading, value: upper - lower, error: 0, margin: 0, clear: false };
  const text = `Going from the bottom to the top of the middle half of the categories of ${topic.predictor.name} goes with ${amountOf(gap)}, some of it by chance.`;
  const { measure, of, estimate } = figureOf(gap);
  return { ...statementOf(topic, text), figures: [{ measure, of, estimate }] };
}
