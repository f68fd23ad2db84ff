// A family's shape at middling parameters, for a thumbnail.
import { range } from "../numerics/vectors";
import type { FamilyDefinition } from "./distribution";
import { readFamily } from "./family";

export interface Sketch {
  discrete: boolean;
  /** At even steps, from 0 to 1. */
  heights: number[];
}

const CATEGORY_SHARES = [0.15, 0.4, 0.3, 0.15];
const [STEPS, BARS, TRIALS] = [32, 9, 8];

export function sketchOf({ name, required }: FamilyDefinition): Sketch {
  const { distribution, ranges } = readFamily(required ? `${name}(${required})` : name);
  const { support, logDensity, quantile } = distribution;
  const values = ranges.map(([lower, upper], j) => {
    if (upper < Infinity) {
      return lower > -Infinity ? lower + (upper - lower) * (j === 0 ? 0.3 : 0.5) : upper - 1;
    }
    return lower > -Infinity ? lower + 2.5 + j / 2 : 0.2;
  });
  const parameters = values.map((value, j) => (distribution.parameters[j].inLogs ? Math.log(value) : value));
  const context = { complements: values.map((value) => 1 - value), trials: support.hasTrials ? TRIALS : 1 };
  const density = (y: number): number => Math.exp(logDensity([y], parameters, context)) || 0;
  const curve = (): number[] => {
    const [from, to] = [0.002, 0.97].map((probability) => quantile(probability, parameters, context));
    return range(STEPS).map((k) => density(from + ((to - from) * k) / (STEPS - 1)));
  };
  const bars = (): number[] => range(BARS).map((k) => density(support.range[0] + k));
  const heights = support.categories ? CATEGORY_SHARES : support.discrete ? bars() : curve();
  return { discrete: support.discrete, heights: heights.map((height) => height / Math.max(...heights)) };
}
