// The F distribution: y · df1 / df2 is the odds of a beta variable with shapes df1 / 2 and df2 / 2.
import { refuse } from "../../../errors";
import { inPowers } from "../../builders/powers";
import { rearranged } from "../../builders/reparameterised";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import type { Parameter } from "../../contract/parameter";
import { POSITIVE } from "../../contract/support";
import { noncentral } from "../../proportions/noncentral-beta";
import { generalisedBeta, matchedShapes } from "./generalised-beta";

const LARGEST_NCP = 1e4;

const central = rearranged(generalisedBeta, [{ from: "scale" }, { from: "shape2.p" }, { from: "shape3.q" }], {
  "shape1.a": 1,
});

function degrees(name: string, limit: string): Parameter {
  const advice = `There the F becomes ${limit}. Its predictions hold.`;
  return {
    name,
    domain: POSITIVE,
    link: "loglink",
    uncertainty: "weak",
    boundary: { high: { advice, nested: true } },
  };
}

function fDistribution(ncp: number): Distribution {
  const distribution = inPowers(
    ncp > 0 ? noncentral(central, ncp) : central,
    [degrees("df1", "the reciprocal of a scaled chi-squared"), degrees("df2", "a scaled chi-squared")],
    [
      [1, -1, 1],
      [1 / 2, 1],
      [1 / 2, 0, 1],
    ],
    (sample) => matchedShapes(sample).map(([p, q]) => [2 * p, 2 * q]),
  );
  return amended(distribution, {
    mean: ([df1, df2]) => (df2 > 2 ? (df2 / (df2 - 2)) * (ncp > 0 ? 1 + ncp / df1 : 1) : Infinity),
    reporting: { meanNeeds: "df2 above 2" },
  });
}

export const fff: FamilyDefinition = {
  name: "fff",
  summary: "F: ratios of variances, with an optional known non-centrality ncp.",
  arguments: ["ncp"],
  vgam: { sharedLink: true },
  create(settings) {
    const ncp = settings.number("ncp") ?? 0;
    if (!(ncp >= 0 && ncp <= LARGEST_NCP)) refuse(`ncp must be from 0 to ${LARGEST_NCP}, not ${ncp}.`);
    return fDistribution(ncp);
  },
};
