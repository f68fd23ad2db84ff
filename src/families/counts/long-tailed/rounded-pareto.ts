// Counts with P(Y ≥ y) = ((least + shift) / (y + shift))^shape: a Pareto variable, rounded down or to the nearest.
import { sumOfTerms } from "../../../numerics/calculus/long-sums";
import { logComplement } from "../../../numerics/special/elementary";
import { zetaSums } from "../../../numerics/special/zeta";
import { mean } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Mathematics } from "../../contract/distribution";
import { LONG_TAIL, whereOnly } from "../../contract/limits";
import type { Parameter } from "../../contract/parameter";
import { countsBetween, POSITIVE } from "../../contract/support";

const ALL_LEAST = whereOnly("the least count");

function roundedPareto(least: number, shift: number, link: Parameter["link"]): Mathematics {
  const logOf = (y: number): number => Math.log1p(Math.max(y - least, 0) / (least + shift));
  const stepAt = (y: number): number => Math.log1p(1 / (y + shift));
  const atLimit = { low: link === "loglink" ? undefined : LONG_TAIL, high: ALL_LEAST };
  return {
    parameters: [
      { name: "shape", domain: POSITIVE, link, boundary: { decay: 1 / stepAt(least), ...atLimit } },
    ],
    support: countsBetween(least, Infinity),
    starts: ({ columns: [y], weights }) => [
      [
        1 /
          mean(
            y.map((count) => logOf(count + 0.3)),
            weights,
          ),
      ],
    ],
    logDensity: ([y], [shape]) => logComplement(-shape * stepAt(y)) - shape * logOf(y),
    score(out, [y], [shape]) {
      out[0] = stepAt(y) / Math.expm1(shape * stepAt(y)) - logOf(y);
    },
    curvature(out, [y], [shape]) {
      out[0] = (stepAt(y) / (2 * Math.sinh((shape * stepAt(y)) / 2))) ** 2;
    },
    mean([shape]) {
      if (!(shape > 1)) return Infinity;
      // The two factors of the closed form would overflow for a large shape.
      if (shape > 10) {
        return least + sumOfTerms((y) => Math.exp(-shape * logOf(y)), least + 1, Infinity, least / shape);
      }
      return least + (least + shift) ** shape * zetaSums(shape - 1, least + shift + 1)[0];
    },
    reporting: { meanNeeds: "shape above 1" },
    cdf: (y, [shape]) => 0 - Math.expm1(-shape * logOf(y + 1)),
    survival: (y, [shape]) => Math.exp(-shape * logOf(y + 1)),
  };
}

export const hzeta: FamilyDefinition = {
  name: "hzeta",
  summary: "Haight's zeta: long-tailed counts from 1 up, such as word associations.",
  create: () => roundedPareto(1, -1 / 2, "logloglink"),
};

export const diffzeta: FamilyDefinition = {
  name: "diffzeta",
  summary: "Differenced zeta: counts from a known start whose upper tail is exactly a power law.",
  arguments: ["start"],
  vgam: { positional: ["start"] },
  create: (settings) => roundedPareto(settings.wholeNumber("start", 1, 1e12) ?? 1, 0, "loglink"),
};
