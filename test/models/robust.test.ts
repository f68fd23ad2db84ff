import { at, data, linear } from "../support/inference-data";
import { call, expectRefusal, numbers, warningsOf, withCell } from "../support/sheet";

test.each([
  [() => linear("y ~ x", "vcov=HC3, cluster=id"), "HC0 or HC1"],
  [() => linear("y ~ I(x == 2.29)", "vcov=HC3"), "row 2 of the range has a coefficient to itself"],
  [() => call("MLM.FIT", withCell(data, 4, at("id"), ""), "y ~ x", "cluster=id"), '"id" is missing in row 5'],
  [() => linear("y ~ lag(x, 1e9)"), "from -1000 to 1000"],
])("a fit is refused: %#", (fit, words) => expectRefusal(fit(), words));

test("few clusters are warned about, and cannot test more than they have", async () => {
  const model = await linear("y ~ x + z + w", "cluster=g");
  expect(await warningsOf(model)).toContain("only 3 clusters");
  expect(await numbers("MODEL.TEST", model, "x; z; w")).toEqual([null, null, null, null]);
});
