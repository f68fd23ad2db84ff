// A fitted VGLM on new rows: each response's linear predictors, with their joint uncertainty.
import { quote, refuse } from "../../errors";
import { type Family, readFamily } from "../../families/family";
import { type NewRows, offsetAt, readNewRows } from "../../formula/new-rows";
import { addScaled, dot, norm } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, finiteOr, type Grid, isError, notAvailable } from "../../table/cell";
import { spread, undetermined, undeterminedReason } from "../uncertainty";
import { NOT_CONVERGED, ON_BOUNDARY, type VglmModel } from "./model";
import { RowState } from "./row-state";
import { coefficientSlots, gradientOf, type LinearPredictor, linearPredictors, type Slot } from "./structure";

/** The last Newton step moves a predictor that is on a boundary by about 1, and any other by almost 0. */
const MOVES = 1e-3;
/** A parameter whose standard error is this many times its own size could have any value. */
const ARBITRARY = 1e3;
/** On the training rows, a parameter that runs to a finite end gets closer to it than this. */
const AT_LIMIT = 1e-2;

/** A linear combination of the coefficients. */
export interface Combination {
  value: number;
  /** Its length is the standard error, and dot products of these are covariances. */
  spread: Float64Array;
  /** 1 or -1 if it runs that way to a boundary, and otherwise 0. */
  running: number;
}

/** One response on one new row. */
export interface Located {
  etas: Combination[];
  state: RowState;
  /** Set when a parameter has no usable value on this row. */
  problem?: ErrorCell;
}

export class VglmPredictor {
  readonly model: VglmModel;
  readonly family: Family;
  readonly predictors: LinearPredictor[];
  readonly slots: Slot[];
  readonly rows: NewRows;
  /** For a header: how many trials the proportions are out of. "" for other families. */
  readonly trialsLabel: string;

  /** `trials` is a number, or a column or calculation in the new data. */
  constructor(model: VglmModel, newdata: Grid | undefined, trials?: string) {
    if (model.status === "failed") refuse(NOT_CONVERGED, "#N/A");
    this.model = model;
    this.family = readFamily(model.family);
    const { hasTrials } = this.family.distribution.support;
    if (trials !== undefined && !hasTrials) {
      refuse(`The option trials does not apply to ${this.family.name}. Remove it.`);
    }
    this.predictors = linearPredictors(this.family, model.responses);
    this.slots = coefficientSlots(model.design, model.constraints);
    this.rows = readNewRows(model.design, newdata, { name: "trials", text: trials });
    if (this.rows.weights.length > 1) refuse("trials takes one column. Give just one.");
    this.rows.weights[0]?.forEach((count, row) => {
      if (this.rows.problems.has(row) || (Number.isInteger(count) && count > 0)) return;
      this.rows.problems.set(row, `trials is ${quote(count)} on this row. Give a whole number above 0.`);
    });
    this.trialsLabel = hasTrials ? ` (trials=${trials ?? model.trials})` : "";
  }

  combine(predictor: number, value: (slot: Slot) => number): Combination | ErrorCell {
    const { coefficients, uncertainty, drift } = this.model;
    const gradient = gradientOf(this.slots, predictor, value);
    const unknown = undetermined(uncertainty, gradient);
    if (unknown !== undefined) return notAvailable(undeterminedReason(this.slots[unknown].name));
    const movement = dot(gradient, drift);
    return {
      value: dot(gradient, coefficients),
      spread: spread(uncertainty, gradient),
      running: Math.abs(movement) > MOVES ? Math.sign(movement) : 0,
    };
  }

  locate(row: number, response: number): Located | ErrorCell {
    const { matrix, weights } = this.rows;
    const located: Located = { etas: [], state: new RowState(this.family) };
    located.state.trials = weights[0]?.[row] ?? this.model.trials;
    const size = this.family.links.length;
    for (let j = 0; j < size; j++) {
      const predictor = response * size + j;
      const eta = this.combine(predictor, ({ column }) => matrix[column][row]);
      if (isError(eta)) return eta;
      eta.value += offsetAt(this.rows, predictor, row);
      located.etas.push(eta);
      const problem = this.settle(located.state, predictor, eta);
      if (problem) located.problem = notAvailable(problem);
    }
    return located;
  }

  /** Sets a parameter from its linear predictor, and says what is wrong with it, if anything is. */
  private settle(state: RowState, predictor: number, eta: Combination): string | undefined {
    const { name, label, parameter } = this.predictors[predictor];
    const j = predictor % state.parameters.length;
    if (!state.set(j, eta.value)) {
      const value = eta.value.toPrecision(4);
      return `${label} is ${value} on this row, which puts ${name} outside its range. The row is too far from the training data.`;
    }
    if (this.model.status !== "boundary" || parameter.regularInReciprocal) return undefined;
    // Near a boundary a parameter is known where it has reached its limit, or where it has an ordinary error.
    const loose = Math.abs(state.chain(j, norm(eta.spread))) > ARBITRARY * state.room(j);
    if (eta.running === 0 ? loose : state.room(j) > AT_LIMIT) {
      return `The fit is on a boundary where the data do not determine ${name} for this row. See the Notes column of the report.`;
    }
    return undefined;
  }
}

/** The delta method: the standard error of a function of the combinations, given its slope along each. */
export function deltaError(etas: readonly Combination[], slopes: readonly number[]): Estimate {
  if (etas.some(({ running }, j) => running !== 0 && slopes[j] !== 0)) return notAvailable(ON_BOUNDARY);
  const total = new Float64Array(etas[0].spread.length);
  etas.forEach((eta, j) => addScaled(total, slopes[j], eta.spread));
  return finiteOr(norm(total), "The standard error is too large to hold.");
}

/** The slope of a function of the parameters along each linear predictor, by central differences. */
export function slopesOf(
  { etas, state }: Located,
  quantity: (parameters: readonly number[]) => number,
): number[] {
  return state.parameters.map((value, j) => {
    const room = state.room(j);
    const scale = room < Infinity ? room : Math.max(Math.abs(value), norm(etas[j].spread));
    const step = Math.max(1e-5 * scale, 4 * Number.EPSILON * Math.abs(value), Number.MIN_VALUE);
    const at = (moved: number): number =>
      quantity(state.parameters.map((other, k) => (k === j ? moved : other)));
    const [below, above] = [value - step, value + step];
    return ((at(above) - at(below)) / (above - below)) * state.linked[j].slope;
  });
}
