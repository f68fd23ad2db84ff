// The observed distribution of a response, beside the average of its rows' fitted distributions.
import { refuse } from "../../errors";
import { vocabularyOf } from "../../labels/vocabulary";
import { fittedOf, type Model } from "../../models/any-model";
import { clamp, range } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { valueRangeOf } from "../../table/profile";
import { type Chart, drawable } from "../chart";
import { average, averageCdf, outcomesOf } from "../outcomes";

const MOST_BARS = 25;
const CURVE_STEPS = 100;

export function distributionChart(model: Model, data: Grid, response: number): Chart {
  const name = vocabularyOf(model).response(model.responses[response]);
  const labels = { title: `Distribution of ${name}`, xLabel: name };
  const shares = {
    ...labels,
    kind: "probabilities",
    yLabel: "Share",
    caption: "Bars are the shares in the data, and dots the fitted probabilities averaged over the rows.",
  } as const;
  const { categories: lists, support } = fittedOf(model).outcomes();
  if (lists) {
    const categories = lists[response];
    const bars = categories.map((label, k) => {
      const outcomes = outcomesOf(model, data, response * categories.length + k);
      const fitted = average(outcomes, (outcome) => drawable(outcome.fitted));
      return { label, observed: average(outcomes, ({ value }) => value), fitted };
    });
    return { ...shares, bars };
  }

  const outcomes = outcomesOf(model, data, response);
  const { least, most, whole } = valueRangeOf(outcomes.map(({ value }) => value));
  const fitted = averageCdf(outcomes);
  const observed = (y: number): number => average(outcomes, ({ value }) => Number(value <= y));
  if (support?.discrete) {
    const classes = whole ? countClasses(least, most) : SHARE_CLASSES;
    const bars = classes.map(({ label, from, to }) => ({
      label,
      observed: observed(to) - observed(from),
      fitted: fitted(to) - fitted(from),
    }));
    return { ...shares, bars };
  }

  if (least === most) refuse(`${name} is ${least} on every row, so it has no distribution to draw.`);
  const count = clamp(Math.ceil(2 * Math.cbrt(outcomes.length)), 5, MOST_BARS);
  const edge = (share: number): number => least * (1 - share) + most * share;
  const width = (most - least) / count;
  const below = range(count + 1).map((k) => (k === 0 ? 0 : observed(edge(k / count))));
  const cumulative = range(CURVE_STEPS + 1).map((k) => fitted(edge(k / CURVE_STEPS)));
  return {
    ...labels,
    kind: "density",
    yLabel: "Density",
    caption: "Bars are the data, and the line is the fitted density averaged over the rows.",
    bars: range(count).map((k) => ({
      from: edge(k / count),
      to: edge((k + 1) / count),
      observed: (below[k + 1] - below[k]) / width,
    })),
    curve: range(CURVE_STEPS).map((k) => ({
      x: edge((k + 0.5) / CURVE_STEPS),
      y: ((cumulative[k + 1] - cumulative[k]) * CURVE_STEPS) / (most - least),
    })),
  };
}

/** A class of a histogram, which holds the values above `from`, up to and including `to`. */
interface Class {
  label: string;
  from: number;
  to: number;
}

/** Zero keeps a class of its own, so that an excess of zeros shows. */
function countClasses(least: number, most: number): Class[] {
  const width = Math.ceil((most - least + 1) / MOST_BARS);
  const first = least === 0 ? 1 : least;
  const starts = range(Math.ceil((most - first + 1) / width)).map((k) => first + k * width);
  return [
    ...(least === 0 ? [{ label: "0", from: -1, to: 0 }] : []),
    ...starts.map((start) => {
      const to = start + width - 1;
      return { label: width === 1 ? String(start) : `${start}–${to}`, from: start - 1, to };
    }),
  ];
}

const SHARE_CLASSES: Class[] = [
  { label: "0", from: -1, to: 0 },
  ...range(10).map((k) => ({ label: `≤ ${(k + 1) / 10}`, from: k / 10, to: (k + 1) / 10 })),
];
