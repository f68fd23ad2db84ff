// P(Y > y) = exp(-L), with L as in extreme-value.ts and z = (y - threshold) / scale.
import { mean, sampleQuantiles } from "../../../numerics/vectors";
import { locationScale } from "../../builders/location-scale";
import { rearranged } from "../../builders/reparameterised";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { atLeast } from "../../contract/support";
import {
  expanded,
  NO_INFORMATION,
  reduced,
  TAIL_CAUTIONS,
  TAIL_SHAPE,
  tailDerivatives,
} from "./extreme-value";

const withLocation = locationScale({
  shape: TAIL_SHAPE,
  logDensity: (z, shape) => (shape * z > -1 ? -(1 + shape) * reduced(z, shape) : -Infinity),
  derivatives: (z, shape) => tailDerivatives(z, shape, reduced(z, shape), 0),
  information(shape) {
    if (shape <= -0.5) return NO_INFORMATION;
    const cross = 1 / ((1 + shape) * (1 + 2 * shape));
    // The location is known, so its entries are never read.
    return [NaN, NaN, 1 / (1 + 2 * shape), NaN, cross, 2 * cross];
  },
  mean: (shape) => (shape < 1 ? 1 / (1 - shape) : Infinity),
  cdf: (z, shape) => -Math.expm1(-reduced(Math.max(z, 0), shape)),
  survival: (z, shape) => Math.exp(-reduced(Math.max(z, 0), shape)),
  quantile: (probability, shape) => expanded(-Math.log1p(-probability), shape),
});

function generalisedPareto(threshold: number): Distribution {
  return amended(
    rearranged(
      { ...withLocation, ...TAIL_CAUTIONS },
      [{ from: "scale", interceptOnly: false }, { from: "shape" }],
      { location: threshold },
    ),
    {
      support: atLeast(threshold),
      ends: ([scale, shape]) => [threshold, shape < 0 ? threshold - scale / shape : Infinity],
      vgam: { percentiles: [90, 95] },
      starts({ columns: [y], weights }) {
        const excesses = y.map((value) => value - threshold);
        const [median] = sampleQuantiles(excesses, weights, [0.5]);
        return [
          [mean(excesses, weights), 0],
          [median, 1],
          [excesses.map((excess) => excess + median / 10), 0.2],
        ];
      },
    },
  );
}

export const gpd: FamilyDefinition = {
  name: "gpd",
  summary: "Generalised Pareto: values that exceed a high threshold, such as large claims or floods.",
  arguments: ["threshold"],
  vgam: { positional: ["threshold"] },
  create: (settings) => generalisedPareto(settings.number("threshold") ?? 0),
};
