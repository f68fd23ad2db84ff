// A loss ρ as the working log-density -ρ(z) - log(scale), where z = (y - location) / scale. An observation is the
// response, the level that is fitted to it, and the response's spread.
import { refuse } from "../../errors";
import { mean, sampleQuantiles } from "../../numerics/vectors";
import type { Distribution } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import type { Values } from "../contract/row";
import { REAL_LINE } from "../contract/support";

/** A loss at z, its slope ψ and its second derivative. A `width` above 0 rounds off its corner. */
export type LossFunction = (z: number, level: number, width: number) => [number, number, number];

export interface WorkingDensity {
  /** A location, and perhaps a scale. */
  parameters: readonly Parameter[];
  loss: LossFunction;
  /** The scale, where it is not a parameter. */
  scale?: number;
  /** The corner's own width in the response's units, given the response's spread. */
  rounding?(spread: number): number;
  lacking: string;
}

/** Whether a row lies on its fit, to within what the search leaves of the rounding. */
export function isOnCorner([y, , spread]: Values, [location]: Values): boolean {
  return Math.abs(y - location) < 1e-8 * spread;
}

/** With a `width`, it is the search's version: a scale that is no parameter is the spread, so that units do not matter. */
export function workingDensity(given: WorkingDensity, width = 0): Distribution {
  const { parameters, loss, rounding, lacking } = given;
  const hasScale = parameters.length > 1;
  const scaleOf = (observation: Values, values: Values): number =>
    hasScale ? values[1] : width > 0 ? observation[2] : (given.scale ?? 1);
  const lossAt = (observation: Values, z: number, scale: number): number[] =>
    loss(z, observation[1], rounding ? Math.max(rounding(observation[2]) / scale, width) : width);
  const unknown = (): never => refuse(lacking);
  return {
    parameters,
    support: REAL_LINE,
    starts({ columns: [y, [level], [spread]], weights }) {
      const centres = [y, level < 1 ? sampleQuantiles(y, weights, [level])[0] : mean(y, weights)];
      return centres.map((centre) => (hasScale ? [centre, spread] : [centre]));
    },
    logDensity(observation, values) {
      const scale = scaleOf(observation, values);
      return -lossAt(observation, (observation[0] - values[0]) / scale, scale)[0] - Math.log(scale);
    },
    score(out, observation, values) {
      const scale = scaleOf(observation, values);
      const z = width === 0 && isOnCorner(observation, values) ? 0 : (observation[0] - values[0]) / scale;
      const psi = lossAt(observation, z, scale)[1];
      out[0] = psi / scale;
      if (hasScale) out[1] = (z * psi - 1) / scale;
    },
    curvature(out, observation, values) {
      const scale = scaleOf(observation, values);
      const z = (observation[0] - values[0]) / scale;
      const [, psi, slope] = lossAt(observation, z, scale);
      out[0] = slope / scale ** 2;
      if (!hasScale) return;
      out[1] = (psi + z * slope) / scale ** 2;
      out[2] = (z * (2 * psi + z * slope) - 1) / scale ** 2;
    },
    // This is the asymmetric Laplace's information. It guides the search, and no standard error comes from it.
    information(out, [, scale = 1]) {
      out.set([2 / scale ** 2, 0, 1 / scale ** 2].slice(0, hasScale ? 3 : 1));
    },
    mean: ([location]) => location,
    cdf: unknown,
    survival: unknown,
    quantile: unknown,
    numerics: { smoothed: (other) => workingDensity(given, other) },
  };
}
