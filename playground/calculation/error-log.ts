import type { Result } from "../../functions/sanitise";
import { type ErrorCell, isError } from "../../src/table/cell";

export interface Place {
  sheet: string;
  row: number;
  column: number;
}

export const keyOf = ({ sheet, row, column }: Place): string => `${sheet}!${row},${column}`;

/** Univer keeps only an error's code in the cell, so the messages are kept here by place. */
export class ErrorLog {
  /** For each formula's cell, the errors in its last result. */
  private readonly byFormula = new Map<string, { anchor: Place; errors: Map<string, ErrorCell> }>();

  record(anchor: Place, result: Result): void {
    const errors = new Map<string, ErrorCell>();
    result.forEach((cells, down) =>
      cells.forEach((cell, across) => {
        if (isError(cell)) {
          errors.set(keyOf({ ...anchor, row: anchor.row + down, column: anchor.column + across }), cell);
        }
      }),
    );
    this.byFormula.delete(keyOf(anchor));
    if (errors.size > 0) this.byFormula.set(keyOf(anchor), { anchor, errors });
  }

  /** The newest message for a cell that shows `code`. `isLive` rules out formulas that have since been removed. */
  messageAt(place: Place, code: string, isLive: (anchor: Place) => boolean): string | undefined {
    for (const { anchor, errors } of [...this.byFormula.values()].reverse()) {
      const error = errors.get(keyOf(place));
      if (error?.code === code && isLive(anchor)) return error.message;
    }
    return undefined;
  }
}
