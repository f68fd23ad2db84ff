// A family's shape at middling parameters, for a thumbnail.
import { range } from "../../numerics/vectors";
import { readFamily } from "../call/read-family";
import { laplace } from "../continuous/real/laplace";
import type { FamilyDefinition } from "../contract/definition";
import type { Parameter } from "../contract/parameter";
import { hasTrials, type Interval } from "../contract/support";

export interface Sketch {
  discrete: boolean;
  /** The density at even steps, as a share of its peak. */
  heights: number[];
}

const CATEGORY_SHARES = [0.15, 0.4, 0.3, 0.15];
const [STEPS, BARS, TRIALS] = [32, 9, 8];

function middling(
  { name }: Parameter,
  [lower, upper]: Interval,
  position: number,
  discrete: boolean,
  shares: number,
): number {
  // Several probabilities may have to add up to less than 1.
  if (shares > 1 && lower === 0 && upper === 1) return 0.5 / shares;
  if (upper < Infinity) {
    return lower > -Infinity ? lower + (upper - lower) * (position === 0 ? 0.3 : 0.5) : upper - 1;
  }
  // B is an upper limit, which must lie above A.
  if (lower < 0) return name === "B" ? 1 : 0.1;
  if (/^(sd|inequality)/.test(name)) return 0.5;
  return lower + (discrete && name.startsWith("shape") ? 1.2 : 2.5 + position / 2);
}

/** A joint family is drawn as its first margin, a quasi family as its parent, and a loss as Laplace's density. */
export function sketchOf({ name, required, learned, quasi, loss }: FamilyDefinition): Sketch {
  if (quasi || loss) return sketchOf(quasi?.parent ?? laplace);
  const given = required ?? (learned && `${learned.argument}=${BARS}`);
  const { distribution, ranges } = readFamily(given ? `${name}(${given})` : name);
  const { support, cdf, quantile } = distribution;
  const shares = ranges.filter(([lower, upper]) => lower === 0 && upper === 1).length;
  const values = distribution.parameters.map((parameter, j) =>
    middling(parameter, ranges[j], j, support.discrete, shares),
  );
  const parameters = values.map((value, j) => (distribution.parameters[j].inLogs ? Math.log(value) : value));
  const context = {
    complements: values.map((value) => 1 - value),
    trials: hasTrials(support) ? TRIALS : 1,
    regressors: [1],
  };
  const masses = (from: number, width: number, count: number): number[] =>
    range(count).map((k) =>
      Math.max(
        cdf(from + (k + 1) * width, parameters, context) - cdf(from + k * width, parameters, context),
        0,
      ),
    );
  const curve = (): number[] => {
    const [least, low, high, most] = [0.002, 0.25, 0.75, 0.995].map((probability) =>
      quantile(probability, parameters, context),
    );
    // A long tail is cut off.
    const [from, to] = [Math.max(least, low - 2 * (high - low)), Math.min(most, high + 3 * (high - low))];
    return masses(from, (to - from) / STEPS, STEPS);
  };
  const heights =
    support.kind === "categories"
      ? CATEGORY_SHARES
      : support.discrete
        ? masses(support.range[0] > -Infinity ? support.range[0] - 1 : -5, 1, BARS)
        : curve();
  return { discrete: support.discrete, heights: heights.map((height) => height / Math.max(...heights)) };
}
