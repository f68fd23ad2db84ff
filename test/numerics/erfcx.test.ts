import tabulated from "@stdlib/math-base-special-erfcx";
import { erfcx } from "../../src/numerics/special/erfcx";
import { sequence } from "../support/random";
import { expectClose } from "../support/sheet";

test("erfcx agrees with stdlib's on both sides of its change of method, and far out", () => {
  const xs = [...sequence(400, (k) => (k - 100) / 20), 30, 1e3, 1e8, 1e200];
  expectClose(xs.map(erfcx), xs.map(tabulated), 1e-14);
  expect([Infinity, -Infinity, NaN].map(erfcx)).toEqual([0, Infinity, NaN]);
});
