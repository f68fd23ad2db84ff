import fc from "fast-check";
import { distinctOf, distinctValuesOf, sortedDistinct } from "../../src/numerics/distinct";
import { sequence } from "../support/random";

test("values are listed as they first come, whether or not they are small whole numbers", () => {
  const cells = fc.oneof(fc.integer({ min: -2, max: 12 }), fc.constantFrom(0.5, NaN, Infinity, 2 ** 32 + 1));
  fc.assert(
    fc.property(fc.array(cells, { maxLength: 40, size: "max" }), (given) => {
      const column = Float64Array.from(given);
      const { values, positions } = distinctOf(column, new Int32Array(given.length).fill(-1));
      expect([values, distinctValuesOf(column)]).toEqual([[...new Set(given)], values]);
      expect(Array.from(positions, (position) => values[position])).toEqual(given);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("the search stops at the first value too many", () => {
  const column = Float64Array.from(sequence(20, (k) => k >> 1));
  expect(distinctValuesOf(column, 3)).toEqual([0, 1, 2, 3]);
  expect(distinctValuesOf(column, 10)).toHaveLength(10);
});

test("sorted distinct values rise by size, and leave out NaN", () => {
  expect([...sortedDistinct(Float64Array.of(10, NaN, 9, -1, 10))]).toEqual([-1, 9, 10]);
});
