// A continuous distribution with several point masses. They are added one after another, so each has a probability
// among the rows that no later one takes. The builders here state them as probabilities among all rows.
import { exp, log } from "../../numerics/autodiff/jet-functions";
import { range } from "../../numerics/vectors";
import { converted, derivativesOf } from "../builders/differentiated";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Quantity, Values } from "../contract/row";
import { byShapes } from "../proportions/beta";
import { withAtom } from "./hurdle";
import { shareAt } from "./point-mass";
import { sharesOf } from "./shares";

function nested(parent: Distribution, values: Values, prefix: "pobs" | "pstr"): Distribution {
  return values.reduce((rest, at) => withAtom(rest, at, prefix), parent);
}

export function withAtoms(parent: Distribution, values: Values, prefix: "pobs" | "pstr"): Distribution {
  const chain = nested(parent, values, prefix);
  const size = parent.parameters.length;
  const shares = sharesOf(
    values.map((at) => prefix + at),
    range(values.length).map((k) => size + k),
  );
  const distribution = converted(
    chain,
    {
      parameters: [...chain.parameters.slice(0, size), ...shares.parameters],
      starts: (sample) =>
        chain
          .starts(sample)
          .map((start) => [...start.slice(0, size), ...values.map((at) => shareAt(sample, at))]),
    },
    (jets) => {
      let total = jets[0].compose(1, 0, 0);
      return jets.map((jet, j) => (j < size ? jet : exp(jet).over((total = total.plus(exp(jet))))));
    },
  );
  return amended(distribution, {
    tied: parent.tied,
    reporting: { derived: shares.probabilities },
    vgam: { fitted: shares.probabilities },
  });
}

export const zoabetaR: FamilyDefinition = {
  name: "zoabetaR",
  summary: "Zero- and one-altered beta: shares of which some are exactly 0 and some exactly 1.",
  arguments: ["parallel.shape", "parallel.pobs"],
  create(settings) {
    const chain = nested(byShapes(0, 1), [0, 1], "pobs");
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
