// The distribution of a response that follows another distribution once a rising function is applied to it.
import type { Distribution } from "../contract/distribution";
import { above, type Support } from "../contract/support";

export interface Transform {
  support: Support;
  /** Defined on the whole line. */
  apply(y: number): number;
  invert(value: number): number;
  logSlope(y: number): number;
}

/** The mean does not carry over, so the caller gives it. */
export function transformed(
  parent: Distribution,
  { support, apply, invert, logSlope }: Transform,
  mean: Distribution["mean"],
): Distribution {
  return {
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
  };
}

/** log(y - origin) */
export function logAbove(origin: number): Transform {
  return {
    support: above(origin),
    apply: (y) => Math.log(Math.max(y - origin, 0)),
    invert: (value) => origin + Math.exp(value),
    logSlope: (y) => -Math.log(y - origin),
  };
}

/** A distribution of positive amounts, moved to begin at a known origin. */
export function shifted(parent: Distribution, origin: number): Distribution {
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
  return {
    ...parent,
    ...transformed(parent, shift, (parameters, context) => origin + parent.mean(parameters, context)),
  };
}
