// f(y) = theta² · (1 + y) · exp(-theta · y) / (1 + theta): a mixture of gammas with shapes 1 and 2.
import { log, log1p } from "../../../numerics/autodiff/jet-functions";
import { logGammaCdf } from "../../../numerics/special/log-gamma";
import { mean } from "../../../numerics/vectors";
import { differentiated } from "../../builders/differentiated";
import type { FamilyDefinition } from "../../contract/definition";
import { atLeast, POSITIVE } from "../../contract/support";

const distribution = differentiated({
  parameters: [{ name: "theta", domain: POSITIVE, link: "loglink" }],
  support: atLeast(0),
  starts: ({ columns: [y], weights }) => [[1.5 / mean(y, weights)]],
  logDensity: ([y], [theta]) =>
    log(theta).times(2).minus(log1p(theta)).plus(Math.log1p(y)).minus(theta.times(y)),
  information(out, [theta]) {
    out[0] = 2 / theta ** 2 - 1 / (1 + theta) ** 2;
  },
  mean: ([theta]) => (theta + 2) / (theta * (theta + 1)),
  cdf: (y, [theta]) =>
    y > 0 ? (logGammaCdf(Math.log(theta * y), 2) - theta * Math.expm1(-theta * y)) / (1 + theta) : 0,
  survival: (y, [theta]) =>
    y > 0 ? (1 + Math.min(theta * y, Number.MAX_VALUE) / (1 + theta)) * Math.exp(-theta * y) : 1,
});

export const lindley: FamilyDefinition = {
  name: "lindley",
  summary:
    "Lindley: waiting times whose rate rises a little with age, in a way that depends on the unit of time.",
  vgam: { sharedLink: true },
  create: () => distribution,
};
