// A distribution between two limits, made from the distribution of the odds (y - lower) / (upper - y).
import type { Distribution, Sample } from "../distribution";
import { between } from "../support";

/** The mean does not carry over, so the caller gives it. */
export function onOdds(
  parent: Distribution,
  lower: number,
  upper: number,
  mean: Distribution["mean"],
): Distribution {
  const oddsOf = (y: number): number => (y <= lower ? 0 : y >= upper ? Infinity : (y - lower) / (upper - y));
  const transformed = (sample: Sample): Sample => ({ ...sample, columns: [sample.columns[0].map(oddsOf)] });
  return {
    parameters: parent.parameters,
    support: between(lower, upper),
    starts: (sample) => parent.starts(transformed(sample)),
    logDensity: ([y], parameters, context) =>
      parent.logDensity([oddsOf(y)], parameters, context) + Math.log((upper - lower) / (upper - y) ** 2),
    score: (out, [y], parameters, context) => parent.score(out, [oddsOf(y)], parameters, context),
    curvature: (out, [y], parameters, context) => parent.curvature(out, [oddsOf(y)], parameters, context),
    information: parent.information,
    mean,
    cdf: (y, parameters, context) => parent.cdf(oddsOf(y), parameters, context),
    survival: (y, parameters, context) => parent.survival(oddsOf(y), parameters, context),
    quantile: (probability, parameters, context) =>
      lower + (upper - lower) / (1 + 1 / parent.quantile(probability, parameters, context)),
  };
}
