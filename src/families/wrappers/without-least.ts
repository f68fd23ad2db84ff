// P(Y = y) = f(y) / (1 - f(least)), for y above the least value of a discrete parent.
import { sumOfTerms } from "../../numerics/calculus/long-sums";
import { logComplement, times } from "../../numerics/special/elementary";
import { triangular } from "../../numerics/vectors";
import { derivedFrom } from "../builders/inheritance";
import type { Distribution } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import { countsBetween } from "../contract/support";
import { innerParameters, requireTrials, startsAbove } from "./point-mass";

export function withoutLeast(parent: Distribution): Distribution {
  const [least, most] = parent.support.range;
  const size = parent.parameters.length;
  const leastScore = new Float64Array(size);
  const leastCurvature = new Float64Array(triangular(size, 0));
  const logLost = (parameters: Values, context: Context): number =>
    parent.logDensity([least], parameters, context);
  const kept = (parameters: Values, context: Context): number => -Math.expm1(logLost(parameters, context));
  /** f(least) / (1 - f(least)). It leaves the score at the least value in `leastScore`. */
  const lostOdds = (parameters: Values, context: Context): number => {
    parent.score(leastScore, [least], parameters, context);
    return 1 / Math.expm1(-logLost(parameters, context));
  };
  const survival = (y: number, parameters: Values, context: Context): number =>
    y <= least ? 1 : parent.survival(y, parameters, context) / kept(parameters, context);

  return derivedFrom(
    parent,
    { response: "confined", rebuild: withoutLeast },
    {
      parameters: innerParameters(parent),
      support:
        parent.support.kind === "trials"
          ? {
              ...parent.support,
              fewest: 1,
              meanFollowsTrials: true,
              description: "cbind(successes, failures) with at least one success",
            }
          : countsBetween(least + 1, most),
      starts(sample) {
        requireTrials(parent, sample, "a success is certain once failure is set aside");
        return startsAbove(parent, sample);
      },
      logDensity: (y, parameters, context) =>
        y[0] <= least
          ? -Infinity
          : parent.logDensity(y, parameters, context) - logComplement(logLost(parameters, context)),
      score(out, y, parameters, context) {
        const odds = lostOdds(parameters, context);
        parent.score(out, y, parameters, context);
        for (let j = 0; j < size; j++) out[j] += times(odds, leastScore[j]);
      },
      curvature(out, y, parameters, context) {
        const odds = lostOdds(parameters, context);
        parent.curvature(leastCurvature, [least], parameters, context);
        parent.curvature(out, y, parameters, context);
        for (let j = 0, entry = 0; j < size; j++) {
          for (let k = 0; k <= j; k++, entry++) {
            out[entry] += times(odds, leastCurvature[entry] - (1 + odds) * leastScore[j] * leastScore[k]);
          }
        }
      },
      information(out, parameters, context) {
        const odds = lostOdds(parameters, context);
        parent.information(out, parameters, context);
        for (let j = 0, entry = 0; j < size; j++) {
          for (let k = 0; k <= j; k++, entry++) {
            out[entry] = (1 + odds) * (out[entry] - times(odds, leastScore[j] * leastScore[k]));
          }
        }
      },
      mean(parameters, context) {
        const share = kept(parameters, context);
        // Beside so much mass at the least value, the rest of the parent's mean is lost in rounding.
        const excess =
          least > 0 && share < 1e-4
            ? sumOfTerms(
                (y) => (y - least) * Math.exp(parent.logDensity([y], parameters, context)),
                least + 1,
                most,
                1,
              )
            : parent.mean(parameters, context) - least;
        return least + excess / share;
      },
      cdf(y, parameters, context) {
        const lost = Math.exp(logLost(parameters, context));
        if (y <= least || lost > 0.5) return 1 - survival(y, parameters, context);
        return (parent.cdf(y, parameters, context) - lost) / (1 - lost);
      },
      survival,
    },
  );
}
