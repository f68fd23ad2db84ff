// Calculates a call as a cell would, from the workbook's values, without writing anything.
import {
  type Area,
  blocksOf,
  CELLS_PER_BLOCK,
  cornerOf,
  parseAddress,
  type Reference,
  referenceText,
} from "../../functions/address";
import { isFit } from "../../functions/declaration";
import type { Result } from "../../functions/sanitise";
import type { Runner } from "../../functions/worker/runner";
import type { TaskInput, TaskName, TaskOutput } from "../../functions/worker/tasks";
import { clip, quote, refuse } from "../../src/errors";
import type { Grid } from "../../src/table/cell";
import type { Value, Workbook } from "../workbook";
import type { Call, Operand } from "./cell-formula";

/** One piece of work that the user can watch and cancel. */
export interface Job {
  signal: AbortSignal;
  /** `share` is from 0 to 1, where it is known. */
  report(activity: string, share?: number): void;
}

const CACHED_RANGES = 3;

export class Calculator {
  readonly workbook: Workbook;
  private readonly runner: Pick<Runner, "run">;
  private cache = new Map<string, Value[][]>();

  constructor(workbook: Workbook, runner: Pick<Runner, "run">) {
    this.workbook = workbook;
    this.runner = runner;
  }

  /** After an edit. A read that is under way goes into the cache that is dropped here. */
  forget(): void {
    this.cache = new Map();
  }

  /** The sheet's name as the workbook spells it. */
  async sheet(name: string): Promise<string> {
    return (
      (await this.workbook.sheetNames()).find((each) => each.toLowerCase() === name.toLowerCase()) ??
      refuse(`There is no sheet ${quote(name)}. Correct the name, or select the cells.`)
    );
  }

  async locate(reference: Reference): Promise<Area> {
    const block = parseAddress(reference.address.replace(/#$/, ""));
    if (!block || reference.sheet === undefined) {
      return (
        (await this.workbook.named(reference)) ??
        refuse(
          `${quote(referenceText(reference))} is not a range. Enter one such as A1:C32, or select the cells.`,
        )
      );
    }
    const area = { ...block, sheet: await this.sheet(reference.sheet) };
    if (!reference.address.endsWith("#")) return area;
    const formula = await this.workbook.formulaAt(cornerOf(area));
    return (
      formula?.area ??
      refuse(`${referenceText(reference)} holds no formula that spills. Select the result again.`)
    );
  }

  /** Without the blank tail of a whole-column or whole-row reference. */
  async extent(reference: Reference): Promise<Area> {
    const area = await this.locate(reference);
    if (area.rows * area.columns <= CELLS_PER_BLOCK && /[a-z].*\d/i.test(reference.address)) return area;
    const used = await this.workbook.usedArea(area.sheet);
    return {
      ...area,
      rows: Math.max(1, Math.min(area.rows, used.rows - area.row)),
      columns: Math.max(1, Math.min(area.columns, used.columns - area.column)),
    };
  }

  async read(reference: Reference, job: Job): Promise<Value[][]> {
    const { cache } = this;
    const area = await this.extent(reference);
    const key = JSON.stringify(area);
    const cached = cache.get(key);
    if (cached) return cached;
    const rows: Value[][] = [];
    const blocks = blocksOf(area);
    for (const block of blocks) {
      job.signal.throwIfAborted();
      job.report("Reading the cells", rows.length / area.rows);
      for (const row of await this.workbook.values(block)) rows.push(row);
    }
    // A small range is cheap to read again, and may be a result that changes without an edit.
    if (blocks.length > 1) cache.set(key, rows);
    if (cache.size > CACHED_RANGES) cache.delete([...cache.keys()][0]);
    return rows;
  }

  async grid(operand: Operand, job: Job): Promise<Grid> {
    if (operand.kind === "value") return [[operand.value]];
    if (operand.kind === "reference") return this.read(operand.reference, job);
    if (operand.kind === "call") return this.evaluate(operand, job);
    return refuse(
      `The pane cannot calculate ${clip(operand.source, 60)}. Put it in a cell, and refer to that.`,
    );
  }

  async evaluate({ name, operands }: Call, job: Job): Promise<Result> {
    const given: (Grid | null)[] = [];
    for (const operand of operands) {
      given.push(operand.kind === "value" && operand.value === null ? null : await this.grid(operand, job));
    }
    job.report(isFit(name) ? "Fitting" : "Calculating");
    return this.perform(job, "call", name, given);
  }

  async perform<Name extends TaskName>(
    job: Job,
    task: Name,
    ...input: TaskInput<Name>
  ): Promise<TaskOutput<Name>> {
    job.signal.throwIfAborted();
    const { result, cancel } = this.runner.run(task, ...input);
    job.signal.addEventListener("abort", cancel);
    return result.finally(() => job.signal.removeEventListener("abort", cancel));
  }
}
