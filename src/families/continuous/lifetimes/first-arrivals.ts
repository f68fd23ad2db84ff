// How far it is to the nearest of some scattered points, and how long a random walk takes to reach a level.
import { log } from "../../../numerics/autodiff/jet-functions";
import { LOG_ROOT_TWO_PI, logRising } from "../../../numerics/special/elementary";
import { logGammaCdf } from "../../../numerics/special/log-gamma";
import { standardNormalCdf, standardNormalQuantile } from "../../../numerics/special/probability";
import { mean } from "../../../numerics/vectors";
import { differentiated } from "../../builders/differentiated";
import { inPowers } from "../../builders/powers";
import { restatedStarts } from "../../builders/restated-starts";
import { powerOf, transformed, withOrigin } from "../../builders/transformed";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { positiveParameter } from "../../contract/parameter";
import { above } from "../../contract/support";
import { gamma } from "./gamma";

/** A gamma variable with a known shape, whose rate is `factor` times its one parameter. */
const byRate = (name: string, shape: number, factor: number): Distribution =>
  inPowers(
    gamma,
    [positiveParameter(name)],
    [[shape / factor, -1], [shape]],
    restatedStarts(gamma, ([mu]) => [shape / factor / mu]),
  );

export const poissonPoints: FamilyDefinition = {
  name: "poisson.points",
  summary:
    "Poisson points: the density of scattered points, from the distance to the nearest, or to the ostatistic-th.",
  arguments: ["ostatistic", "dimension"],
  required: "ostatistic=1",
  vgam: { sharedLink: true, positional: ["ostatistic", "dimension"] },
  create(settings) {
    const [k, d] = [
      settings.wholeNumber("ostatistic", 1, 1e9) ?? 1,
      settings.wholeNumber("dimension", 2, 3) ?? 2,
    ];
    // The area or volume within the distance is a gamma variable.
    const ball = ((d + 1) * Math.PI) / 3;
    return transformed(
      byRate("density", k, ball),
      powerOf(d),
      ([density]) => Math.exp(logRising(k, 1 / d)) / (ball * density) ** (1 / d),
    );
  },
};

/** scale / y is chi-squared on one degree of freedom. */
const stable = differentiated({
  parameters: [positiveParameter("scale")],
  support: above(0),
  starts: ({ columns: [y], weights }) => [
    [
      1 /
        mean(
          y.map((value) => 1 / value),
          weights,
        ),
    ],
  ],
  logDensity: ([y], [scale]) =>
    log(scale.over(y))
      .minus(scale.over(y))
      .over(2)
      .minus(LOG_ROOT_TWO_PI + Math.log(y)),
  information: (out, [scale]) => out.set([0.5 / scale ** 2]),
  mean: () => Infinity,
  cdf: (y, [scale]) => (y > 0 ? 2 * standardNormalCdf(-Math.sqrt(scale / y)) : 0),
  survival: (y, [scale]) => (y > 0 ? logGammaCdf(Math.log(scale / y / 2), 0.5) : 1),
  quantile: (p, [scale]) => scale / standardNormalQuantile(p / 2) ** 2,
  reporting: { fitsMedian: true, meanless: true, meanNeeds: "a lighter tail than Lévy's" },
});

export const levy: FamilyDefinition = {
  name: "levy",
  summary:
    "Lévy: the time that a random walk takes to reach a level, above a known location. It has no mean.",
  arguments: ["location"],
  vgam: { positional: ["location"] },
  create: (settings) => withOrigin(stable, settings.number("location") ?? 0),
};
