// The beta distribution between A and B, by its two shapes or by its mean and precision.
import { refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { moments } from "../../numerics/vectors";
import { onOdds } from "../builders/on-odds";
import { rearranged, reparameterised } from "../builders/reparameterised";
import { generalisedBeta } from "../continuous/sizes/generalised-beta";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Sample } from "../contract/row";
import { POSITIVE } from "../contract/support";

function readLimits(settings: Settings): [lower: number, upper: number] {
  const [lower, upper] = [settings.number("A") ?? 0, settings.number("B") ?? 1];
  if (lower >= upper) refuse(`A is ${lower} and B is ${upper}, but A must be the lower limit. Correct them.`);
  return [lower, upper];
}

/** The mean as a share of the range, and the precision, by moments. */
function matchMoments({ columns: [y], weights }: Sample, lower: number, upper: number): [number, number] {
  const { centre, deviation } = moments(y, weights);
  return [(centre - lower) / (upper - lower), ((centre - lower) * (upper - centre)) / deviation ** 2 - 1];
}

export function byShapes(lower: number, upper: number): Distribution {
  const shape = { interceptOnly: false, uncertainty: undefined };
  const odds = rearranged(
    generalisedBeta,
    [
      { ...shape, from: "shape2.p", name: "shape1", vgam: { formerly: ["1"] } },
      { ...shape, from: "shape3.q", name: "shape2", vgam: { formerly: ["2"] } },
    ],
    { scale: 1, "shape1.a": 1 },
  );
  return {
    ...onOdds(odds, lower, upper, ([p, q]) => lower + ((upper - lower) * p) / (p + q)),
    starts(sample) {
      const [share, precision] = matchMoments(sample, lower, upper);
      return [[share * precision, (1 - share) * precision]];
    },
  };
}

/** shape1 = phi · (mu - A) / (B - A), and shape2 = phi · (B - mu) / (B - A). */
function byMean(lower: number, upper: number): Distribution {
  const width = upper - lower;
  const standard = lower === 0 && upper === 1;
  const gapAbove = (mu: number, complement: number): number => (upper === 1 ? complement : upper - mu);
  const shapes = amended(byShapes(lower, upper), {
    reporting: { derived: { shape1: ([p]) => p, shape2: ([, q]) => q } },
  });
  const distribution = reparameterised(shapes, {
    parameters: [
      {
        name: "mu",
        domain: [lower, upper],
        link: standard ? "logitlink" : `extlogitlink(min = ${lower}, max = ${upper})`,
      },
      { name: "phi", domain: POSITIVE, link: "loglink" },
    ],
    starts(sample) {
      const [share, precision] = matchMoments(sample, lower, upper);
      return [[lower + width * share, precision]];
    },
    convert({ values }, [mu, phi], { complements }) {
      values[0] = (phi * (mu - lower)) / width;
      values[1] = (phi * gapAbove(mu, complements[0])) / width;
    },
    jacobian([first, second], [mu, phi], { complements }) {
      first[0] = phi / width;
      first[1] = (mu - lower) / width;
      second[0] = -phi / width;
      second[1] = gapAbove(mu, complements[0]) / width;
    },
    subtractHessians(out, score) {
      out[1] -= (score[0] - score[1]) / width;
    },
  });
  return { ...distribution, mean: ([mu]) => mu };
}

export const betaR: FamilyDefinition = {
  name: "betaR",
  summary: "Beta, by its two shapes: shares or other values between two known limits.",
  arguments: ["A", "B"],
  vgam: { parallelIntercepts: "always" },
  create: (settings) => byShapes(...readLimits(settings)),
};

export const betaff: FamilyDefinition = {
  name: "betaff",
  summary: "Beta, by its mean and precision: shares or other values between two known limits.",
  arguments: ["A", "B"],
  vgam: {
    positional: ["A", "B"],
    olderForm: { arguments: ["link", "earg", "i1", "i2", "trim"], family: "betaR" },
  },
  create: (settings) => byMean(...readLimits(settings)),
};
