// Derives numerically what a family leaves out: its curvature, information, upper tail and quantiles.
import { integrateOverLine } from "../numerics/quadrature";
import { continuousQuantile, discreteQuantile } from "../numerics/roots";
import { sigmoid } from "../numerics/special";
import { triangular } from "../numerics/vectors";
import type { Context, Distribution, Mathematics, Values } from "./distribution";
import { type Interval, roomIn } from "./support";

/** A sum over a discrete support gives up after this many terms. */
const MOST_TERMS = 1e6;

export function completed(given: Mathematics): Distribution {
  const quantile = given.quantile ?? searchedQuantile(given);
  return {
    ...given,
    quantile,
    survival: given.survival ?? ((y, parameters, context) => 1 - given.cdf(y, parameters, context)),
    curvature: given.curvature ?? differencedCurvature(given),
    information: given.information ?? remembered(scoreVariance({ ...given, quantile })),
  };
}

/** Maps the whole line onto an interval, with the slope of the map. */
function unfolding([lower, upper]: Interval): {
  at(t: number): number;
  slope(t: number): number;
  of(y: number): number;
} {
  if (lower === -Infinity) return { at: (t) => t, slope: () => 1, of: (y) => y };
  if (upper === Infinity) {
    return { at: (t) => lower + Math.exp(t), slope: Math.exp, of: (y) => Math.log(y - lower) };
  }
  return {
    at: (t) => lower + (upper - lower) * sigmoid(t),
    slope: (t) => (upper - lower) * sigmoid(t) * sigmoid(-t),
    of: (y) => Math.log((y - lower) / (upper - y)),
  };
}

function searchedQuantile({ support, mean, cdf }: Mathematics): Distribution["quantile"] {
  const line = unfolding(support.range);
  return (probability, parameters, context) => {
    if (!support.discrete) {
      return line.at(continuousQuantile((t) => cdf(line.at(t), parameters, context), probability, 0, 1));
    }
    const centre = mean(parameters, context) * context.trials;
    const guess = centre < Number.MAX_SAFE_INTEGER ? centre : support.range[0];
    return discreteQuantile((y) => cdf(y, parameters, context), probability, guess);
  };
}

/** Central differences of the score. A parameter without bounds is stepped by a share of the scale of its score. */
function differencedCurvature({ parameters: described, score }: Mathematics): Distribution["curvature"] {
  const [below, above] = [0, 1].map(() => new Float64Array(described.length));
  return (out, observation, parameters, context) => {
    const moved = [...parameters];
    const movedContext = { trials: context.trials, complements: [...context.complements] };
    const scoreAt = (target: Float64Array, j: number, shift: number): void => {
      moved[j] = parameters[j] + shift;
      movedContext.complements[j] = context.complements[j] - shift;
      score(target, observation, moved, movedContext);
    };
    described.forEach(({ domain }, j) => {
      const room = roomIn(domain, parameters[j], context.complements[j]);
      const step = 1e-5 * (room < Infinity ? room : Math.abs(parameters[j]) || 1);
      scoreAt(below, j, -step);
      scoreAt(above, j, step);
      moved[j] = parameters[j];
      movedContext.complements[j] = context.complements[j];
      for (let k = 0; k <= j; k++) out[triangular(j, k)] = (below[k] - above[k]) / (2 * step);
    });
  };
}

/** The information as E[score · score'], by a sum or by quadrature. */
function scoreVariance(given: Mathematics & Pick<Distribution, "quantile">): Distribution["information"] {
  const { support, logDensity, quantile } = given;
  const size = given.parameters.length;
  const score = new Float64Array(size);
  const line = unfolding(support.range);
  return (out, parameters, context) => {
    const add = (totals: Float64Array, y: number, weight: number): number => {
      const mass = weight * Math.exp(logDensity([y], parameters, context));
      if (!(mass > 0 && mass < Infinity)) return 0;
      given.score(score, [y], parameters, context);
      for (let j = 0; j < size; j++) {
        for (let k = 0; k <= j; k++) totals[triangular(j, k)] += mass * score[j] * score[k];
      }
      return mass;
    };
    const at = (probability: number): number => quantile(probability, parameters, context);
    const pairs = triangular(size, 0);
    if (support.discrete) {
      const [first, last] = [at(1e-14), at(1 - 1e-13)];
      out.fill(last - first < MOST_TERMS ? 0 : NaN, 0, pairs);
      if (last - first < MOST_TERMS) for (let y = first; y <= last; y++) add(out, y, 1);
      return;
    }
    const [low, high] = [line.of(at(0.2)), line.of(at(0.8))];
    const addAt = (totals: Float64Array, t: number, weight: number): number =>
      add(totals, line.at(t), weight * line.slope(t));
    out.set(integrateOverLine(pairs, addAt, (low + high) / 2, high - low));
  };
}

/** Rows with the same predictors have the same information. */
function remembered(information: Distribution["information"]): Distribution["information"] {
  const known = new Map<string, Float64Array>();
  return (out: Float64Array, parameters: Values, context: Context) => {
    const key = `${parameters.join()} ${context.trials}`;
    const values = known.get(key);
    if (values) return out.set(values);
    information(out, parameters, context);
    if (known.size < 1000) known.set(key, out.slice(0, triangular(parameters.length, 0)));
  };
}
