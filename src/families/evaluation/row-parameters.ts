import { clamp, type Columns, doubles, triangular } from "../../numerics/vectors";
import type { Family } from "../call/family";
import type { Context, Quantity, Values } from "../contract/row";
import { roomIn } from "../contract/support";
import { blankLinked, type Link, type Linked } from "../links/links";

/** Below this slope a link has saturated: its parameter no longer responds to the linear predictor. */
const SATURATED = 1e-300;

/** What each row reads of the family. It is copied, as the family's objects have a new hidden shape in each fit. */
interface RowTraits {
  inverses: Link["invert"][];
  lowest: Float64Array;
  highest: Float64Array;
  inLogs: boolean[];
  /** Under a log link, the logarithm is the linear predictor itself, however large. */
  direct: boolean[];
  edgeSlack?: Quantity;
  unset: number[];
}

const knownTraits = new WeakMap<Family, RowTraits>();

function traitsOf(family: Family): RowTraits {
  const known = knownTraits.get(family);
  if (known) return known;
  const { links, ranges, distribution } = family;
  const traits: RowTraits = {
    inverses: Array.from(links, ({ invert }) => invert),
    lowest: Float64Array.from(ranges, (range) => range[0]),
    highest: Float64Array.from(ranges, (range) => range[1]),
    inLogs: Array.from(distribution.parameters, ({ inLogs }) => !!inLogs),
    direct: Array.from(links, ({ name }) => name === "loglink" || name === "multilogitlink"),
    edgeSlack: distribution.boundary?.edge?.slack,
    unset: doubles(links.length, NaN),
  };
  knownTraits.set(family, traits);
  return traits;
}

/** One response's parameters on one row. It is reused from row to row, so that nothing is allocated. */
export class RowParameters implements Context {
  /** The parameters as the family's mathematics takes them: in logs where it asks for that. */
  readonly parameters: number[];
  readonly complements: number[];
  readonly linked: Linked[];
  trials = 1;
  regressors?: Values;
  readonly family: Family;
  private readonly traits: RowTraits;
  /** The linear predictors that `setRow` last set. */
  private readonly held: number[];

  constructor(family: Family) {
    this.family = family;
    this.traits = traitsOf(family);
    this.parameters = this.traits.unset.slice();
    this.complements = this.traits.unset.slice();
    this.held = this.traits.unset.slice();
    this.linked = [];
    for (let j = 0; j < this.held.length; j++) this.linked.push(blankLinked());
  }

  /** Sets parameter j from its linear predictor. False if it falls outside its range. */
  set(j: number, eta: number): boolean {
    const linked = this.linked[j];
    const { inverses, lowest, highest, inLogs } = this.traits;
    this.held[j] = NaN;
    inverses[j](eta, linked);
    const inRange = linked.value >= lowest[j] && linked.value <= highest[j];
    if (inLogs[j]) this.takeLogs(j, eta);
    this.parameters[j] = linked.value;
    this.complements[j] = linked.complement;
    return inRange && Number.isFinite(linked.value);
  }

  /** Sets them all from a row of `etas`, starting at `first`. One that has only an intercept is not worked out again. */
  setRow(etas: Columns, first: number, row: number): boolean {
    const { held } = this;
    for (let j = 0; j < held.length; j++) {
      const eta = etas[first + j][row];
      if (eta === held[j]) continue;
      if (!this.set(j, eta)) return false;
      held[j] = eta;
    }
    return true;
  }

  /** As `set`, but a value outside the range is moved to its end. */
  setWithin(j: number, eta: number): void {
    if (this.set(j, Math.max(eta, this.family.links[j].floor ?? -Infinity))) return;
    const [lower, upper] = this.family.ranges[j];
    this.parameters[j] = this.traits.inLogs[j]
      ? Math.log(Number.MIN_VALUE)
      : clamp(this.parameters[j], lower, upper);
    this.complements[j] = 1 - this.parameters[j];
  }

  /** Below 0 if the parameters together make a probability negative, and near 0 if they nearly do. */
  slack(): number {
    return this.traits.edgeSlack ? this.traits.edgeSlack(this.parameters, this) : 1;
  }

  /** A derivative with respect to parameter j, times dθ/dη. */
  chain(j: number, derivative: number): number {
    const { slope } = this.linked[j];
    return Math.abs(slope) < SATURATED ? 0 : derivative * slope;
  }

  /** How far parameter j is from the nearer end of its range: Infinity if it has none. */
  room(j: number): number {
    const { decay = Infinity, stride } = this.family.distribution.parameters[j].boundary ?? {};
    if (this.traits.inLogs[j]) return stride?.(this.parameters, this) ?? 1;
    return Math.min(
      stride?.(this.parameters, this) ?? decay,
      roomIn(this.family.ranges[j], this.parameters[j], this.complements[j]),
    );
  }

  /** The share of that room by which a change in linear predictor j moves the parameter. */
  share(j: number, change: number): number {
    return this.chain(j, change) / this.room(j);
  }

  /** The expected information in a shift of the linear predictors: how far it moves the distribution, squared. */
  informationAlong(shifts: readonly number[]): number {
    const information = new Float64Array(triangular(shifts.length, 0));
    this.family.distribution.information(information, this.parameters, this);
    const changes = shifts.map((shift, j) => this.chain(j, shift));
    let total = 0;
    changes.forEach((a, j) =>
      changes.forEach((b, k) => {
        const entry = information[triangular(j, k)];
        // It overflows only where a probability has reached 0.
        if (a !== 0 && b !== 0 && Number.isFinite(entry)) total += a * (b * entry);
      }),
    );
    return Math.max(total, 0);
  }

  private takeLogs(j: number, eta: number): void {
    const linked = this.linked[j];
    const direct = this.traits.direct[j];
    linked.slope = direct ? 1 : linked.slope / linked.value;
    linked.secondDerivative = direct ? 0 : linked.secondDerivative / linked.value - linked.slope ** 2;
    linked.value = direct ? eta : Math.log(linked.value);
  }
}
