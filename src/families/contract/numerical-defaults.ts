// Derives numerically what a family leaves out: its curvature, information, upper tail and quantiles.
import { discreteQuantile, tailQuantile } from "../../numerics/calculus/roots";
import { triangular } from "../../numerics/vectors";
import type { Distribution, Mathematics } from "./distribution";
import { endsAt, expectation, unfolding } from "./expectation";
import type { Context, Values } from "./row";
import { type Margin, roomIn } from "./support";

export function withNumericalDefaults(given: Mathematics): Distribution {
  const survival = given.survival ?? ((y, parameters, context) => 1 - given.cdf(y, parameters, context));
  const quantile = given.quantile ?? searchedQuantile({ ...given, survival });
  return {
    ...given,
    quantile,
    survival,
    curvature: given.curvature ?? differencedCurvature(given),
    information: given.information ?? remembered(scoreVariance({ ...given, quantile })),
  };
}

function searchedQuantile(
  given: Omit<Margin, "quantile"> & Pick<Distribution, "ends" | "numerics">,
): Distribution["quantile"] {
  const { support, mean, cdf, survival } = given;
  return (probability, parameters, context) => {
    if (!support.discrete) {
      const line = unfolding(endsAt(given, parameters, context));
      const [below, beyond] = [cdf, survival].map(
        (tail) => (t: number) => tail(line.at(t), parameters, context),
      );
      return line.at(tailQuantile(below, beyond, probability, 0, 4));
    }
    // A mean that is itself found by summing needs quantiles, so it cannot be the guess.
    const centre = given.numerics?.integratesMean ? NaN : mean(parameters, context) * context.trials;
    const guess = centre < Number.MAX_SAFE_INTEGER ? centre : support.range[0];
    return discreteQuantile((y) => cdf(y, parameters, context), probability, guess);
  };
}

/** The curvature by central differences of the score, for a density that cannot be written in jets. */
function differencedCurvature({ parameters: described, score }: Mathematics): Distribution["curvature"] {
  const [below, above] = [0, 1].map(() => new Float64Array(described.length));
  return (out, observation, parameters, context) => {
    const moved = [...parameters];
    const movedContext = {
      trials: context.trials,
      regressors: context.regressors,
      complements: [...context.complements],
    };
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

/** The information as E[score · score']. */
function scoreVariance(given: Mathematics & Pick<Distribution, "quantile">): Distribution["information"] {
  const size = given.parameters.length;
  const score = new Float64Array(size);
  return (out, parameters, context) =>
    out.set(
      expectation(given, parameters, context, triangular(size, 0), (totals, y, mass) => {
        given.score(score, [y], parameters, context);
        for (let j = 0; j < size; j++) {
          for (let k = 0; k <= j; k++) totals[triangular(j, k)] += mass * score[j] * score[k];
        }
      }),
    );
}

/** The information with its results kept, since rows with the same predictors share it. */
export function remembered(information: Distribution["information"]): Distribution["information"] {
  const known = new Map<string, Float64Array>();
  return (out: Float64Array, parameters: Values, context: Context) => {
    const key = [parameters, context.complements, context.trials, context.regressors].join(" ");
    const values = known.get(key);
    if (values) return out.set(values);
    information(out, parameters, context);
    if (known.size < 1000) known.set(key, out.slice(0, triangular(parameters.length, 0)));
  };
}
