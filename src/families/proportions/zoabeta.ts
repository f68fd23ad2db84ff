// The beta distribution with point masses at 0 and 1, whose probabilities each have a link of their own.
import { log } from "../../numerics/autodiff/jet-functions";
import { converted, derivativesOf } from "../builders/differentiated";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Quantity } from "../contract/row";
import { withNestedAtoms } from "../wrappers/atoms";
import { byShapes } from "./beta";

export const zoabetaR: FamilyDefinition = {
  name: "zoabetaR",
  summary: "Zero- and one-altered beta: shares of which some are exactly 0 and some exactly 1.",
  arguments: ["parallel.shape", "parallel.pobs"],
  create(settings) {
    const chain = withNestedAtoms(byShapes(0, 1), [0, 1], "pobs");
    const rest: Quantity = ([, , pobs0], { complements }) => complements[3] - pobs0;
    return amended(
      converted(
        chain,
        {
          parameters: chain.parameters,
          starts: (sample) => chain.starts(sample).map(([a, b, p0, p1]) => [a, b, +p0 * (1 - +p1), p1]),
        },
        ([a, b, pobs0, pobs1], { complements }) => [a, b, pobs0.over(complements[3]), pobs1],
      ),
      {
        tied: ["shape", "pobs"].flatMap((pair, k) =>
          settings.flag(`parallel.${pair}`) ? [[2 * k, 2 * k + 1]] : [],
        ),
        boundary: {
          edge: {
            slack: rest,
            barrier: derivativesOf((_, [, , pobs0], { complements }) => log(complements[3].minus(pobs0)), 4),
            breach: "pobs0 and pobs1 add up to more than 1",
            advice: "inflated(betaR, at=c(0, 1)) cannot do that.",
          },
        },
        vgam: {
          fitted: {
            pobs0: (values) => values[2],
            pobs1: (values) => values[3],
            "beta.mean": ([a, b]) => a / (a + b),
          },
        },
      },
    );
  },
};
