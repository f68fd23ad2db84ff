// A new sheet on which the self-check writes data and formulas, one block below another.
import { addressOf, type Area, cornerOf } from "../../functions/address";
import type { SheetPlan } from "../../functions/help/sheets/plan";
import type { Result, ResultCell } from "../../functions/sanitise";
import { clip, refuse } from "../../src/errors";
import { isError } from "../../src/table/cell";
import type { Calculator, Job } from "../sheet/calculator";
import { valueBlocks, writeParts } from "../sheet/write-parts";
import type { Value, Workbook } from "../workbook";

export const POLL_MS = 200;
/** How many looks a calculation may take, and how many a wrong result gets to put itself right. */
const POLLS = { busy: 150, wrong: 10 };
const BUSY: readonly Value[] = [null, "", "#BUSY!", "#GETTING_DATA"];
/** A warning makes a report longer. */
const GAP_ROWS = 3;
/** Excel keeps 15 digits. */
const TOLERANCE = 1e-12;

export class ScratchSheet {
  readonly workbook: Workbook;
  private readonly calculator: Calculator;
  private readonly name: string;
  private readonly job: Job;
  private readonly pause: () => Promise<void>;
  private nextRow = 0;

  constructor(calculator: Calculator, name: string, job: Job, pause: () => Promise<void>) {
    this.workbook = calculator.workbook;
    this.calculator = calculator;
    this.name = name;
    this.job = job;
    this.pause = pause;
  }

  /** What a function gives for these arguments when no host stands in between. */
  calculate(name: string, ...given: unknown[]): Promise<Result> {
    return this.calculator.perform(this.job, "call", name, given);
  }

  write(plan: Partial<SheetPlan>): Promise<void> {
    this.job.signal.throwIfAborted();
    return writeParts(this.workbook, this.name, plan);
  }

  async put(rows: Result): Promise<Area> {
    const area = await this.reserve(rows);
    for (const { values } of valueBlocks(rows, area)) await this.write({ values });
    return area;
  }

  async title(text: string): Promise<void> {
    const at = `A${++this.nextRow}`;
    await this.workbook.makeRoom({ sheet: this.name, row: 0, column: 0, rows: this.nextRow, columns: 1 });
    await this.write({ values: [{ at, rows: [[text]] }], titles: [at] });
  }

  /** Enters a formula, and refuses unless it spills `expected`. `subjects` say what each row is about. */
  async expect(formula: string, expected: Result, subjects: readonly string[] = []): Promise<Area> {
    const area = await this.reserve(expected);
    await this.write({ formulas: [{ at: addressOf(cornerOf(area)), formula }] });
    const polls = { busy: 0, wrong: 0 };
    for (;;) {
      const shown = await this.workbook.values(area);
      const difference = firstDifference(area, shown, expected, subjects);
      if (!difference) return area;
      const state = BUSY.includes(shown[0][0]) ? "busy" : "wrong";
      if (++polls[state] >= POLLS[state]) {
        refuse(
          state === "busy"
            ? `${formula} gave no result in ${(POLLS.busy * POLL_MS) / 1000} seconds.`
            : `${difference} The formula is ${formula}`,
        );
      }
      await this.pause();
      this.job.signal.throwIfAborted();
    }
  }

  /** Clears whatever `work` writes, also if it fails or is cancelled. */
  async temporarily(work: () => Promise<unknown>, columns: number): Promise<void> {
    const row = this.nextRow;
    try {
      await work();
    } finally {
      const rows = this.nextRow - row;
      if (rows > 0) await this.workbook.clear({ sheet: this.name, row, column: 0, rows, columns }, "all");
      this.nextRow = row + 1;
    }
  }

  async reserve(rows: Result): Promise<Area> {
    const area = {
      sheet: this.name,
      row: this.nextRow,
      column: 0,
      rows: rows.length,
      columns: rows[0].length,
    };
    this.nextRow += rows.length + GAP_ROWS;
    await this.workbook.makeRoom(area);
    return area;
  }
}

function firstDifference(
  area: Area,
  shown: Value[][],
  expected: Result,
  subjects: readonly string[],
): string | undefined {
  for (const [down, cells] of shown.entries()) {
    for (const [across, cell] of cells.entries()) {
      const [found, wanted] = [cell ?? "", asRead(expected[down][across])];
      if (agree(found, wanted)) continue;
      const place = addressOf({ ...cornerOf(area), row: area.row + down, column: across });
      const subject = subjects[down] ? `, for ${subjects[down]},` : "";
      return `${place}${subject} shows ${described(found)} in place of ${described(wanted)}.`;
    }
  }
  return undefined;
}

function asRead(cell: ResultCell): Value {
  return isError(cell) ? cell.code : cell;
}

function agree(found: Value, wanted: Value): boolean {
  return typeof found === "number" && typeof wanted === "number"
    ? Math.abs(found - wanted) <= TOLERANCE * Math.abs(wanted)
    : found === wanted;
}

function described(value: Value): string {
  if (typeof value !== "string" || value.startsWith("#")) return String(value);
  if (value === "") return "nothing";
  return value.length > 200 ? `a text of ${value.length} characters` : `"${clip(value, 70)}"`;
}
