// A link can carry a count's parameter past the end of its range, as the identity does a Poisson mean. The
// likelihood is finite at that end, so its maximum can lie there.
import { triangular } from "../../numerics/vectors";
import type { Distribution, Edge } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import type { NamedLink } from "./read-link";

export function linkEdge(
  { parameters, support }: Distribution,
  links: readonly NamedLink[],
): Edge | undefined {
  const ends = parameters.flatMap(({ domain: [lower, upper], inLogs }, j) => [
    ...(lower === 0 && links[j].image[0] < 0 && !inLogs ? [{ j, sign: 1 }] : []),
    ...(upper === 1 && links[j].image[1] > 1 ? [{ j, sign: -1 }] : []),
  ]);
  if (!support.discrete || ends.length === 0) return undefined;
  const distances = (values: Values, { complements }: Context): number[] =>
    ends.map(({ j, sign }) => (sign > 0 ? values[j] : complements[j]));
  return {
    slack: (values, context) => Math.min(...distances(values, context)),
    // Σ log(d / (1 + d)) over the distances d to the ends.
    barrier: {
      logDensity: (_, values, context) =>
        distances(values, context).reduce((total, d) => total - Math.log1p(1 / d), 0),
      score(out, _, values, context) {
        out.fill(0);
        distances(values, context).forEach((d, end) => (out[ends[end].j] += ends[end].sign / (d * (1 + d))));
      },
      curvature(out, _, values, context) {
        out.fill(0);
        distances(values, context).forEach(
          (d, end) => (out[triangular(ends[end].j, ends[end].j)] += (1 + 2 * d) / (d * (1 + d)) ** 2),
        );
      },
    },
    breach: `the link takes ${parameters[ends[0].j].name} outside its range`,
    advice: "The default link cannot do that.",
  };
}
