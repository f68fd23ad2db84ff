// The one pass over the rows. Rows are grouped by which equations have them, and each group's columns are replaced
// by short ones with the same cross-products: the R of their QR. Everything later costs nothing per row.
import { expandedColumns } from "../../../formula/design/build-matrix";
import { coordinatesOf, factorise } from "../../../numerics/linear-algebra/least-squares";
import { widthOfMatrix } from "../../../numerics/sparse/design-matrix";
import { dot, keepRows, range } from "../../../numerics/vectors";
import { startsOf } from "../../linear-equations";
import type { EquationData } from "../equations";

/** The rows that exactly these equations have. */
export interface Group {
  equations: number[];
  rowCount: number;
  logWeights: number;
  /** The group's part of every short column runs from `from` to `to`. */
  from: number;
  to: number;
}

/** One equation's short columns. They are multiplied by √weight, and are 0 in the groups that lack the equation. */
export interface ShortEquation {
  /** All the columns of its frame. */
  columns: Float64Array[];
  response: Float64Array;
  ones: Float64Array;
}

export function dotWithin({ from, to }: Group, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let at = from; at < to; at++) total += a[at] * b[at];
  return total;
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/**
 * Groups the rows by which equations have them. Each group lists its equations, and its rows' positions in the frame of
 * each.
 */
function groupRows(equations: readonly EquationData[]): { members: number[]; positions: Int32Array[] }[] {
  const first = equations[0].frame.rows;
  if (equations.every(({ frame }) => areEqual(frame.rows, first))) {
    const all = first.map((_, position) => position);
    return [{ members: range(equations.length), positions: equations.map(() => all) }];
  }
  const groups = new Map<string, { members: number[]; positions: number[][] }>();
  const next = equations.map(() => 0);
  const end = Math.max(...equations.map(({ frame: { rows } }) => rows[rows.length - 1]));
  for (let row = 0; row <= end; row++) {
    const members = range(equations.length).filter(
      (index) => equations[index].frame.rows[next[index]] === row,
    );
    if (members.length === 0) continue;
    const group = groups.get(members.join()) ?? { members, positions: members.map((): number[] => []) };
    groups.set(members.join(), group);
    members.forEach((index, k) => group.positions[k].push(next[index]++));
  }
  return [...groups.values()].map(({ members, positions }) => ({
    members,
    positions: positions.map((list) => Int32Array.from(list)),
  }));
}

/** Equations share many columns, so each distinct one is factorised once. */
function shorten(columns: readonly Float64Array[], weights?: Float64Array): Float64Array[] {
  const probe = columns[0].map((_, row) => Math.sqrt(row + 2));
  const distinct: Float64Array[] = [];
  const known = new Map<number, number[]>();
  const positions = columns.map((column) => {
    const shared = distinct.indexOf(column);
    if (shared >= 0) return shared;
    const key = dot(column, probe);
    const alike = known.get(key) ?? [];
    const same = alike.find((index) => areEqual(distinct[index], column));
    if (same !== undefined) return same;
    known.set(key, [...alike, distinct.length]);
    return distinct.push(column) - 1;
  });
  const roots = weights?.map(Math.sqrt);
  const weighted = roots
    ? distinct.map((column) => column.map((value, row) => value * roots[row]))
    : distinct;
  if (probe.length <= distinct.length) return positions.map((index) => weighted[index]);
  const factorisation = factorise(weighted);
  return positions.map((index) => coordinatesOf(factorisation, index));
}

export function compress(equations: readonly EquationData[]): { groups: Group[]; short: ShortEquation[] } {
  const parts = groupRows(equations).map(({ members, positions }) => {
    const { weights } = equations[members[0]];
    const own = weights && keepRows(weights, positions[0]);
    const columns = members.flatMap((index, k) =>
      [...expandedColumns(equations[index].frame.matrix), equations[index].response].map((column) =>
        keepRows(column, positions[k]),
      ),
    );
    const [ones, ...short] = shorten([new Float64Array(positions[0].length).fill(1), ...columns], own);
    const logWeights = own?.reduce((total, weight) => total + Math.log(weight), 0) ?? 0;
    return { members, rowCount: positions[0].length, logWeights, ones, short };
  });

  const starts = startsOf(parts.map(({ ones }) => ones.length));
  const blank = (): Float64Array => new Float64Array(starts[parts.length]);
  const short = equations.map(({ frame }): ShortEquation => ({
    columns: range(widthOfMatrix(frame.matrix)).map(blank),
    response: blank(),
    ones: blank(),
  }));
  parts.forEach((part, group) => {
    let at = 0;
    for (const { columns, response, ones } of part.members.map((index) => short[index])) {
      for (const column of [...columns, response]) column.set(part.short[at++], starts[group]);
      ones.set(part.ones, starts[group]);
    }
  });
  const groups = parts.map(({ members, rowCount, logWeights }, group) => ({
    equations: members,
    rowCount,
    logWeights,
    from: starts[group],
    to: starts[group + 1],
  }));
  return { groups, short };
}
