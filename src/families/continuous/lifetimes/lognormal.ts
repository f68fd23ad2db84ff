import { rearranged } from "../../builders/reparameterised";
import { logAbove, transformed } from "../../builders/transformed";
import type { FamilyDefinition } from "../../contract/definition";
import { normal } from "../real/uninormal";

const ofLogs = rearranged(normal("sdlog", 1), [{ from: "mean", name: "meanlog" }, { from: "sdlog" }]);

export const lognormal: FamilyDefinition = {
  name: "lognormal",
  summary: "Lognormal: positive amounts whose logarithms are normal, such as prices and concentrations.",
  create: () => transformed(ofLogs, logAbove(0), ([centre, sd]) => Math.exp(centre + (sd * sd) / 2)),
};
