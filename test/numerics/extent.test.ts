import { extentOf, fixExtent, reachOf } from "../../src/numerics/extent";
import { sequence } from "../support/random";

test.each([0, 511, 512, 1024, 1099])("the extremes of a long column are found at row %d", (row) => {
  const withValue = (value) => Float64Array.from(sequence(1100, (k) => (k === row ? value : 1)));
  expect(extentOf(withValue(7))).toEqual({ least: 1, most: 7, total: 1106 });
  expect(extentOf(withValue(-7))).toEqual({ least: -7, most: 1, total: 1092 });
});

test("NaN spoils only the total", () => {
  expect(extentOf(Float64Array.of(NaN, 2, NaN, -3))).toEqual({ least: -3, most: 2, total: NaN });
});

test.each([
  [[], 0],
  [[2, -3], 3],
  [[2, NaN], NaN],
  [[Infinity, -Infinity], Infinity],
])("the reach of %p is %d", (values, reach) => {
  expect(reachOf(Float64Array.from(values))).toBe(reach);
});

test("an extent is remembered only once it is fixed, and only for that column", () => {
  const values = Float64Array.of(1, 2, 3);
  extentOf(values);
  values[2] = 9;
  const fixed = fixExtent(values);
  expect(fixed.most).toBe(9);
  expect(extentOf(values)).toBe(fixed);
  expect(extentOf(values.subarray(0, 2)).most).toBe(2);
});
