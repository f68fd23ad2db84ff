// A response as the samples of a quantile regression: one for each level, all with the same values.
import jStat from "jstat";
import { mean } from "../../numerics/vectors";
import type { Family } from "../call/read-family";
import type { Sample } from "../contract/row";

/** The interquartile range, or where most values are equal, the mean distance from the median. */
function spreadOf({ columns: [y], weights }: Sample): number {
  const sorted = y.filter((_, row) => weights[row] > 0).sort();
  const [first, median, third] = [0.25, 0.5, 0.75].map((share) => jStat.percentile([...sorted], share));
  return third - first || mean(sorted.map((value) => Math.abs(value - median))) || 1;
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
