// The size of a normal variable whose direction is lost: on a line for the folded normal, and in a plane for Rice's.
import { log, logDnorm, logSumExp, square } from "../../numerics/autodiff/jet-functions";
import { standardNormalCdf, standardNormalDensity } from "../../numerics/special/probability";
import { moments } from "../../numerics/vectors";
import { differentiated } from "../builders/differentiated";
import { restatedStarts } from "../builders/restated-starts";
import { readPositive } from "../call/known-bounds";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import { EXACT_FIT } from "../contract/limits";
import type { Sample, Start } from "../contract/row";
import { above, atLeast, POSITIVE } from "../contract/support";
import { difference, logSkellam } from "../counts/skellam";
import { normal } from "./real/uninormal";

/** E max(X, 0) for a normal X. */
const positivePart = (centre: number, sd: number): number =>
  centre * standardNormalCdf(centre / sd) + sd * standardNormalDensity(centre / sd);

function starts({ columns: [y], weights }: Sample): Start[] {
  const { centre, deviation } = moments(y, weights);
  return [
    [y, deviation],
    [centre, deviation],
    [centre / 2, Math.hypot(centre, deviation)],
  ];
}

/** The response is `up` · X where a normal X is positive, and -`down` · X elsewhere. */
function folded(up: number, down: number): Distribution {
  const survival: Distribution["survival"] = (y, [centre, sd]) =>
    y > 0 ? standardNormalCdf((centre - y / up) / sd) + standardNormalCdf((-y / down - centre) / sd) : 1;
  return differentiated({
    parameters: normal("sd", 1).parameters.map((parameter) => ({
      ...parameter,
      interceptOnly: false,
      scalePower: undefined,
    })),
    support: atLeast(0),
    starts: (sample) =>
      (up === down ? [1] : [1, -1]).flatMap((sign) =>
        restatedStarts({ starts }, ([centre, sd]) =>
          sign > 0 ? [centre / up, sd / up] : [-centre / down, sd / down],
        )(sample),
      ),
    logDensity([y], [centre, sd]) {
      const [a, b] = [up, -down].map((factor) =>
        logDnorm(centre.minus(y / factor).over(sd)).minus(Math.log(Math.abs(factor))),
      );
      return logSumExp(a, b).minus(log(sd));
    },
    mean: ([centre, sd]) => up * positivePart(centre, sd) + down * positivePart(-centre, sd),
    cdf(y, [centre, sd]) {
      // The sign puts both ends in the lower tail, where they keep their digits.
      const ends = [y / up, -y / down].map((end) =>
        standardNormalCdf(((centre < 0 ? -1 : 1) * (end - centre)) / sd),
      );
      return y > 0 ? Math.abs(ends[0] - ends[1]) : 0;
    },
    survival,
    boundary: {
      ifFailed: "If the data are densest at 0, write foldnormal(mean=0), which is the half-normal.",
    },
  });
}

export const foldnormal: FamilyDefinition = {
  name: "foldnormal",
  summary: "Folded normal: the size of a normal measurement whose sign was not recorded.",
  arguments: ["a1", "a2"],
  create: (settings) => folded(readPositive(settings, "a1") ?? 1, readPositive(settings, "a2") ?? 1),
};

const RAYLEIGH = {
  advice: "There the signal is 0, and it becomes a Rayleigh distribution. Use rayleigh.",
  nested: true,
};

/** Y ≤ y just when a Poisson count with mean (vee / sigma)² / 2 is below one with mean (y / sigma)² / 2. */
const riceTail =
  (tail: Distribution["cdf"], atZero: number): Distribution["cdf"] =>
  (y, [sigma, vee], context) =>
    y <= 0
      ? atZero
      : y > vee + 40 * sigma
        ? 1 - atZero
        : tail(-1, [(vee / sigma) ** 2 / 2, (y / sigma) ** 2 / 2], context);

/** Bessel's exp(-x) · I_n(x) is the chance that two Poisson counts with mean x / 2 differ by n. */
const rice = differentiated({
  parameters: [
    { name: "sigma", domain: POSITIVE, link: "loglink", boundary: { low: EXACT_FIT } },
    { name: "vee", domain: POSITIVE, link: "loglink", boundary: { low: RAYLEIGH } },
  ],
  support: above(0),
  starts: restatedStarts({ starts }, ([centre, sd]) => [sd, centre]),
  logDensity([y], [sigma, vee]) {
    const variance = square(sigma);
    const half = vee.times(y / 2).over(variance);
    return logSkellam(0, half, half)
      .minus(square(vee.minus(y)).over(variance).over(2))
      .minus(log(variance.over(y)));
  },
  mean([sigma, vee], context) {
    const half = (vee / sigma) ** 2 / 8;
    const [first, second] = [0, 1].map((order) =>
      Math.exp(difference.logDensity([order], [half, half], context)),
    );
    return sigma * Math.sqrt(Math.PI / 2) * (first + 4 * half * (first + second));
  },
  cdf: riceTail(difference.cdf, 0),
  survival: riceTail(difference.survival, 1),
});

export const riceff: FamilyDefinition = {
  name: "riceff",
  summary: "Rice: the amplitude of a signal, vee, in normal noise, as in radio and MRI.",
  create: () => rice,
};
