// The log-likelihood as a function of the linear predictors, with its derivatives in the search coordinates.
import type { Family } from "../../../families/call/family";
import type { Request, Totals } from "../../../families/contract/block";
import type { Sample } from "../../../families/contract/row";
import { type BlockEvaluator, blockEvaluator } from "../../../families/evaluation/block";
import { RowDerivatives } from "../../../families/evaluation/row-derivatives";
import { RowParameters } from "../../../families/evaluation/row-parameters";
import { sampleOnRows, uniformSample } from "../../../families/response/sample-rows";
import { addScaled, type Columns, select, sum } from "../../../numerics/vectors";
import type { Coordinates } from "../coordinates/coordinates";
import { type Derivatives, InformationSum } from "../coordinates/information-sum";

/** Called with the row's parameters in `state` and its response in `row`. `first` is its first linear predictor. */
export type RowVisitor = (row: number, weight: number, first: number) => void;

/** The value is -Infinity where a row is impossible, and the rest then means nothing. It is NaN if not asked for. */
export interface Evaluation extends Totals {
  derivatives?: Derivatives;
}

export class Likelihood {
  readonly family: Family;
  readonly samples: readonly Sample[];
  readonly coordinates: Coordinates;
  /** One for each linear predictor, or none. */
  readonly offsets: Columns;
  readonly totalWeight: number;
  readonly rowCount: number;
  /** The current row of `forEachRow`. */
  readonly state: RowParameters;
  readonly row: RowDerivatives;
  private readonly evaluator: BlockEvaluator;
  private readonly sums: InformationSum;

  constructor(family: Family, samples: readonly Sample[], coordinates: Coordinates, offsets: Columns) {
    this.family = family;
    this.samples = Array.from(samples, uniformSample);
    this.coordinates = coordinates;
    this.offsets = offsets;
    this.totalWeight = sum(samples.map(({ weights }) => sum(weights)));
    this.rowCount = samples[0].weights.length;
    this.state = new RowParameters(family);
    this.row = new RowDerivatives(family);
    this.evaluator = blockEvaluator(family);
    this.sums = new InformationSum(coordinates, family.links.length);
  }

  /** The likelihood of another family with the same linear predictors. */
  withFamily(family: Family): Likelihood {
    return new Likelihood(family, this.samples, this.coordinates, this.offsets);
  }

  /** The likelihood of some of the rows, in the same coordinates. */
  onRows(rows: Int32Array): Likelihood {
    return new Likelihood(
      this.family,
      this.samples.map((sample) => sampleOnRows(sample, rows)),
      this.coordinates.onRows(rows),
      this.offsets.map((offset) => select(offset, rows)),
    );
  }

  /** The linear predictors at γ, offsets included. `reused` are earlier ones to write over. */
  predictors(gamma: Float64Array, reused?: Float64Array[]): Float64Array[] {
    const etas = this.coordinates.predictors(gamma, reused);
    this.offsets.forEach((offset, j) => addScaled(etas[j], 1, offset));
    return etas;
  }

  /** The γ whose linear predictors, offsets included, are nearest to the given ones. */
  nearest(etas: Columns): Float64Array {
    const { offsets } = this;
    return this.coordinates.project(
      offsets.length > 0 ? etas.map((eta, j) => eta.map((value, row) => value - offsets[j][row])) : etas,
    );
  }

  /** One pass over the rows. Another `evaluator` gives the weighted sum of another function of each row. */
  evaluate(etas: Columns, request: Request, evaluator: BlockEvaluator = this.evaluator): Evaluation {
    const { sums } = this;
    const { scores, curvatures } = sums;
    const { value, deviance = false, information } = request;
    const asked = { value, deviance, information };
    const totals: Totals = { value: 0, deviance: 0, slack: Infinity };
    const possible = this.samples.every((sample, response) => {
      const first = response * scores.length;
      return sums.forEachBlock((from, to) => {
        if (
          !evaluator(
            { sample, etas, first, from, to, scores, curvatures, logDensities: undefined },
            asked,
            totals,
          )
        ) {
          return false;
        }
        if (information) sums.addBlock(first, from, to);
        return true;
      });
    });
    return {
      value: !possible || !Number.isFinite(totals.value) ? -Infinity : value ? totals.value : NaN,
      deviance: deviance ? totals.deviance : NaN,
      slack: totals.slack,
      derivatives: information && sums.take(),
    };
  }

  /** How many rows pass a test of their parameters, for any response. */
  countRows(etas: Columns, test: (state: RowParameters) => boolean): number {
    const passed = new Uint8Array(this.rowCount);
    this.forEachRow(etas, (row) => {
      if (test(this.state)) passed[row] = 1;
    });
    return sum(passed);
  }

  /** Visits the rows that carry weight. Stops, and is false, if a parameter leaves its range. */
  forEachRow(etas: Columns, visit: RowVisitor): boolean {
    const { state } = this;
    return this.samples.every((sample, response) => {
      const first = response * state.parameters.length;
      const { weights } = sample;
      for (let row = 0; row < weights.length; row++) {
        if (weights[row] === 0) continue;
        if (!state.setRow(etas, first, row)) return false;
        this.row.observe(sample, row, state);
        visit(row, weights[row], first);
      }
      return true;
    });
  }
}
