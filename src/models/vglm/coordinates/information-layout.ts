// Where each product of the search's columns goes in the information matrix. For coordinates a and b, with columns z
// and constraint columns c, the entry is Σ zₐ·z_b·(cₐ'·W·c_b) over the rows, where W is a row's own information.
import type { BorderedPattern, PairPlan } from "../../../numerics/sparse/bordered/pattern";
import type { ColumnSet } from "../../../numerics/sparse/design-matrix";
import { sparseOf, type SparseVector } from "../../../numerics/sparse/sparse-vector";
import { type Columns, triangular } from "../../../numerics/vectors";
import type { BasisGroup } from "./search-basis";

/** Two column sets, of which at least one holds a factor. */
export interface IndexedPair extends PairPlan {
  first: Float64Array;
  second: Float64Array;
}

/** Two groups of columns, which may be the same group. */
export interface GroupPair {
  /** The numeric columns of the one that has more, and of the other. */
  wide: Columns;
  narrow: Columns;
  /** How many leading columns the two have in common. Their products are symmetric. */
  shared: number;
  /** Row by row of `wide`. An entry that another one mirrors has the spare address. */
  denseAddresses: Int32Array;
  /** The entries that multiply two parts of one column. They lie on the diagonal, with their own mirror images. */
  doubled: number[];
  indexed: IndexedPair[];
}

/** What the linear predictors of one response contribute. */
export interface ResponseLayout {
  /** c for each group that enters them, over those predictors. `numbers` are its numeric columns. */
  groups: { group: BasisGroup; numbers: Columns; multiples: SparseVector }[];
  /** cₐ'·W·c_b for each pair of them, as multiples of the entries of W's lower triangle. */
  pairs: { pair: GroupPair; multiples: SparseVector }[];
}

export class InformationLayout {
  readonly pattern: BorderedPattern;
  private readonly groups: readonly BasisGroup[];
  /** The numeric columns of each group. Groups with the same ones share a list, so that it is staged only once. */
  private readonly numbers: Columns[] = [];
  private readonly pairs = new Map<number, GroupPair>();
  private readonly responses = new Map<string, ResponseLayout>();

  constructor(groups: readonly BasisGroup[], pattern: BorderedPattern) {
    this.groups = groups;
    this.pattern = pattern;
    for (const { dense } of groups) {
      const isSame = (list: Columns): boolean =>
        list.length === dense.length && list.every((values, j) => values === dense[j].values);
      this.numbers.push(this.numbers.find(isSame) ?? dense.map(({ values }) => values));
    }
  }

  /** For the `count` linear predictors from `first` on. */
  ofResponse(first: number, count: number): ResponseLayout {
    const key = `${first} ${count}`;
    const known = this.responses.get(key);
    if (known) return known;
    const entering = this.groups
      .map((group, index) => ({
        group,
        index,
        numbers: this.numbers[index],

        multiples: sparseOf(group.constraintColumn.slice(first, first + count)),
      }))
      .filter(({ multiples }) => multiples.indices.length > 0);
    const pairs = entering.flatMap((a, position) =>
      entering.slice(0, position + 1).map((b) => ({
        pair: this.pairOf(a.index, b.index),
        multiples: quadraticForm(a.multiples, b.multiples),
      })),
    );
    const layout = { groups: entering, pairs };
    this.responses.set(key, layout);
    return layout;
  }

  private pairOf(first: number, second: number): GroupPair {
    const known = this.pairs.get(triangular(first, second));
    if (known) return known;
    const { pattern } = this;
    const [a, b] = [this.groups[first], this.groups[second]];
    const order = a.dense.length >= b.dense.length ? [first, second] : [second, first];
    const [wide, narrow] = order.map((group) => this.groups[group].dense);
    const differing = narrow.findIndex(({ values }, j) => values !== wide[j].values);
    const denseAddresses = new Int32Array(wide.length * narrow.length);
    const doubled: number[] = [];
    wide.forEach((row, j) =>
      narrow.forEach((column, k) => {
        const mirrored = a === b && k > j;
        if (a !== b && row.columns[0] === column.columns[0]) doubled.push(j * narrow.length + k);
        denseAddresses[j * narrow.length + k] = pattern.address(
          mirrored ? -1 : row.columns[0],
          column.columns[0],
        );
      }),
    );
    const crossed = (
      left: readonly ColumnSet[],
      right: (position: number) => readonly ColumnSet[],
    ): IndexedPair[] =>
      left.flatMap((one, position) =>
        right(position).map((other) => ({
          first: one.values,
          second: other.values,
          ...pattern.plan(one, other),
        })),
      );
    const indexed =
      a === b
        ? crossed(a.indexed, (position) => [...a.dense, ...a.indexed.slice(0, position + 1)])
        : [...crossed(a.indexed, () => [...b.dense, ...b.indexed]), ...crossed(b.indexed, () => a.dense)];
    const pair = {
      wide: this.numbers[order[0]],
      narrow: this.numbers[order[1]],
      shared: differing < 0 ? narrow.length : differing,
      denseAddresses,
      doubled,
      indexed,
    };
    this.pairs.set(triangular(first, second), pair);
    return pair;
  }
}

function quadraticForm(a: SparseVector, b: SparseVector): SparseVector {
  const multiples = new Map<number, number>();
  a.indices.forEach((j, p) =>
    b.indices.forEach((k, q) => {
      const entry = triangular(j, k);
      multiples.set(entry, (multiples.get(entry) ?? 0) + a.values[p] * b.values[q]);
    }),
  );
  return { indices: [...multiples.keys()], values: [...multiples.values()] };
}
