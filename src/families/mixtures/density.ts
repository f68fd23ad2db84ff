// A mixture's log-density and its derivatives. With w the chance that a row came from a component, and g and C that
// component's score and curvature with its share included, the score is s = Σ w·g and the curvature Σ w·(C - g·g') + s·s'.
import { logProbability, softplus, times } from "../../numerics/special/elementary";
import { triangular } from "../../numerics/vectors";
import type { Part } from "../builders/parts";
import type { Distribution } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import { admits } from "../contract/support";

/** The first parameter is the share of the first part. */
export function mixtureDensity(
  parts: readonly Part[],
): Pick<Distribution, "logDensity" | "score" | "curvature"> {
  const sizes = parts.map(({ distribution }) => distribution.parameters.length);
  const [scores, curvatures] = [sizes, sizes.map((size) => triangular(size, 0))].map((lengths) =>
    lengths.map((length) => new Float64Array(length)),
  );
  const whole = new Float64Array(1 + sizes[0] + sizes[1]);
  const logs = [NaN, NaN];
  const chances = [NaN, NaN];

  const logDensity = (y: Values, parameters: Values, context: Context): number => {
    const [phi, rest] = [parameters[0], context.complements[0]];
    for (let k = 0; k < 2; k++) {
      const { support, logDensity: own } = parts[k].distribution;
      const at = parts[k].row(parameters, context);
      logs[k] =
        support.kind === "trials" || admits(support, y[0])
          ? own(y, at[0], at[1]) + (k === 0 ? logProbability(phi, rest) : logProbability(rest, phi))
          : -Infinity;
    }
    const larger = Math.max(logs[0], logs[1]);
    return larger === -Infinity ? larger : larger + softplus(-Math.abs(logs[0] - logs[1]));
  };
  const score: Distribution["score"] = (out, y, parameters, context) => {
    const total = logDensity(y, parameters, context);
    for (let k = 0; k < 2; k++) {
      const { distribution, first, row } = parts[k];
      const at = row(parameters, context);
      chances[k] = Math.exp(logs[k] - total);
      if (chances[k] > 0) distribution.score(scores[k], y, at[0], at[1]);
      for (let j = 0; j < sizes[k]; j++) out[first + j] = times(chances[k], scores[k][j]);
    }
    out[0] = times(chances[0], 1 / parameters[0]) - times(chances[1], 1 / context.complements[0]);
  };
  const curvature: Distribution["curvature"] = (out, y, parameters, context) => {
    score(whole, y, parameters, context);
    for (let j = 0, entry = 0; j < whole.length; j++) {
      for (let k = 0; k <= j; k++) out[entry++] = whole[j] * whole[k];
    }
    for (let k = 0; k < 2; k++) {
      if (!(chances[k] > 0)) continue;
      const { distribution, first, row } = parts[k];
      const at = row(parameters, context);
      distribution.curvature(curvatures[k], y, at[0], at[1]);
      for (let j = 0, entry = 0; j < sizes[k]; j++) {
        const start = triangular(first + j, 0);
        out[start] -= whole[first + j] / (k === 0 ? parameters[0] : -context.complements[0]);
        for (let i = 0; i <= j; i++) {
          out[start + first + i] += chances[k] * curvatures[k][entry++] - whole[first + j] * scores[k][i];
        }
      }
    }
  };
  return { logDensity, score, curvature };
}
