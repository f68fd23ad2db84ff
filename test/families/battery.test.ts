// Every family in the registry is enrolled here by itself, at points spread over its parameters' domains.
import { readFamily } from "../../src/families/family";
import { blankLinked, LINK_NAMES, readLink } from "../../src/families/links";
import { quantileOf } from "../../src/families/quantile";
import { FAMILIES } from "../../src/families/registry";
import { parseExpression } from "../../src/formula/parser";
import { standardNormalCdf, standardNormalDensity } from "../../src/numerics/probability";
import { sequence, uniforms } from "../support/random";
import { call, expectClose, table } from "../support/sheet";

const VARIANTS = ["uninormal(var.arg=TRUE)"];
const ETAS = [
  [0.3, 0.8, -0.4],
  [2.5, -1, 0.5],
  [-1.5, 3, 1],
  [5, -0.5, 0],
];

function invert(link, eta) {
  const linked = blankLinked();
  link.invert(eta, linked);
  return linked;
}

const slope = (f, x, step = 1e-6 * Math.abs(x)) => (f(x + step) - f(x - step)) / (2 * step);

describe.each([...FAMILIES.map(({ name }) => name), ...VARIANTS])("%s", (text) => {
  const { distribution, links } = readFamily(text);
  const { support } = distribution;
  const trials = support.hasTrials ? 7 : 1;
  const contextOf = (parameters) => ({ trials, complements: parameters.map((value) => 1 - value) });
  const pairs = links.flatMap((_, j) => sequence(j + 1, (k) => [j, k]));
  const written = (method, length, ...given) => {
    const out = new Float64Array(length);
    distribution[method](out, ...given, contextOf(given.at(-1)));
    return [...out];
  };

  describe.each(ETAS.map((etas) => [links.map((link, j) => invert(link, etas[j]).value)]))(
    "at %j",
    (parameters) => {
      const context = contextOf(parameters);
      const quantile = (probability) => quantileOf(distribution, probability, parameters, context);
      const density = (y) => Math.exp(distribution.logDensity([y], parameters, context));
      const cdf = (y) => distribution.cdf(y, parameters, context);
      const score = (y, at = parameters) => written("score", links.length, [y], at);
      const moved = (j, value) => parameters.map((other, k) => (k === j ? value : other));
      const points = [0.02, 0.4, 0.97].map(quantile);
      /** A sum over the support, or an integral over normal scores. */
      const expectation = (f) => {
        const terms = support.discrete
          ? sequence(support.hasTrials ? trials + 1 : 2 * quantile(1 - 1e-12) + 20, (y) => density(y) * f(y))
          : sequence(141, (i) => (i - 70) / 10).map(
              (z) => (standardNormalDensity(z) * f(quantile(standardNormalCdf(z)))) / 10,
            );
        return terms.reduce((total, term) => total + term);
      };

      test("the cdf accumulates the density", () => {
        const steps = points.map((y) => (support.discrete ? cdf(y) - cdf(y - 1) : slope(cdf, y)));
        expectClose(steps, points.map(density), 1e-7);
        expectClose([expectation(() => 1)], [1], 1e-10);
      });

      test("the quantile inverts the cdf", () => {
        if (support.discrete) expect(points.map((y) => quantile((cdf(y - 1) + cdf(y)) / 2))).toEqual(points);
        else expectClose(points.map(cdf), [0.02, 0.4, 0.97], 1e-12);
      });

      test("the mean is the expected response", () => {
        expectClose([distribution.mean(parameters)], [expectation((y) => y / trials)], 1e-9);
      });

      test("the score and curvature match numerical derivatives", () => {
        for (const y of points) {
          const logDensity = (at) => distribution.logDensity([y], at, contextOf(at));
          expectClose(
            score(y),
            parameters.map((value, j) => slope((x) => logDensity(moved(j, x)), value)),
            1e-6,
            1e-8,
          );
          const numerical = pairs.map(([j, k]) => -slope((x) => score(y, moved(k, x))[j], parameters[k]));
          expectClose(written("curvature", pairs.length, [y], parameters), numerical, 1e-6, 1e-9);
        }
      });

      test("the information is the variance of the score", () => {
        const variance = pairs.map(([j, k]) => expectation((y) => score(y)[j] * score(y)[k]));
        expectClose(written("information", pairs.length, parameters), variance, 1e-7, 1e-12);
      });
    },
  );

  test("a seeded fit recovers its coefficients", async () => {
    const uniform = uniforms(1);
    const x = sequence(2000, uniform);
    const y = x.map((value) => {
      const parameters = links.map((link, j) => invert(link, ETAS[0][j] + (j === 0 ? value : 0)).value);
      return quantileOf(distribution, uniform(), parameters, contextOf(parameters));
    });
    const model = await call(
      "VGLM.FIT",
      table({ x, y }),
      support.hasTrials ? `cbind(y, ${trials} - y) ~ x` : "y ~ x",
      text,
    );
    const rows = (await call("MODEL.COEF", model)).slice(1);
    const truth = [...links.map((_, j) => ETAS[0][j]), 1];
    expectClose(
      truth.map((value, k) => (rows[k][2] - value) / rows[k][3]),
      truth.map(() => 0),
      0,
      3.5,
    );
  });
});

test.each([...LINK_NAMES, "logofflink(offset=-2)"])(
  "%s inverts itself and has the right derivatives",
  (text) => {
    const link = readLink(parseExpression(text, "link"));
    for (const eta of link.floor === undefined ? [-1.3, 0.4, 1.7] : [0.4, 1.7]) {
      const { value, complement, slope: first, bend } = invert(link, eta);
      expectClose([link.apply(value), complement], [eta, 1 - value], 1e-12);
      expectClose(
        [first, bend],
        [slope((x) => invert(link, x).value, eta), slope((x) => invert(link, x).slope, eta)],
        1e-7,
      );
    }
  },
);

test("a probability link keeps the digits of the upper tail", () => {
  expectClose([invert(readLink(parseExpression("logit", "link")), 50).complement], [Math.exp(-50)], 1e-14);
});
