// The probability of a range of values, which truncation and censoring both need. Few distributions have the
// derivatives of their cdf in closed form, so they are taken by five-point differences.
import { triangular } from "../../numerics/vectors";
import type { Context, Distribution, Values } from "../distribution";
import { justBelow, roomIn } from "../support";

/** Steps are at most this share of the distance over which the probability changes. */
const STEP = 1 / 256;

/** P(lower ≤ Y ≤ upper). The bounds may be infinite. */
export class Window {
  private readonly parent: Distribution;
  /** Of the logarithm, once `differentiate` has run. */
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
    const steps = this.firstSteps([lower, upper], parameters, context);
    const centre = this.logMass(lower, upper, parameters, context);
    const moved = { ...context, values: [...parameters], complements: [...context.complements] };
    const shift = (j: number, multiple: number): void => {
      moved.values[j] = parameters[j] + multiple * steps[j];
      moved.complements[j] = context.complements[j] - multiple * steps[j];
    };
    /** The first and second difference along a step in parameters j and k, which may be the same. */
    const along = (j: number, k: number): [slope: number, bend: number] => {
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
    const bends = steps.map((_, j) => {
      let [slope, bend] = along(j, j);
      for (
        let tries = 0;
        tries < 20 && Number.isFinite(centre) && !(Math.abs(bend) < 4 * STEP ** 2 * (1 - centre));
        tries++
      ) {
        steps[j] /= 4;
        [slope, bend] = along(j, j);
      }
      this.score[j] = slope / steps[j];
      return bend;
    });
    bends.forEach((bend, j) => {
      for (let k = 0; k <= j; k++) {
        const cross = k === j ? bend : (along(j, k)[1] - bend - bends[k]) / 2;
        this.curvature[triangular(j, k)] = -cross / steps[j] / steps[k];
      }
    });
  }

  /** Judged by the density at the gentler bound. They are powers of 2, so that adding them rounds nothing. */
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
    return parent.parameters.map(({ domain }, j) => {
      const room = roomIn(domain, parameters[j], context.complements[j]);
      const reach = Math.min(
        room,
        reaches[j] || Infinity,
        room < Infinity ? Infinity : Math.max(Math.abs(parameters[j]), reaches[j]) || 1,
      );
      return STEP * 2 ** Math.floor(Math.log2(reach));
    });
  }
}
