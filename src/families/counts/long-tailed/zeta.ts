// f(y) = y^-(shape + 1) / ζ(shape + 1)
import { rememberLast } from "../../../numerics/remember";
import { zetaSums } from "../../../numerics/special/zeta";
import { mean } from "../../../numerics/vectors";
import { probabilityFirst } from "../../builders/mixture-orders";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import { ALL_ONES, ALL_TWOS } from "../../contract/limits";
import { withNumericalDefaults } from "../../contract/numerical-defaults";
import type { Values } from "../../contract/row";
import { POSITIVE, POSITIVE_COUNTS } from "../../contract/support";
import { altered } from "../../wrappers/hurdle";
import { inflated } from "../../wrappers/inflated";
import { withoutLeast } from "../../wrappers/without-least";
import { cumulantsOf, powerLaw } from "./power-law";

const cumulants = rememberLast((shape) => cumulantsOf(zetaSums(shape, 2)));

function survival(y: number, [shape]: Values): number {
  return y < 1 ? 1 : zetaSums(shape, y + 1)[0] / Math.exp(cumulants(shape).logTotal);
}

export const zeta = withNumericalDefaults({
  parameters: [
    { name: "shape", domain: POSITIVE, link: "loglink", boundary: { decay: 1 / Math.LN2, high: ALL_ONES } },
  ],
  support: POSITIVE_COUNTS,
  // Pareto's estimate, with the counts spread down to 1/2.
  starts: ({ columns: [y], weights }) => [[1 / (mean(y.map(Math.log), weights) + 0.3)]],
  ...powerLaw(1, cumulants),
  mean: ([shape]) => (shape > 1 ? zetaSums(shape - 1, 1)[0] / zetaSums(shape, 1)[0] : Infinity),
  reporting: { meanNeeds: "shape above 1" },
  cdf: (y, parameters) => 1 - survival(y, parameters),
  survival,
});

export const zetaff: FamilyDefinition = {
  name: "zetaff",
  summary: "Zeta: counts from 1 up with a very long tail, such as word frequencies.",
  create: () => zeta,
};

export const oizeta: FamilyDefinition = {
  name: "oizeta",
  summary: "One-inflated zeta: long-tailed counts with extra ones.",
  create: () => probabilityFirst(inflated(zeta, "zetaff")),
};

/** Once the ones are set aside, the twos take over by a factor of 3/2 for each step in the shape. */
const aboveOne = {
  ...zeta,
  parameters: [amended(zeta.parameters[0], { boundary: { decay: 1 / Math.log(1.5), high: ALL_TWOS } })],
};

export const oazeta: FamilyDefinition = {
  name: "oazeta",
  summary: "One-altered zeta: whether a long-tailed count is 1, then how large it is.",
  create: () => probabilityFirst(altered(aboveOne)),
};

export const otzeta: FamilyDefinition = {
  name: "otzeta",
  summary: "One-truncated zeta: long-tailed counts in which ones are never recorded.",
  create: () => withoutLeast(aboveOne),
};
