// F(y) = 1 - exp(-rate · (y - location))
import { mean } from "../../../numerics/vectors";
import { withOrigin } from "../../builders/transformed";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { whereOnly } from "../../contract/limits";
import { atLeast, POSITIVE } from "../../contract/support";

const AT_ONCE = whereOnly("the least value");

export const waitingTime: Distribution = {
  parameters: [{ name: "rate", domain: POSITIVE, link: "loglink", boundary: { high: AT_ONCE } }],
  support: atLeast(0),
  starts({ columns: [y], weights }) {
    const centre = mean(y, weights);
    return [[y.map((value) => 1 / (value + centre / 100))], [1 / centre]];
  },
  logDensity: ([y], [rate]) => Math.log(rate) - rate * y,
  score(out, [y], [rate]) {
    out[0] = 1 / rate - y;
  },
  curvature(out, _, [rate]) {
    out[0] = 1 / rate / rate;
  },
  information(out, [rate]) {
    out[0] = 1 / rate / rate;
  },
  mean: ([rate]) => 1 / rate,
  cdf: (y, [rate]) => -Math.expm1(-rate * Math.max(y, 0)),
  survival: (y, [rate]) => Math.exp(-rate * Math.max(y, 0)),
  quantile: (probability, [rate]) => -Math.log1p(-probability) / rate,
};

export const exponential: FamilyDefinition = {
  name: "exponential",
  summary: "Exponential: waiting times or lifetimes whose rate of failure does not change with age.",
  arguments: ["location"],
  vgam: { sharedLink: true },
  fixedVariance: { parameter: "rate", wider: "gamma2" },
  create(settings) {
    const origin = settings.number("location") ?? 0;
    return amended(withOrigin(waitingTime, origin), {
      vgam: { quantileLink: { name: "expQlink", power: -1, origin } },
    });
  },
};
