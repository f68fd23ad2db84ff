// The logit of a beta variable: f(y) = exp(shape1 · y) / (B(shape1, shape2) · (1 + exp(y))^(shape1 + shape2)).
import trigamma from "@stdlib/math-base-special-trigamma";
import { lbeta } from "../../../numerics/autodiff/jet-functions";
import { sigmoid, softplus, trigammaFall } from "../../../numerics/special/elementary";
import { logitBetaCdf, logitBetaMoments, logitBetaQuantile } from "../../../numerics/special/logit-beta";
import { moments } from "../../../numerics/vectors";
import { differentiated } from "../../builders/differentiated";
import type { FamilyDefinition } from "../../contract/definition";
import { POSITIVE, REAL_LINE } from "../../contract/support";

const logitBeta = differentiated({
  parameters: ["shape1", "shape2"].map((name) => ({ name, domain: POSITIVE, link: "loglink" })),
  support: REAL_LINE,
  starts({ columns: [y], weights }) {
    const { centre, deviation } = moments(y, weights);
    return [1 / deviation, deviation ** -2].map((size) => [size / sigmoid(-centre), size / sigmoid(centre)]);
  },
  logDensity: ([y], [p, q]) =>
    p
      .times(-softplus(-y))
      .minus(q.times(softplus(y)))
      .minus(lbeta(p, q)),
  information: (out, [p, q]) => out.set([trigammaFall(p, q), -trigamma(p + q), trigammaFall(q, p)]),
  mean: ([p, q]) => logitBetaMoments(p, q).centre,
  cdf: (y, [p, q]) => logitBetaCdf(y, p, q),
  survival: (y, [p, q]) => logitBetaCdf(-y, q, p),
  quantile: (probability, [p, q]) => logitBetaQuantile(probability, p, q),
});

export const logF: FamilyDefinition = {
  name: "logF",
  summary: "Log-F: the logit of a share that has a beta distribution, with a shape for each tail.",
  caution: (_, y) =>
    y.every((value) => Number.isInteger(value) && value > 0)
      ? "logF is for the logits of shares. For the logarithmic series of counts, write logff."
      : undefined,
  create: () => logitBeta,
};
