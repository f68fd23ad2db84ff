import { leastSquares } from "../../src/numerics/linear-algebra/least-squares";
import { normal, sequence, uniforms } from "../support/random";
import { expectClose } from "../support/sheet";

const columns = (...values) => values.map((column) => Float64Array.from(column));

/** The exact solution for whole-number data, by fraction-free elimination of the normal equations. */
function exactSolution(predictors, response) {
  const all = [...predictors, response].map((column) => Array.from(column, BigInt));
  const rows = all
    .slice(0, -1)
    .map((a) => all.map((b) => a.reduce((total, value, i) => total + value * b[i], 0n)));
  let previous = 1n;
  rows.forEach((_, k) => {
    const pivot = rows[k];
    rows.forEach((row, i) => {
      if (i !== k) rows[i] = row.map((value, j) => (value * pivot[k] - row[k] * pivot[j]) / previous);
    });
    previous = pivot[k];
  });
  return rows.map((row, k) => Number((row.at(-1) << 200n) / row[k]) / 2 ** 200);
}

describe.each([30, 40_000])("on %d rows", (rowCount) => {
  const uniform = uniforms(rowCount);
  const whole = (scale) => sequence(rowCount, () => Math.round(scale * normal(uniform)));
  const ones = sequence(rowCount, () => 1);

  test("an ill-conditioned polynomial with large residuals is solved to the last digits", () => {
    const x = sequence(rowCount, (i) => 100 + (i % 21));
    const predictors = columns(...sequence(7, (power) => x.map((value) => value ** power)));
    const [response] = columns(whole(1e6));
    const { independent, responses } = leastSquares(predictors, [response]);
    expect(independent).toHaveLength(7);
    expectClose([...responses[0].coefficients], exactSolution(predictors, response), 1e-12);
  });

  test("a well-conditioned problem matches the exact solution", () => {
    const predictors = columns(ones, ...sequence(8, () => whole(100)));
    const response = Float64Array.from(whole(50), (noise, i) =>
      predictors.reduce((total, x) => total + 9 * x[i], noise),
    );
    expectClose(
      [...leastSquares(predictors, [response]).responses[0].coefficients],
      exactSolution(predictors, response),
      1e-13,
    );
  });

  test.each([1e-150, 1e-7, 1, 1e9, 1e150])("the rank test ignores a unit of %d", (unit) => {
    const [a, b, ...others] = sequence(8, () => whole(1000).map((value) => value / 10));
    const sum = a.map((value, i) => (value + 3 * b[i]) * unit);
    const predictors = columns(
      ones,
      a.map((value) => value * unit),
      b,
      sum,
      ...others,
    );
    expect(leastSquares(predictors, []).independent).toEqual([0, 1, 2, 4, 5, 6, 7, 8, 9]);
  });

  test("a small difference of two large columns is collinear, despite their rounding", () => {
    const start = sequence(rowCount, () => Number((45_000 + uniform()).toFixed(4)));
    const duration = sequence(rowCount, () => Number(uniform().toFixed(4)));
    const end = start.map((value, i) => Number((value + duration[i]).toFixed(4)));
    expect(leastSquares(columns(ones, start, end, duration), []).independent).toEqual([0, 1, 2]);
  });
});
