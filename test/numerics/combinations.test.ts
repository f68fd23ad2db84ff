import { combineColumns } from "../../src/numerics/linear-algebra/combinations";
import { sequence, uniforms } from "../support/random";

const uniform = uniforms(4);
// Small whole numbers, whose sums are exact in any order.
const columnsOf = (count, rows) =>
  sequence(count, () => Float64Array.from(sequence(rows, () => Math.floor(19 * uniform()) - 9)));
const total = (values) => values.reduce((a, b) => a + b, 0);

describe.each([1, 2, 3, 4, 7, 9])("with %d columns", (count) => {
  test.each([5, 1100])("combinations of %d rows are exact, and write over their targets", (rows) => {
    const [columns, multiples, targets] = [columnsOf(count, rows), columnsOf(2, count), columnsOf(2, rows)];
    combineColumns(targets, columns, multiples);
    expect(targets.map((target) => [...target])).toEqual(
      multiples.map((own) =>
        sequence(rows, (row) => total(columns.map((column, k) => own[k] * column[row]))),
      ),
    );
  });
});
