// A response that may be known only to lie between two bounds. An observation is [y, lower, upper], where y is a
// typical value between them. It is exact if it has no bounds, or if they are equal.
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import { whereOnly } from "../contract/limits";
import type { Parameter } from "../contract/parameter";
import { IntervalProbability } from "./interval-probability";
import { withStride } from "./point-mass";

const ALL_CENSORED = whereOnly("censored rows");

/** The parent's parameters, with advice for a level that runs off because every row of its group is censored. */
export function censoredParameters({ parameters }: Distribution): Parameter[] {
  return withStride(parameters).map((parameter) =>
    parameter.interceptOnly || parameter.uncertainty === "weak"
      ? parameter
      : {
          ...parameter,
          boundary: {
            ...parameter.boundary,
            low: parameter.boundary?.low ?? ALL_CENSORED,
            high: parameter.boundary?.high ?? ALL_CENSORED,
          },
        },
  );
}

/** The parent under censoring. Its `information` stays that of an exact row, so it gives no standard errors. */
export function censored(parent: Distribution): Distribution {
  const interval = new IntervalProbability(parent);
  const derivative =
    (order: "score" | "curvature"): Distribution["score"] =>
    (out, observation, parameters, context) => {
      if (!(observation[1] < observation[2])) return parent[order](out, observation, parameters, context);
      interval.differentiate(observation[1], observation[2], parameters, context);
      out.set(interval[order]);
    };
  // The distribution is unchanged, and only what is seen of it differs.
  return amended(parent, {
    parameters: censoredParameters(parent),
    logDensity: (observation, parameters, context) =>
      observation[1] < observation[2]
        ? interval.logMass(observation[1], observation[2], parameters, context)
        : parent.logDensity(observation, parameters, context),
    score: derivative("score"),
    curvature: derivative("curvature"),
    saturated: undefined,
    censored: true,
    numerics: { differenced: true, direct: undefined },
  });
}
