// Univer calculates one formula at a time, and shows no result until the last. So a slow call is answered with #BUSY!,
// as in Excel, and runs on. When it ends its cell is calculated again, and finds the result waiting.
import type { Result } from "../../functions/sanitise";
import { errorCell, isError } from "../../src/table/cell";
import { keyOf, type Place } from "./error-log";

export const BUSY = errorCell("#BUSY!", "It is still being calculated, or needs a cell that is.");

/** The wait is shorter for a cell that was slow last time, and while another is busy. */
const PATIENCE_MS = { usual: 1000, short: 200 };
/** After this many results in a row that came too late for their arguments, a cell is taken to be volatile. */
const MOST_MISSES = 2;

export interface StartedCall {
  /** Never rejects. */
  result: Promise<Result>;
  cancel(): void;
}

export interface Calculation {
  formulaAt(place: Place): string;
  /** Without a place, it calculates every formula. */
  recalculate(place?: Place): void;
}

interface SlowCall {
  name: string;
  given: unknown;
  cancel(): void;
  result?: Result;
  /** Its cell has had the result. */
  delivered?: boolean;
  /** The latest calculation that asked for it. */
  round: number;
}

interface SlowCell {
  place: Place;
  formula: string;
  /** A formula may nest several. They are kept once they end, because Univer often calculates a cell twice. */
  calls: SlowCall[];
  round: number;
  misses: number;
}

export class SlowCalls {
  private readonly calculation: Calculation;
  private readonly cells = new Map<string, SlowCell>();
  private round = 0;

  constructor(calculation: Calculation) {
    this.calculation = calculation;
  }

  /** Whether any cell has yet to get its result. */
  private get busy(): boolean {
    return [...this.cells.values()].some(({ calls }) => calls.some(({ delivered }) => !delivered));
  }

  async answer(place: Place, name: string, given: unknown[], start: () => StartedCall): Promise<Result> {
    const known = this.cells.get(keyOf(place));
    if (known) known.round = this.round;
    if (this.busy && given.some(holdsBusy)) return [[BUSY]];

    const earlier = known?.calls.filter((call) => call.name === name) ?? [];
    const same = earlier.find((call) => areEqual(call.given, given));
    if (known && same) {
      same.round = this.round;
      if (same.result && !same.delivered) [same.delivered, known.misses] = [true, 0];
      return same.result ?? [[BUSY]];
    }
    if (known && earlier.some(({ result, delivered }) => result && !delivered)) known.misses++;

    const { result, cancel } = start();
    // Arguments such as RAND() change with every calculation, so a result that is not awaited would never be shown.
    if (known && known.misses >= MOST_MISSES) return result;
    const quick = await within(
      earlier.length > 0 || this.busy ? PATIENCE_MS.short : PATIENCE_MS.usual,
      result,
    );
    if (quick) return quick;

    const call: SlowCall = { name, given, cancel, round: this.round };
    const cell = known ?? { place, formula: "", calls: [], round: this.round, misses: 0 };
    cell.formula = this.calculation.formulaAt(place);
    cell.calls.push(call);
    this.cells.set(keyOf(place), cell);
    void result.then((late) => {
      call.result = late;
      this.dropMoved();
      if (cell.calls.includes(call)) this.calculation.recalculate(place);
    });
    return [[BUSY]];
  }

  /** Each calculation ends a round, which cancels the calls that their cells no longer make. */
  endRound(): void {
    for (const cell of this.cells.values()) {
      if (cell.round !== this.round) continue;
      // A call that failed, or was cancelled, runs afresh the next time.
      this.keep(cell, ({ round, delivered, result }) => {
        return round === this.round && !(delivered && isError(result?.[0][0]));
      });
    }
    this.round++;
    this.dropMoved();
  }

  /** A formula that has left its cell may have moved to any other, where it would stay busy. */
  private dropMoved(): void {
    for (const [key, cell] of this.cells) {
      if (this.calculation.formulaAt(cell.place) === cell.formula) continue;
      if (cell.calls.some(({ delivered }) => !delivered)) this.calculation.recalculate();
      this.keep(cell, () => false);
      this.cells.delete(key);
    }
  }

  private keep(cell: SlowCell, wanted: (call: SlowCall) => boolean): void {
    const dropped = cell.calls.filter((call) => !wanted(call));
    cell.calls = cell.calls.filter(wanted);
    for (const { cancel } of dropped) cancel();
  }
}

function holdsBusy(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsBusy) : isError(value) && value.code === BUSY.code;
}

function areEqual(first: unknown, second: unknown): boolean {
  if (Array.isArray(first) && Array.isArray(second)) {
    return first.length === second.length && first.every((each, index) => areEqual(each, second[index]));
  }
  return isError(first) && isError(second) ? first.code === second.code : Object.is(first, second);
}

/** The promise's value, or undefined if it takes longer than this. */
function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    void promise.then(resolve).finally(() => clearTimeout(timer));
  });
}
