import jStat from "jstat";
import { quote, refuse } from "../../../errors";
import { BSplines } from "../../../numerics/special/b-splines";
import { addScaled, clamp, dot, norm, range } from "../../../numerics/vectors";
import type { Settings } from "../../options/named-arguments";
import type { Learned, Transform } from "./transform";

const MOST_COLUMNS = 200;

/**
 * B-splines. The state is the degree, then the breaks. Unless intercept=TRUE the first spline is left out,
 * which the width records.
 */
export const bs: Transform = {
  arguments: ["df", "knots", "degree", "intercept", "Boundary.knots"],

  learn(values, settings, label) {
    const degree = settings.wholeNumber("degree", 1, 10) ?? 3;
    const withoutKnots = degree + Number(settings.flag("intercept") ?? false);
    const breaks = learnBreaks(values, settings, withoutKnots, label);
    return { width: withoutKnots + breaks.length - 2, state: Float64Array.of(degree, ...breaks) };
  },

  isSound: ({ width, state }) =>
    state.length > 2 && [3, 2].some((lost) => state[0] + state.length - lost === width),

  replay: (learned) => bSplines(learned, 0),
  derivative: (learned) => bSplines(learned, 1),
  knots: ({ state }) => state.subarray(1),
};

type Writer = (x: number, results: Float64Array, below?: boolean) => void;

function bSplines({ width, state }: Learned, derivative: 0 | 1): Writer {
  const splines = new BSplines(state.subarray(1), Math.min(state[0], width));
  const all = new Float64Array(splines.size);
  const kept = all.subarray(splines.size - width);
  return (x, results, below) => {
    splines.evaluate(x, derivative, all, below);
    for (let k = 0; k < width; k++) results[k] = kept[k];
  };
}

/**
 * Natural cubic splines: the combinations of B-splines with no curvature at either boundary, continued as
 * straight lines beyond. The combinations are the last columns of Q in the Householder QR of the two
 * constraints, which makes the coefficients comparable with R's. The state is the breaks.
 */
export const ns: Transform = {
  arguments: ["df", "knots", "intercept", "Boundary.knots"],

  learn(values, settings, label) {
    const withoutKnots = 1 + Number(settings.flag("intercept") ?? false);
    const breaks = learnBreaks(values, settings, withoutKnots, label);
    return { width: withoutKnots + breaks.length - 2, state: Float64Array.from(breaks) };
  },

  isSound: ({ width, state }) => state.length > 1 && [0, 1].includes(state.length - width),

  replay: (learned) => naturalSplines(learned, 0),
  derivative: (learned) => naturalSplines(learned, 1),
  knots: ({ state }) => state,
};

function naturalSplines({ width, state }: Learned, derivative: 0 | 1): Writer {
  const splines = new BSplines(state, 3);
  const [lowest, highest] = [state[0], state[state.length - 1]];
  const at = (x: number, order: number): Float64Array =>
    splines.evaluate(x, order, new Float64Array(splines.size)).subarray(splines.size - width - 2);
  const first = reflection(at(lowest, 2), 0);
  const second = reflection(first(at(highest, 2)), 1);
  const slopes = [at(lowest, 1), at(highest, 1)];
  const all = new Float64Array(splines.size);
  const kept = all.subarray(splines.size - width - 2);
  return (x, results) => {
    const inside = clamp(x, lowest, highest);
    splines.evaluate(inside, derivative, all);
    if (derivative === 0) addScaled(kept, x - inside, slopes[x < inside ? 0 : 1]);
    second(first(kept));
    for (let k = 0; k < width; k++) results[k] = kept[k + 2];
  };
}

/** The reflection, applied in place, that clears `column` below position `pivot`. */
function reflection(column: Float64Array, pivot: number): (vector: Float64Array) => Float64Array {
  const normal = column.slice().fill(0, 0, pivot);
  normal[pivot] += (normal[pivot] < 0 ? -1 : 1) * norm(normal);
  const length = norm(normal);
  const unit = normal.map((value) => value / length);
  return (vector) => {
    addScaled(vector, -2 * dot(unit, vector), unit);
    return vector;
  };
}

/** Interior knots are given, or are evenly spaced quantiles: one for each df beyond `withoutKnots`. */
function learnBreaks(
  values: Float64Array,
  settings: Settings,
  withoutKnots: number,
  label: string,
): number[] {
  const sorted = values.slice().sort();
  const boundary = settings.numbers("Boundary.knots")?.sort((a, b) => a - b) ?? [
    sorted[0],
    sorted[sorted.length - 1],
  ];
  const [lowest, highest] = boundary;
  if (boundary.length !== 2 || !(lowest < highest)) {
    refuse(
      `${quote(label)} needs two different boundary knots. Use a column that varies, or correct Boundary.knots.`,
    );
  }
  const df = settings.wholeNumber("df", withoutKnots, MOST_COLUMNS);
  const given = settings.numbers("knots")?.sort((a, b) => a - b);
  const count = given?.length ?? (df ?? withoutKnots) - withoutKnots;
  if (count > MOST_COLUMNS) refuse(`${quote(label)} has over ${MOST_COLUMNS} knots. Use fewer.`);
  const inside = Array.from(sorted.filter((x) => x >= lowest && x <= highest));
  const interior = given ?? range(count).map((k) => jStat.percentile(inside, (k + 1) / (count + 1)));
  const stray = interior.find((knot) => !(knot > lowest && knot < highest));
  if (stray !== undefined) {
    refuse(
      `${quote(label)} has a knot at ${stray}, not strictly between ${lowest} and ${highest}. Lower df or give other knots.`,
    );
  }
  return [lowest, ...interior, highest];
}
