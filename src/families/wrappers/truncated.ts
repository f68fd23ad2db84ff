// Truncation, with density f(y) / P(lower ≤ Y ≤ upper): values outside those bounds are never seen at all.
import { clamp } from "../../numerics/vectors";
import { type Derivation, derivedFrom } from "../builders/inheritance";
import type { Distribution } from "../contract/distribution";
import { endsAt, integratedMean } from "../contract/expectation";
import type { Context, Values } from "../contract/row";
import { admits, countsBetween, type Interval, type Support } from "../contract/support";
import { IntervalProbability } from "./interval-probability";
import { innerParameters } from "./point-mass";

function narrowed(support: Support, [lower, upper]: Interval): Support {
  if (support.discrete) return countsBetween(lower, upper);
  const includes = [admits(support, lower), admits(support, upper)] as const;
  const sides = [
    lower > -Infinity && `${includes[0] ? "at least" : "above"} ${lower}`,
    upper < Infinity && `${includes[1] ? "at most" : "below"} ${upper}`,
  ];
  return {
    kind: "continuous",
    range: [lower, upper],
    discrete: false,
    closed: includes,
    description: `numbers that are ${sides.filter(Boolean).join(" and ")}`,
  };
}

/** The parent confined to `bounds`, which lie within its range. */
export function truncated(parent: Distribution, bounds: Interval): Distribution {
  const { range, discrete } = parent.support;
  const [lower, upper] = [
    bounds[0] > range[0] ? bounds[0] : -Infinity,
    bounds[1] < range[1] ? bounds[1] : Infinity,
  ];
  const interval = new IntervalProbability(parent);
  const size = parent.parameters.length;
  const kept = { parameters: [] as Values, logMass: NaN };
  const logKept = (parameters: Values, context: Context): number => {
    if (!parameters.every((value, j) => value === kept.parameters[j])) {
      kept.parameters = [...parameters];
      const logMass = interval.logMass(lower, upper, parameters, context);
      // A smaller probability has lost its digits to underflow.
      kept.logMass = logMass > -700 ? logMass : NaN;
    }
    return kept.logMass;
  };
  const share = (from: number, to: number, parameters: Values, context: Context): number =>
    Math.min(Math.exp(interval.logMass(from, to, parameters, context) - logKept(parameters, context)), 1);
  const confine = ([least, most]: Interval): Interval => [clamp(least, ...bounds), clamp(most, ...bounds)];

  // A tail that barely has a mean reaches beyond any quadrature, so the part that is cut off is integrated instead.
  const removed =
    parent.reporting?.meanNeeds && upper === Infinity && range[0] > -Infinity && range[1] === Infinity
      ? truncated(parent, [range[0], discrete ? lower - 1 : lower])
      : undefined;

  const derivation: Derivation = {
    response: "confined",
    ends: confine,
    rebuild: (other) => truncated(other, bounds),
  };
  const distribution: Distribution = derivedFrom(parent, derivation, {
    // With much of the distribution unseen, the estimates lie on a curved ridge.
    parameters: innerParameters(parent).map((parameter) => ({ ...parameter, uncertainty: "weak" })),
    support: narrowed(parent.support, bounds),
    starts: parent.starts,
    logDensity: (y, parameters, context) =>
      parent.logDensity(y, parameters, context) - logKept(parameters, context),
    score(out, y, parameters, context) {
      interval.differentiate(lower, upper, parameters, context);
      parent.score(out, y, parameters, context);
      for (let j = 0; j < size; j++) out[j] -= interval.score[j];
    },
    curvature(out, y, parameters, context) {
      interval.differentiate(lower, upper, parameters, context);
      parent.curvature(out, y, parameters, context);
      interval.curvature.forEach((entry, k) => (out[k] -= entry));
    },
    mean(parameters, context) {
      const whole = confine(endsAt(parent, parameters, context)).every(Number.isFinite)
        ? NaN
        : parent.mean(parameters, context);
      const mass = Math.exp(logKept(parameters, context));
      if (whole === Infinity) return Infinity;
      if (!(removed && mass > 1e-6 && mass < 1 && Number.isFinite(whole))) {
        return integratedMean(distribution, parameters, context);
      }
      return (whole - (1 - mass) * removed.mean(parameters, context)) / mass;
    },

    cdf: (y, parameters, context) =>
      y < bounds[0] ? 0 : y >= bounds[1] ? 1 : share(lower, y, parameters, context),
    survival: (y, parameters, context) =>
      y < bounds[0] ? 1 : y >= bounds[1] ? 0 : share(discrete ? y + 1 : y, upper, parameters, context),
    numerics: { integratesMean: true, differenced: true },
    reporting: { meanless: parent.reporting?.meanless && !bounds.every(Number.isFinite) },
    boundary: {
      ifFailed:
        "The values that are seen may fit ever better as more is put outside the bounds. Try a family with fewer parameters or a longer tail, such as paretoff.",
    },
  });
  return distribution;
}
