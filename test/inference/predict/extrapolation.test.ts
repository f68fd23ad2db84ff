import { data, linear, vglm } from "../../support/inference-data";
import { call, table } from "../../support/sheet";

test.each([
  ["MLM.PREDICT", () => linear("y ~ w + g"), []],
  ["VGLM.PREDICT", () => vglm("count ~ w + g", "poissonff"), ["response"]],
  ["PREDICT.INTERVAL", () => call("SYSTEM.FIT", data, "y ~ w; u ~ g"), [null, null]],
])("%s flags a row outside the training data on request", async (name, fit, given) => {
  const [model, rows] = [await fit(), table({ w: [3, 4, ""], g: ["a", "a", ""] })];
  const flagged = await call(name, model, rows, ...given, "flag=TRUE");
  expect(flagged.map((row) => row.at(-1))).toEqual([
    "Outside the training data",
    "",
    "w is 4, outside 1 to 3.",
    "",
  ]);
  expect(flagged.map((row) => row.slice(0, -1))).toEqual(await call(name, model, rows, ...given));
});
