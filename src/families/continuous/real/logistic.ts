// F(y) = 1 / (1 + exp(-z)), where z = (y - location) / scale.
import { sigmoid, softplus } from "../../../numerics/special/elementary";
import { locationScale } from "../../builders/location-scale";
import type { FamilyDefinition } from "../../contract/definition";

export const standardLogistic = locationScale({
  logDensity: (z) => -Math.abs(z) - 2 * softplus(-Math.abs(z)),
  derivatives: (z) => [Math.tanh(z / 2), 2 * sigmoid(z) * sigmoid(-z)],
  information: () => [1 / 3, 0, (3 + Math.PI ** 2) / 9],
  mean: () => 0,
  cdf: sigmoid,
  survival: (z) => sigmoid(-z),
  quantile: (probability) => Math.log(probability / (1 - probability)),
});

export const logistic: FamilyDefinition = {
  name: "logistic",
  summary:
    "Logistic: measurements with heavier tails than the normal. On a response with two values, it means logistic regression.",
  create: () => standardLogistic,
};
