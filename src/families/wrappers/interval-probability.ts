// The probability of a range of values, which truncation and censoring both need. Few distributions have the
// derivatives of their cdf in closed form, so they are taken by five-point differences.
import { addScaled, triangular } from "../../numerics/vectors";
import type { Distribution } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import { justBelow, roomIn } from "../contract/support";

/** Steps are at most this share of the distance over which the probability changes. */
const STEP = 1 / 256;
/** An interval of fewer counts than this is summed instead. */
const FEW = 40;

/** P(lower ≤ Y ≤ upper). The bounds may be infinite. */
export class IntervalProbability {
  private readonly parent: Distribution;
  /** The derivatives of its logarithm, once `differentiate` has run. */
  readonly score: Float64Array;
  readonly curvature: Float64Array;
  /** The bounds and parameters for which those hold. */
  private known: Values = [];

  constructor(parent: Distribution) {
    this.parent = parent;
    this.score = new Float64Array(parent.parameters.length);
    this.curvature = new Float64Array(triangular(parent.parameters.length, 0));
  }

  logMass(lower: number, upper: number, parameters: Values, context: Context): number {
    const { cdf, survival, support } = this.parent;
    const from = justBelow(support, lower);
    const below = lower === -Infinity ? 0 : cdf(from, parameters, context);
    const beyond = upper === Infinity ? 0 : survival(upper, parameters, context);
    if (below + beyond < 0.5) return Math.log1p(-below - beyond);
    const mass =
      below < beyond ? cdf(upper, parameters, context) - below : survival(from, parameters, context) - beyond;
    return Math.log(Math.max(mass, 0));
  }

  differentiate(lower: number, upper: number, parameters: Values, context: Context): void {
    const key = [lower, upper, ...parameters, ...context.complements];
    if (key.every((value, k) => Object.is(value, this.known[k]))) return;
    this.known = key;
    const centre = this.logMass(lower, upper, parameters, context);
    const { discrete, range } = this.parent.support;
    const [first, last] = [Math.max(lower, range[0]), Math.min(upper, range[1])];
    if (discrete && last - first < FEW) this.addUp(first, last, 1, centre, parameters, context);
    else if (discrete && upper === Infinity && first - range[0] < FEW && centre > Math.log(1e-3)) {
      this.addUp(range[0], first - 1, -1, centre, parameters, context);
    } else this.difference(lower, upper, centre, parameters, context);
  }

  /** Finds the derivatives exactly, from the counts inside the interval, or with a `sign` of -1 from those outside it. */
  private addUp(
    first: number,
    last: number,
    sign: number,
    logMass: number,
    parameters: Values,
    context: Context,
  ): void {
    const { parent, score, curvature } = this;
    const [slopes, seconds] = [score.fill(0).slice(), curvature.fill(0).slice()];
    const addProducts = (factor: number, of: Float64Array): void =>
      of.forEach((value, j) => {
        for (let k = 0; k <= j; k++) curvature[triangular(j, k)] += factor * value * of[k];
      });
    for (let y = first; y <= last; y++) {
      const share = sign * Math.exp(parent.logDensity([y], parameters, context) - logMass);
      if (share === 0) continue;
      parent.score(slopes, [y], parameters, context);
      parent.curvature(seconds, [y], parameters, context);
      addScaled(score, share, slopes);
      addScaled(curvature, share, seconds);
      addProducts(-share, slopes);
    }
    addProducts(1, score);
  }

  private difference(
    lower: number,
    upper: number,
    centre: number,
    parameters: Values,
    context: Context,
  ): void {
    const steps = this.firstSteps([lower, upper], parameters, context);
    const moved = { ...context, values: [...parameters], complements: [...context.complements] };
    const shift = (j: number, multiple: number): void => {
      moved.values[j] = parameters[j] + multiple * steps[j];
      moved.complements[j] = context.complements[j] - multiple * steps[j];
    };
    /** The first and second difference along a step in parameters j and k, which may be the same. */
    const along = (j: number, k: number): [slope: number, second: number] => {
      const [farBack, back, ahead, farAhead] = [-2, -1, 1, 2].map((multiple) => {
        shift(j, multiple);
        shift(k, multiple);
        return this.logMass(lower, upper, moved.values, moved) - centre;
      });
      shift(j, 0);
      shift(k, 0);
      return [
        (8 * (ahead - back) - (farAhead - farBack)) / 12,
        (16 * (ahead + back) - (farAhead + farBack)) / 12,
      ];
    };
    const seconds = steps.map((_, j) => {
      let [slope, second] = along(j, j);
      let tries = 0;
      while (tries < 20 && Number.isFinite(centre) && !(Math.abs(second) < 4 * STEP ** 2 * (1 - centre))) {
        tries++;
        steps[j] /= 4;
        [slope, second] = along(j, j);
      }
      // A parameter near the end of its range has so slight an effect that only a long step shows it.
      if (Math.abs(slope) + Math.abs(second) < 1e-6 * STEP * -centre && tries === 0) {
        steps[j] *= 8;
        [slope, second] = along(j, j);
      }
      this.score[j] = slope / steps[j];
      return second;
    });
    seconds.forEach((second, j) => {
      for (let k = 0; k <= j; k++) {
        const cross = k === j ? second : (along(j, k)[1] - second - seconds[k]) / 2;
        this.curvature[triangular(j, k)] = -cross / steps[j] / steps[k];
      }
    });
  }

  /** The first steps, judged by the density at the gentler bound. They are powers of 2, so adding them rounds nothing. */
  private firstSteps(bounds: Values, parameters: Values, context: Context): number[] {
    const { parent, score, curvature } = this;
    const reaches = parent.parameters.map(() => 0);
    for (const bound of bounds.filter(Number.isFinite)) {
      parent.score(score, [bound], parameters, context);
      parent.curvature(curvature, [bound], parameters, context);
      reaches.forEach(
        (reach, j) =>
          (reaches[j] = Math.max(
            reach,
            (score[j] ** 2 + Math.abs(curvature[triangular(j, j)])) ** -0.5 || 0,
          )),
      );
    }
    return parent.parameters.map(({ domain, inLogs }, j) => {
      const room = inLogs ? Infinity : roomIn(domain, parameters[j], context.complements[j]);
      const reach = Math.min(
        room,
        reaches[j] || Infinity,
        room < Infinity ? Infinity : Math.max(Math.abs(parameters[j]), reaches[j]) || 1,
      );
      return STEP * 2 ** Math.floor(Math.log2(reach));
    });
  }
}
