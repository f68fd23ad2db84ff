// Jets against numerical derivatives, and against the derivatives that families write by hand.
import gammaln from "@stdlib/math-base-special-gammaln";
import { standardNormalCdf, standardNormalQuantile } from "../../src/numerics/special/probability";
import { derivativesOf } from "../../src/families/builders/differentiated";
import { readFamily } from "../../src/families/call/read-family";
import { independentVariables } from "../../src/numerics/autodiff/jet";
import * as jet from "../../src/numerics/autodiff/jet-functions";
import { slope } from "../support/calculus";
import { expectClose } from "../support/sheet";

const { lbeta, lgamma, lgammaRatio, log, log1mExp, log1p, logDnorm, logPnorm, sqrt, square } = jet;

const FUNCTIONS = {
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  square: (x) => x * x,
  sqrt: Math.sqrt,
  reciprocal: (x) => 1 / x,

  sinh: Math.sinh,
  logCosh: (x) => Math.log(Math.cosh(x)),
  log1pExp: (x) => Math.log(1 + Math.exp(x)),
  lgamma: gammaln,
  logDnorm: (x) => Math.log(Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)),
  pnorm: standardNormalCdf,
  logPnorm: (x) => Math.log(standardNormalCdf(x)),
  qnorm: standardNormalQuantile,
};

test.each([
  ...Object.entries(FUNCTIONS).map(([name, f]) => [name, (a, b) => jet[name](a.over(b)), (a, b) => f(a / b)]),
  [
    "arithmetic",
    (a, b) => a.times(b).minus(a.plus(2).over(3)).minus(1).negated(),
    (a, b) => (a + 2) / 3 + 1 - a * b,
  ],
  ["a known power", (a, b) => jet.power(a.plus(b), -1.5), (a, b) => (a + b) ** -1.5],
  ["a power", jet.power, (a, b) => a ** b],
  ["log1mExp", (a, b) => log1mExp(a.minus(b)), (a, b) => Math.log(1 - Math.exp(a - b))],
  ["logSumExp", jet.logSumExp, (a, b) => Math.log(Math.exp(a) + Math.exp(b))],
  ["lgammaRatio", (a, b) => lgammaRatio(a.times(b), 3), (a, b) => gammaln(a * b + 3) - gammaln(a * b)],
  ["lbeta", lbeta, (a, b) => gammaln(a) + gammaln(b) - gammaln(a + b)],
])("%s has its value, gradient and Hessian", (_, ofJets, f) => {
  const [a, b] = [0.7, 1.9];
  const at = (order, ...values) => ofJets(...independentVariables(2, order)(values));
  const partials = (g) => [slope((x) => g(x, b), a, 1e-3), slope((x) => g(a, x), b, 1e-3)];
  const { value, gradient, hessian } = at(2, a, b);
  expectClose([value, at(0, a, b).value], [f(a, b), f(a, b)], 1e-13);
  expectClose(gradient, partials(f), 1e-8, 1e-11);
  const [ofFirst, ofSecond] = [0, 1].map((j) => partials((x, y) => at(1, x, y).gradient[j]));
  expectClose(hessian, [ofFirst[0], ...ofSecond], 1e-8, 1e-11);
});

test("an infinite derivative in one variable leaves the other's alone", () => {
  const [a, b] = independentVariables(2, 2)([0, 3]);
  expect(sqrt(a).plus(square(b)).gradient).toEqual([Infinity, 6]);
  expect(log(a).times(0).plus(square(b))).toEqual({ value: 9, gradient: [0, 6], hessian: [0, 0, 2] });
});

test.each([
  [
    "negbinomial",
    [[0], [7]],
    [3.2, 1.7],
    ([y], [mu, size]) =>
      lgammaRatio(size, y)
        .minus(gammaln(y + 1))
        .plus(log(mu.over(mu.plus(size))).times(y))
        .minus(size.times(log1p(mu.over(size)))),
  ],
  [
    "gamma2",
    [[0.1], [9]],
    [2.5, 4],
    ([y], [mu, shape]) =>
      shape
        .times(log(shape.over(mu).times(y)))
        .minus(shape.over(mu).times(y))
        .minus(lgamma(shape))
        .minus(Math.log(y)),
  ],
  [
    "binomialff",
    [[0], [1]],
    [1 - 1e-13],
    ([y], [p], { complements: [q], trials }) =>
      log(p)
        .times(y)
        .plus(log(q).times(trials - y)),
  ],
  [
    "kumar",
    [[0.05], [0.9]],
    [1.4, 2.6],
    ([y], [a, b]) =>
      log(a.times(b))
        .plus(a.minus(1).times(Math.log(y)))
        .plus(b.minus(1).times(log1mExp(a.times(Math.log(y))))),
  ],
  [
    "tobit",
    [[0], [50]],
    [45, 2],
    ([y], [mu, sd]) =>
      y === 0 ? logPnorm(mu.negated().over(sd)) : logDnorm(mu.minus(y).over(sd)).minus(log(sd)),
  ],
  [
    "binormal",
    [[1, -2]],
    [0.3, -1, 2, 0.5, 0.6],
    ([y1, y2], [mean1, mean2, sd1, sd2, rho]) => {
      const [z1, z2] = [mean1.minus(y1).over(sd1), mean2.minus(y2).over(sd2)];
      const rest = sqrt(square(rho).negated().plus(1));
      return logDnorm(z1)
        .plus(logDnorm(z2.minus(rho.times(z1)).over(rest)))
        .minus(log(sd1.times(sd2).times(rest)));
    },
  ],
])(
  "the density of %s gives the derivatives that are written by hand",
  (name, observations, parameters, density) => {
    const size = parameters.length;
    const context = { complements: parameters.map((value) => 1 - value), trials: 1 };
    const everything = ({ logDensity, score, curvature }, y) => {
      const [first, second] = [new Float64Array(size), new Float64Array((size * (size + 1)) / 2)];
      score(first, y, parameters, context);
      curvature(second, y, parameters, context);
      return [logDensity(y, parameters, context), ...first, ...second];
    };
    for (const y of observations) {
      expectClose(
        everything(derivativesOf(density, size), y),
        everything(readFamily(name).distribution, y),
        1e-12,
        1e-15,
      );
    }
  },
);
