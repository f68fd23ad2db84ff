// Each row's group, from the one or several columns that name it.
import { sortedDistinct } from "../../../numerics/distinct";
import { cellText } from "../../../table/cell";
import { cellOf, type Column } from "../../../table/column";
import type { Source } from "../../rows/column-reader";

export interface Groups {
  /** Positions in `labels`, or NaN where a column of the key is blank. */
  values: Float64Array;
  /** The labels of nested groups join their parts with a colon. */
  labels: string[];
}

const known = new WeakMap<Source, Map<string, Groups>>();

/** The groups that the named columns make together. With no columns, no row has a group. */
export function readGroups(source: Source, names: readonly string[]): Groups {
  const own = known.get(source) ?? new Map<string, Groups>();
  known.set(source, own);
  const key = JSON.stringify(names);
  const none = (): Groups => ({ values: new Float64Array(source.rowCount).fill(NaN), labels: [] });
  const groups =
    own.get(key) ??
    (names.length > 0 ? names.map((name) => groupsOf(source.column(name))).reduce(nested) : none());
  own.set(key, groups);
  return groups;
}

function groupsOf(column: Column): Groups {
  return column.type === "text"
    ? column
    : numbered(column.values, (value) => cellText(cellOf(column, value)));
}

/** The pairs that occur, in the order of the outer groups. */
function nested(outer: Groups, inner: Groups): Groups {
  const count = inner.labels.length;
  const pairs = outer.values.map((value, row) => value * count + inner.values[row]);
  // A colon within the last part is escaped, so that two different groups never get one label.
  const labelOf = (pair: number): string =>
    `${outer.labels[Math.floor(pair / count)]}:${inner.labels[pair % count].replaceAll(":", "\\:")}`;
  return numbered(pairs, labelOf);
}

/** A group for each distinct key, in rising order. */
function numbered(keys: Float64Array, labelOf: (key: number) => string): Groups {
  const distinct = sortedDistinct(keys);
  const positions = new Map(Array.from(distinct, (key, position) => [key, position]));
  return { values: keys.map((key) => positions.get(key) ?? NaN), labels: Array.from(distinct, labelOf) };
}
