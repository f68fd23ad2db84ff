import { listed, quote } from "../errors";
import { nameKey } from "../names";
import { type Cell, cellText, isError, isMissing, readCell } from "./cell";
import { rowLabel, type Table } from "./table";
import { type DecimalMark, parseNumber, settleMark } from "./text-numbers";

/** How a column is read. It is decided from the training data and kept for new rows. */
export interface ColumnType {
  name: string;
  type: "number" | "logical" | "text";
  /** The categories of a text column, sorted. */
  labels: string[];
  /** Set where the column had numbers stored as text. */
  decimalMark: DecimalMark | null;
}

export interface Column extends ColumnType {
  /** Numbers, 0 and 1, or positions in `labels`. NaN where a cell is missing or faulty. */
  values: Float64Array;
  /** What is wrong with a cell, by row. */
  faults: Map<number, string>;
}

/** Gives a cell's value, or says what is wrong with it and what to do. */
type Reader = (cell: string | number | boolean) => number | [problem: string, remedy: string];

export function readColumn(table: Table, index: number, columnType: ColumnType): Column {
  const { rows } = table;
  const values = new Float64Array(rows.length);
  const others: number[] = [];
  for (let row = 0; row < rows.length; row++) {
    const raw = rows[row][index];
    if (columnType.type === "number" && typeof raw === "number" && Number.isFinite(raw)) values[row] = raw;
    else others.push(row);
  }

  const cells = others.map((row) => readCell(rows[row][index]));
  const read = readerFor(columnType, cells);
  const faults = new Map<number, string>();
  others.forEach((row, position) => {
    const cell = cells[position];
    const isCategory = typeof cell === "string" && cell === "NA" && columnType.labels.includes(cell);
    if (cell === null || (isMissing(cell) && !isCategory)) {
      values[row] = NaN;
      return;
    }
    const value = isError(cell) ? [`the error ${cell.code}`, "Correct or clear that cell."] : read(cell);
    values[row] = typeof value === "number" ? value : NaN;
    if (typeof value !== "number") {
      faults.set(
        row,
        `Column ${quote(columnType.name)} has ${value[0]} in ${rowLabel(table, row)}. ${value[1]}`,
      );
    }
  });
  return { ...columnType, values, faults };
}

function readerFor({ type, labels, decimalMark }: ColumnType, cells: readonly Cell[]): Reader {
  if (type === "text") return categoryReader(labels);
  if (type === "logical") return readLogical;
  return numberReader(decimalMark, settleMark(cells.filter((cell) => typeof cell === "string")));
}

/**
 * Where the training data settled no mark, each text is read alone, so that other rows cannot change its value.
 * "1,234" is then ambiguous, and so is "1.234" if its neighbours have decimal commas.
 */
function numberReader(settled: DecimalMark | null, neighbours: DecimalMark | null): Reader {
  return (cell) => {
    if (typeof cell === "number") return cell;
    const text = cellText(cell);
    const mark = settled ?? settleMark([text]);
    const value = parseNumber(text, mark ?? ".");
    if (Number.isNaN(value)) {
      return [
        `${quote(text)}, which is not a number,`,
        "Correct or clear it, or use factor() if these are categories.",
      ];
    }
    if (mark === null && (text.includes(",") || (neighbours === "," && text.includes(".")))) {
      return [quote(text), "Its separator could mark decimals or thousands. Enter it as a number."];
    }
    return value;
  };
}

const readLogical: Reader = (cell) => {
  const text = cellText(cell);
  const position = ["FALSE", "TRUE", "0", "1"].indexOf(text.toUpperCase());
  return position >= 0 ? position % 2 : [quote(text), "Enter TRUE or FALSE."];
};

function categoryReader(labels: readonly string[]): Reader {
  const positions = new Map(labels.map((label, position) => [nameKey(label), position]));
  const bySpelling = new Map<unknown, number>();
  return (cell) => {
    const position = bySpelling.get(cell) ?? positions.get(nameKey(cellText(cell)));
    if (position === undefined) {
      return [`the unseen category ${quote(cellText(cell))}`, `Use one of: ${listed(labels, 60)}.`];
    }
    bySpelling.set(cell, position);
    return position;
  };
}
