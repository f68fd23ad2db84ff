// The expected information of Tweedie's distribution about s = log(dispersion) and the power p, at a mean of 1.
import { expectedCount, logMass, slopesAt } from "./standard";

/** The entries (s, s), (p, s) and (p, p). */
export type Information = [number, number, number];

const NEGLIGIBLE_MASS = 1e-15;
const MOST_NODES = 1e5;

/** The variance of the score, by the trapezoid rule in t = log y. */
function integrated(s: number, p: number): Information {
  const count = expectedCount(s, p);
  if (!(count > 0 && count < Infinity)) return [NaN, NaN, NaN];
  const totals: Information = [0, 0, 0];
  const add = (t: number, mass: number): void => {
    const { byS, byP } = slopesAt(t, s, p);
    totals[0] += mass * byS * byS;
    totals[1] += mass * byS * byP;
    totals[2] += mass * byP * byP;
  };
  add(-Infinity, Math.exp(-count));
  // The step resolves the narrowest gamma that matters, which is the total of the most amounts. Near a power of 1
  // it must also follow the score, which turns sharply between one number of amounts and the next.
  const most = count + 4 * Math.sqrt(count) + 4;
  const shape = (2 - p) / (p - 1);
  const width = Math.min(0.3, 0.5 / Math.sqrt(shape * most), 0.8 / shape);
  const [centre, least] = [Math.max(0, -Math.log(count)), -NEGLIGIBLE_MASS * Math.expm1(-count)];
  for (const side of [1, -1]) {
    for (let node = side > 0 ? 0 : 1; node < MOST_NODES; node++) {
      const t = centre + side * node * width;
      const density = Math.exp(logMass(t, s, p));
      if (!(density > least)) break;
      add(t, density * width);
    }
  }
  return totals;
}

/** Interpolation runs through so many values of s, this far apart. */
const [POINTS, SPACING] = [8, 1 / 16];
const POWERS_KEPT = 64;

/** Rows mostly share their power and differ smoothly in s, so a few dozen integrals serve any number of them. */
export function tabulatedInformation(): (s: number, p: number) => Information {
  const tables = new Map<number, Map<number, Information>>();
  return (s, p) => {
    const table = tables.get(p);
    if (!table) {
      // A power that follows a predictor never comes again, and so does not repay a table.
      if (tables.size >= POWERS_KEPT) tables.clear();
      tables.set(p, new Map());
      return integrated(s, p);
    }
    const first = Math.floor(s / SPACING) - POINTS / 2 + 1;
    const place = s / SPACING - first;
    const totals: Information = [0, 0, 0];
    for (let i = 0; i < POINTS; i++) {
      let known = table.get(first + i);
      if (!known) table.set(first + i, (known = integrated((first + i) * SPACING, p)));
      let weight = 1;
      for (let j = 0; j < POINTS; j++) if (j !== i) weight *= (place - j) / (i - j);
      for (let entry = 0; entry < 3; entry++) totals[entry] += weight * known[entry];
    }
    return totals;
  };
}
