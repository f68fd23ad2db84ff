// A continuous distribution with several point masses. They are added one after another, so each has a probability
// among the rows that no later one takes. `withAtoms` states them as probabilities among all rows.
import { exp } from "../../numerics/autodiff/jet-functions";
import { range } from "../../numerics/vectors";
import { converted } from "../builders/differentiated";
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import type { Values } from "../contract/row";
import { withAtom } from "./hurdle";
import { shareAt } from "./point-mass";
import { sharesOf } from "./shares";

export function withNestedAtoms(parent: Distribution, values: Values, prefix: "pobs" | "pstr"): Distribution {
  return values.reduce((rest, at) => withAtom(rest, at, prefix), parent);
}

export function withAtoms(parent: Distribution, values: Values, prefix: "pobs" | "pstr"): Distribution {
  const chain = withNestedAtoms(parent, values, prefix);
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
