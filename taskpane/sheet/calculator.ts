// Calculates a call as a cell would, from the workbook's values, without writing anything.
import {
  addressOf,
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
import { clip, quote, refuse, SpillfitError } from "../../src/errors";
import { type Grid, isBusy, readCell } from "../../src/table/cell";
import type { Value, Workbook } from "../workbook";
import type { Call, Operand } from "./cell-formula";
import { Readings } from "./readings";

/** One piece of work that the user can watch and cancel. */
export interface Job {
  signal: AbortSignal;
  /** `share` is from 0 to 1, where it is known. */
  report(activity: string, share?: number): void;
}

const CACHED_RANGES = 3;
/** The pauses between looks at a cell that is being calculated grow from the first to the longest. */
const BUSY_PAUSE_MS = { first: 200, longest: 2000 };

export class Calculator {
  readonly workbook: Workbook;
  private readonly runner: Pick<Runner, "run">;
  private readonly readings: Readings;
  private cache = new Map<string, Value[][]>();

  constructor(workbook: Workbook, runner: Pick<Runner, "run">) {
    this.readings = new Readings(workbook);
    this.workbook = this.readings.workbook;
    this.runner = runner;
  }

  /** Drops the cached cells after an edit. A read that is under way goes into the cache that is dropped here. */
  forget(): void {
    this.cache = new Map();
  }

  /** Whether a calculation has changed anything that was read since `startAfresh`. */
  isOutOfDate(): Promise<boolean> {
    return this.readings.haveChanged();
  }

  /** Call this just before every view reads its cells again. */
  startAfresh(): void {
    this.forget();
    this.readings.forget();
  }

  /** A name that belongs to one sheet gains that sheet, so that it means the same cells on any other. */
  async qualified(reference: Reference): Promise<Reference> {
    const { home, address } = reference;
    const isOwn = home !== undefined && (await this.workbook.ownsName?.(home, address));
    return isOwn ? { sheet: home, address } : reference;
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
        (await this.workbook.named(await this.qualified(reference))) ??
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

  /** The area of a reference, without the blank tail of a whole-column or whole-row reference. */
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

  /** Reads a reference's cells, and waits for any that are still being calculated. */
  async read(reference: Reference, job: Job): Promise<Value[][]> {
    for (;;) {
      const { cache } = this;
      const area = await this.extent(reference);
      const key = JSON.stringify(area);
      const cached = cache.get(key);
      if (cached) return cached;
      const rows = await this.readBlocks(area, job);
      const busy = firstBusyCell(area, rows);
      if (busy) await this.waitFor(busy, job);
      // A late spill may have grown between finding its area and reading it.
      else if (!reference.address.endsWith("#") || JSON.stringify(await this.extent(reference)) === key) {
        // A small range is cheap to read again.
        if (blocksOf(area).length > 1) cache.set(key, rows);
        if (cache.size > CACHED_RANGES) cache.delete([...cache.keys()][0]);
        return rows;
      }
    }
  }

  private async readBlocks(area: Area, job: Job): Promise<Value[][]> {
    const rows: Value[][] = [];
    for (const block of blocksOf(area)) {
      job.signal.throwIfAborted();
      job.report("Reading the cells", rows.length / area.rows);
      for (const row of await this.workbook.values(block)) rows.push(row);
    }
    return rows;
  }

  private async waitFor(cell: Area, job: Job): Promise<void> {
    job.report(`Waiting for the result in ${addressOf(cell)}`);
    for (let pause = BUSY_PAUSE_MS.first; ; pause = Math.min(1.5 * pause, BUSY_PAUSE_MS.longest)) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      job.signal.throwIfAborted();
      if (!firstBusyCell(cell, await this.workbook.values(cell))) return;
    }
  }

  async grid(operand: Operand, job: Job): Promise<Grid> {
    if (operand.kind === "value") return [[operand.value]];
    if (operand.kind === "reference") return this.read(operand.reference, job);
    if (operand.kind === "call") return this.evaluate(operand, job);
    return refuse(
      `The pane cannot calculate ${clip(operand.source, 60)}. Put it in a cell, and refer to that.`,
    );
  }

  /** The cells of each operand, or null for one that is left out. */
  async inputs(operands: readonly Operand[], job: Job): Promise<(Grid | null)[]> {
    const given: (Grid | null)[] = [];
    for (const operand of operands) {
      given.push(operand.kind === "value" && operand.value === null ? null : await this.grid(operand, job));
    }
    return given;
  }

  async evaluate({ name, operands }: Call, job: Job): Promise<Result> {
    const given = await this.inputs(operands, job);
    job.report(isFit(name) ? "Fitting" : "Calculating");
    return this.perform(job, "call", name, given);
  }

  async perform<Name extends TaskName>(
    job: Job,
    task: Name,
    ...input: TaskInput<Name>
  ): Promise<TaskOutput<Name>> {
    job.signal.throwIfAborted();
    const running = this.runner.run(task, ...input);
    const { result, cancel } = running;
    running.onProgress = ({ step, share }) => job.report(step, share);
    job.signal.addEventListener("abort", cancel);
    return result.finally(() => job.signal.removeEventListener("abort", cancel));
  }
}

/** Catches a refusal of the input as undefined, and throws any other error again. */
export function unlessRefused(error: unknown): undefined {
  if (error instanceof SpillfitError) return undefined;
  throw error;
}

function firstBusyCell(area: Area, rows: Value[][]): Area | undefined {
  for (const [down, cells] of rows.entries()) {
    const across = cells.findIndex((cell) => typeof cell === "string" && isBusy(readCell(cell)));
    if (across >= 0) return { ...cornerOf(area), row: area.row + down, column: area.column + across };
  }
  return undefined;
}
