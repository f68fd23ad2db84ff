// The survival curve of a censored response, beside the average of its rows' fitted ones.
import { refuse } from "../../errors";
import { justBelow } from "../../families/contract/support";
import { fittedOf, type Model } from "../../models/any-model";
import { range, sum } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { valueRangeOf } from "../../table/profile";
import { type Chart, evenlySpaced, MOST_POINTS, type Point, thinnedLine } from "../chart";
import { averageCdf, outcomesOf } from "../outcomes";
import { fittedUnits, unitsOf } from "../units";

const CURVE_STEPS = 100;
const TURNBULL = { steps: 5000, tolerance: 1e-9 };

/** A value lies above `from`, up to and including `to`. Where the two are equal, it is that value. */
interface Span {
  from: number;
  to: number;
  weight: number;
}

/** This chart takes the place of a histogram, which has no room for a censored row and is biased without them. */
export function survivalChart(model: Model, data: Grid, response: number): Chart {
  const outcomes = outcomesOf(model, data, response);
  const support = fittedOf(model).outcomes().support ?? refuse("A survival curve needs a censored model.");
  const own = unitsOf(model, response);
  const { name, of } = own.increasing ? own : fittedUnits(model, response);
  const inUnits = (points: Point[]): Point[] => points.map(({ x, y }) => ({ x: of(x), y }));
  const spans = outcomes
    .filter(({ weight }) => weight > 0)
    .map(({ value, bounds, weight }): Span => {
      return { from: bounds ? justBelow(support, bounds[0]) : value, to: bounds?.[1] ?? value, weight };
    });
  const onlyRight = spans.every(({ from, to }) => from === to || to === Infinity);
  const { least, most } = valueRangeOf(spans.flatMap(({ from, to }) => [from, to]).filter(Number.isFinite));
  const start = support.range[0] === 0 ? Math.min(0, least) : least;

  let share = 1;
  const corners: Point[] = [{ x: start, y: 1 }];
  for (const { from, to, weight } of onlyRight ? kaplanMeier(spans) : turnbull(spans)) {
    if (to === Infinity) break;
    corners.push({ x: Math.max(from, start), y: share }, { x: to, y: (share = Math.max(share - weight, 0)) });
  }
  corners.push({ x: most, y: share });

  const ends = onlyRight ? spans.filter(({ from, to }) => from < to && from > -Infinity) : [];
  const marked = [...new Set(Float64Array.from(ends, ({ from }) => from).sort())];
  const cdf = averageCdf(outcomes);
  return {
    kind: "survival",
    title: `Survival curve of ${name}`,
    xLabel: name,
    yLabel: "Share above this value",
    caption:
      (onlyRight
        ? "The steps are the data's Kaplan-Meier curve, with a tick at each censored value."
        : "The steps are the data's Turnbull curve, which is Kaplan-Meier's for values known only within bounds.") +
      " The coloured line is the fitted curve averaged over the rows.",
    steps: inUnits(thinnedLine(corners)),
    censored: inUnits(heightsAt(corners, evenlySpaced(marked, MOST_POINTS))),
    curve: range(CURVE_STEPS + 1).map((k) => {
      const x = start + ((most - start) * k) / CURVE_STEPS;
      return { x: of(x), y: 1 - cdf(x) };
    }),
  };
}

/** The points of a step curve at rising positions. At a step, the height is the one after it. */
function heightsAt(corners: readonly Point[], positions: readonly number[]): Point[] {
  let last = 0;
  return positions.map((x) => {
    while (last + 1 < corners.length && corners[last + 1].x <= x) last++;
    return { x, y: corners[last].y };
  });
}

/** Kaplan and Meier's (1958) probability of each value seen. A row censored at that value is still at risk. */
function kaplanMeier(spans: readonly Span[]): Span[] {
  const sorted = [...spans].sort((a, b) => a.from - b.from || Number(a.from < a.to) - Number(b.from < b.to));
  let [atRisk, surviving] = [sum(spans.map(({ weight }) => weight)), 1];
  const masses: Span[] = [];
  for (const { from, to, weight } of sorted) {
    if (from === to) {
      const mass = (surviving * weight) / Math.max(atRisk, weight);
      if (masses.at(-1)?.to !== to) masses.push({ from, to, weight: 0 });
      masses[masses.length - 1].weight += mass;
      surviving -= mass;
    }
    atRisk -= weight;
  }
  return masses;
}

/**
 * Turnbull's (1976) probabilities. They lie on the innermost spans, each from a lower bound to the next upper one.
 * Each step shares every row's weight among the innermost spans that it covers, in proportion to their probabilities.
 */
function turnbull(spans: readonly Span[]): Span[] {
  // At one position an exact value opens first, then spans close, and then those that exclude it open.
  const edges = spans
    .flatMap(({ from, to }, row) => [
      { at: from, order: from === to ? 0 : 2, row },
      { at: to, order: 1, row },
    ])
    .sort((a, b) => (a.at === b.at ? a.order - b.order : a.at - b.at));
  const innermost: Omit<Span, "weight">[] = [];
  const [first, end] = [new Int32Array(spans.length), new Int32Array(spans.length)];
  edges.forEach(({ at, order, row }, k) => {
    if (order === 1 && edges[k - 1].order !== 1) innermost.push({ from: edges[k - 1].at, to: at });
    (order === 1 ? end : first)[row] = innermost.length;
  });

  const total = sum(spans.map(({ weight }) => weight));
  const below = Float64Array.from(range(innermost.length + 1), (k) => k / innermost.length);
  const changes = new Float64Array(below.length);
  for (let step = 0, moved = Infinity; step < TURNBULL.steps && moved > TURNBULL.tolerance; step++) {
    changes.fill(0);
    spans.forEach(({ weight }, row) => {
      const ratio = weight / total / (below[end[row]] - below[first[row]]);
      changes[first[row]] += ratio;
      changes[end[row]] -= ratio;
    });
    moved = 0;
    for (let k = 0, factor = 0, previous = 0; k < innermost.length; k++) {
      factor += changes[k];
      const next = below[k] + (below[k + 1] - previous) * factor;
      previous = below[k + 1];
      below[k + 1] = next;
      moved = Math.max(moved, Math.abs(next - previous));
    }
  }
  return innermost.map((span, k) => ({ ...span, weight: below[k + 1] - below[k] }));
}
