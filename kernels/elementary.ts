// Exponentials and logarithms, two to an instruction. Each takes out a power of two, and sums a Taylor series for the rest.

/** log 2, as a part with so few digits that its multiples are exact, and the rest. */
const LOG_TWO_HEAD = 0.6931471803691238;
const LOG_TWO_TAIL = 1.9082149292705877e-10;
/** Adding this rounds to a whole number, which is then in the last bits. */
const ROUNDER = 6755399441055744.0;
/** The bits of √½. */
const ROOT_HALF = reinterpret<i64>(Math.SQRT1_2);
const LEAST_NORMAL = 2.2250738585072014e-308;

/** a + b · x */
function linear(a: f64, b: f64, x: v128): v128 {
  return f64x2.add(f64x2.splat(a), f64x2.mul(f64x2.splat(b), x));
}

/** a + b · x */
function onward(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

export function exponentials(values: i32, rows: i32): void {
  for (let at = (<usize>values) << 3, end = at + ((<usize>rows) << 3); at < end; at += 16) {
    const x = v128.load(at);
    const rounded = linear(ROUNDER, Math.LOG2E, x);
    const k = f64x2.sub(rounded, f64x2.splat(ROUNDER));
    const r = onward(onward(x, k, f64x2.splat(-LOG_TWO_HEAD)), k, f64x2.splat(-LOG_TWO_TAIL));
    const square = f64x2.mul(r, r);
    const fourth = f64x2.mul(square, square);
    const first = onward(linear(1 / 2.0, 1 / 6.0, r), linear(1 / 24.0, 1 / 120.0, r), square);
    const second = onward(linear(1 / 720.0, 1 / 5040.0, r), linear(1 / 40320.0, 1 / 362880.0, r), square);
    const third = onward(
      linear(1 / 3628800.0, 1 / 39916800.0, r),
      linear(1 / 479001600.0, 1 / 6227020800.0, r),
      square,
    );
    const series = onward(r, square, onward(first, onward(second, third, fourth), fourth));
    v128.store(at, i64x2.add(f64x2.add(f64x2.splat(1), series), i64x2.shl(rounded, 52)));
  }
}

export function logarithms(values: i32, shift: f64, rows: i32): void {
  const shifts = f64x2.splat(shift);
  for (let at = (<usize>values) << 3, end = at + ((<usize>rows) << 3); at < end; at += 16) {
    const given = v128.load(at);
    const x = f64x2.add(given, shifts);
    // x = 2^k · (1 + f), with 1 + f between √½ and √2.
    const exponent = i64x2.shr_u(i64x2.add(x, i64x2.splat(((<i64>1023) << 52) - ROOT_HALF)), 52);
    const k = f64x2.sub(i64x2.add(exponent, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER + 1023));
    const f = f64x2.sub(i64x2.sub(i64x2.add(x, f64x2.splat(1)), i64x2.shl(exponent, 52)), f64x2.splat(1));
    // log(1 + f) = 2 · atanh(s) for s = f / (2 + f), and 2s = f - f · s.
    const s = f64x2.div(f, f64x2.add(f, f64x2.splat(2)));
    const t = f64x2.mul(s, s);
    const square = f64x2.mul(t, t);
    const fourth = f64x2.mul(square, square);
    const first = onward(linear(2 / 3.0, 2 / 5.0, t), linear(2 / 7.0, 2 / 9.0, t), square);
    const second = onward(linear(2 / 11.0, 2 / 13.0, t), linear(2 / 15.0, 2 / 17.0, t), square);
    const series = onward(first, onward(second, linear(2 / 19.0, 2 / 21.0, t), fourth), fourth);
    let small = onward(f64x2.mul(s, f64x2.sub(f64x2.mul(t, series), f)), k, f64x2.splat(LOG_TWO_TAIL));
    // What the shift rounded away is put back to first order.
    if (shift !== 0) small = f64x2.add(small, f64x2.div(f64x2.sub(given, f64x2.sub(x, shifts)), x));
    const logarithm = onward(f64x2.add(f, small), k, f64x2.splat(LOG_TWO_HEAD));
    const isNormal = v128.and(f64x2.ge(x, f64x2.splat(LEAST_NORMAL)), f64x2.lt(x, f64x2.splat(Infinity)));
    v128.store(at, v128.or(logarithm, v128.not(isNormal)));
  }
}
