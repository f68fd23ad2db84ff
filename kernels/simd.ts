// The inner loops of large fits in AssemblyScript, two rows to an instruction. `npm run kernels` compiles them into
// src/numerics/kernels/binary.ts. Their contract is `Kernels`, and `plainKernels` is their twin in TypeScript.

export { exponentials, logarithms } from "./elementary";

/** `COLUMN_STEP`, in values and in bytes. */
const STEP = 520;
const NEXT: usize = 4160;

function address(position: i32): usize {
  return (<usize>position) << 3;
}

export function multiply(target: i32, source: i32, factor: f64, weights: i32, rows: i32): void {
  const to = address(target);
  const from = address(source);
  const by = address(weights);
  const factors = f64x2.splat(factor);
  for (let i: usize = 0, end = address(rows); i < end; i += 16) {
    v128.store(to + i, f64x2.mul(f64x2.mul(v128.load(from + i), factors), v128.load(by + i)));
  }
}

export function innerProducts(
  out: i32,
  left: i32,
  height: i32,
  right: i32,
  width: i32,
  shared: i32,
  rows: i32,
): void {
  for (let j = 0; j < height; j += 3) {
    const first = address(left + j * STEP);
    for (let k = 0; k < width; k += 2) {
      if (k > j + 2 && min(k + 2, width) <= shared) continue;
      const at = out + j * width + k;
      if (k + 1 < width) threeByTwo(at, width, first, height - j, address(right + k * STEP), rows);
      else threeByOne(at, width, first, height - j, address(right + k * STEP), rows);
    }
  }
}

/** Six sums and their factors fit the registers, and nine would not. The sums beyond `height` are dropped. */
function threeByTwo(out: i32, stride: i32, left: usize, height: i32, right: usize, rows: i32): void {
  let ax = f64x2.splat(0);
  let ay = ax;
  let bx = ax;
  let by = ax;
  let cx = ax;
  let cy = ax;
  for (const end = left + address(rows); left < end; left += 16, right += 16) {
    const x = v128.load(right);
    const y = v128.load(right, NEXT);
    const a = v128.load(left);
    ax = addProduct(ax, a, x);
    ay = addProduct(ay, a, y);
    const b = v128.load(left, NEXT);
    bx = addProduct(bx, b, x);
    by = addProduct(by, b, y);
    const c = v128.load(left, 2 * NEXT);
    cx = addProduct(cx, c, x);
    cy = addProduct(cy, c, y);
  }
  putSums(out, stride, height, ax, bx, cx);
  putSums(out + 1, stride, height, ay, by, cy);
}

function threeByOne(out: i32, stride: i32, left: usize, height: i32, right: usize, rows: i32): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  for (const end = left + address(rows); left < end; left += 16, right += 16) {
    const x = v128.load(right);
    a = addProduct(a, v128.load(left), x);
    b = addProduct(b, v128.load(left, NEXT), x);
    c = addProduct(c, v128.load(left, 2 * NEXT), x);
  }
  putSums(out, stride, height, a, b, c);
}

function addProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

function putSums(out: i32, stride: i32, height: i32, first: v128, second: v128, third: v128): void {
  putSum(out, first);
  if (height > 1) putSum(out + stride, second);
  if (height > 2) putSum(out + 2 * stride, third);
}

function putSum(position: i32, lanes: v128): void {
  store<f64>(address(position), f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1));
}

export function addCombination(
  target: i32,
  columns: i32,
  count: i32,
  multiples: i32,
  divisor: f64,
  rows: i32,
): void {
  const divisors = f64x2.splat(divisor);
  for (let i: usize = 0, end = address(rows); i < end; i += 64) {
    const to = address(target) + i;
    let a = v128.load(to);
    let b = v128.load(to, 16);
    let c = v128.load(to, 32);
    let d = v128.load(to, 48);
    for (let k = 0, from = address(columns) + i; k < count; k++, from += NEXT) {
      const multiple = v128.load64_splat(address(multiples + k));
      a = addProduct(a, multiple, v128.load(from));
      b = addProduct(b, multiple, v128.load(from, 16));
      c = addProduct(c, multiple, v128.load(from, 32));
      d = addProduct(d, multiple, v128.load(from, 48));
    }
    if (divisor !== 1) {
      a = f64x2.div(a, divisors);
      b = f64x2.div(b, divisors);
      c = f64x2.div(c, divisors);
      d = f64x2.div(d, divisors);
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
}

export function addProducts(target: i32, first: i32, second: i32, rows: i32): void {
  const to = address(target);
  const a = address(first);
  const b = address(second);
  for (let i: usize = 0, end = address(rows); i < end; i += 16) {
    v128.store(to + i, addProduct(v128.load(to + i), v128.load(a + i), v128.load(b + i)));
  }
}

export function wideProduct(out: i32, first: i32, second: i32, rows: i32): void {
  let high = f64x2.splat(0);
  let low = high;
  for (let i: usize = 0, end = address(rows); i < end; i += 16) {
    const a = v128.load(address(first) + i);
    const b = v128.load(address(second) + i);
    const product = f64x2.mul(a, b);
    const total = f64x2.add(high, product);
    low = f64x2.add(low, f64x2.add(sumError(high, product, total), productError(a, b, product)));
    high = total;
  }
  v128.store(address(out), high);
  v128.store(address(out + 2), low);
}

/** This and the next two are those of src/numerics/linear-algebra/double-double.ts, on two lanes. */
function leadingHalf(value: v128): v128 {
  const scaled = f64x2.mul(f64x2.splat(134217729), value);
  return f64x2.sub(scaled, f64x2.sub(scaled, value));
}

function productError(a: v128, b: v128, product: v128): v128 {
  const aHead = leadingHalf(a);
  const bHead = leadingHalf(b);
  const aTail = f64x2.sub(a, aHead);
  const bTail = f64x2.sub(b, bHead);
  const heads = f64x2.sub(f64x2.mul(aHead, bHead), product);
  return addProduct(addProduct(addProduct(heads, aHead, bTail), aTail, bHead), aTail, bTail);
}

function sumError(a: v128, b: v128, total: v128): v128 {
  const bPart = f64x2.sub(total, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(total, bPart)), f64x2.sub(b, bPart));
}
