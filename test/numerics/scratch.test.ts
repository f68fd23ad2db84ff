import { fitLinear, fitVglm, saveModel } from "../../index";
import { scratchColumn, withScratch } from "../../src/numerics/scratch";
import { sequence } from "../support/random";

const LONG = 7000;

test("a column is lent once at a time, and comes back as zeros", () => {
  const [first, second] = withScratch(() => [
    scratchColumn(LONG).fill(1),
    withScratch(() => scratchColumn(LONG).fill(2)),
    scratchColumn(LONG).fill(3),
  ]);
  expect([first[0], second[0]]).toEqual([1, 2]);
  withScratch(() => {
    expect(scratchColumn(LONG)).toBe(first);
    expect(first.every((value) => value === 0)).toBe(true);
    expect(scratchColumn(LONG + 1)).toHaveLength(LONG + 1);
  });
});

test("nothing is lent outside, not even after a refusal", () => {
  let lent;
  expect(() =>
    withScratch(() => {
      lent = scratchColumn(LONG);
      throw new Error("refused");
    }),
  ).toThrow("refused");
  expect(scratchColumn(LONG)).not.toBe(lent);
});

const rowsOf = (step) => [["y", "x"], ...sequence(LONG, (k) => [((k * step) % 11) % 4, Math.sin(k * step)])];

test.each([
  ["Poisson", (rows) => fitVglm(rows, "y ~ x", "poissonff")],
  ["ordinal", (rows) => fitVglm(rows, "y ~ x", "propodds")],
  ["robust normal", (rows) => fitVglm(rows, "y ~ x", "uninormal", { vcov: "sandwich" })],
  ["robust linear", (rows) => fitLinear(rows, "y ~ poly(x, 2)", { vcov: "HC3" })],
  ["lagged linear", (rows) => fitLinear(rows, "y ~ x + lag(y)")],
])("a later fit leaves a %s model as it was, and an earlier one does not touch it", (_, fit) => {
  const model = fit(rowsOf(3));
  const saved = saveModel(model);
  expect(saveModel(fit(rowsOf(5)))).not.toEqual(saved);
  expect([saveModel(model), saveModel(fit(rowsOf(3)))]).toEqual([saved, saved]);
});
