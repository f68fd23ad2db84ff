import { listed, quote } from "../errors";
import { nameKey } from "../names";
import { cellText } from "../table/cell";
import { type Column, type ColumnType, readColumn } from "../table/column";
import { inferType } from "../table/column-type";
import { findColumn, rowLabel, type Table } from "../table/table";

/** The typed columns of one table, each read once, with what went wrong in computing from them. */
export class Source {
  readonly table: Table;
  /** Rows on which a calculation was undefined, with the reason. */
  readonly undefinedRows = new Map<number, string>();
  readonly notes: string[] = [];
  private readonly description: string;
  private readonly frozen: Map<string, ColumnType>;
  private readonly headers: Map<string, string>;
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

  /** Those read so far. */
  get columns(): Column[] {
    return [...this.read.values()];
  }

  /** A name as its header spells it. */
  readonly spell = (name: string): string => this.headers.get(nameKey(name)) ?? name;

  index(name: string): number {
    return findColumn(this.table, name, this.description);
  }

  /** `categorical` admits a mixture of numbers and text, as factor() does. */
  column(name: string, categorical = false): Column {
    const key = nameKey(name);
    let column = this.read.get(key);
    if (!column) {
      const index = this.index(name);
      column = readColumn(this.table, index, this.frozen.get(key) ?? this.infer(index, categorical));
      this.read.set(key, column);
    }
    return column;
  }

  noteUndefined(row: number, label: string, inputs: readonly number[]): void {
    if (this.undefinedRows.has(row)) return;
    const values = inputs.map(cellText).join(" and ");
    this.undefinedRows.set(
      row,
      `${quote(label)} is undefined for ${values} in ${rowLabel(this.table, row)}. Correct or clear the value, or change the formula.`,
    );
  }

  private infer(index: number, categorical: boolean): ColumnType {
    const { columnType, merged } = inferType(this.table, index, categorical);
    if (merged.length > 0) {
      this.notes.push(
        `In ${columnType.name}, spellings that differ only in case or spaces were merged: ${listed(merged)}.`,
      );
    }
    return columnType;
  }
}
