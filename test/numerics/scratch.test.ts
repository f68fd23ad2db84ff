import { saveModel, fitVglm } from "../../index";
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

test.each([
  ["poissonff", {}],
  ["propodds", {}],
  ["uninormal", { vcov: "sandwich" }],
])("a later fit leaves a %s model as it was, and an earlier one does not touch it", (family, options) => {
  const rowsOf = (step) => [
    ["y", "x"],
    ...sequence(LONG, (k) => [((k * step) % 11) % 4, Math.sin(k * step)]),
  ];
  const fit = (step) => fitVglm(rowsOf(step), "y ~ x", family, options);
  const model = fit(3);
  const saved = saveModel(model);
  expect(saveModel(fit(5))).not.toEqual(saved);
  expect([saveModel(model), saveModel(fit(3))]).toEqual([saved, saved]);
});
