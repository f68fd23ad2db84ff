import fc from "fast-check";
import { sortedCopy } from "../../src/numerics/sorting";

test("a sorted copy is that of the built-in sort, whatever the values", () => {
  const values = fc.oneof(fc.float64Array(), fc.float64Array({ min: -3, max: 3, noNaN: true }));
  fc.assert(
    fc.property(values, (given) => {
      expect(sortedCopy(given)).toEqual(given.slice().sort());
    }),
    { seed: 1, numRuns: 300 },
  );
});
