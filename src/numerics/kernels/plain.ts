// The kernels for a host without WebAssembly's SIMD. They add in the same order, so their sums have the same bits.
import { leadingHalf, productError, sumError } from "../linear-algebra/double-double";
import { COLUMN_STEP, type Kernels } from "./contract";

const LEAST_NORMAL = 2 ** -1022;

export function plainKernels(): Kernels {
  let memory = new Float64Array();
  return {
    reserve(length) {
      if (length <= memory.length) return memory;
      const larger = new Float64Array(Math.max(length, 2 * memory.length));
      larger.set(memory);
      return (memory = larger);
    },
    multiply(target, source, factor, weights, rows) {
      for (let i = 0; i < rows; i++) memory[target + i] = memory[source + i] * factor * memory[weights + i];
    },
    addProducts(target, first, second, rows) {
      for (let i = 0; i < rows; i++) memory[target + i] += memory[first + i] * memory[second + i];
    },
    addCombination(target, columns, count, multiples, divisor, rows) {
      for (let k = 0, from = columns; k < count; k++, from += COLUMN_STEP) {
        const multiple = memory[multiples + k];
        for (let i = 0; i < rows; i++) memory[target + i] += multiple * memory[from + i];
      }
      for (let i = 0; divisor !== 1 && i < rows; i++) memory[target + i] /= divisor;
    },
    innerProducts(out, left, height, right, width, shared, rows) {
      for (let j = 0; j < height; j++) {
        for (let k = 0; k < width; k++) {
          if (k > j && k < shared) continue;
          memory[out + j * width + k] = dotByLanes(
            memory,
            left + j * COLUMN_STEP,
            right + k * COLUMN_STEP,
            rows,
          );
        }
      }
    },
    exponentials(values, rows) {
      for (let i = values; i < values + rows; i++) memory[i] = Math.exp(memory[i]);
    },
    logarithms(values, shift, rows) {
      for (let i = values; i < values + rows; i++) {
        const isNormal = memory[i] + shift >= LEAST_NORMAL && memory[i] < Infinity;
        memory[i] = !isNormal ? NaN : shift === 0 ? Math.log(memory[i]) : Math.log1p(memory[i]);
      }
    },
    wideProduct(out, first, second, rows) {
      for (let lane = 0; lane < 2; lane++) {
        let high = 0;
        let low = 0;
        for (let i = lane; i < rows; i += 2) {
          const a = memory[first + i];
          const b = memory[second + i];
          const product = a * b;
          const total = high + product;
          low += sumError(high, product, total) + productError(a, leadingHalf(a), b, leadingHalf(b), product);
          high = total;
        }
        memory[out + lane] = high;
        memory[out + 2 + lane] = low;
      }
    },
  };
}

function dotByLanes(memory: Float64Array, first: number, second: number, rows: number): number {
  let even = 0;
  let odd = 0;
  for (let i = 0; i < rows; i += 2) {
    even += memory[first + i] * memory[second + i];
    odd += memory[first + i + 1] * memory[second + i + 1];
  }
  return even + odd;
}
