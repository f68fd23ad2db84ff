// What wrappers and builders keep of the distribution that they are built from.
import { rearranged } from "../../src/families/builders/reparameterised";
import { logAbove, transformed } from "../../src/families/builders/transformed";
import { readFamily } from "../../src/families/call/read-family";
import { amended } from "../../src/families/contract/amended";
import { withNumericalDefaults } from "../../src/families/contract/numerical-defaults";
import { inflated } from "../../src/families/wrappers/inflated";
import { withStride } from "../../src/families/wrappers/point-mass";
import { sequence } from "../support/random";
import { call, expectClose, numbers, table } from "../support/sheet";

const of = (text, names?) => readFamily(text, names).distribution;
const at = (parameters, more = {}) => [
  parameters,
  { complements: parameters.map((value) => 1 - value), trials: 1, ...more },
];
const SWAPPED = [{ from: "scale" }, { from: "location" }];

test("amending a group keeps its other fields", () => {
  const { reporting } = amended(of("cauchy"), { reporting: { meanNeeds: "more" } });
  expect(reporting).toMatchObject({ fitsMedian: true, meanNeeds: "more" });
});

test("a mixture without a mean fits its median", async () => {
  const y = sequence(60, (row) => (row % 6 === 0 ? 0 : 20 + Math.tan(row)));
  const model = await call("VGLM.FIT", table({ y }), "y ~ 1", "inflated(cauchy)");
  const newdata = [["y"], [1]];
  const [location, scale, zeros] = await numbers("VGLM.PREDICT", model, newdata, "parameters");
  const median = location + scale * Math.tan(Math.PI * ((0.5 - zeros) / (1 - zeros) - 0.5));
  expectClose(await numbers("VGLM.PREDICT", model, newdata, "response"), [median], 1e-10);
});

test.each([
  ["hurdle(inv.lomax)", true],
  ["inflated(truncated(cauchy, lower=1))", true],
  ["truncated(gpd, lower=1)", true],
  ["inflated(truncated(cauchy, 1, 9))", false],
  ["inflated(gpd)", false],
])("whether %s fits a median is %s", (text, expected) =>
  expect(!!of(text).reporting.fitsMedian).toBe(expected),
);

test("a transformed response keeps its ends, its edge and its irregular region", () => {
  const edge = { slack: ([location]) => location, breach: "", advice: "" };
  const { ends, boundary } = transformed(amended(of("gev"), { boundary: { edge } }), logAbove(1), () => NaN);
  expectClose(ends(...at([2, 1, -0.8])), [1, 1 + Math.exp(2 + 1 / 0.8)], 1e-14);
  expect([-0.8, 0].map((shape) => boundary.irregular.at(...at([2, 1, shape])))).toEqual([true, false]);
  expect(boundary.edge.slack(...at([2, 1, 0]))).toBe(2);
});

test("a wrapper of counts keeps an irregular region", () => {
  const irregular = { at: ([lambda]) => lambda > 5, advice: "" };
  const { boundary } = inflated(amended(of("poissonff"), { boundary: { irregular } }), "poissonff");
  expect([9, 1].map((lambda) => boundary.irregular.at(...at([lambda, 0.1])))).toEqual([true, false]);
});

describe("rearranged parameters", () => {
  test("carry their ties with them", () => {
    const order = ["sd1", "rho", "mean1", "sd2", "mean2"].map((from) => ({ from }));
    expect(rearranged(of("binormal(eq.mean=TRUE, eq.sd=TRUE)"), order).tied).toEqual([
      [2, 4],
      [0, 3],
    ]);
  });

  test("are those of the smoothed density too", () => {
    const smoothed = rearranged(of("laplace"), SWAPPED).numerics.smoothed(1e-12);
    expectClose([smoothed.logDensity([4], ...at([2, 10]))], [-3 - Math.log(4)], 1e-10);
  });

  test("lose a quantile link, which is a formula in the parent's", () =>
    expect(rearranged(of("exponential"), [{ from: "rate" }]).vgam.quantileLink).toBeUndefined());

  test("keep the stride of a location", () => {
    const parent = { ...of("logistic"), parameters: withStride(of("logistic").parameters) };
    expect(rearranged(parent, SWAPPED).parameters[1].boundary.stride(...at([16, 100]))).toBe(2);
  });
});

test("a stride follows the scale, whatever its name and place", () => {
  const [mean, variance] = of("uninormal(var.arg=TRUE)").parameters;
  const [, shape] = of("gamma2").parameters;
  const [location] = withStride([mean, shape, { ...variance, name: "dispersion" }]);
  expect(location.boundary.stride(...at([100, 3, 256]))).toBe(2);
  expect(withStride([mean])).toEqual([mean]);
  expect(withStride([mean, shape])).toEqual([mean, shape]);
});

describe("a row's regressors", () => {
  const exact = of("normal.vcm", ["a", "b"]);
  const written = (distribution, method, ...given) => {
    const out = new Float64Array(6);
    distribution[method](out, ...given);
    return [...out];
  };
  const derived = withNumericalDefaults({ ...exact, curvature: undefined, information: undefined });
  const same = rearranged(exact, [{ from: "coeff:a" }, { from: "coeff:b" }, { from: "sd" }]);

  test.each([
    ["numerical defaults", derived],
    ["a builder's parent", same],
  ])("reach %s", (_, distribution) => {
    for (const regressors of [
      [1, 2],
      [3, -1],
    ]) {
      const row = at([0.5, 2, 1.5], { regressors });
      const both = (each) => [
        ...written(each, "curvature", [1], ...row),
        ...written(each, "information", ...row),
      ];
      expectClose(both(distribution), both(exact), 1e-7, 1e-9);
    }
  });
});

test("remembered information tells apart probabilities that differ only in their complements", () => {
  const { information } = withNumericalDefaults({ ...of("binomialff"), information: undefined });
  const out = new Float64Array(1);
  const found = [1e-20, 1e-30].map(
    (rest) => (information(out, [1], { complements: [rest], trials: 1 }), out[0]),
  );
  expectClose(found, [1e20, 1e30], 1e-10);
});
