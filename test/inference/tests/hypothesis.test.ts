import { linear } from "../../support/inference-data";
import { call, expectRefusal } from "../../support/sheet";

test.each([
  ["MODEL.TEST", () => linear("y ~ x"), ["x = 1; x = 2"], "contradicts"],
  ["MODEL.TEST", () => linear("y ~ x + I(2 * x)"), ["I(2 * x) = 0"], "no standard error"],
])("%s refuses: %#", async (name, model, given, words) =>
  expectRefusal(call(name, await model(), ...given), words),
);
