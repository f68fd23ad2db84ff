import { data, linear, vglm } from "../../support/inference-data";
import { call, expectRefusal } from "../../support/sheet";

test.each([
  ["MODEL.ANOVA", () => vglm("count ~ x", "poissonff"), [], "need the training data"],
  ["MODEL.ANOVA", () => linear("y ~ 1"), [data], "no predictors"],
  ["MODEL.ANOVA", () => linear("y ~ x"), [data, "test=Wilks"], "several responses"],
])("%s refuses: %#", async (name, model, given, words) =>
  expectRefusal(call(name, await model(), ...given), words),
);
