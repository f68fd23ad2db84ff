// Reads cells for many calls at once. A filled-down column starts hundreds of calls, and Excel answers one request at a time.
import { type Area, blocksOf, CELLS_PER_BLOCK } from "../address";
import { inHalves, isTooLarge, pause, rangeOf, request } from "./requests";

export type Rows = unknown[][];

interface Reading {
  area: Area;
  isWanted(): boolean;
  settle(rows: Rows | undefined): void;
}

/** The calls of one recalculation arrive within about this time of each other. */
const GATHER_MS = 20;
/** A request from inside a function is reported to hang at times. The time counts from when it is sent. */
const TIMEOUT_MS = 10_000;
const RANGES_PER_REQUEST = 500;

const sizeOf = ({ rows, columns }: Area): number => rows * columns;
const keyOf = ({ row, column, rows, columns }: Area): string => [row, column, rows, columns].join();

/**
 * A reader of ranges that lets calls share a read, as long as it has not been sent. An earlier answer cannot serve a
 * later call, because clearing a zero changes the sheet and leaves the call's arguments as they were.
 */
export class SharedReader {
  private waiting: Reading[] = [];
  private isWorking = false;

  /** Rows past the sheet's last used one may be left out. Undefined if Excel does not answer. */
  read(area: Area, isWanted: () => boolean): Promise<Rows | undefined> {
    return new Promise((settle) => {
      this.waiting.push({ area, isWanted, settle });
      if (!this.isWorking) void this.work();
    });
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    await pause(GATHER_MS);
    while (this.waiting.length > 0) {
      const { areas, readings } = this.nextBatch();
      const answers = await readAreas([...areas.values()]).catch(() => []);
      const byKey = new Map([...areas.keys()].map((key, index) => [key, answers[index]]));
      for (const { area, settle } of readings) settle(byKey.get(keyOf(area)));
    }
    this.isWorking = false;
  }

  /** A batch keeps to one sheet, so that a sheet which has just been renamed fails no other's reads. */
  private nextBatch(): { areas: Map<string, Area>; readings: Reading[] } {
    const areas = new Map<string, Area>();
    const [readings, later]: Reading[][] = [[], []];
    let cells = 0;
    for (const reading of this.waiting) {
      const { area } = reading;
      const isShared = areas.has(keyOf(area));
      const hasRoom = areas.size < RANGES_PER_REQUEST && cells + sizeOf(area) <= CELLS_PER_BLOCK;
      if (!reading.isWanted()) reading.settle(undefined);
      else if (areas.size === 0 || (area.sheet === readings[0].area.sheet && (isShared || hasRoom))) {
        if (!isShared) cells += sizeOf(area);
        areas.set(keyOf(area), area);
        readings.push(reading);
      } else later.push(reading);
    }
    this.waiting = later;
    return { areas, readings };
  }
}

async function readAreas(areas: Area[]): Promise<Rows[]> {
  if (areas.length === 0) return [];
  if (sizeOf(areas[0]) <= CELLS_PER_BLOCK) {
    try {
      return await readTogether(areas);
    } catch (error) {
      if (!isTooLarge(error)) throw error;
    }
  }
  const answers: Rows[] = [];
  for (const area of areas) answers.push(await readLarge(area));
  return answers;
}

function readTogether(areas: Area[]): Promise<Rows[]> {
  return request(async (context) => {
    const ranges = areas.map((area) => rangeOf(context, area).load("values"));
    await context.sync();
    return ranges.map(({ values }) => values);
  }, TIMEOUT_MS);
}

/** Reading stops at the sheet's last used row, so that a whole column takes few requests. */
async function readLarge(area: Area): Promise<Rows> {
  const end = await request(async (context) => {
    const used = context.workbook.worksheets.getItem(area.sheet).getUsedRange(true);
    used.load("rowIndex,rowCount");
    await context.sync();
    return used.rowIndex + used.rowCount;
  }, TIMEOUT_MS);
  const rows: Rows = [];
  for (const block of blocksOf({ ...area, rows: Math.min(area.rows, Math.max(0, end - area.row)) })) {
    for (const cells of await inHalves(block, async (part) => (await readTogether([part]))[0])) {
      rows.push(cells);
    }
  }
  return rows;
}
