// f(y) / P(lower ≤ Y ≤ upper): values outside those bounds are never seen at all.
import { clamp } from "../../numerics/vectors";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Context, Distribution, Values } from "../contract/distribution";
import { endsAt, integratedMean } from "../contract/expectation";
import { countsBetween, type Interval, type Support } from "../contract/support";
import { innerParameters } from "./point-mass";
import { Window } from "./interval-probability";

function narrowed({ discrete, range, closed }: Support, [lower, upper]: Interval): Support {
  if (discrete) return countsBetween(lower, upper);
  const includes = [lower > range[0] || !!closed?.[0], upper < range[1] || !!closed?.[1]] as const;
  const sides = [
    lower > -Infinity && `${includes[0] ? "at least" : "above"} ${lower}`,
    upper < Infinity && `${includes[1] ? "at most" : "below"} ${upper}`,
  ];
  return {
    range: [lower, upper],
    discrete,
    closed: includes,
    description: `numbers that are ${sides.filter(Boolean).join(" and ")}`,
  };
}

/** `bounds` lie within the parent's range. */
export function truncated(parent: Distribution, bounds: Interval): Distribution {
  const { range, discrete } = parent.support;
  const [lower, upper] = [
    bounds[0] > range[0] ? bounds[0] : -Infinity,
    bounds[1] < range[1] ? bounds[1] : Infinity,
  ];
  const window = new Window(parent);
  const size = parent.parameters.length;
  const kept = { parameters: [] as Values, logMass: NaN };
  const logKept = (parameters: Values, context: Context): number => {
    if (!parameters.every((value, j) => value === kept.parameters[j])) {
      kept.parameters = [...parameters];
      const logMass = window.logMass(lower, upper, parameters, context);
      // Any less has lost its digits.
      kept.logMass = logMass > -700 ? logMass : NaN;
    }
    return kept.logMass;
  };
  const share = (from: number, to: number, parameters: Values, context: Context): number =>
    Math.min(Math.exp(window.logMass(from, to, parameters, context) - logKept(parameters, context)), 1);
  const ends = (parameters: Values, context: Context): Interval => {
    const [least, most] = endsAt(parent, parameters, context);
    return [clamp(least, ...bounds), clamp(most, ...bounds)];
  };

  // A tail that barely has a mean reaches beyond any quadrature, so the part that is cut off is integrated instead.
  const removed =
    parent.meanNeeds && upper === Infinity && range[0] > -Infinity && range[1] === Infinity
      ? truncated(parent, [range[0], discrete ? lower - 1 : lower])
      : undefined;

  const distribution: Distribution = withNumericalDefaults({
    // With much of the distribution unseen, the estimates lie on a curved ridge.
    parameters: innerParameters(parent).map((parameter) => ({ ...parameter, weak: true })),
    support: narrowed(parent.support, bounds),
    starts: parent.starts,
    logDensity: (y, parameters, context) =>
      parent.logDensity(y, parameters, context) - logKept(parameters, context),
    score(out, y, parameters, context) {
      window.differentiate(lower, upper, parameters, context);
      parent.score(out, y, parameters, context);
      for (let j = 0; j < size; j++) out[j] -= window.score[j];
    },
    curvature(out, y, parameters, context) {
      window.differentiate(lower, upper, parameters, context);
      parent.curvature(out, y, parameters, context);
      window.curvature.forEach((entry, k) => (out[k] -= entry));
    },
    mean(parameters, context) {
      const whole = ends(parameters, context).every(Number.isFinite) ? NaN : parent.mean(parameters, context);
      const mass = Math.exp(logKept(parameters, context));
      if (whole === Infinity) return Infinity;
      if (!(removed && mass > 1e-6 && mass < 1 && Number.isFinite(whole))) {
        return integratedMean(distribution, parameters, context);
      }
      return (whole - (1 - mass) * removed.mean(parameters, context)) / mass;
    },
    integratesMean: true,
    differenced: true,
    meanNeeds: parent.meanNeeds,
    cdf: (y, parameters, context) =>
      y < bounds[0] ? 0 : y >= bounds[1] ? 1 : share(lower, y, parameters, context),
    survival: (y, parameters, context) =>
      y < bounds[0] ? 1 : y >= bounds[1] ? 0 : share(discrete ? y + 1 : y, upper, parameters, context),
    ends: parent.ends && ends,
    fitsMedian: parent.fitsMedian,
    percentiles: parent.percentiles,
    irregular: parent.irregular,
    ifFailed:
      "The values that are seen may fit ever better as more is put outside the bounds. Try a family with fewer parameters or a longer tail, such as paretoff.",
  });
  return distribution;
}
