// Expectations over a distribution, by a sum or by quadrature.
import { type Adder, sumOfTerms, sumOverCounts } from "../../numerics/calculus/long-sums";
import { integrateOverLine } from "../../numerics/calculus/quadrature";
import { sigmoid } from "../../numerics/special/elementary";
import { addScaled } from "../../numerics/vectors";
import type { Distribution } from "./distribution";
import type { Context, Values } from "./row";
import { fewestOf, hasTrials, type Interval } from "./support";

/** The least and greatest response. Out of trials they are counts. */
export function endsAt(
  { support, ends }: Pick<Distribution, "support" | "ends">,
  parameters: Values,
  context: Context,
): Interval {
  if (support.kind === "categories") return [1, support.count];
  return hasTrials(support)
    ? [fewestOf(support), context.trials]
    : (ends?.(parameters, context) ?? support.range);
}

/** A map of the whole line onto an interval, with its slope and inverse. */
interface Unfolding {
  at(t: number): number;
  slope(t: number): number;
  of(y: number): number;
}

export function unfolding([lower, upper]: Interval): Unfolding {
  if (upper === Infinity) {
    return lower === -Infinity
      ? { at: (t) => t, slope: () => 1, of: (y) => y }
      : { at: (t) => lower + Math.exp(t), slope: Math.exp, of: (y) => Math.log(y - lower) };
  }
  if (lower === -Infinity) {
    return { at: (t) => upper - Math.exp(-t), slope: (t) => Math.exp(-t), of: (y) => -Math.log(upper - y) };
  }
  return {
    at: (t) => (t < 0 ? lower + (upper - lower) * sigmoid(t) : upper - (upper - lower) * sigmoid(-t)),
    slope: (t) => (upper - lower) * sigmoid(t) * sigmoid(-t),
    of: (y) => Math.log((y - lower) / (upper - y)),
  };
}

type Weighable = Pick<Distribution, "support" | "ends" | "logDensity" | "quantile">;

/** A range of fewer counts than this is summed without looking for its centre. */
const FEW = 100;

/** E f(Y) for `size` functions f, each of which `add` adds at y, times its mass, to a total. */
export function expectation(
  given: Weighable,
  parameters: Values,
  context: Context,
  size: number,
  add: (totals: Float64Array, y: number, mass: number) => void,
): Float64Array {
  const weigh: Adder = (totals, y, weight) => {
    // Far out, a density can underflow while its weight makes up for it.
    const mass =
      Math.sign(weight) * Math.exp(Math.log(Math.abs(weight)) + given.logDensity([y], parameters, context));
    if (mass === 0 || !Number.isFinite(mass)) return 0;
    add(totals, y, mass);
    return mass;
  };
  const [lower, upper] = endsAt(given, parameters, context);
  if (given.support.discrete && upper - lower < FEW) {
    const totals = new Float64Array(size);
    for (let y = lower; y <= upper; y++) weigh(totals, y, 1);
    return totals;
  }
  const [low, high] = [0.2, 0.8].map((probability) => given.quantile(probability, parameters, context));
  if (!(high >= low && high < Infinity)) return new Float64Array(size).fill(NaN);
  // A far term counts by its distance too, so that a mean is followed to the end of a long tail.
  const reaching: Adder = (totals, y, weight) =>
    weigh(totals, y, weight) * (1 + Math.abs(y - low) / (high - low || 1));
  if (given.support.discrete) {
    const smooth = Math.max(
      lower,
      ((given.support.kind === "count" && given.support.lastSpecial) || -Infinity) + 1,
    );
    const from = Math.max(low, smooth);
    const totals =
      from > upper ? new Float64Array(size) : sumOverCounts(size, reaching, from, upper, high - low);
    if (from > smooth) addScaled(totals, 1, sumOverCounts(size, reaching, from - 1, smooth, high - low));
    for (let y = lower; y < smooth; y++) weigh(totals, y, 1);
    return totals;
  }
  const line = unfolding([lower, upper]);
  const [from, to] = [line.of(low), line.of(high)];
  const onLine: Adder = (totals, t, weight) => reaching(totals, line.at(t), weight * line.slope(t));
  return integrateOverLine(size, onLine, (from + to) / 2, to - from);
}

/** The mean by a sum or by quadrature, for one that exists and has no closed form. */
export function integratedMean(given: Weighable, parameters: Values, context: Context): number {
  const [total, mass] = expectation(given, parameters, context, 2, (totals, y, share) => {
    totals[0] += share * y;
    totals[1] += share;
  });
  return total / mass;
}

/** The cdf and survival function of counts, by summing the tail that lies away from the mean, which keeps its digits. */
export function summedTails(
  given: Pick<Distribution, "support" | "logDensity" | "mean">,
  deviation: (parameters: Values, context: Context) => number,
): Pick<Distribution, "cdf" | "survival"> {
  const tail = (y: number, parameters: Values, context: Context, above: boolean): number => {
    const [lower, upper] = endsAt(given, parameters, context);
    if (y < lower || y >= upper) return Number(y < lower === above);
    const mass = (count: number): number => Math.exp(given.logDensity([count], parameters, context));
    const scale = deviation(parameters, context);
    const sumBelow = (): number => sumOfTerms(mass, y, lower, scale);
    // An endless tail only falls beyond the mean, so one that begins with an underflow is empty.
    const sumAbove = (): number =>
      upper === Infinity && mass(y + 1) === 0 ? 0 : sumOfTerms(mass, y + 1, upper, scale);
    const beyondMean = y >= given.mean(parameters, context) * context.trials;
    if (beyondMean && !above && y - lower < FEW) {
      let total = 0;
      for (let count = lower; count <= y; count++) total += mass(count);
      return Math.min(total, 1);
    }
    const outer = beyondMean ? sumAbove() : sumBelow();
    return beyondMean === above ? outer : 1 - outer;
  };
  return {
    cdf: (y, parameters, context) => tail(y, parameters, context, false),
    survival: (y, parameters, context) => tail(y, parameters, context, true),
  };
}
