// Some builds of Excel pass a blank cell as 0. A range with zeros is therefore compared with the sheet.
import { cellText, isError, isSingle, notAvailable, readCell } from "../../src/table/cell";
import { parseAddress, parseReference } from "../address";
import type { ArgumentDeclaration } from "../declaration";
import type { Result } from "../sanitise";
import { activity } from "./activity";
import { BlankHabits } from "./blank-habits";
import { type Rows, SharedReader } from "./shared-reader";

/** An argument whose zeros could not be checked. */
export interface Doubt {
  argument: string;
  index: number;
  address?: string;
  /**
   * A "computed" argument has no cells to read. Otherwise the cells could not be read, and the zeros are
   * "suspect" if this Excel is known to pass blanks as 0, and "unchecked" if that is not known.
   */
  kind: "computed" | "unchecked" | "suspect";
}

export class BlankCheck {
  private readonly habits = new BlankHabits();
  private readonly reader = new SharedReader();

  /**
   * Puts the blanks back into `given`. `addresses` are those of the arguments, where the host gives them.
   * The sheet is not read once `isWanted` is false.
   */
  async restore(
    declared: readonly ArgumentDeclaration[],
    given: unknown[],
    addresses: readonly (string | undefined)[] | undefined,
    isWanted: () => boolean,
  ): Promise<Doubt[]> {
    const doubts = declared.map(async ({ name, optional }, index): Promise<Doubt[]> => {
      const [rows, address] = [given[index], addresses?.[index]];
      // Only the text of a model is read.
      if (!Array.isArray(rows) || name.startsWith("model")) return [];
      const kind = optional ? "optional" : "required";
      if (address) activity.unchecked.delete(address);
      if (holds(rows, null)) {
        if (address) this.habits.learn(kind, "blank");
        return [];
      }
      const isConstant = !address && isSingle(rows);
      if (!holds(rows, 0) || isConstant) return [];
      if (!address && addresses) return [{ argument: name, index, kind: "computed" }];
      if (this.habits.of(kind) === "blank") return [];

      const restored = address && isWanted() ? await this.withBlanks(rows, address, isWanted) : undefined;
      if (restored) {
        if (holds(restored, null)) this.habits.learn(kind, "zero");
        given[index] = restored;
        return [];
      }
      // Another call may have shown the habit in the meantime.
      const habit = this.habits.of(kind);
      return habit === "blank"
        ? []
        : [{ argument: name, index, address, kind: habit ? "suspect" : "unchecked" }];
    });
    return (await Promise.all(doubts)).flat();
  }

  /**
   * Restores an argument's blanks from the sheet. The result is undefined unless the sheet's cells are those of the
   * argument.
   */
  private async withBlanks(rows: Rows, address: string, isWanted: () => boolean): Promise<Rows | undefined> {
    const { sheet, address: local } = parseReference(address);
    const block = parseAddress(local);
    if (sheet === undefined || block?.rows !== rows.length || block.columns !== rows[0].length) {
      return undefined;
    }
    const cells = await this.reader.read({ ...block, sheet }, isWanted);
    if (!cells) return undefined;
    let agrees = true;
    const restored = rows.map((row, down) =>
      row.map((passed, across) => {
        const shown = cells[down]?.[across] ?? "";
        if (passed === 0 && shown === "") return null;
        // An error may read in the user's language, and a linked data type reads as an error.
        agrees &&=
          passed === shown ||
          String(shown).startsWith("#") ||
          cellText(readCell(passed)) === cellText(readCell(shown));
        return passed;
      }),
    );
    return agrees ? restored : undefined;
  }
}

function holds(rows: Rows, value: unknown): boolean {
  return rows.some((row) => row.includes(value));
}

export function doubtText({ argument, kind }: Doubt): string {
  if (kind === "computed") {
    return `The argument ${argument} is calculated and holds zeros, which cannot be told from blank cells. If its source has gaps, type n/a in them.`;
  }
  return kind === "suspect"
    ? `The zeros in the argument ${argument} could not be checked against the sheet, and this Excel passes blank cells as 0. Keep the cells in this workbook, and enter the formula again.`
    : `The zeros in the argument ${argument} could not be checked against the sheet, and some Excel builds pass blank cells as 0. If it has gaps, type n/a in them.`;
}

/** The arguments as they would be if every zero in doubt were a blank. */
export function zerosAsBlanks(given: readonly unknown[], doubts: readonly Doubt[]): unknown[] {
  return given.map((value, position) =>
    doubts.some(({ index }) => index === position)
      ? (value as Rows).map((row) => row.map((cell) => (cell === 0 ? null : cell)))
      : value,
  );
}

/** The result in its own shape, with #N/A in each cell that is different `ifBlank`. */
export function withheld(result: Result, ifBlank: Result, doubt: Doubt): Result {
  const unknown = notAvailable(doubtText(doubt));
  return result.map((row, down) =>
    row.map((cell, across) => (isError(cell) || cell === ifBlank[down]?.[across] ? cell : unknown)),
  );
}
