// The layout of a symmetric matrix such as X'WX when X holds a large factor. No row is in two of the factor's levels,
// so the matrix is block-diagonal with a border:
//
//     level 1  │ D₁       │ B₁
//     level 2  │    D₂    │ B₂     Each Bₗ holds only the border unknowns that share a row with that level.
//     border   │ B₁' B₂'  │ A
//
// Without a large factor there are no levels, and the border is the whole matrix.
import { rememberEach } from "../../remember";
import { fillPositions, triangular } from "../../vectors";
import type { Workspace } from "../../workspace";
import { cellCount } from "../by-cell";
import type { ColumnSet } from "../design-matrix";
import type { LevelRows } from "./level-rows";

/** The unknowns of a fit, as the columns that multiply them. */
export interface Unknowns<Set extends ColumnSet = ColumnSet> {
  size: number;
  sets: readonly Set[];
  /** The level of each unknown, or -1 for one in the border. */
  levels?: Int32Array;
}

/** Where each row's product of two column sets belongs in the matrix. */
export interface PairPlan {
  cells: Int32Array;
  /** Each cell's address in the matrix. A cell without a place has the last address, which is spare. */
  addresses: Int32Array;
}

/** The pairs of two sets' cells that occur together. */
interface JointCells {
  cells: Int32Array;
  firsts: Int32Array;
  seconds: Int32Array;
}

export class BorderedPattern {
  readonly size: number;
  /** The unknowns outside the levels. Their lower triangle comes first in the matrix. */
  readonly border: number[] = [];
  /** The unknowns of each level. */
  readonly members: number[][] = [];
  /** For each level, the positions in the border of the unknowns that it meets, in rising order. */
  readonly neighbours: number[][];
  /** Where each level begins. It has a row for each member: an entry for each member, then for each neighbour. */
  readonly starts: number[] = [];
  /** The count of the matrix's entries, the spare one included. */
  readonly length: number;
  /** The layout of the ties between the levels and the border, and the count of their entries. */
  readonly levelRows: LevelRows;
  readonly tieCount: number;
  /** Lends the entries of matrices in this pattern and of their inverses. */
  readonly workspace: Workspace;
  private readonly indices: (length: number) => Int32Array;
  private readonly levelOf: Int32Array;
  private readonly positionOf: Int32Array;
  private readonly joint = rememberEach((first: Int32Array) =>
    rememberEach((second: Int32Array) => cross(first, second, this.indices)),
  );

  constructor({ size, sets, levels }: Unknowns, workspace: Workspace) {
    this.workspace = workspace;
    this.indices = workspace.lastingIndices();
    this.size = size;
    this.levelOf = new Int32Array(size).fill(-1);
    this.positionOf = new Int32Array(size);
    const numbers = new Map<number, number>();
    for (let unknown = 0; unknown < size; unknown++) {
      const level = levels ? levels[unknown] : -1;
      if (level >= 0 && !numbers.has(level)) numbers.set(level, this.members.push([]) - 1);
      const own = (this.levelOf[unknown] = numbers.get(level) ?? -1);
      this.positionOf[unknown] = (own < 0 ? this.border : this.members[own]).push(unknown) - 1;
    }
    this.neighbours = this.findNeighbours(sets);
    const rows: number[][] = [];
    let [next, tieCount] = [triangular(this.border.length, 0), 0];
    for (let level = 0; level < this.members.length; level++) {
      const { length } = this.members[level];
      const met = this.neighbours[level];
      this.starts.push(next);
      next += length * (length + met.length);
      tieCount += length * met.length;
      for (let member = 0; member < length; member++) rows.push(met);
    }
    this.length = next + 1;
    this.levelRows = { rows, width: this.border.length };
    this.tieCount = tieCount;
  }

  /** The place of entry (first, second), or the spare one if either is -1. */
  address(first: number, second: number): number {
    if (first < 0 || second < 0) return this.length - 1;
    const { levelOf, positionOf } = this;
    if (levelOf[first] < levelOf[second]) return this.address(second, first);
    const level = levelOf[first];
    const row = positionOf[first];
    const column = positionOf[second];
    if (level < 0) return triangular(row, column);
    const count = this.members[level].length;
    const neighbours = this.neighbours[level];
    const width = count + neighbours.length;
    return levelOf[second] < 0
      ? this.starts[level] + row * width + count + positionIn(neighbours, column)
      : this.starts[level] + Math.max(row, column) * width + Math.min(row, column);
  }

  /** Plans the products of two column sets, at least one of which must have cells. */
  plan(first: ColumnSet, second: ColumnSet): PairPlan {
    const { cells, firsts, seconds } = this.cellsOfPair(first, second);
    const addresses = this.indices(firsts.length);
    this.fillAddresses(addresses, first.columns, firsts, second.columns, seconds);
    return { cells, addresses };
  }

