import { sumOfTerms } from "../../src/numerics/calculus/long-sums";
import { logRisingProduct, risingDerivatives } from "../../src/numerics/special/rising-products";
import { sum } from "../../src/numerics/vectors";
import { sequence } from "../support/random";
import { expectClose } from "../support/sheet";

test("an endless sum matches ζ(2), ζ(1.1) and a slow geometric series", () =>
  expectClose(
    [(k) => k ** -2, (k) => k ** -1.1, (k) => Math.exp(-1e-7 * k)].map((term) =>
      sumOfTerms(term, 1, Infinity, 1),
    ),
    [Math.PI ** 2 / 6, 10.5844484649508, 1 / Math.expm1(1e-7)],
    1e-12,
  ));

test.each([
  ["steep at both ends", (k) => (k * (50_001 - k)) ** -0.9],
  ["a narrow bell", (k) => Math.exp(-((k / 300) ** 2))],
  ["rising", (k) => k ** 1.5],
])("a finite sum that is %s matches its terms", (_, term) => {
  const direct = sum(sequence(50_000, (k) => term(k + 1)));
  expectClose(
    [sumOfTerms(term, 1, 50_000, 300), sumOfTerms((k) => term(50_001 - k), 50_000, 1, 300)],
    [direct, direct],
    1e-12,
  );
});

test.each([0, 1e-14, 1e-9, 1e-8, 1e-6, 1e-4, 0.01, 5, 1e6])(
  "a rising product keeps its digits at θ = %d",
  (theta) => {
    const [a, n] = [0.3, 40];
    const total = (term) => sum(sequence(n, (r) => term(r, 1 / (a + r * theta))));
    expectClose([logRisingProduct(a, theta, n)], [total((r) => Math.log1p((r * theta) / a))], 1e-12, 1e-15);
    const terms = [
      (_, s) => s,
      (r, s) => r * s,
      (_, s) => s * s,
      (r, s) => r * s * s,
      (r, s) => (r * s) ** 2,
    ];
    expectClose(risingDerivatives(a, theta, n), terms.map(total), 1e-7);
  },
);
