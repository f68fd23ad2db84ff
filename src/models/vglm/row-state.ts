import type { Context } from "../../families/distribution";
import type { Family } from "../../families/family";
import { blankLinked, type Linked } from "../../families/links";
import { clamp } from "../../numerics/vectors";

/** Below this slope a link has saturated: its parameter no longer responds to the linear predictor. */
const SATURATED = 1e-300;

/** One response's parameters on one row. It is reused from row to row, so that nothing is allocated. */
export class RowState implements Context {
  readonly parameters: number[];
  readonly complements: number[];
  readonly linked: Linked[];
  trials = 1;
  private readonly family: Family;

  constructor(family: Family) {
    this.family = family;
    this.parameters = family.links.map(() => NaN);
    this.complements = family.links.map(() => NaN);
    this.linked = family.links.map(blankLinked);
  }

  /** Sets parameter j from its linear predictor. False if it falls outside its range. */
  set(j: number, eta: number): boolean {
    const linked = this.linked[j];
    this.family.links[j].invert(eta, linked);
    this.parameters[j] = linked.value;
    this.complements[j] = linked.complement;
    const range = this.family.ranges[j];
    return linked.value >= range[0] && linked.value <= range[1] && Number.isFinite(linked.value);
  }

  /** As `set`, but a value outside the range is moved to its end. */
  setWithin(j: number, eta: number): void {
    if (this.set(j, Math.max(eta, this.family.links[j].floor ?? -Infinity))) return;
    const [lower, upper] = this.family.ranges[j];
    this.parameters[j] = clamp(this.parameters[j], lower, upper);
    this.complements[j] = 1 - this.parameters[j];
  }

  /** A derivative with respect to parameter j, times dθ/dη. */
  chain(j: number, derivative: number): number {
    const { slope } = this.linked[j];
    return Math.abs(slope) < SATURATED ? 0 : derivative * slope;
  }

  /** How far parameter j is from the nearer end of its range: Infinity if it has none. */
  room(j: number): number {
    const range = this.family.ranges[j];
    const value = this.parameters[j];
    return Math.min(value - range[0], range[1] === 1 ? this.complements[j] : range[1] - value);
  }
}

/** The position of entry (j, k), k ≤ j, in a lower triangle stored by rows. */
export function triangular(j: number, k: number): number {
  return (j * (j + 1)) / 2 + k;
}
