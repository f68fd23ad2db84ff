// A mixture's likelihood has several maxima, so its search starts from several ways to split the rows.
import { mean, sampleQuantiles, sum } from "../../numerics/vectors";
import type { Distribution } from "../contract/distribution";
import type { Sample, Start } from "../contract/row";
import { admits } from "../contract/support";

/** The rows of the other side keep this share of their weight, so that a side of equal values still has a spread. */
const TRACE = 0.01;
/** Starts that follow each row are drawn this far towards the low side and the high. */
const PULL = 0.2;

/** A component's first start from these weights. Values that it cannot take lose their weight. */
function startOf({ support, starts }: Distribution, sample: Sample, given: Float64Array): Start {
  const [y] = sample.columns;
  const isHeld = (value: number): boolean => support.kind === "trials" || admits(support, value);
  const weights = given.map((weight, row) => (isHeld(y[row]) ? weight : 0));
  const [median] = sampleQuantiles(y, weights, [0.5]);
  return starts({ ...sample, weights, columns: [y.map((value) => (isHeld(value) ? value : median))] })[0];
}

/** Components that are not `alike` are tried on both sides of each split. */
export function mixtureStarts(components: readonly Distribution[], sample: Sample, alike: boolean): Start[] {
  const { columns, weights, trials } = sample;
  const y = columns[0].map((value, row) => value / (trials?.[row] || 1));
  const [least, low, middle, high, most] = sampleQuantiles(y, weights, [0.05, 0.2, 0.5, 0.8, 0.95]);
  const splits: ((value: number) => boolean)[] = [
    ...[middle, low, high, least, most].map((cut) => (value: number) => value <= cut),
    (value) => value >= low && value <= high,
  ];
  const whole = components.map((component) => startOf(component, sample, weights));
  return (alike ? [true] : [true, false]).flatMap((firstInside) =>
    splits.flatMap((isInside, index) => {
      const sides = [firstInside, !firstInside].map((side) =>
        weights.map((weight, row) => (isInside(y[row]) === side ? weight : TRACE * weight)),
      );
      const phi = sum(sides[0]) / sum(weights) / (1 + TRACE);
      const own = components.map((component, k) =>
        startOf(component, sample, sides[k]).map((values) =>
          typeof values === "number" ? values : mean(values, sides[k]),
        ),
      );
      // With strong predictors, a split of the response says little. Both components then start near one regression.
      const following = whole.flatMap((start, k) =>
        start.map((values, j) =>
          typeof values === "number" ? own[k][j] : values.map((value) => value + PULL * (own[k][j] - value)),
        ),
      );
      return [[phi, ...own.flat()], ...(index < 3 ? [[phi, ...following]] : [])];
    }),
  );
}
