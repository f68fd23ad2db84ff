import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { simdKernels } from "../../src/numerics/kernels/kernels";
import { plainKernels } from "../../src/numerics/kernels/plain";
import { StagedRows } from "../../src/numerics/kernels/staged-rows";
import { WideVector } from "../../src/numerics/linear-algebra/double-double";
import { sequence, uniforms } from "../support/random";

const total = (values) => values.reduce((a, b) => a + b, 0) + 0;
const FROM = 3;

/** Every product of a block, from numbers that `draw` makes. */
function productsOf(kernels, draw, [height, width, shared, length]) {
  const column = (rows = FROM + length + 2) => Float64Array.from(sequence(rows, draw));
  const left = sequence(height, () => column());
  const right = sequence(width, (k) => (k < shared ? left[k] : column()));
  const [weights, matrix, scales, rowScales] = [
    column(length),
    column(height * width),
    column(height),
    column(),
  ];
  const block = new StagedRows(FROM, FROM + length, kernels);
  const [a, b] = [block.stage(left), block.stage(right)];
  const crossed = [...block.crossProducts(a, b, shared, weights)];
  const wide = new WideVector(1);
  block.addWideProduct(wide, a, height - 1, 0);
  const found = {
    crossed: left.map((_, j) =>
      right.map((_, k) => crossed[j < k && k < shared ? k * width + j : j * width + k]),
    ),
    products: [...block.products(a, weights)],
    forms: [...block.quadraticForms(a, matrix, b)],
    wide: [wide.high[0], wide.low[0]],
    combined: [...block.combination(a, scales.subarray(0, height))],
  };
  block.scale(a, scales, rowScales);
  found.scaled = [...block.products(a, weights)];

  const overRows = (term) => total(sequence(length, (i) => term(FROM + i, weights[i])));
  const expected = {
    crossed: left.map((x) => right.map((y) => overRows((row, weight) => x[row] * y[row] * weight))),
    products: left.map((x) => overRows((row, weight) => x[row] * weight)),
    forms: sequence(length, (i) =>
      total(left.flatMap((x, j) => right.map((y, k) => x[FROM + i] * matrix[j * width + k] * y[FROM + i]))),
    ),
    combined: sequence(length, (i) => total(left.map((x, j) => scales[j] * x[FROM + i]))),
    wide: [overRows((row) => left[height - 1][row] * left[0][row]), 0],
    scaled: left.map((x, j) => overRows((row, weight) => x[row] * scales[j] * rowScales[row] * weight)),
  };
  return { found, expected };
}

const [simd, plain] = [simdKernels(), plainKernels()];
// The height and width of a product, how many columns its sides share, and its rows.
const SHAPES = [
  [1, 1, 1, 1],
  [2, 2, 2, 7],
  [4, 1, 0, 8],
  [5, 4, 4, 9],
  [7, 7, 7, 33],
  [9, 8, 5, 512],
  [40, 40, 40, 500],
  [3, 2, 1, 2],
].map((shape) => [shape]);

test.each(SHAPES)("products of whole numbers are exact, for the shape %j", (shape) => {
  for (const kernels of [simd, plain]) {
    const uniform = uniforms(4);
    const { found, expected } = productsOf(kernels, () => Math.floor(19 * uniform()) - 9, shape);
    expect(found).toEqual(expected);
  }
});

test.each(SHAPES)("WebAssembly and the plain loops give the same bits, for the shape %j", (shape) => {
  const [first, second] = [simd, plain].map((kernels) => {
    const uniform = uniforms(5);
    return productsOf(kernels, () => (uniform() - 0.4) * 10 ** (6 * uniform()), shape).found;
  });
  expect(simd).toBeDefined();
  expect(first).toEqual(second);
});

test("a wide product keeps what a double would round away", () => {
  const block = new StagedRows(0, 3);
  const panel = block.stage([
    Float64Array.of(2 ** 30 + 1, 2 ** 30, 3),
    Float64Array.of(2 ** 30 - 1, -(2 ** 30), 0),
  ]);
  const product = new WideVector(1);
  block.addWideProduct(product, panel, 1, 0);
  expect(product.high[0]).toBe(-1);
});

describe.each([
  ["exp", Math.exp, (u, v) => (v < 0.5 ? 1416 * (u - 0.5) : (u - 0.5) * 10 ** (2 - 36 * (v - 0.5)))],
  ["log", Math.log, (u, v) => (v < 0.5 ? 10 ** (614 * (u - 0.5)) : 1 + (u - 0.5) * 10 ** (-30 * (v - 0.5)))],
  ["log1p", Math.log1p, (u, v) => (v < 0.5 ? 10 ** (40 * (u - 0.5)) : -u * 10 ** (-40 * (v - 0.5)))],
])("%s", (name, exact, draw) => {
  test("is within two roundings of the engine's own, in both sets of kernels", () => {
    const uniform = uniforms(6);
    for (let round = 0; round < 40; round++) {
      const values = Float64Array.from(sequence(509, () => draw(uniform(), uniform())));
      for (const kernels of [simd, plain]) {
        const found = new StagedRows(0, values.length, kernels)[name](values);
        const errors = values.map(
          (value, i) => Math.abs(found[i] - exact(value)) - 2 * Number.EPSILON * Math.abs(exact(value)),
        );
        expect(Math.max(...errors)).toBeLessThanOrEqual(0);
      }
    }
  });
});

test.each([0, -1, 5e-324, Infinity, NaN])("the logarithm of %d is NaN, and not a wrong number", (value) => {
  for (const kernels of [simd, plain]) {
    expect([...new StagedRows(0, 2, kernels).log(Float64Array.of(value, 1))]).toEqual([NaN, 0]);
  }
});

test("a larger memory keeps what was staged, and detaches no buffer", () => {
  const kernels = simdKernels();
  const before = kernels.reserve(1);
  const block = new StagedRows(0, 2, kernels);
  const panel = block.stage([Float64Array.of(2, 3)]);
  expect(kernels.reserve(before.length + 1).length).toBeGreaterThan(before.length);
  expect(before.length).toBeGreaterThan(0);
  expect([...block.products(panel, Float64Array.of(10, 100))]).toEqual([320]);
});

test("a host that cannot compile the kernels gets none", () => {
  const compile = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new WebAssembly.CompileError("SIMD is not supported");
  });
  expect(simdKernels()).toBeUndefined();
  compile.mockRestore();
});

test("the binary is what its source compiles to", () => {
  const compiled = execFileSync(process.execPath, ["scripts/kernels.mjs", "--print"], { encoding: "utf8" });
  expect(readFileSync("src/numerics/kernels/binary.ts", "utf8")).toBe(compiled);
});
