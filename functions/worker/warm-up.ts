// A first fit is slow because its code is still being compiled. An idle worker therefore fits made-up rows, and throws
// the results away. It reads no model, so the cache of decoded models holds only the user's.
import { attempt } from "../../src/errors";
import { range } from "../../src/numerics/vectors";
import { callFunction } from "../call";

/** The warm-up waits this long after a call, since calls come in bursts. */
const IDLE_MS = 250;

/** A request that arrives meanwhile waits only for the slice that is running. */
export class WarmUp {
  private readonly slices: Iterator<unknown>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(slices: Iterator<unknown>) {
    this.slices = slices;
  }

  whenIdle(delay = IDLE_MS): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.slices.next().done || this.whenIdle(0), delay);
  }
}

const FITS = [
  ["MLM.FIT", "amount ~ x + z + group"],
  ["MLM.FIT", "amount + count ~ x * z + yes"],
  ["VGLM.FIT", "count ~ x + z + group", "poissonff"],
  ["VGLM.FIT", "count ~ x + z", "negbinomial"],
  ["VGLM.FIT", "yes ~ x + z", "binomialff"],
  ["VGLM.FIT", "amount ~ x + z", "gamma2"],
  ["VGLM.FIT", "rating ~ x + z", "propodds"],
];
/** The first round compiles each function, and the later ones make the loops hot. */
const ROWS = [40, 400, 400, 400];

function madeUpRows(count: number): unknown[][] {
  const rows = range(count).map((k) => {
    const [x, noise] = [Math.sin(k), Math.sin(k * k)];
    const amount = Math.exp(1 + x / 2 + 2 * noise);
    const rating = Math.min(Math.ceil(amount / 2), 3);
    return [x, (k * 7) % 11, "abc"[k % 3], amount, Math.floor(amount), Number(x / 2 > noise), rating];
  });
  return [["x", "z", "group", "amount", "count", "yes", "rating"], ...rows];
}

export function* warmUpSlices(): Generator<unknown> {
  for (const count of ROWS) {
    // A copy has the same form in memory as the rows of a request.
    const rows = structuredClone(madeUpRows(count));
    for (const [name, ...settings] of FITS) yield attempt(() => callFunction(name, [rows, ...settings]));
  }
}
