// Inflation: P(Y = at) = pstr + (1 - pstr) · f(at), and P(Y = y) = (1 - pstr) · f(y) elsewhere. The parent's
// parameters come first, so its methods read and write the leading part of each array.
import { logProbability, times } from "../../numerics/special/elementary";
import { triangular } from "../../numerics/vectors";
import { type Derivation, derivedFrom } from "../builders/inheritance";
import type { Distribution } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import { inflatedDirect } from "./inflated-block";
import {
  allAtValue,
  innerParameters,
  pluralOf,
  requireTrials,
  shareAt,
  spikedSupport,
  startsAbove,
} from "./point-mass";

/** Extra mass at one value of a discrete parent. `parentName` is the family to use without it. */
export function inflated(
  parent: Distribution,
  parentName: string,
  at: number = parent.support.range[0],
): Distribution {
  const word = pluralOf(at);
  const last = parent.parameters.length;
  const lastRow = triangular(last, 0);
  const parentScore = new Float64Array(last);
  const logParentMass = (parameters: Values, context: Context): number =>
    parent.logDensity([at], parameters, context);
  const mass = (parameters: Values, context: Context): number =>
    parameters[last] + context.complements[last] * Math.exp(logParentMass(parameters, context));

  /** The ratios f / P and (1 - f) / P at that value. It leaves the parent's score in `parentScore`. */
  const ratios = (parameters: Values, context: Context): [number, number] => {
    const logMass = logParentMass(parameters, context);
    const total = parameters[last] + context.complements[last] * Math.exp(logMass);
    parent.score(parentScore, [at], parameters, context);
    return [Math.exp(logMass) / total, -Math.expm1(logMass) / total];
  };
  /** out = factor · out - outerFactor · score · score', over the parent's parameters. */
  const mix = (out: Float64Array, factor: number, outerFactor: number): void => {
    for (let j = 0, entry = 0; j < last; j++) {
      for (let k = 0; k <= j; k++, entry++) {
        out[entry] = times(factor, out[entry]) - times(outerFactor, parentScore[j] * parentScore[k]);
      }
    }
  };

  const direct = parent.numerics?.direct;
  const derivation: Derivation = { response: "mixed", rebuild: (other) => inflated(other, parentName, at) };
  const mixture: Distribution = derivedFrom(parent, derivation, {
    parameters: [
      ...innerParameters(parent),
      {
        name: `pstr${at}`,
        vgam: { linkArgument: `lpstr${at}`, formerly: ["phi"] },
        // An identity link reaches negative values, which deflate.
        domain: [-Infinity, 1],
        link: "logitlink",
        uncertainty: "weak",
        boundary: {
          low: {
            advice: `There the data have no more ${word} than ${parentName} expects. If that holds for every row, use ${parentName}.`,
            nested: true,
          },
          high: allAtValue(word),
        },
      },
    ],
    support: spikedSupport(parent.support),
    starts(sample) {
      requireTrials(parent, sample, "extra zeros cannot be told from failures");
      const share = shareAt(sample, at);
      return [
        ...(at === parent.support.range[0] ? startsAbove(parent, sample) : parent.starts(sample)).map(
          (start) => [...start, 0.8 * share],
        ),
        ...parent.starts(sample).map((start) => [...start, 0.05 * share]),
      ];
    },
    logDensity: (y, parameters, context) =>
      y[0] === at
        ? Math.log(mass(parameters, context))
        : logProbability(context.complements[last], parameters[last]) +
          parent.logDensity(y, parameters, context),
    score(out, y, parameters, context) {
      const rest = context.complements[last];
      if (y[0] !== at) {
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
      if (y[0] !== at) {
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
      (at / context.trials) * parameters[last] +
      times(context.complements[last], parent.mean(parameters, context)),
    cdf: (y, parameters, context) =>
      (y < at ? 0 : parameters[last]) + context.complements[last] * parent.cdf(y, parameters, context),
    survival: (y, parameters, context) =>
      (y < at ? parameters[last] : 0) + context.complements[last] * parent.survival(y, parameters, context),
    numerics: { direct: direct && parent.support.discrete ? inflatedDirect(direct, at) : undefined },
    vgam: {
      fitted: {
        [parent.parameters[0].name]: (parameters) => parameters[0],
        [`pobs${at}`]: mass,
        [`pstr${at}`]: (parameters) => parameters[last],
        [`onempstr${at}`]: (_, { complements }) => complements[last],
      },
    },
    boundary: {
      edge: {
        slack: (parameters, context) =>
          parameters[last] >= 0 ? 1 : mass(parameters, context) / -parameters[last],
        nested: true,
        barrier: {
          logDensity: (_, parameters, context) => mixture.logDensity([at], parameters, context),
          score: (out, _, parameters, context) => mixture.score(out, [at], parameters, context),
          curvature: (out, _, parameters, context) => mixture.curvature(out, [at], parameters, context),
        },
        breach: `the deflation makes the probability of ${at} negative`,
        advice: `For fewer ${word} than ${parentName} expects, a zero-altered family is safer.`,
      },
    },
  });
  return mixture;
}
