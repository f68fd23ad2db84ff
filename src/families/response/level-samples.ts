// A response as the samples of a quantile regression: one for each level, all with the same values.
import { mean, range, sum } from "../../numerics/vectors";
import type { Family } from "../call/family";
import type { Sample } from "../contract/row";

/**
 * The interquartile range, or where most values are equal, the mean distance from the median. The quartiles are those
 * of QUARTILE.INC with each row repeated by its weight. Weights below 1 are scaled up until the least counts once.
 */
function spreadOf({ columns: [y], weights }: Sample): number {
  const order = range(y.length).sort((a, b) => y[a] - y[b]);
  const unit = weights.reduce((least, weight) => Math.min(least, weight || 1), 1);
  const counts = weights.map((weight) => weight / unit);
  const last = sum(counts) - 1;
  const valueAt = (place: number): number => {
    let passed = 0;
    return y[order.find((row) => (passed += counts[row]) > Math.min(place, last)) ?? 0];
  };
  const [first, median, third] = [0.25, 0.5, 0.75].map((share) => {
    const place = Math.floor(share * last);
    return valueAt(place) + (share * last - place) * (valueAt(place + 1) - valueAt(place));
  });
  return (
    third - first ||
    mean(
      y.map((value) => Math.abs(value - median)),
      weights,
    ) ||
    1
  );
}

/** The samples as they are, unless the family minimises a loss. Its observations also hold the level and the spread. */
export function atEachLevel(samples: Sample[], { definition: { loss }, settings }: Family): Sample[] {
  if (!loss) return samples;
  return samples.flatMap((sample) => {
    const [y] = sample.columns;
    const filled = (value: number): Float64Array => new Float64Array(y.length).fill(value);
    const spread = filled(spreadOf(sample));
    return loss.levels(settings).map((level) => ({
      ...sample,
      name: `${sample.name} ${loss.label(level)}`,
      columns: [y, filled(level), spread],
    }));
  });
}
