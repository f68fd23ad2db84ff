// The difference of two Poisson counts: f(y) = Σ Poisson(k + y; mu1) · Poisson(k; mu2) over k.
import type { Jet } from "../../numerics/autodiff/jet";
import { log } from "../../numerics/autodiff/jet-functions";
import { logPoisson } from "../../numerics/special/elementary";
import { moments } from "../../numerics/vectors";
import { differentiated } from "../builders/differentiated";
import type { FamilyDefinition } from "../contract/definition";
import { summedTails } from "../contract/expectation";
import type { Values } from "../contract/row";
import { countsBetween, POSITIVE } from "../contract/support";

/** Up to this standard deviation of k every term is added. Beyond it, terms half a deviation apart give the same sum. */
const NARROW = 20;

/** The log of the sum for y ≥ 0, with the mean and variance of k under its terms. */
function convolution(y: number, first: number, second: number): [number, number, number] {
  const product = first * second;
  // Beyond this the terms cannot be counted, and the search must turn back.
  if (!(product < 1e30)) return [-Infinity, NaN, NaN];
  const peak = Math.floor((2 * product) / (Math.sqrt(y * y + 4 * product) + y)) || 0;
  const deviation = Math.sqrt((peak * (peak + y)) / (2 * peak + y));
  const step = deviation > NARROW ? Math.floor(deviation / 2) : 1;
  const logTerm = (k: number): number => logPoisson(k + y, first) + logPoisson(k, second);
  const top = logTerm(peak);

  let [total, moved, squared] = [1, 0, 0];
  for (const sign of [1, -1]) {
    for (let k = peak + sign * step, term = 1; k >= 0 && term > 1e-18; k += sign * step) {
      if (step > 1) term = Math.exp(logTerm(k) - top);
      else term *= sign > 0 ? product / (k * (k + y)) : ((k + 1) * (k + 1 + y)) / product;
      total += term;
      moved += term * (k - peak);
      squared += term * (k - peak) ** 2;
    }
  }
  return [top + Math.log(step * total), peak + moved / total, squared / total - (moved / total) ** 2];
}

/** log f(y). The sum is a power series in mu1 · mu2, so its derivatives in their logarithm are the moments of k. */
export function logSkellam(y: number, first: Jet, second: Jet): Jet {
  if (y < 0) return logSkellam(-y, second, first);
  const [value, centre, variance] = convolution(y, first.value, second.value);
  const series = log(first).plus(log(second)).compose(0, centre, variance);
  return series.plus(log(first).times(y)).minus(first).minus(second).withValue(value);
}

const ONE_SIDED = {
  advice:
    "There the differences are one Poisson count, or vary too little for two. Use poissonff or uninormal.",
  nested: true,
};

const counted = {
  support: { ...countsBetween(-Infinity, Infinity), description: "whole numbers, which may be negative" },
  logDensity: ([y]: Values, [first, second]: Values): number =>
    (y < 0 ? convolution(-y, second, first) : convolution(y, first, second))[0],
  mean: ([first, second]: Values): number => first - second,
};

export const difference = differentiated({
  ...counted,
  ...summedTails(counted, ([first, second]) => Math.sqrt(first + second)),
  parameters: ["mu1", "mu2"].map((name) => ({
    name,
    domain: POSITIVE,
    link: "loglink",
    boundary: { low: ONE_SIDED },
  })),
  starts({ columns: [y], weights }) {
    const { centre, deviation } = moments(y, weights);
    const total = Math.max(deviation ** 2, 1.2 * Math.abs(centre), 0.1);
    return [[(total + centre) / 2, (total - centre) / 2]];
  },
  logDensity: ([y], [first, second]) => logSkellam(y, first, second),
  // Each score is the expected count given y, over its mean, less 1. Terms a third of a deviation apart give their variance.
  information(out, [first, second]) {
    const deviation = Math.sqrt(first + second);
    const [step, reach] = [Math.floor(deviation / 3) || 1, Math.ceil(8 * deviation + 10)];
    out.fill(0, 0, 3);
    for (let gap = -reach; gap <= reach && reach < Infinity; gap += step) {
      const y = Math.round(first - second) + gap;
      const [value, smaller] = y < 0 ? convolution(-y, second, first) : convolution(y, first, second);
      const [a, b] = [(smaller + Math.max(y, 0)) / first - 1, (smaller + Math.max(-y, 0)) / second - 1];
      const mass = step * Math.exp(value);
      if (mass > 0) [a * a, a * b, b * b].forEach((product, k) => (out[k] += mass * product));
    }
  },
});

export const skellam: FamilyDefinition = {
  name: "skellam",
  summary: "Skellam: the difference of two Poisson counts, such as a goal difference.",
  vgam: { parallelIntercepts: "always" },
  create: () => difference,
};
