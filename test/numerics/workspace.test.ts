import { fitLinear, fitSystem, fitVglm, saveModel } from "../../index";
import { Workspace } from "../../src/numerics/workspace";
import { sequence } from "../support/random";

const LONG = 7000;
const workspace = new Workspace();

test("a column is lent once at a time, and comes back as zeros", () => {
  const first = workspace.lend(() => {
    const outer = workspace.column(LONG).fill(1);
    const inner = workspace.lend(() => workspace.column(LONG).fill(2));
    expect([outer[0], inner[0]]).toEqual([1, 2]);
    expect(workspace.column(LONG).buffer).toBe(inner.buffer);
    return outer;
  });
  workspace.lend(() => {
    expect(workspace.column(LONG).buffer).toBe(first.buffer);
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
  expect(workspace.column(LONG).buffer).not.toBe(lent.buffer);
});

test("a cache that is filled inside an inner loan is not taken back with it", () =>
  workspace.lend(() => {
    const indices = workspace.lastingIndices();
    const cached = workspace.lend(() => indices(LONG).fill(7));
    workspace.indices(LONG);
    expect(cached[0]).toBe(7);
  }));

test("one list is lent at a time, and holds on to nothing afterwards", () => {
  const items = sequence(LONG, (k) => k);
  const [first, second] = workspace.lend(() => {
    const lists = [1, 2].map((from) => workspace.slice(items, from));
    expect(lists).toEqual([items.slice(1), items.slice(2)]);
    return lists;
  });
  expect([first[0], second[0]]).toEqual([undefined, 2]);
});

const rowsOf = (step) => [
  ["y", "x", "g", "h"],
  ...sequence(LONG, (k) => [
    ((k * step) % 11) % 4,
    Math.sin(k * step),
    `g${(k * step) % 301}`,
    `h${(k * k + step) % 23}`,
  ]),
];

test.each([
  ["Poisson", (rows) => fitVglm(rows, "y ~ x", "poissonff", {}, workspace)],
  ["ordinal", (rows) => fitVglm(rows, "y ~ x", "propodds", {}, workspace)],
  ["robust normal", (rows) => fitVglm(rows, "y ~ x", "uninormal", { vcov: "sandwich" }, workspace)],
  ["robust linear", (rows) => fitLinear(rows, "y ~ poly(x, 2)", { vcov: "HC3" }, workspace)],
  ["wide linear", (rows) => fitLinear(rows, "y ~ x + g + h", {}, workspace)],
  ["wide Poisson", (rows) => fitVglm(rows, "y ~ x + g + h", "poissonff", {}, workspace)],
  ["grouped linear", (rows) => fitLinear(rows, "y ~ s(x) + h + (1 | g)", {}, workspace)],
  ["system", (rows) => fitSystem(rows, "y ~ x + h; x ~ h", { method: "SUR" }, workspace)],
  ["lagged linear", (rows) => fitLinear(rows, "y ~ x + lag(y)", {}, workspace)],
])("a later fit leaves a %s model as it was, and an earlier one does not touch it", (_, fit) => {
  const model = fit(rowsOf(3));
  const saved = saveModel(model);
  expect(saveModel(fit(rowsOf(5)))).not.toEqual(saved);
  expect([saveModel(model), saveModel(fit(rowsOf(3)))]).toEqual([saved, saved]);
  const lending = jest.spyOn(workspace, "lend").mockImplementation((work) => work());
  expect(saveModel(fit(rowsOf(3)))).toEqual(saved);
  lending.mockRestore();
});
