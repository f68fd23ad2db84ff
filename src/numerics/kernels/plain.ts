// The kernels for a host without WebAssembly's SIMD. They add in the same order, so every result has the same bits.
import { leadingHalf, productError, sumError } from "../linear-algebra/double-double";
import { dot } from "../vectors";
import type { Kernels } from "./contract";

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
    combine(out, columns, count, multiples, rows) {
      memory.fill(0, out, out + rows);
      for (let k = 0, from = columns; k < count; k++, from += rows) {
        const multiple = memory[multiples + k];
        for (let i = 0; i < rows; i++) memory[out + i] += multiple * memory[from + i];
      }
    },
    innerProducts(out, left, height, right, width, shared, rows) {
      const column = (start: number): Float64Array => memory.subarray(start, start + rows);
      for (let j = 0; j < height; j++) {
        for (let k = 0; k < width; k++) {
          if (k > j && k < shared) continue;
          memory[out + j * width + k] = dot(column(left + j * rows), column(right + k * rows));
        }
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
