// The four-parameter beta: (y - A) / (B - A) has a beta distribution, and the limits A and B are estimated.
import trigamma from "@stdlib/math-base-special-trigamma";
import { lbeta, log } from "../../numerics/autodiff/jet-functions";
import { trigammaFall } from "../../numerics/special/elementary";
import { sampleQuantiles } from "../../numerics/vectors";
import { differentiated } from "../builders/differentiated";
import type { FamilyDefinition } from "../contract/definition";
import type { Parameter } from "../contract/parameter";
import type { Quantity, Values } from "../contract/row";
import { REAL, REAL_LINE } from "../contract/support";
import { byShapes } from "./beta";

const standard = byShapes(0, 1);
const shareOf = (y: number, [, , A, B]: Values): number => (y - A) / (B - A);

/** A limit that recedes takes its shape with it, towards a gamma distribution. */
const receding = (name: string, side: string): Parameter => {
  const limit = {
    advice: `The data show no ${side} limit. Hold ${name} at a value, or use prentice74.`,
    others: "irregular",
  } as const;
  const stride: Quantity = ([, , A, B]) => B - A;
  return {
    name,
    domain: REAL,
    link: "identitylink",
    interceptOnly: true,
    uncertainty: "weak",
    boundary: { low: limit, high: limit, stride },
  };
};

const distribution = differentiated({
  parameters: [...standard.parameters, receding("A", "lower"), receding("B", "upper")],
  support: REAL_LINE,
  ends: ([, , A, B]) => [A, B],
  starts(sample) {
    const [least, most] = sampleQuantiles(sample.columns[0], sample.weights, [1e-300, 1]);
    return [0.03, 0.3].flatMap((margin) => {
      const [A, B] = [least - margin * (most - least), most + margin * (most - least)];
      return byShapes(A, B)
        .starts(sample)
        .map((shapes) => [...shapes, A, B]);
    });
  },
  logDensity: ([y], [p, q, A, B]) =>
    y > A.value && y < B.value
      ? p
          .minus(1)
          .times(log(A.negated().plus(y).over(B.minus(A))))
          .plus(q.minus(1).times(log(B.minus(y).over(B.minus(A)))))
          .minus(log(B.minus(A)))
          .minus(lbeta(p, q))
      : p.withValue(-Infinity),
  information(out, [p, q, A, B]) {
    const [w, total] = [B - A, (p + q - 1) / (B - A) ** 2];
    // The information about a limit is infinite unless its shape is above 2.
    const ofLimit = (own: number, other: number): number => (own > 2 ? (other * total) / (own - 2) : NaN);
    out.set([
      ...[trigammaFall(p, q), -trigamma(p + q), trigammaFall(q, p)],
      ...[q / (p - 1) / w, -1 / w, ofLimit(p, q)],
      ...[1 / w, -p / (q - 1) / w, total, ofLimit(q, p)],
    ]);
  },
  mean: ([p, q, A, B]) => A + ((B - A) * p) / (p + q),
  cdf: (y, parameters, context) => standard.cdf(shareOf(y, parameters), parameters, context),
  survival: (y, parameters, context) => standard.survival(shareOf(y, parameters), parameters, context),
  quantile: (probability, parameters, context) =>
    parameters[2] + (parameters[3] - parameters[2]) * standard.quantile(probability, parameters, context),
  boundary: {
    irregular: {
      at: ([p, q]) => Math.min(p, q) <= 2,
      advice:
        "a shape is 2 or less, so the data stop abruptly at a limit. No standard error is valid there. If you know the limits, use betaR(A=..., B=...).",
    },
    ifFailed:
      "There is no maximum if the data are dense up to a limit, or trail off with none. If you know the limits, use betaR(A=..., B=...).",
  },
});

export const beta4: FamilyDefinition = {
  name: "beta4",
  summary: "Four-parameter beta: values between two limits, A and B, that are estimated too.",
  create: () => distribution,
};
