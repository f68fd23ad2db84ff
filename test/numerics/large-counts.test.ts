import { readFamily } from "../../src/families/call/read-family";
import { summedTails } from "../../src/families/contract/expectation";
import {
  incompleteBeta,
  lowerIncompleteGamma,
  upperIncompleteGamma,
} from "../../src/numerics/special/incomplete";
import { discreteQuantile } from "../../src/numerics/calculus/roots";
import { expectClose } from "../support/sheet";

const contextOf = (parameters, trials = 1) => ({ trials, complements: parameters.map((value) => 1 - value) });

const COUNTS = [
  ["poissonff", (size) => [size]],
  ["negbinomial", (size) => [size, 0.5]],
  ["genpoisson2", (size) => [size, 2 / Math.sqrt(size)]],
  ["zinegbinomial", (size) => [0.2, size, 3]],
  ["binomialff", () => [0.3], true],
  ["betabinomial", () => [0.3, 0.1], true],
  ["zetaff", (size) => [3 / Math.log(size)]],
];

test.each(COUNTS)(
  "a quantile of %s takes few evaluations at any size",
  (name, parametersFor, hasTrials = false) => {
    const { distribution } = readFamily(name);
    for (const size of [1e3, 1e6, 1e9, 1e12]) {
      const parameters = parametersFor(size);
      const cdf = (y) => distribution.cdf(y, parameters, contextOf(parameters, hasTrials ? size : 1));
      for (const probability of [0.25, 0.9]) {
        let evaluations = 0;
        const found = discreteQuantile((y) => (evaluations++, cdf(y)), probability, size);
        expect(evaluations).toBeLessThan(45);
        expect(cdf(found)).toBeGreaterThan(probability - 1e-13);
        expect(cdf(found - 1)).toBeLessThan(probability + 1e-13);
      }
    }
  },
);

test.each([
  ["genpoisson2", [7e8, 0.2], 1, [1e3, 1e9, 1e12]],
  ["betabinomial", [0.3, 0.1], 1e12, [1e11, 5e11]],
  ["betabinomial", [0.3, 1e-9], 1e9, [3e8 - 2e4, 3e8 + 2e4]],
])("a tail of %s(%j) is summed from few terms", (name, parameters, trials, counts) => {
  const { distribution } = readFamily(name);
  let terms = 0;
  const logDensity = (...given) => (terms++, distribution.logDensity(...given));
  const { cdf } = summedTails({ ...distribution, logDensity }, () => 1e5);
  for (const y of counts) {
    terms = 0;
    cdf(y, parameters, contextOf(parameters, trials));
    expect(terms).toBeLessThan(2500);
  }
});

test("a beta-binomial of very many trials has the cdf of its beta", () => {
  const { cdf } = readFamily("betabinomial").distribution;
  const at = (share) => cdf(share * 1e12, [0.3, 0.1], contextOf([0.3, 0.1], 1e12));
  const shares = [0.1, 0.5];
  expectClose(
    shares.map(at),
    shares.map((x) => incompleteBeta(2.7, 6.3, x, 1 - x)),
    1e-9,
  );
});

test("a generalised Poisson keeps its limit when its mean overflows", () => {
  const { cdf } = readFamily("genpoisson2").distribution;
  const at = (mean) => [0, 50, 1e6].map((y) => cdf(y, [mean, 0.2], contextOf([mean, 0.2])));
  expectClose(at(Infinity), at(1e30), 1e-10);
  expectClose([at(Infinity)[0]], [Math.exp(-5)], 1e-14);
});

test.each([1e6, 1e9, 1e15])("the incomplete functions hold at the very centre of a shape of %d", (a) => {
  // Ramanujan's expansion gives the gamma's, and symmetry the beta's.
  const excess = (1 / 3 + 1 / (540 * a)) / Math.sqrt(2 * Math.PI * a);
  expectClose(
    [lowerIncompleteGamma(a, a), upperIncompleteGamma(a, a), incompleteBeta(a, a, 0.5, 0.5)],
    [0.5 + excess, 0.5 - excess, 0.5],
    a < 1e15 ? 1e-11 : 1e-8,
  );
});
