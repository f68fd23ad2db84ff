// Lays out a result for a pane that has room for a label and four figures.
import type { Result, ResultCell } from "../../functions/sanitise";
import { LEAST_P } from "../../functions/worksheet/page";
import { P_HEADERS, plainHeader } from "../../src/labels/statistics";
import { range } from "../../src/numerics/vectors";

export interface NarrowRow {
  /** A row of one cell, among wider ones, titles those below it. */
  cells: readonly ResultCell[];
  /** Sentences, which go below the row. */
  notes?: string[];
}

export interface NarrowTable {
  header?: readonly ResultCell[];
  rows: NarrowRow[];
  /** The headers of the figures that had no room. */
  omitted?: string[];
}

const [MOST_FIGURES, LONGEST_LABEL] = [4, 40];

const spellings = (...headers: string[]): ResultCell[] =>
  headers.flatMap((name) => [name, plainHeader(name)]);

/** An estimate's limits and p-value say all that these do. */
const SPARE_HEADERS = spellings("Std. error", "t", "z");
const GROUP_HEADERS = spellings("Equation", "Response");

/** A p-value as an answer's page shows it. */
export function pText(p: ResultCell): ResultCell {
  return typeof p !== "number" ? p : p < LEAST_P ? `< ${LEAST_P}` : p.toFixed(3);
}

export function narrowed(result: Result): NarrowTable {
  const [header = [], ...body] = result;
  if (!header.every((cell) => typeof cell === "string")) return { rows: result.map((cells) => ({ cells })) };
  const columns = range(header.length).filter((k) => body.some((cells) => cells[k] !== ""));
  const texts = columns.filter((k) => body.every((cells) => typeof cells[k] === "string"));
  const isProse = (k: number): boolean =>
    k > 0 &&
    texts.includes(k) &&
    header[k] !== "Term" &&
    (header[k] === "Notes" || body.some((cells) => String(cells[k]).length > LONGEST_LABEL));
  const prose = columns.filter(isProse);
  const labels = texts.filter((k) => !isProse(k));
  const figures = columns.filter((k) => !texts.includes(k));
  const spare = figures.length > MOST_FIGURES ? figures.filter((k) => SPARE_HEADERS.includes(header[k])) : [];
  const group = labels.length > 1 ? labels.find((k) => GROUP_HEADERS.includes(String(header[k]))) : undefined;
  const own = labels.filter((k) => k !== group && k < figures[0]);
  // A predictor and its comparison share one cell, where four figures leave no room for two.
  const joined = figures.length >= MOST_FIGURES ? own.slice(1) : [];
  const kept = columns.filter((k) => ![group, ...prose, ...spare, ...joined].includes(k));

  const labelOf = (cells: ResultCell[]): string =>
    own
      .map((k) => cells[k])
      .filter(Boolean)
      .join(": ");
  const rowOf = (cells: ResultCell[]): NarrowRow => ({
    cells: kept.map((k) =>
      k === own[0] && joined.length > 0
        ? labelOf(cells)
        : P_HEADERS.includes(header[k])
          ? pText(cells[k])
          : cells[k],
    ),
    notes: prose.map((k) => String(cells[k])).filter(Boolean),
  });
  const groupOf = (cells: ResultCell[]): ResultCell => (group === undefined ? "" : cells[group]);
  const rows = [...new Set(body.map(groupOf))].flatMap((title) => [
    ...(title === "" ? [] : [{ cells: [title] }]),
    ...body.filter((cells) => groupOf(cells) === title).map(rowOf),
  ]);
  return {
    header: kept.map((k) => header[k]),
    rows,
    omitted: spare.map((k) => String(header[k])),
  };
}
