import { refuse } from "../../../errors";
import type { Settings } from "../../../formula/options/named-arguments";
import { LOG_ROOT_TWO_PI } from "../../../numerics/special/elementary";
import { standardNormalCdf, standardNormalQuantile } from "../../../numerics/special/probability";
import { moments } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { EXACT_FIT } from "../../contract/limits";
import { POSITIVE, REAL, REAL_LINE } from "../../contract/support";

/** The second parameter is sd^power: the standard deviation, or with var.arg=TRUE the variance. */
export function normal(name: string, power: 1 | 2): Distribution {
  const sdOf = (scale: number): number => (power === 1 ? scale : Math.sqrt(scale));

  return {
    parameters: [
      { name: "mean", domain: REAL, link: "identitylink" },
      {
        name,
        domain: POSITIVE,
        link: "loglink",
        interceptOnly: true,
        scalePower: power,
        boundary: { low: EXACT_FIT },
      },
    ],
    support: REAL_LINE,
    starts({ columns: [y], weights }) {
      const { centre, deviation } = moments(y, weights);
      return [y, centre].map((start) => [start, deviation ** power]);
    },
    logDensity([y], [centre, scale]) {
      const sd = sdOf(scale);
      return -LOG_ROOT_TWO_PI - Math.log(sd) - ((y - centre) / sd) ** 2 / 2;
    },
    score(out, [y], [centre, scale]) {
      const sd = sdOf(scale);
      const z = (y - centre) / sd;
      out[0] = z / sd;
      out[1] = (z * z - 1) / (power * scale);
    },
    curvature(out, [y], [centre, scale]) {
      const sd = sdOf(scale);
      const z = (y - centre) / sd;
      out[0] = 1 / (sd * sd);
      out[1] = (2 * z) / (sd * power * scale);
      out[2] = ((2 + power) * z * z - power) / (power * scale) ** 2;
    },
    information(out, [, scale]) {
      out[0] = 1 / sdOf(scale) ** 2;
      out[1] = 0;
      out[2] = 2 / (power * scale) ** 2;
    },
    mean: ([centre]) => centre,
    cdf: (y, [centre, scale]) => standardNormalCdf((y - centre) / sdOf(scale)),
    survival: (y, [centre, scale]) => standardNormalCdf((centre - y) / sdOf(scale)),
    quantile: (probability, [centre, scale]) => centre + sdOf(scale) * standardNormalQuantile(probability),
  };
}

export function normalAsAsked(settings: Settings): Distribution {
  const byVariance = settings.flag("var.arg") ?? false;
  const unused = byVariance ? "lsd" : "lvar";
  if (settings.has(unused)) {
    refuse(`${unused} applies only with var.arg=${byVariance ? "FALSE" : "TRUE"}. Change one of them.`);
  }
  return byVariance ? normal("var", 2) : normal("sd", 1);
}

export const uninormal: FamilyDefinition = {
  name: "uninormal",
  summary: "Normal: measurements with a mean and a standard deviation.",
  arguments: ["var.arg", "lvar"],
  vgam: { inFull: ["vfl", "Form2"] },
  create: normalAsAsked,
};
