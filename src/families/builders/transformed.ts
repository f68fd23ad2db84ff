// The distribution of a response that follows another distribution once a rising function is applied to it.
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import { above, type Support } from "../contract/support";
import { type Derivation, derivedFrom } from "./inheritance";

export interface Transform {
  support: Support;
  /** `apply` must be defined on the whole line, beyond the support too. */
  apply(y: number): number;
  invert(value: number): number;
  logSlope(y: number): number;
}

/** The distribution of y, where `parent` is that of apply(y). The mean does not carry over, so the caller gives it. */
export function transformed(
  parent: Distribution,
  transform: Transform,
  mean: Distribution["mean"],
): Distribution {
  const { support, apply, invert, logSlope } = transform;
  const derivation: Derivation = {
    response: "transformed",
    ends: ([lower, upper]) => [invert(lower), invert(upper)],
    rebuild: (other) => transformed(other, transform, mean),
  };
  return derivedFrom(parent, derivation, {
    parameters: parent.parameters,
    support,
    starts: (sample) => parent.starts({ ...sample, columns: [sample.columns[0].map(apply)] }),
    logDensity: ([y], parameters, context) =>
      parent.logDensity([apply(y)], parameters, context) + logSlope(y),
    score: (out, [y], parameters, context) => parent.score(out, [apply(y)], parameters, context),
    curvature: (out, [y], parameters, context) => parent.curvature(out, [apply(y)], parameters, context),
    information: parent.information,
    mean,
    cdf: (y, parameters, context) => parent.cdf(apply(y), parameters, context),
    survival: (y, parameters, context) => parent.survival(apply(y), parameters, context),
    quantile: (probability, parameters, context) => invert(parent.quantile(probability, parameters, context)),
  });
}

/** The transform log(y - origin). */
export function logAbove(origin: number): Transform {
  return {
    support: above(origin),
    apply: (y) => Math.log(Math.max(y - origin, 0)),
    invert: (value) => origin + Math.exp(value),
    logSlope: (y) => -Math.log(y - origin),
  };
}

/** The transform y^exponent, of positive amounts. */
export function powerOf(exponent: number): Transform {
  return {
    support: above(0),
    apply: (y) => Math.max(y, 0) ** exponent,
    invert: (value) => value ** (1 / exponent),
    logSlope: (y) => Math.log(exponent) + (exponent - 1) * Math.log(y),
  };
}

/** A distribution of positive amounts, moved to begin at a known origin. */
export function withOrigin(parent: Distribution, origin: number): Distribution {
  if (origin === 0) return parent;
  const shift: Transform = {
    support: {
      ...parent.support,
      range: [origin, Infinity],
      description: parent.support.description.replace("0", String(origin)),
    },
    apply: (y) => y - origin,
    invert: (value) => origin + value,
    logSlope: () => 0,
  };
  const moved = transformed(
    parent,
    shift,
    (parameters, context) => origin + parent.mean(parameters, context),
  );
  const { meanNeeds, meanless } = parent.reporting ?? {};
  return amended(moved, { reporting: { meanNeeds, meanless } });
}
