// Libby and Novick's generalised beta: lambda · y / (1 - y) is the odds of a beta variable.
import { reciprocal } from "../../numerics/autodiff/jet-functions";
import { integrateOverLine } from "../../numerics/calculus/quadrature";
import { sigmoid } from "../../numerics/special/elementary";
import { logitBetaLogDensity, logitBetaMoments } from "../../numerics/special/logit-beta";
import { moments } from "../../numerics/vectors";
import { converted } from "../builders/differentiated";
import { onOdds } from "../builders/on-odds";
import { rearranged } from "../builders/reparameterised";
import { generalisedBeta, matchedShapes } from "../continuous/sizes/generalised-beta";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Values } from "../contract/row";
import { POSITIVE } from "../contract/support";

const GAMMA = {
  advice:
    "There the odds of the response, or their reciprocal, become a gamma variable. Predictions hold, but lambda has no meaning of its own. betaff may serve as well.",
  nested: true,
  others: "follow",
} as const;
const shape = { domain: POSITIVE, link: "loglink", uncertainty: "weak", boundary: { high: GAMMA } } as const;

const odds: Distribution = converted(
  rearranged(generalisedBeta, [{ from: "shape2.p" }, { from: "shape3.q" }, { from: "scale" }], {
    "shape1.a": 1,
  }),
  {
    parameters: [
      { name: "shape1", ...shape },
      { name: "shape2", ...shape },
      { name: "lambda", domain: POSITIVE, link: "loglink" },
    ],
    starts(sample) {
      const { centre } = moments(sample.columns[0].map(Math.log), sample.weights);
      return matchedShapes(sample).map(([p, q]) => [p, q, Math.exp(logitBetaMoments(p, q).centre - centre)]);
    },
  },
  ([p, q, lambda]) => [p, q, reciprocal(lambda)],
);

/** The closed form is hypergeometric. Dividing by the computed mass cancels the rounding of the beta function. */
function mean([p, q, lambda]: Values): number {
  const [mass, total] = integrateOverLine(
    2,
    (totals, z, weight) => {
      const part = weight * Math.exp(logitBetaLogDensity(z, p, q));
      totals[0] += part;
      totals[1] += part * sigmoid(z - Math.log(lambda));
      return part;
    },
    Math.log(p / q),
    Math.min(logitBetaMoments(p, q).deviation, 2),
  );
  return total / mass;
}

export const lino: FamilyDefinition = {
  name: "lino",
  summary: "Libby-Novick: shares between 0 and 1, with one more parameter than the beta.",
  create: () => amended(onOdds(odds, 0, 1, mean), { reporting: { fitsMedian: true } }),
};