  private fillAddresses(
    addresses: Int32Array,
    firstColumns: Int32Array,
    firsts: Int32Array,
    secondColumns: Int32Array,
    seconds: Int32Array,
  ): void {
    for (let cell = 0; cell < addresses.length; cell++) {
      addresses[cell] = this.address(firstColumns[firsts[cell]], secondColumns[seconds[cell]]);
    }
  }

  private cellsOfPair(first: ColumnSet, second: ColumnSet): JointCells {
    if (first.cells && second.cells && first.cells !== second.cells) {
      return this.joint(first.cells)(second.cells);
    }
    const { cells = new Int32Array(), columns } = first.cells ? first : second;
    const own = (set: ColumnSet): Int32Array =>
      set.cells ? fillPositions(new Int32Array(columns.length)) : new Int32Array(columns.length);
    return { cells, firsts: own(first), seconds: own(second) };
  }

  private findNeighbours(sets: readonly ColumnSet[]): number[][] {
    const { levelOf, positionOf } = this;
    const isLocal = ({ columns }: ColumnSet): boolean => columns.some((own) => own >= 0 && levelOf[own] >= 0);
    const [local, others] = [sets.filter(isLocal), sets.filter((set) => !isLocal(set))];
    const dense = others.flatMap(({ cells, columns: [own] }) => (cells || own < 0 ? [] : [positionOf[own]]));
    // Each level has a bit for each position in the border.
    const words = (this.border.length + 31) >> 5;
    const marks = new Int32Array(this.members.length * words);
    const ofDense = new Int32Array(words);
    for (const position of dense) ofDense[position >> 5] |= 1 << position;
    for (const first of local) {
      for (const second of others.filter(({ cells }) => cells)) {
        const { firsts, seconds } = this.cellsOfPair(first, second);
        const starts = first.columns.map((own) => (own < 0 ? -1 : levelOf[own] * words));
        const positions = second.columns.map((own) => (own < 0 ? -1 : positionOf[own]));
        markMeetings(marks, firsts, starts, seconds, positions);
      }
    }
    const found = new Array<number>(this.border.length).fill(0);
    return this.members.map((_, level) => found.slice(0, listMarked(found, marks, level * words, ofDense)));
  }
}

/** Marks under each level the border positions that share a row with it. */
function markMeetings(
  marks: Int32Array,
  firsts: Int32Array,
  starts: Int32Array,
  seconds: Int32Array,
  positions: Int32Array,
): void {
  for (let cell = 0; cell < firsts.length; cell++) {
    const start = starts[firsts[cell]];
    const position = positions[seconds[cell]];
    if (start >= 0 && position >= 0) marks[start + (position >> 5)] |= 1 << position;
  }
}

/** Writes in rising order the positions that one level or all levels have marked, and gives their count. */
function listMarked(found: number[], marks: Int32Array, start: number, shared: Int32Array): number {
  let count = 0;
  for (let word = 0; word < shared.length; word++) {
    for (let bits = marks[start + word] | shared[word]; bits !== 0; bits ^= bits & -bits) {
      found[count++] = 32 * word + 31 - Math.clz32(bits & -bits);
    }
  }
  return count;
}

/** A binary search in which a sign bit takes the place of a branch, which would be unpredictable. */
function positionIn(rising: readonly number[], value: number): number {
  let low = 0;
  for (let length = rising.length; length > 1; length -= length >> 1) {
    low += (length >> 1) & ((rising[low + (length >> 1) - 1] - value) >> 31);
  }
  return low;
}

/** Up to this many pairs of cells are looked up in a table, and more than that in a map. */
const MOST_TABULATED = 2 ** 22;

function cross(first: Int32Array, second: Int32Array, indices: (length: number) => Int32Array): JointCells {
  const [height, width] = [first, second].map(cellCount);
  const most = Math.min(height * width, first.length);
  const joint = {
    cells: indices(first.length),
    firsts: indices(most),
    seconds: indices(most),
  };
  const table = height * width <= MOST_TABULATED ? indices(height * width) : undefined;
  const count = numberPairs(first, second, width, joint, table);
  return {
    cells: joint.cells,
    firsts: joint.firsts.subarray(0, count),
    seconds: joint.seconds.subarray(0, count),
  };
}

/** Numbers the pairs as they are met, and gives their count. `table` holds each pair's number plus 1. */
function numberPairs(
  first: Int32Array,
  second: Int32Array,
  width: number,
  { cells, firsts, seconds }: JointCells,
  table?: Int32Array,
): number {
  const map = new Map<number, number>();
  let count = 0;
  for (let row = 0; row < first.length; row++) {
    const key = first[row] * width + second[row];
    let number = table ? table[key] : (map.get(key) ?? 0);
    if (number === 0) {
      firsts[count] = first[row];
      seconds[count] = second[row];
      number = ++count;
      if (table) table[key] = number;
      else map.set(key, number);
    }
    cells[row] = number - 1;
  }
  return count;
}
