// A response that may be known only to lie between two bounds. An observation is [y, lower, upper], where y is a
// typical value between them. It is exact if it has no bounds, or if they are equal.
import type { Distribution } from "../distribution";
import { Window } from "./window";

/** Its `information` stays that of a row seen exactly. It can steer a search, but gives no standard errors. */
export function censored(parent: Distribution): Distribution {
  const window = new Window(parent);
  const derivative =
    (order: "score" | "curvature"): Distribution["score"] =>
    (out, observation, parameters, context) => {
      if (!(observation[1] < observation[2])) return parent[order](out, observation, parameters, context);
      window.differentiate(observation[1], observation[2], parameters, context);
      out.set(window[order]);
    };
  return {
    ...parent,
    logDensity: (observation, parameters, context) =>
      observation[1] < observation[2]
        ? window.logMass(observation[1], observation[2], parameters, context)
        : parent.logDensity(observation, parameters, context),
    score: derivative("score"),
    curvature: derivative("curvature"),
    saturated: undefined,
  };
}
