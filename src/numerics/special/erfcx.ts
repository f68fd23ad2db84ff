// The scaled complementary error function. A package for it is mostly tables, which every add-in would have to load.
import erfc from "@stdlib/math-base-special-erfc";

/** From here Laplace's continued fraction has full precision after this many terms. */
const [FAR, TERMS] = [3, 60];

/** exp(x²) · erfc(x), which neither overflows nor underflows for a large x. */
export function erfcx(x: number): number {
  if (!(x >= FAR)) return Math.exp(x * x) * erfc(x);
  let denominator = x;
  for (let k = TERMS; k > 0; k--) denominator = x + k / 2 / denominator;
  return 1 / (Math.sqrt(Math.PI) * denominator);
}
