import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { cellText } from "../../table/cell";
import { type Column, type ColumnType, readColumn } from "../../table/column";
import { inferType, periodType } from "../../table/column-type";
import { findColumn, inRow, type Table } from "../../table/table";

/** The typed columns of one table, each read once, with what went wrong in computing from them. */
export class Source {
  readonly table: Table;
  /** Rows on which a calculation gave no usable value, with the reason. */
  readonly faults = new Map<number, string>();
  readonly notes: string[] = [];
  /** Doubts about what the calculations on these columns were meant to be. */
  readonly warnings = new Set<string>();
  private readonly description: string;
  private readonly frozen: Map<string, ColumnType>;
  private readonly headers: Map<string, string>;
  /** Whether a column was first used as categories. */
  private readonly uses = new Map<string, boolean>();
  private readonly openEnds = new Map<string, ColumnType["openEnd"]>();
  private readonly read = new Map<string, Column>();

  /**
   * @param description names the table in a refusal, as in "the data".
   * @param frozen types settled by the training data. Other columns are typed by what they hold.
   */
  constructor(table: Table, description: string, frozen: readonly ColumnType[] = []) {
    this.table = table;
    this.description = description;
    this.frozen = new Map(frozen.map((columnType) => [nameKey(columnType.name), columnType]));
    this.headers = new Map(table.names.map((name) => [nameKey(name), name]));
  }

  get rowCount(): number {
    return this.table.rows.length;
  }

  /** The columns that have been read so far. */
  get columns(): Column[] {
    return [...this.read.values()];
  }

  /** A name as its header spells it. */
  readonly spell = (name: string): string => this.headers.get(nameKey(name)) ?? name;

  index(name: string): number {
    return findColumn(this.table, name, this.description);
  }

  /** A column as the formula uses it. `categorical` admits a mixture of numbers and text, as factor() does. */
  use(name: string, categorical: boolean): Column {
    const key = nameKey(name);
    const index = this.index(name);
    const earlier = this.uses.get(key);
    if (!this.frozen.has(key) && this.read.get(key)?.dates) this.refuseMixedUse(name);
    if (this.frozen.has(key) || earlier === categorical) return this.column(name);
    const { columnType, notes } = inferType(this.table, index, categorical);
    if (earlier === undefined) {
      this.uses.set(key, categorical);
      const openEnd = this.openEnds.get(key);
      this.read.set(key, readColumn(this.table, index, { ...columnType, ...(openEnd && { openEnd }) }));
      this.notes.push(...notes);
    } else if (columnType.type !== this.column(name).type) {
      refuse(
        `Column ${quote(columnType.name)} has text that reads only as categories. Put factor() around every use of it, or correct the text.`,
      );
    }
    return this.column(name);
  }

  /** A column of dates. Months such as 2023-01, and digits such as 20230101, are converted only here. */
  useAsDates(name: string): Column {
    const key = nameKey(name);
    if (this.frozen.has(key) || this.read.get(key)?.dates) return this.column(name);
    const columnType = periodType(this.table, this.index(name));
    if (!columnType) {
      const column = this.use(name, false);
      if (column.type === "number") return column;
      refuse(
        `Column ${quote(column.name)} holds ${quote(column.labels[0] ?? "TRUE")}, which is not a date. Use dates such as 2023-01-31, 2023-01 or Jul 2019, or use the column as it is.`,
      );
    }
    if (this.read.has(key)) this.refuseMixedUse(name);
    this.read.set(key, readColumn(this.table, this.index(name), columnType));
    return this.column(name);
  }

  private refuseMixedUse(name: string): never {
    return refuse(
      `Column ${quote(this.spell(name))} is used both as dates and as it stands. Put as.Date() around every use of it.`,
    );
  }

  /** Says, before a column is first used, that it holds bounds, of which those at this end may be infinite. */
  allowOpenEnd(name: string, end: ColumnType["openEnd"]): void {
    this.openEnds.set(nameKey(name), end);
  }

  /** A column that names groups. Unless it is in use already, any value in it may name one. */
  useForGroups(name: string): Column {
    const [key, index] = [nameKey(name), this.index(name)];
    if (!this.frozen.has(key) && !this.read.has(key)) {
      const open: ColumnType = {
        name: this.table.names[index],
        type: "text",
        labels: [],
        decimalMark: null,
        namesGroups: true,
      };
      this.read.set(key, readColumn(this.table, index, open));
    }
    return this.column(name);
  }

  /** Lets a text column that is in use hold these categories too in new rows. */
  admit(name: string, labels: readonly string[]): void {
    const column = this.column(name);
    const known = new Set(column.labels.map(nameKey));
    this.read.set(nameKey(name), {
      ...column,
      labels: [...column.labels, ...labels.filter((label) => !known.has(nameKey(label)))],
    });
  }

  /** A column that is frozen, or that `use` has read. */
  column(name: string): Column {
    const key = nameKey(name);
    const columnType = this.frozen.get(key);
    if (columnType && !this.read.has(key)) {
      this.read.set(key, readColumn(this.table, this.index(name), columnType));
    }
    return this.read.get(key) ?? this.use(name, false);
  }

  /** A column as it was `lag` rows before. */
  earlier(name: string, lag = 0): Column {
    const column = this.column(name);
    if (lag === 0) return column;
    const values = new Float64Array(this.rowCount).fill(NaN);
    if (lag < values.length) values.set(column.values.subarray(0, -lag), lag);
    const faults = new Map([...column.faults].map(([row, fault]) => [row + lag, fault]));
    return { ...column, name: `lag(${column.name}, ${lag})`, lag, values, faults, complete: false };
  }

  /** What is wrong with a row: a cell of a column that was read, or else a calculation. */
  faultAt(row: number): string | undefined {
    return this.columns.map(({ faults }) => faults.get(row)).find(Boolean) ?? this.faults.get(row);
  }

  /** Refuses the first faulty cell in the columns that were read. */
  refuseFaultyCells(): void {
    for (const { faults } of this.columns) for (const fault of faults.values()) refuse(fault);
  }

  /** Keeps the first fault of each row. */
  noteFault(row: number, subject: string, remedy: string): void {
    if (!this.faults.has(row)) this.faults.set(row, `${subject}${inRow(this.table, row)}. ${remedy}`);
  }

  noteUndefined(
    row: number,
    label: string,
    inputs: readonly number[],
    remedy = "Correct or clear the value, or change the formula.",
  ): void {
    const values = inputs.length > 0 ? ` for ${inputs.map(cellText).join(" and ")}` : "";
    this.noteFault(row, `${quote(label)} is undefined${values}`, remedy);
  }
}
