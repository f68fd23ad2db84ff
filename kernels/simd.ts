// The inner loops of large fits in AssemblyScript, two rows to an instruction. `npm run kernels` compiles them into
// src/numerics/kernels/binary.ts. Their contract is `Kernels`, and `plainKernels` gives the same bits in TypeScript.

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
    for (let k = 0; k < width; k += 3) {
      if (k > j && min(k + 3, width) <= shared) continue;
      tile(out + j * width + k, width, left + j * rows, height - j, right + k * rows, width - k, rows);
    }
  }
}

/** Three columns by three: nine sums and their factors just fit the registers. At an edge the last column repeats. */
function tile(out: i32, stride: i32, left: i32, height: i32, right: i32, width: i32, rows: i32): void {
  const end = address(rows);
  const a = address(left);
  const b = height > 1 ? a + end : a;
  const c = height > 2 ? b + end : b;
  const x = address(right);
  const y = width > 1 ? x + end : x;
  const z = width > 2 ? y + end : y;
  let ax = f64x2.splat(0);
  let ay = ax;
  let az = ax;
  let bx = ax;
  let by = ax;
  let bz = ax;
  let cx = ax;
  let cy = ax;
  let cz = ax;
  for (let i: usize = 0; i < end; i += 16) {
    const first = v128.load(x + i);
    const second = v128.load(y + i);
    const third = v128.load(z + i);
    let factor = v128.load(a + i);
    ax = addProduct(ax, factor, first);
    ay = addProduct(ay, factor, second);
    az = addProduct(az, factor, third);
    factor = v128.load(b + i);
    bx = addProduct(bx, factor, first);
    by = addProduct(by, factor, second);
    bz = addProduct(bz, factor, third);
    factor = v128.load(c + i);
    cx = addProduct(cx, factor, first);
    cy = addProduct(cy, factor, second);
    cz = addProduct(cz, factor, third);
  }
  putRow(out, width, ax, ay, az);
  if (height > 1) putRow(out + stride, width, bx, by, bz);
  if (height > 2) putRow(out + 2 * stride, width, cx, cy, cz);
}

function addProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

function putRow(out: i32, width: i32, first: v128, second: v128, third: v128): void {
  putSum(out, first);
  if (width > 1) putSum(out + 1, second);
  if (width > 2) putSum(out + 2, third);
}

function putSum(position: i32, lanes: v128): void {
  store<f64>(address(position), f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1));
}

export function combine(out: i32, columns: i32, count: i32, multiples: i32, rows: i32): void {
  const end = address(rows);
  for (let i: usize = 0; i < end; i += 64) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let k = 0, from = address(columns) + i; k < count; k++, from += end) {
      const multiple = v128.load64_splat(address(multiples + k));
      a = addProduct(a, multiple, v128.load(from));
      b = addProduct(b, multiple, v128.load(from, 16));
      c = addProduct(c, multiple, v128.load(from, 32));
      d = addProduct(d, multiple, v128.load(from, 48));
    }
    const to = address(out) + i;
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
