// Both ways to multiply the ties must give what the matrix gives with its zeros written out.
import { StagedRows } from "../../../src/numerics/kernels/staged-rows";
import { subtractSquares, timesBorder } from "../../../src/numerics/sparse/bordered/level-rows";
import { range, sum, triangular } from "../../../src/numerics/vectors";
import { sequence, uniforms } from "../../support/random";

// The rows fill more than one block of the kernels.
const [ROWS, WIDTH] = [600, 19];
const uniform = uniforms(6);
// Sums of small whole numbers are exact in any order.
const wholeNumbers = (length) => Float64Array.from(sequence(length, () => 1 + Math.floor(9 * uniform())));

afterEach(() => jest.restoreAllMocks());

describe.each([
  ["well filled rows, through the kernels", 0.7, true],
  ["nearly empty rows, one by one", 0.12, false],
])("%s", (_, share, isStaged) => {
  const rows = sequence(ROWS, () => range(WIDTH).filter(() => uniform() < share));
  const values = wholeNumbers(rows.flat().length);
  let next = 0;
  const dense = rows.map((own) => sequence(WIDTH, (j) => (own.includes(j) ? values[next++] : 0)));
  const triangle = wholeNumbers(triangular(WIDTH, 0));
  const usesKernels = (work) => {
    const staging = jest.spyOn(StagedRows.prototype, "blank");
    work();
    return staging.mock.calls.length > 0;
  };

  test("take their squares from a triangle", () => {
    const left = triangle.slice();
    expect(usesKernels(() => subtractSquares(left, { rows, width: WIDTH }, values))).toBe(isStaged);
    const entry = (j, k) => triangle[triangular(j, k)] - sum(dense.map((row) => row[j] * row[k]));
    expect([...left]).toEqual(range(WIDTH).flatMap((j) => sequence(j + 1, (k) => entry(j, k))));
  });

  test("write their product with the border over whatever was there", () => {
    const product = values.map(() => NaN);
    expect(usesKernels(() => timesBorder(product, { rows, width: WIDTH }, values, triangle))).toBe(isStaged);
    const entry = (row, j) => sum(dense[row].map((value, k) => value * triangle[triangular(j, k)]));
    expect([...product]).toEqual(rows.flatMap((own, row) => own.map((j) => entry(row, j))));
  });
});
