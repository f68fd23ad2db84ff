import { counts, newdata, trees, volumes } from "../../support/example-fits";
import { call, expectClose, expectRefusal, numbers, numbersOf } from "../../support/sheet";

test("simultaneous intervals share the error rate between the responses", async () => {
  const joint = await call("PREDICT.INTERVAL", trees, volumes, "prediction", 0.9, "simultaneous=TRUE");
  expect(joint[0][1]).toBe("Girth lower 90% jointly");
  expectClose(numbersOf(joint), await numbers("PREDICT.INTERVAL", trees, volumes, "prediction", 0.95), 1e-12);
});

test.each([
  ["PREDICT.INTERVAL", "trees", [volumes, "tolerance"], ["prediction, confidence"]],
  ["PREDICT.INTERVAL", "trees", [volumes, null, 1], ["level"]],
  ["PREDICT.INTERVAL", "trees", [volumes, null, 100], ["level"]],
  ["PREDICT.INTERVAL", "trees", [volumes, null, null, "trials=3"], ["trials"]],
  ["PREDICT.INTERVAL", "counts", [newdata, null, null, "trials=3"], ["negbinomial"]],
])("%s on %s with %j is refused", (name, model, rest, words) =>
  expectRefusal(call(name, { trees, counts }[model], ...rest), ...words),
);
