// The one pass over the rows. Rows are grouped by which equations have them, and a large group's columns are
// replaced by short ones with the same cross-products: the R of their QR. Its rows then cost nothing more.
import { coordinatesOf, factorise } from "../../../numerics/linear-algebra/least-squares";
import { cellCount } from "../../../numerics/sparse/by-cell";
import { dot, range, select, startsOf, sum } from "../../../numerics/vectors";
import type { EquationData } from "../equations";

/** The rows that exactly these equations have. */
export interface Group {
  equations: number[];
  absent: number[];
  rowCount: number;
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
  /** The sum of the logarithms of its weights. */
  logWeights: number;
}

/** Among several groups, shortening one pays only if it has this many rows for each column. */
const WORTH_SHORTENING = 6;

/** So many rows tell most unequal columns apart. */
const PROBED_ROWS = 256;

export function dotWithin({ from, to }: Group, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let at = from; at < to; at++) total += a[at] * b[at];
  return total;
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** Groups the periods by which equations have them. `positions` has each period's row in each equation, or -1. */
function groupPeriods(positions: readonly Int32Array[]): { members: number[]; periods: number[] }[] {
  const groups = new Map<string, { members: number[]; periods: number[] }>();
  const present = new Array<number>(positions.length);
  let last: { members: number[]; periods: number[] } | undefined;
  for (let period = 0; period < positions[0].length; period++) {
    let changed = false;
    for (let index = 0; index < positions.length; index++) {
      const has = Number(positions[index][period] >= 0);
      changed ||= has !== present[index];
      present[index] = has;
    }
    if (changed) {
      const key = String.fromCharCode(...present);
      last = groups.get(key) ?? {
        members: range(present.length).filter((index) => present[index]),
        periods: [],
      };
      groups.set(key, last);
    }
    last?.periods.push(period);
  }
  return [...groups.values()].filter(({ members }) => members.length > 0);
}

/** Equations share many columns, so each distinct one is factorised once. */
function shorten(columns: readonly Float64Array[]): Float64Array[] {
  const probe = new Float64Array(Math.min(columns[0].length, PROBED_ROWS)).map((_, row) =>
    Math.sqrt(row + 2),
  );
  const distinct: Float64Array[] = [];
  const known = new Map<number, number[]>();
  const positions = columns.map((column) => {
    const shared = distinct.indexOf(column);
    if (shared >= 0) return shared;
    const key = dot(probe, column);
    const alike = known.get(key) ?? [];
    const same = alike.find((index) => areEqual(distinct[index], column));
    if (same !== undefined) return same;
    known.set(key, [...alike, distinct.length]);
    return distinct.push(column) - 1;
  });
  if (columns[0].length <= distinct.length) return [...columns];
  const factorisation = factorise(distinct);
  return positions.map((index) => coordinatesOf(factorisation, index));
}

function rowsOfPeriods(periods: Int32Array, rows: Int32Array): Int32Array {
  for (let row = 0; row < periods.length; row++) rows[periods[row]] = row;
  return rows;
}

function areInOrder(periods: readonly number[], rows: Int32Array): boolean {
  for (let at = 0; at < periods.length; at++) if (rows[periods[at]] !== at) return false;
  return true;
}

export function compress(equations: readonly EquationData[]): { groups: Group[]; short: ShortEquation[] } {
  const end = Math.max(...equations.map(({ periods }) => cellCount(periods)));
  const positions = equations.map(({ periods }) => rowsOfPeriods(periods, new Int32Array(end).fill(-1)));
  const ones = new Float64Array(Math.max(...equations.map(({ response }) => response.length))).fill(1);
  const long = equations.map(({ columns, response, weights }) => {
    const roots = weights?.map(Math.sqrt);
    const weighted = (column: Float64Array): Float64Array =>
      roots ? column.map((value, row) => value * roots[row]) : column;
    return [
      roots ?? (response.length === ones.length ? ones : ones.subarray(0, response.length)),
      ...[...columns, response].map(weighted),
    ];
  });
  const found = groupPeriods(positions);
  const width = sum(long.map(({ length }) => length));
  const shortened = found.map(({ members, periods }) => {
    if (found.length > 1 && periods.length < WORTH_SHORTENING * width) return undefined;
    return shorten(
      members.flatMap((index) => {
        const own = positions[index];
        if (periods.length === long[index][0].length && areInOrder(periods, own)) return long[index];
        const rows = Int32Array.from(periods).map((period) => own[period]);
        return long[index].map((column) => select(column, rows));
      }),
    );
  });

  const starts = startsOf(found.map(({ periods }, group) => shortened[group]?.[0].length ?? periods.length));
  const kept = new Int32Array(starts[found.length]).fill(-1);
  found.forEach(({ periods }, group) => shortened[group] ?? kept.set(periods, starts[group]));
  const short = long.map((columns, index) => {
    const rows = kept.map((period) => (period < 0 ? -1 : positions[index][period]));
    return columns.map((column) => {
      const own = new Float64Array(rows.length);
      for (let at = 0; at < rows.length; at++) if (rows[at] >= 0) own[at] = column[rows[at]];
      return own;
    });
  });
  shortened.forEach((parts, group) => {
    const columns = parts && found[group].members.flatMap((index) => short[index]);
    parts?.forEach((part, k) => columns?.[k].set(part, starts[group]));
  });
  return {
    groups: found.map(({ members, periods }, group) => ({
      equations: members,
      absent: range(equations.length).filter((index) => positions[index][periods[0]] < 0),
      rowCount: periods.length,
      from: starts[group],
      to: starts[group + 1],
    })),
    short: short.map(([ones, ...columns], index) => ({
      ones,
      columns: columns.slice(0, -1),
      response: columns[columns.length - 1],
      logWeights: sum(equations[index].weights?.map(Math.log) ?? []),
    })),
  };
}
