// The axes of charts: numbers, shares, ratios, dates and categories.
import type * as Plot from "@observablehq/plot";
import type { Chart } from "../../../src/charts/chart";
import { clip } from "../../../src/errors";
import { range } from "../../../src/numerics/vectors";
import { dateOfSerial } from "../../../src/table/dates/text-dates";
import { valueRangeOf } from "../../../src/table/profile";
import type { Look } from "./look";
import { widthOfLongest } from "./text";

const LONGEST_LABEL = 20;
/** The leading digits of a logarithmic axis's ticks, from the finest choice to the coarsest. */
const RATIO_DIGITS = [[1, 1.1, 1.2, 1.5, 2, 3, 5, 7, 8, 9], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

export const SHARES = {
  domain: [0, 1],
  ticks: 5,
  tickFormat: (share: number) => `${Math.round(100 * share)}%`,
};

/** A tick's label has no thousands separators, which would spoil years. */
export function tick(value: number): string {
  const size = Math.abs(value);
  const rounded = (by: number): number => Number((value / by).toPrecision(10));
  const text =
    size !== 0 && (size < 1e-3 || size >= 1e12)
      ? rounded(1).toExponential().replace("+", "")
      : size >= 1e9
        ? `${rounded(1e9)}bn`
        : size >= 1e6
          ? `${rounded(1e6)}M`
          : String(rounded(1));
  return text.replace(/^-/, "−");
}

export function numberAxis(length: number, spacing: number): Plot.ScaleOptions {
  return { nice: true, ticks: Math.max(Math.round(length / spacing), 2), tickFormat: tick };
}

export function xAxis({ dated }: Chart, { width }: Look): Plot.ScaleOptions {
  return dated
    ? { type: "utc", transform: dateOfSerial, ticks: Math.round(width / 70) }
    : numberAxis(width, 80);
}

/** A logarithmic axis that covers the values and 1, with round ticks that do not collide on its `length`. */
export function ratioAxis(values: readonly number[], length: number, { fontSize }: Look): Plot.ScaleOptions {
  const { least, most } = valueRangeOf([1, ...values.filter((value) => value > 0 && value < Infinity)]);
  const domain = [least / 1.05, most * 1.05];
  const [first, last] = domain.map((end) => Math.floor(Math.log10(end)));
  const powers = range(last - first + 1).map((k) => first + k);
  const within = (ticks: number[]): number[] =>
    ticks.filter((value) => value >= domain[0] && value <= domain[1]);
  const closest = (3 * fontSize * Math.log(domain[1] / domain[0])) / length;
  const every = Math.ceil(closest / Math.LN10);
  const ticks = RATIO_DIGITS.map((digits) =>
    within(powers.flatMap((power) => digits.map((digit) => digit * 10 ** power))),
  ).find((own) => own.every((value, k) => k === 0 || Math.log(value / own[k - 1]) >= closest));
  return {
    type: "log",
    domain,
    ticks: ticks ?? within(powers.filter((power) => power % every === 0).map((power) => 10 ** power)),
    tickFormat: tick,
  };
}

/** Labels that would collide are slanted. */
export function categoryAxis(labels: string[], look: Look): Plot.PlotOptions {
  const { width, fontSize } = look;
  const most = look.height ? LONGEST_LABEL / 2 : LONGEST_LABEL;
  const longest = widthOfLongest(
    labels.map((label) => clip(label, LONGEST_LABEL)),
    look,
  );
  const every = Math.ceil((labels.length * fontSize * 1.3) / (width - 6 * fontSize));
  const slanted = ((longest + 3) * labels.length) / every > width - 6 * fontSize;
  return {
    marginBottom:
      fontSize * 3.6 +
      (slanted
        ? 0.7 *
          widthOfLongest(
            labels.map((label) => clip(label, most)),
            look,
          )
        : 0),
    x: {
      type: "band",
      domain: labels,
      ticks: labels.filter((_, k) => k % every === 0),
      padding: 0.25,
      tickRotate: slanted ? -45 : 0,
      tickFormat: (label: string) => clip(label, slanted ? most : LONGEST_LABEL),
    },
  };
}
