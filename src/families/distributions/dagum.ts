import type { FamilyDefinition } from "../distribution";
import { inOrder } from "../wrappers/scale-and-shape";
import { rearranged } from "../wrappers/reparameterised";
import { generalisedBeta, matchedStart } from "./generalised-beta";

const FRECHET = {
  advice:
    "There the Dagum becomes a Fréchet distribution. Its predictions hold, but scale has no meaning of its own.",
  nested: true,
  others: "follow",
} as const;
const POWER = {
  advice:
    "There the Dagum becomes a power law that stops at scale, so the data show no upper tail. No standard error is valid there. Choose another family.",
  others: "irregular",
} as const;

/** F(y) = (1 + (y / b)^-a)^-p: the generalised beta with q = 1. */
const distribution = rearranged(
  { ...generalisedBeta, starts: (sample) => [1, 0.25, 0.03, 5].map((p) => matchedStart(sample, p, 1)) },
  [{ from: "scale" }, { from: "shape1.a" }, { from: "shape2.p", atLimit: { low: POWER, high: FRECHET } }],
  { "shape3.q": 1 },
);

export const dagum: FamilyDefinition = {
  name: "dagum",
  summary: "Dagum: positive amounts with a long upper tail, such as incomes.",
  arguments: ["lss"],
  create: (settings) => inOrder({ ...distribution, meanNeeds: "shape1.a above 1" }, settings),
};
