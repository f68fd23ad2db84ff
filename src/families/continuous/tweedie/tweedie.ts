// Tweedie's compound Poisson-gamma distribution, whose variance is dispersion · mu^power. Dividing the response by mu
// gives the same family with a mean of 1 and s = log(dispersion) + (power - 2) · log(mu) as its log-dispersion.
import { refuse } from "../../../errors";
import { tailQuantile } from "../../../numerics/calculus/roots";
import { standardNormalQuantile } from "../../../numerics/special/probability";
import { mean, moments } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { EXACT_FIT, whereOnly } from "../../contract/limits";
import type { Parameter } from "../../contract/parameter";
import type { Quantity, Values } from "../../contract/row";
import { POSITIVE } from "../../contract/support";
import { drawAt } from "./draw";
import { tabulatedInformation } from "./information";
import { expectedCount, logMass, slopesAt, tailAt } from "./standard";

const ONLY_ZEROS = whereOnly("zeros");

const PARAMETERS: readonly Parameter[] = [
  {
    name: "mu",
    domain: POSITIVE,
    link: "loglink",
    boundary: { low: ONLY_ZEROS },
    vgam: { formerly: ["mean"], linkArgument: "link" },
  },
  {
    name: "dispersion",
    domain: POSITIVE,
    link: "loglink",
    interceptOnly: true,
    boundary: { low: EXACT_FIT },
    vgam: { formerly: ["phi"] },
  },
  {
    name: "power",
    domain: [1, 2],
    // Towards 1 the density becomes a row of spikes, and the likelihood of rounded amounts has no maximum.
    link: "extlogitlink(min = 1.01, max = 1.99)",
    interceptOnly: true,
    uncertainty: "weak",
    boundary: {
      low: {
        advice: "There the amounts are like multiples of one unit. For counts, use poissonff or negbinomial.",
        nested: true,
      },
      high: { advice: "There it is nearly a gamma. For amounts without zeros, use gamma2.", nested: true },
    },
    vgam: { formerly: ["p"] },
  },
];

const STARTING_POWER = 1.5;

/** With a `known` power, only the mean and the dispersion are parameters. */
function compoundPoisson(known?: number): Distribution {
  const informationAt = tabulatedInformation();
  const powerOf = (parameters: Values): number => known ?? parameters[2];
  const spreadOf = (parameters: Values): number =>
    Math.log(parameters[1]) + (powerOf(parameters) - 2) * Math.log(parameters[0]);
  const tail =
    (above: boolean): Distribution["cdf"] =>
    (y, parameters) =>
      y < 0
        ? Number(above)
        : tailAt(Math.log(y / parameters[0]), spreadOf(parameters), powerOf(parameters), above);
  const chanceOfZero: Quantity = (parameters) =>
    Math.exp(-expectedCount(spreadOf(parameters), powerOf(parameters)));

  return {
    parameters: known === undefined ? PARAMETERS : PARAMETERS.slice(0, 2),
    support: {
      kind: "mixed",
      range: POSITIVE,
      discrete: false,
      atoms: [0],
      rest: POSITIVE,
      description: "numbers from 0 up",
    },
    starts({ columns: [y], weights }) {
      const { centre, deviation } = moments(y, weights);
      const power = known ?? STARTING_POWER;
      const zeros = mean(
        y.map((value) => Number(value === 0)),
        weights,
      );
      // The dispersion is matched to the variance, and to the share of zeros if there are any.
      const dispersions = [
        deviation ** 2 / centre ** power,
        centre ** (2 - power) / ((power - 2) * Math.log(zeros)),
      ];
      const means = [y.map((value) => (value + centre) / 2), centre];
      return dispersions
        .filter((dispersion, k) => k === 0 || dispersion > 0)
        .flatMap((dispersion) =>
          means.map((mu) => [mu, dispersion, ...(known === undefined ? [power] : [])]),
        );
    },
    logDensity: ([y], parameters) =>
      logMass(Math.log(y / parameters[0]), spreadOf(parameters), powerOf(parameters)) -
      (y > 0 ? Math.log(y) : 0),
    score(out, [y], parameters) {
      const [mu, dispersion] = parameters;
      const s = spreadOf(parameters);
      const { byS, byP } = slopesAt(Math.log(y / mu), s, powerOf(parameters));
      out[0] = (Math.exp(-s) * (y / mu - 1)) / mu;
      out[1] = byS / dispersion;
      if (known === undefined) out[2] = byP + Math.log(mu) * byS;
    },
    curvature(out, [y], parameters) {
      const [mu, dispersion] = parameters;
      const [s, power, logMean] = [spreadOf(parameters), powerOf(parameters), Math.log(mu)];
      const { byS, bySS, bySP, byPP } = slopesAt(Math.log(y / mu), s, power);
      const pull = (Math.exp(-s) * (y / mu - 1)) / mu;
      out[0] = (Math.exp(-s) / mu + power * pull) / mu;
      out[1] = pull / dispersion;
      out[2] = (byS - bySS) / dispersion / dispersion;
      if (known !== undefined) return;
      out[3] = pull * logMean;
      out[4] = -(bySP + logMean * bySS) / dispersion;
      out[5] = -(byPP + logMean * (2 * bySP + logMean * bySS));
    },
    information(out, parameters) {
      const [mu, dispersion] = parameters;
      const [s, logMean] = [spreadOf(parameters), Math.log(mu)];
      const [ss, sp, pp] = informationAt(s, powerOf(parameters));
      // The mean is orthogonal to the other two.
      out[0] = Math.exp(-s) / mu / mu;
      out[1] = 0;
      out[2] = ss / dispersion / dispersion;
      if (known !== undefined) return;
      out[3] = 0;
      out[4] = (sp + logMean * ss) / dispersion;
      out[5] = pp + logMean * (2 * sp + logMean * ss);
    },
    mean: ([mu]) => mu,
    cdf: tail(false),
    survival: tail(true),
    quantile(probability, parameters, context) {
      if (probability <= chanceOfZero(parameters, context)) return 0;
      const [s, power] = [spreadOf(parameters), powerOf(parameters)];
      // The search starts from a lognormal with the same mean and variance.
      const width = Math.sqrt(Math.log1p(Math.exp(s)));
      const t = tailQuantile(
        (at) => tailAt(at, s, power, false),
        (at) => tailAt(at, s, power, true),
        probability,
        width * (standardNormalQuantile(probability) - width / 2),
        width,
      );
      return parameters[0] * Math.exp(t);
    },
    numerics: {
      draw: (probability, uniform, parameters) =>
        parameters[0] * drawAt(probability, uniform, spreadOf(parameters), powerOf(parameters)),
    },
    vgam: { fitted: { pobs0: chanceOfZero } },
  };
}

export const tweedie: FamilyDefinition = {
  name: "tweedie",
  summary: "Tweedie: totals that are often exactly 0 and otherwise skewed, such as claim costs or rainfall.",
  arguments: ["power"],
  create(settings) {
    const power = settings.number("power");
    if (power !== undefined && !(power > 1 && power < 2)) {
      refuse(
        `power is ${power}, but tweedie needs one between 1 and 2. For 0 use uninormal, for 1 quasipoisson, for 2 gamma2, and for 3 inv.gaussianff.`,
      );
    }
    return compoundPoisson(power);
  },
};
