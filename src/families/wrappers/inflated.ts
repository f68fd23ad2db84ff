// P(Y = least) = pstr + (1 - pstr) · f(least), and P(Y = y) = (1 - pstr) · f(y) above it. The parent's
// parameters come first, so its methods read and write the leading part of each array.
import { refuse } from "../../errors";
import { logProbability, times } from "../../numerics/special";
import { largestMagnitude, triangular } from "../../numerics/vectors";
import { completed } from "../completed";
import type { Context, Distribution, Values } from "../distribution";
import { shareAt, startsAbove } from "./least-value";

/** Extra mass at the least value of a discrete parent. `parentName` is the family to use without it. */
export function inflated(parent: Distribution, parentName: string): Distribution {
  const least = parent.support.range[0];
  const word = least === 0 ? "zeros" : "ones";
  const last = parent.parameters.length;
  const lastRow = triangular(last, 0);
  const parentScore = new Float64Array(last);
  const logParentMass = (parameters: Values, context: Context): number =>
    parent.logDensity([least], parameters, context);
  const mass = (parameters: Values, context: Context): number =>
    parameters[last] + context.complements[last] * Math.exp(logParentMass(parameters, context));

  /** At the least value: f / P, and (1 - f) / P. It leaves the parent's score in `parentScore`. */
  const ratios = (parameters: Values, context: Context): [number, number] => {
    const logMass = logParentMass(parameters, context);
    const total = parameters[last] + context.complements[last] * Math.exp(logMass);
    parent.score(parentScore, [least], parameters, context);
    return [Math.exp(logMass) / total, -Math.expm1(logMass) / total];
  };
  /** out = factor · out - spread · score · score', over the parent's parameters. */
  const mix = (out: Float64Array, factor: number, spread: number): void => {
    for (let j = 0, entry = 0; j < last; j++) {
      for (let k = 0; k <= j; k++, entry++) {
        out[entry] = times(factor, out[entry]) - times(spread, parentScore[j] * parentScore[k]);
      }
    }
  };

  return completed({
    parameters: [
      ...parent.parameters,
      {
        name: `pstr${least}`,
        formerly: ["phi"],
        // An identity link reaches negative values, which deflate.
        domain: [-Infinity, 1],
        link: "logitlink",
        weak: true,
        atLimit: {
          low: {
            advice: `There the data have no more ${word} than ${parentName} expects. If that holds for every row, use ${parentName}.`,
            nested: true,
          },
          high: {
            advice: `This is separation: some combination of the predictors has only ${word}. Merge sparse categories, or use fewer terms for it.`,
            others: "idle",
          },
        },
      },
    ],
    support: parent.support,
    starts(sample) {
      if (parent.support.hasTrials && largestMagnitude(sample.trials ?? [1]) <= 1) {
        refuse(
          "With one trial a row, extra zeros cannot be told from failures. Give cbind(successes, failures), or use binomialff.",
        );
      }
      const share = shareAt(sample, least);
      return [
        ...startsAbove(parent, sample).map((start) => [...start, 0.8 * share]),
        ...parent.starts(sample).map((start) => [...start, 0.05 * share]),
      ];
    },
    logDensity: (y, parameters, context) =>
      y[0] === least
        ? Math.log(mass(parameters, context))
        : logProbability(context.complements[last], parameters[last]) +
          parent.logDensity(y, parameters, context),
    score(out, y, parameters, context) {
      const rest = context.complements[last];
      if (y[0] !== least) {
        parent.score(out, y, parameters, context);
        out[last] = -1 / rest;
        return;
      }
      const [within, beyond] = ratios(parameters, context);
      for (let j = 0; j < last; j++) out[j] = times(rest * within, parentScore[j]);
      out[last] = beyond;
    },
    curvature(out, y, parameters, context) {
      const rest = context.complements[last];
      parent.curvature(out, y, parameters, context);
      if (y[0] !== least) {
        out.fill(0, lastRow, lastRow + last);
        out[lastRow + last] = 1 / (rest * rest);
        return;
      }
      const [within, beyond] = ratios(parameters, context);
      mix(out, rest * within, rest * within * parameters[last] * (within + beyond));
      for (let j = 0; j < last; j++) out[lastRow + j] = times(within, (within + beyond) * parentScore[j]);
      out[lastRow + last] = beyond * beyond;
    },
    information(out, parameters, context) {
      const rest = context.complements[last];
      parent.information(out, parameters, context);
      const [within, beyond] = ratios(parameters, context);
      mix(out, rest, rest * within * parameters[last]);
      for (let j = 0; j < last; j++) out[lastRow + j] = times(within, parentScore[j]);
      out[lastRow + last] = beyond / rest;
    },
    mean: (parameters, context) =>
      least * parameters[last] + times(context.complements[last], parent.mean(parameters, context)),
    meanNeeds: parent.meanNeeds,
    cdf: (y, parameters, context) =>
      y < least ? 0 : parameters[last] + context.complements[last] * parent.cdf(y, parameters, context),
    survival: (y, parameters, context) =>
      y < least ? 1 : context.complements[last] * parent.survival(y, parameters, context),
    fitted: {
      [parent.parameters[0].name]: (parameters) => parameters[0],
      [`pobs${least}`]: mass,
      [`pstr${least}`]: (parameters) => parameters[last],
      [`onempstr${least}`]: (_, { complements }) => complements[last],
    },
    edge: {
      slack: (parameters, context) =>
        parameters[last] >= 0 ? 1 : mass(parameters, context) / -parameters[last],
      nested: true,
      breach: `the deflation makes the probability of ${least} negative`,
      advice: `For fewer ${word} than ${parentName} expects, a zero-altered family is safer.`,
    },
  });
}
