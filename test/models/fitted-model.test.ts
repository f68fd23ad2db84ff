import { fitLinear, fitMeta, fitSystem, fitVglm } from "../../index";
import { fittedOf } from "../../src/models/any-model";
import { criteriaOf } from "../../src/models/contract/summary";
import { data, newdata } from "../support/inference-data";

// The factor g has three categories, so x + g has four coefficients with the intercept.
describe.each([
  {
    kind: "linear",
    fit: () => fitLinear(data, "y + u ~ x + g"),
    count: 8 + 3,
    dfs: [2, 2, 4],
    has: ["leastSquares"],
  },
  {
    kind: "vglm",
    fit: () => fitVglm(data, "count ~ x + g", "poissonff"),
    count: 4,
    dfs: [1, 1, 2],
    has: ["refit"],
  },
  { kind: "system", fit: () => fitSystem(data, "y ~ x; u ~ g"), count: 5 + 3, dfs: [1, 1, 1, 2], has: [] },
  {
    kind: "meta",
    fit: () => fitMeta(data, "y ~ x + g", "v"),
    count: 4 + 1,
    dfs: [1, 1, 2],
    has: ["studies"],
  },
])("a $kind model", ({ fit, count, dfs, has }) => {
  const fitted = fittedOf(fit());

  test("counts the parameters that its AIC charges for", () => {
    const [logLik, aic] = criteriaOf(fitted.summary()).map(Number);
    expect(fitted.parameterCount()).toBe(count);
    expect(aic / 2 + logLik).toBeCloseTo(count, 9);
  });

  test("gives each coefficient to one term", () => {
    const terms = fitted.terms().flat();
    expect(terms.map(({ df }) => df)).toEqual(dfs);
    const owned = terms.flatMap(({ coefficients }) => coefficients).sort((a, b) => a - b);
    expect(owned).toEqual(fitted.summary().coefficients.map((_, index) => index));
  });

  test("has three columns for each interval, headed by the words given for the level", () => {
    const { labels } = fitted.intervals(newdata, { interval: "confidence", level: 0.9, levelLabel: "LEVEL" });
    expect(labels).toHaveLength(3 * fitted.intervalCount("confidence"));
    expect(labels[1]).toBe(`${fitted.outcomes().labels[0]} lower LEVEL`);
  });

  test("has only its own capabilities", () =>
    expect(["refit", "leastSquares", "studies"].filter((name) => name in fitted)).toEqual(has));
});
