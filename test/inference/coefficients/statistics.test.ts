import { counts, trees } from "../../support/example-fits";
import { call, expectClose, expectRefusal, statistic } from "../../support/sheet";

test("all statistics are labelled, and a name gives values alone", async () => {
  const all = await call("MODEL.STATS", trees);
  expect(await call("MODEL.STATS", trees, "R.SQ")).toEqual([
    all.filter((row) => row[1] === "r.squared").map((row) => row[2]),
  ]);
  // With one predictor, the F test is the slope's t test.
  expectClose(await statistic(trees, "p.value"), [trees[2][5], trees[4][5]], 1e-10);
});

test.each([["MODEL.STATS", "counts", ["r.squared"], ["r.squared", "logLik"]]])(
  "%s on %s with %j is refused",
  (name, model, rest, words) => expectRefusal(call(name, { trees, counts }[model], ...rest), ...words),
);
