// Loops between rows and the cells that they fall in. Each reads four rows before it writes any, since a read must
// otherwise wait for the write before it, which takes twice as long.

/** totals[places[cell]] += weights · first · second, on the rows `from` to `to`, which are all that `weights` has. */
export function addProductsAtCells(
  totals: Float64Array,
  places: Int32Array,
  cells: Int32Array,
  weights: Float64Array,
  first: Float64Array,
  second: Float64Array,
  from: number,
  to: number,
): void {
  const start = from + ((to - from) % 4);
  for (let row = from; row < start; row++) {
    totals[places[cells[row]]] += weights[row - from] * first[row] * second[row];
  }
  for (let row = start, i = start - from; row < to; row += 4, i += 4) {
    const a = weights[i] * first[row] * second[row];
    const b = weights[i + 1] * first[row + 1] * second[row + 1];
    const c = weights[i + 2] * first[row + 2] * second[row + 2];
    const d = weights[i + 3] * first[row + 3] * second[row + 3];
    const ofA = places[cells[row]];
    const ofB = places[cells[row + 1]];
    const ofC = places[cells[row + 2]];
    const ofD = places[cells[row + 3]];
    totals[ofA] += a;
    totals[ofB] += b;
    totals[ofC] += c;
    totals[ofD] += d;
  }
}

/** total += byCell[cell] · values, on every row. */
export function addFromCells(
  total: Float64Array,
  byCell: Float64Array,
  cells: Int32Array,
  values: Float64Array,
): void {
  const start = total.length % 4;
  for (let row = 0; row < start; row++) total[row] += byCell[cells[row]] * values[row];
  for (let row = start; row < total.length; row += 4) {
    const a = total[row] + byCell[cells[row]] * values[row];
    const b = total[row + 1] + byCell[cells[row + 1]] * values[row + 1];
    const c = total[row + 2] + byCell[cells[row + 2]] * values[row + 2];
    const d = total[row + 3] + byCell[cells[row + 3]] * values[row + 3];
    total[row] = a;
    total[row + 1] = b;
    total[row + 2] = c;
    total[row + 3] = d;
  }
}

/** Adds 1 to each row's cell. */
export function countEach(cells: Int32Array, counts: Float64Array): Float64Array {
  const start = cells.length % 4;
  for (let row = 0; row < start; row++) counts[cells[row]]++;
  for (let row = start; row < cells.length; row += 4) {
    const a = cells[row];
    const b = cells[row + 1];
    const c = cells[row + 2];
    const d = cells[row + 3];
    counts[a]++;
    counts[b]++;
    counts[c]++;
    counts[d]++;
  }
  return counts;
}

/** One more than the greatest cell. */
export function cellCount(cells: Int32Array): number {
  let most = 0;
  for (let row = 0; row < cells.length; row++) if (cells[row] > most) most = cells[row];
  return most + 1;
}
