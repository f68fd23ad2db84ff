import { doubles, triangular } from "../../numerics/vectors";
import type { Family } from "../call/family";
import type { Request } from "../contract/block";
import type { Distribution } from "../contract/distribution";
import type { Sample } from "../contract/row";
import type { RowParameters } from "./row-parameters";

export type InformationKind = NonNullable<Request["information"]>;

/** A function of one row's response and parameters, with its derivatives. */
export type RowMathematics = Pick<
  Distribution,
  "logDensity" | "score" | "curvature" | "information" | "saturated"
>;

/** Beyond this product of slopes, a curvature on the natural scale has underflowed. */
const VAST = 1e290;
/** The change in a linear predictor over which a score is differenced. */
const NUDGE = 1e-5;

/** One row's response, and the derivatives of its log-density along its linear predictors. */
export class RowDerivatives {
  readonly observation: number[];
  readonly score: Float64Array;
  /** Minus the second derivatives, or their expectation, as a lower triangle. */
  readonly curvature: Float64Array;
  private readonly mathematics: RowMathematics;
  private readonly natural: Float64Array;
  private readonly slopes: Float64Array;

  constructor({ links, distribution }: Family, mathematics: RowMathematics = distribution) {
    // The functions are copied into an object of one shape for all families, which keeps calls to them quick.
    const { logDensity, score, curvature, information, saturated } = mathematics;
    this.mathematics = { logDensity, score, curvature, information, saturated };
    this.observation = doubles(
      distribution.support.kind === "categories" ? distribution.support.count : 1,
      NaN,
    );
    this.score = new Float64Array(links.length);
    this.natural = new Float64Array(links.length);
    this.slopes = new Float64Array(links.length);
    this.curvature = new Float64Array(triangular(links.length, 0));
  }

  /** Reads a row's response, and gives the state its trials. */
  observe({ columns, trials, regressors }: Sample, row: number, state: RowParameters): void {
    for (let c = 0; c < columns.length; c++) this.observation[c] = columns[c][row];
    state.trials = trials ? trials[row] : 1;
    if (regressors) state.regressors = regressors.map((column) => column[row]);
  }

  logDensity(state: RowParameters): number {
    return this.mathematics.logDensity(this.observation, state.parameters, state);
  }

  /** The log-density at a perfect fit. NaN where the family has none. */
  saturated(state: RowParameters): number {
    const { saturated } = this.mathematics;
    return saturated ? saturated(this.observation, state.parameters, state) : NaN;
  }

  compute(state: RowParameters, kind: InformationKind): void {
    const { observation, score, curvature, natural, slopes } = this;
    const observed = kind === "observed";
    const distribution = this.mathematics;
    distribution.score(natural, observation, state.parameters, state);
    if (observed) distribution.curvature(curvature, observation, state.parameters, state);
    else distribution.information(curvature, state.parameters, state);
    for (let j = 0, at = 0; j < score.length; j++) {
      const slope = (slopes[j] = state.chain(j, 1));
      score[j] = slope === 0 ? 0 : natural[j] * slope;
      for (let k = 0; k <= j; k++, at++) {
        let entry = slope === 0 || slopes[k] === 0 ? 0 : curvature[at] * slopes[k] * slope;
        if (observed && (!Number.isFinite(entry) || Math.abs(slope * slopes[k]) > VAST)) {
          entry = this.differenced(state, j, k);
        }
        if (j === k && observed) entry -= natural[j] * state.linked[j].secondDerivative;
        // The product of scores has the same expectation as an entry that has overflowed.
        curvature[at] = Number.isFinite(entry) ? entry : score[j] * score[k];
      }
    }
  }

  /** An entry of the curvature by differences of the score, which far in a tail overflows much later. */
  private differenced(state: RowParameters, j: number, k: number): number {
    const [behind, ahead] = [-NUDGE, NUDGE].map((share) => {
      const [parameters, complements] = [[...state.parameters], [...state.complements]];
      parameters[j] += share * this.slopes[j];
      complements[j] -= share * this.slopes[j];
      const score = new Float64Array(parameters.length);
      const { trials, regressors } = state;
      this.mathematics.score(score, this.observation, parameters, { complements, trials, regressors });
      return score[k] * this.slopes[k];
    });
    return (behind - ahead) / (2 * NUDGE);
  }
}
