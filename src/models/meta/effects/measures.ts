// Each measure's effect and sampling variance, from what one study reports. The formulas are the large-sample ones
// of Borenstein and others (2009), with the exact correction of Hedges (1981).
import gammaln from "@stdlib/math-base-special-gammaln";

export type EffectSize = [effect: number, variance: number];

/** A value that no study can have reported. */
export interface Impossible {
  /** The input at fault, by its position. */
  input: number;
  /** Completes the sentence "It must be ...". */
  mustBe: string;
}

export interface Measure {
  help: string;
  inputs: readonly string[];
  /** `multiple` is the number of standard errors from the middle of a published interval to either limit. */
  of(values: readonly number[], multiple: number): EffectSize | Impossible;
}

/** Each rule is an input's position, whether it holds, and what the input must be. */
function firstBroken(...rules: [input: number, holds: boolean, mustBe: string][]): Impossible | undefined {
  const broken = rules.find(([, holds]) => !holds);
  return broken && { input: broken[0], mustBe: broken[2] };
}

/** Checks the events at position `at`, and the group's size after them. */
function impossibleCount(values: readonly number[], at: number): Impossible | undefined {
  const [events, size] = values.slice(at);
  return firstBroken(
    [at + 1, size >= 1, "at least 1"],
    [at, events >= 0 && events <= size, `from 0 to the size of the group, ${size}`],
  );
}

/** Checks the deviation and the size that follow the mean at position `at`. */
function impossibleSample(values: readonly number[], at: number): Impossible | undefined {
  return firstBroken([at + 1, values[at + 1] >= 0, "0 or more"], [at + 2, values[at + 2] >= 1, "at least 1"]);
}

/** A logarithm needs every cell of a table above 0, so a table with a zero gets 0.5 in each cell. */
function withoutZeros(cells: readonly number[]): readonly number[] {
  return cells.includes(0) ? cells.map((cell) => cell + 0.5) : cells;
}

/** `effect` takes the events and non-events of the first group, then those of the second. */
function ofTwoCounts(help: string, effect: (cells: readonly number[]) => EffectSize): Measure {
  return {
    help,
    inputs: ["events1", "n1", "events2", "n2"],
    of(values) {
      const [events1, n1, events2, n2] = values;
      return (
        impossibleCount(values, 0) ??
        impossibleCount(values, 2) ??
        effect([events1, n1 - events1, events2, n2 - events2])
      );
    },
  };
}

function ofTwoMeans(help: string, effect: (values: readonly number[]) => EffectSize | Impossible): Measure {
  return {
    help,
    inputs: ["mean1", "sd1", "n1", "mean2", "sd2", "n2"],
    of: (values) => impossibleSample(values, 0) ?? impossibleSample(values, 3) ?? effect(values),
  };
}

/** The interval is taken to be symmetric after `transform`. Its limits must lie above `floor`. */
function ofInterval(help: string, transform: (value: number) => number, floor: number): Measure {
  return {
    help,
    inputs: ["estimate", "lower", "upper"],
    of: ([estimate, lower, upper], multiple) =>
      firstBroken(
        [1, lower > floor, `above ${floor}`],
        [2, upper > lower, `above the lower limit, ${lower}`],
        [0, estimate >= lower && estimate <= upper, `within its limits, ${lower} to ${upper}`],
      ) ?? [transform(estimate), ((transform(upper) - transform(lower)) / (2 * multiple)) ** 2],
  };
}

function hedgesG([mean1, sd1, n1, mean2, sd2, n2]: readonly number[]): EffectSize | Impossible {
  const df = n1 + n2 - 2;
  const pooled = Math.sqrt(((n1 - 1) * sd1 ** 2 + (n2 - 1) * sd2 ** 2) / df);
  const correction = Math.exp(gammaln(df / 2) - gammaln((df - 1) / 2)) / Math.sqrt(df / 2);
  const g = (correction * (mean1 - mean2)) / pooled;
  return (
    firstBroken(
      [2, df > 1, "large enough for both groups together to have more than 3"],
      [n1 > 1 ? 1 : 4, pooled > 0, "above 0, to give a scale to divide by"],
    ) ?? [g, 1 / n1 + 1 / n2 + g ** 2 / (2 * (n1 + n2))]
  );
}

export const MEASURES = {
  RR: ofTwoCounts("The log of the risk ratio", (cells) => {
    const [a, b, c, d] = withoutZeros(cells);
    return [Math.log(a / (a + b) / (c / (c + d))), b / (a * (a + b)) + d / (c * (c + d))];
  }),
  OR: ofTwoCounts("The log of the odds ratio", (cells) => {
    const [a, b, c, d] = withoutZeros(cells);
    return [Math.log((a * d) / (b * c)), 1 / a + 1 / b + 1 / c + 1 / d];
  }),
  RD: ofTwoCounts("The risk difference", ([a, b, c, d]) => [
    a / (a + b) - c / (c + d),
    (a * b) / (a + b) ** 3 + (c * d) / (c + d) ** 3,
  ]),
  MD: ofTwoMeans("The difference of means", ([mean1, sd1, n1, mean2, sd2, n2]) => [
    mean1 - mean2,
    sd1 ** 2 / n1 + sd2 ** 2 / n2,
  ]),
  SMD: ofTwoMeans("The standardised difference of means, Hedges' g", hedgesG),
  ROM: ofTwoMeans(
    "The log of the ratio of means",
    ([mean1, sd1, n1, mean2, sd2, n2]) =>
      firstBroken(
        [3, mean2 !== 0, "other than 0, to give a ratio"],
        [0, mean1 / mean2 > 0, `${mean2 > 0 ? "above" : "below"} 0, as the other mean is`],
      ) ?? [Math.log(mean1 / mean2), (sd1 / mean1) ** 2 / n1 + (sd2 / mean2) ** 2 / n2],
  ),
  ZCOR: {
    help: "Fisher's z of a correlation",
    inputs: ["r", "n"],
    of: ([r, n]) =>
      firstBroken([0, Math.abs(r) < 1, "strictly between -1 and 1"], [1, n > 3, "above 3"]) ?? [
        Math.atanh(r),
        1 / (n - 3),
      ],
  },
  PLO: {
    help: "The log odds of one proportion",
    inputs: ["events", "n"],
    of(values) {
      const [events, others] = withoutZeros([values[0], values[1] - values[0]]);
      return impossibleCount(values, 0) ?? [Math.log(events / others), 1 / events + 1 / others];
    },
  },
  difference: ofInterval("A difference, from its published interval", (value) => value, -Infinity),
  ratio: ofInterval("The log of a ratio, from its published interval", Math.log, 0),
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];
