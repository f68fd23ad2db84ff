// The square of the response has a gamma distribution. Rayleigh's has shape 1, and Maxwell's 3/2.
import { logRisingExcess } from "../../../numerics/special/elementary";
import { mean } from "../../../numerics/vectors";
import { inPowers } from "../../builders/powers";
import { rearranged } from "../../builders/reparameterised";
import { transformed } from "../../builders/transformed";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { above, POSITIVE } from "../../contract/support";
import { gamma } from "./gamma";

const rootOfGamma = transformed(
  rearranged(gamma, [
    { from: "mu", name: "scale" },
    { from: "shape", interceptOnly: false },
  ]),
  {
    support: above(0),
    apply: (y) => Math.max(y, 0) ** 2,
    invert: Math.sqrt,
    logSlope: (y) => Math.log(2 * y),
  },
  ([scale, shape]) => Math.sqrt(scale) * Math.exp(logRisingExcess(shape, 0.5)),
);

/** The length of a vector of normal errors, whose standard deviation is parameter^power. */
function lengthOfErrors(dimensions: number, name: string, power: number): Distribution {
  const matched = (square: number): number => (square / dimensions) ** (1 / (2 * power));
  return inPowers(
    rootOfGamma,
    [{ name, domain: POSITIVE, link: "loglink" }],
    [[dimensions, 2 * power], [dimensions / 2]],
    ({ columns: [y], weights }) => {
      const squares = y.map((value) => value * value);
      return [[squares.map(matched)], [matched(mean(squares, weights))]];
    },
  );
}

export const nakagami: FamilyDefinition = {
  name: "nakagami",
  summary: "Nakagami: amplitudes, such as the strength of a fading radio signal.",
  create: () => rootOfGamma,
};

export const rayleigh: FamilyDefinition = {
  name: "rayleigh",
  summary: "Rayleigh: wind speeds, wave heights and distances from a target in a plane.",
  create: () =>
    amended(lengthOfErrors(2, "scale", 1), {
      vgam: { quantileLink: { name: "rayleighQlink", power: 1, origin: 0 } },
    }),
};

export const maxwell: FamilyDefinition = {
  name: "maxwell",
  summary: "Maxwell: speeds of particles, and distances from a target in three dimensions.",
  vgam: { sharedLink: true },
  create: () =>
    amended(lengthOfErrors(3, "rate", -1 / 2), {
      vgam: { quantileLink: { name: "maxwellQlink", power: -1 / 2, origin: 0 } },
    }),
};
