// Transforms that are flat between jumps: bands of a number, and look-ups in a list of values.
import { quote, refuse } from "../../../errors";
import { extentOf } from "../../../numerics/extent";
import { range } from "../../../numerics/vectors";
import { cellText } from "../../../table/cell";
import type { Learned, Replay, Transform } from "./transform";

const MOST_BANDS = 1000;

const FLAT = {
  stepwise: true,
  derivative: () => (_: number, results: Float64Array) => void results.fill(0),
} satisfies Partial<Replay>;

/**
 * The number of x's band, from 1. The state is whether a band holds its upper end, whether the outermost open end is
 * held too, and then the breaks.
 */
export const cut: Transform = {
  ...FLAT,
  arguments: ["breaks", "labels", "include.lowest", "right"],
  remedy: "It lies in no band. Widen the breaks, as in c(-Inf, 4, 8, Inf).",

  learn(values, settings, label) {
    const given = settings.bounds("breaks") ?? [];
    const breaks = given.length === 1 ? evenBreaks(values, given[0]) : given.sort((a, b) => a - b);
    if (
      breaks.length < 3 ||
      breaks.length > MOST_BANDS + 1 ||
      !breaks.slice(1).every((end, k) => end > breaks[k])
    ) {
      refuse(
        `${quote(label)} needs from 2 to ${MOST_BANDS} bands of a column that varies. Give their number, or different breaks, as in c(-Inf, 4, Inf).`,
      );
    }
    const ends = [settings.flag("right") ?? true, settings.flag("include.lowest") ?? false];
    return { width: 1, state: Float64Array.of(...ends.map(Number), ...breaks) };
  },

  isSound: ({ width, state }) => width === 1 && state.length > 3,

  replay({ state: [right, closed, ...breaks] }) {
    const last = breaks.length - 1;
    return (x, results) => {
      const band = breaks.findIndex((end) => (right ? x <= end : x < end));
      const atOpenEnd = closed && x === breaks[right ? 0 : last];
      results[0] = atOpenEnd ? (right ? 1 : last) : band > 0 ? band : NaN;
    };
  },

  knots: ({ state }) => state.subarray(2),
};

/** As in R, the outer breaks move out by a thousandth of the range, so that they hold the extremes. */
function evenBreaks(values: Float64Array, count: number): number[] {
  if (!Number.isInteger(count) || count < 2 || count > MOST_BANDS) return [];
  const { least, most } = extentOf(values);
  const inner = range(count - 1).map((k) => least + (k + 1) * ((most - least) / count));
  return [least - (most - least) / 1000, ...inner, most + (most - least) / 1000];
}

/** Labels such as (0,4]. Computed breaks are `rounded` to the fewest digits, from three, that tell them apart. */
export function bandLabels({ state: [right, closed, ...breaks] }: Learned, rounded: boolean): string[] {
  const toDigits = (digits: number): string[] =>
    breaks.map((end) => cellText(Number(end.toPrecision(digits))).replace("Infinity", "Inf"));
  const digits = range(13).find((extra) => rounded && new Set(toDigits(3 + extra)).size === breaks.length);
  const ends = toDigits(3 + (digits ?? 12));
  return ends.slice(1).map((end, k) => {
    const opening = !right || (closed && k === 0) ? "[" : "(";
    return `${opening}${ends[k]},${end}${right || (closed && k === ends.length - 2) ? "]" : ")"}`;
  });
}

function lookUp(result: (position: number | undefined) => number): Replay {
  return {
    ...FLAT,
    isSound: ({ width }) => width === 1,
    replay({ state }) {
      const positions = new Map(Array.from(state, (value, k) => [value, k + 1]));
      return (x, results) => void results.fill(result(positions.get(x)));
    },
  };
}

/** 1 if x is one of the values in the state, and otherwise 0. */
export const member: Replay = lookUp((position) => Number(position !== undefined));

/** The place of x, from 1, among the values in the state. */
export const position: Replay = {
  ...lookUp((place) => place ?? NaN),
  remedy: "The fit never saw this combination of categories. Use one that it saw.",
};
