import { fitLinear, fitVglm, saveModel } from "../../index";
import { Workspace } from "../../src/numerics/workspace";
import { sequence } from "../support/random";

const LONG = 7000;
const workspace = new Workspace();

test("a column is lent once at a time, and comes back as zeros", () => {
  const first = workspace.lend(() => {
    const outer = workspace.column(LONG).fill(1);
    const inner = workspace.lend(() => workspace.column(LONG).fill(2));
    expect([outer[0], inner[0]]).toEqual([1, 2]);
    expect(workspace.column(LONG)).toBe(inner);
    return outer;
  });
  workspace.lend(() => {
    expect(workspace.column(LONG)).toBe(first);
    expect(first.every((value) => value === 0)).toBe(true);
    expect(workspace.column(LONG + 1)).toHaveLength(LONG + 1);
  });
});

test("nothing is lent outside, not even after a refusal", () => {
  let lent;
  expect(() =>
    workspace.lend(() => {
      lent = workspace.column(LONG);
      throw new Error("refused");
    }),
  ).toThrow("refused");
  expect(workspace.column(LONG)).not.toBe(lent);
});

const rowsOf = (step) => [["y", "x"], ...sequence(LONG, (k) => [((k * step) % 11) % 4, Math.sin(k * step)])];

test.each([
  ["Poisson", (rows) => fitVglm(rows, "y ~ x", "poissonff", {}, workspace)],
  ["ordinal", (rows) => fitVglm(rows, "y ~ x", "propodds", {}, workspace)],
  ["robust normal", (rows) => fitVglm(rows, "y ~ x", "uninormal", { vcov: "sandwich" }, workspace)],
  ["robust linear", (rows) => fitLinear(rows, "y ~ poly(x, 2)", { vcov: "HC3" }, workspace)],
  ["lagged linear", (rows) => fitLinear(rows, "y ~ x + lag(y)", {}, workspace)],
])("a later fit leaves a %s model as it was, and an earlier one does not touch it", (_, fit) => {
  const model = fit(rowsOf(3));
  const saved = saveModel(model);
  expect(saveModel(fit(rowsOf(5)))).not.toEqual(saved);
  expect([saveModel(model), saveModel(fit(rowsOf(3)))]).toEqual([saved, saved]);
});
