import type { FamilyDefinition } from "../distribution";
import { rearranged } from "../wrappers/reparameterised";
import { logAbove, transformed } from "../wrappers/transformed";
import { normal } from "./uninormal";

const ofLogs = rearranged(normal("sdlog", 1), [{ from: "mean", name: "meanlog" }, { from: "sdlog" }]);

export const lognormal: FamilyDefinition = {
  name: "lognormal",
  summary: "Lognormal: positive amounts whose logarithms are normal, such as prices and concentrations.",
  create: () => transformed(ofLogs, logAbove(0), ([centre, sd]) => Math.exp(centre + (sd * sd) / 2)),
};
