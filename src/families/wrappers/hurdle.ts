// A hurdle: one value has the probability pobs, and the rest follows a distribution that cannot take that value.
// Its parameters come first, so its methods read and write the leading part of each array.
import { quote, refuse } from "../../errors";
import { logProbability, times } from "../../numerics/special/elementary";
import { sampleQuantiles, sum, triangular } from "../../numerics/vectors";
import { type Derivation, derivedFrom } from "../builders/inheritance";
import type { Distribution } from "../contract/distribution";
import type { Sample } from "../contract/row";
import { atomsOf, countsBetween, type Support, UNIT } from "../contract/support";
import { allAtValue, pluralOf, shareAt, spikedSupport, withStride } from "./point-mass";
import { withoutLeast } from "./without-least";

/** A discrete parent with a hurdle at its least value. */
export function altered(parent: Distribution): Distribution {
  const rest = withoutLeast(parent);
  const support = spikedSupport(parent.support);
  return {
    ...withAtom(rest, support.range[0], "pobs", (sample) => sample),
    support: support.kind === "trials" ? { ...support, meanFollowsTrials: true } : support,
  };
}

function supportWith(support: Support, at: number): Support {
  const { range, description } = support;
  if (support.kind === "joint" || support.discrete) return { ...countsBetween(at, range[1]), spiked: true };
  return {
    ...support,
    kind: "mixed",
    range: [Math.min(range[0], at), Math.max(range[1], at)],
    atoms: [...atomsOf(support), at],
    rest: support.kind === "mixed" ? support.rest : range,
    description: at > range[0] && at < range[1] ? description : `${at}, or ${description}`,
  };
}

/** The sample without one value: its rows lose their weight, and take the median of the others. */
function othersOf(sample: Sample, at: number): Sample {
  const [y] = sample.columns;
  const weights = sample.weights.map((weight, row) => (y[row] === at ? 0 : weight));
  if (sum(weights) === 0) refuse(`The response ${quote(sample.name)} is ${at} in every row. Check the data.`);
  const [median] = sampleQuantiles(y, weights, [0.5]);
  return { ...sample, weights, columns: [y.map((value) => (value === at ? median : value))] };
}

/** `rest` with a point mass added. It is continuous, or its counts begin just above `at`. `prefix` names the mass. */
export function withAtom(
  rest: Distribution,
  at: number,
  prefix: "pobs" | "pstr",
  forStarts = (sample: Sample): Sample => othersOf(sample, at),
): Distribution {
  const word = pluralOf(at);
  const last = rest.parameters.length;
  const lastRow = triangular(last, 0);
  const low = {
    advice: `Those rows have no ${word}, so the model gives them no chance of one. The other estimates hold.`,
    nested: true,
  };
  const quantile: Distribution["quantile"] = (probability, parameters, context) => {
    const share = context.complements[last];
    const below = share * rest.cdf(at, parameters, context);
    if (probability < below) return rest.quantile(probability / share, parameters, context);
    if (probability <= below + parameters[last]) return at;
    return rest.quantile((probability - parameters[last]) / share, parameters, context);
  };
  const derivation: Derivation = {
    response: "mixed",
    ends: ([lower, upper]) => [Math.min(lower, at), Math.max(upper, at)],
    rebuild: (other) => withAtom(other, at, prefix, forStarts),
  };
  return derivedFrom(rest, derivation, {
    parameters: [
      ...withStride(rest.parameters),
      {
        name: prefix + at,
        vgam: { linkArgument: `l${prefix}${at}`, formerly: ["p0"] },
        domain: UNIT,
        link: "logitlink",
        uncertainty: "weak",
        boundary: { low, high: allAtValue(word) },
      },
    ],
    support: supportWith(rest.support, at),
    starts: (sample) => rest.starts(forStarts(sample)).map((start) => [...start, shareAt(sample, at)]),
    logDensity: (y, parameters, context) =>
      y[0] === at
        ? logProbability(parameters[last], context.complements[last])
        : logProbability(context.complements[last], parameters[last]) +
          rest.logDensity(y, parameters, context),
    score(out, y, parameters, context) {
      if (y[0] === at) out.fill(0, 0, last);
      else rest.score(out, y, parameters, context);
      out[last] = y[0] === at ? 1 / parameters[last] : -1 / context.complements[last];
    },
    curvature(out, y, parameters, context) {
      out.fill(0, 0, lastRow + last);
      if (y[0] !== at) rest.curvature(out, y, parameters, context);
      out[lastRow + last] = 1 / (y[0] === at ? parameters[last] : context.complements[last]) ** 2;
    },
    information(out, parameters, context) {
      const share = context.complements[last];
      rest.information(out, parameters, context);
      for (let entry = 0; entry < lastRow; entry++) out[entry] = times(share, out[entry]);
      out.fill(0, lastRow, lastRow + last);
      out[lastRow + last] = 1 / (parameters[last] * share);
    },
    mean: (parameters, context) =>
      at * parameters[last] + times(context.complements[last], rest.mean(parameters, context)),

    cdf: (y, parameters, context) =>
      (y < at ? 0 : parameters[last]) + context.complements[last] * rest.cdf(y, parameters, context),
    survival: (y, parameters, context) =>
      (y < at ? parameters[last] : 0) + context.complements[last] * rest.survival(y, parameters, context),
    quantile: rest.support.discrete ? undefined : quantile,
    boundary: {
      ifFailed:
        rest.boundary?.ifFailed ??
        `A group with only ${word} says nothing about the other parameters. Merge it with another.`,
    },
    vgam: {
      fitted: {
        [rest.parameters[0].name]: (parameters) => parameters[0],
        [`pobs${at}`]: (parameters) => parameters[last],
        [prefix + at]: (parameters) => parameters[last],
        [`onem${prefix}${at}`]: (_, { complements }) => complements[last],
      },
    },
  });
}
