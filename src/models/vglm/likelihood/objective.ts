// What the search maximises: the log-likelihood, plus any further terms such as a penalty or a barrier.
import type { Family } from "../../../families/call/family";
import type { Request } from "../../../families/contract/block";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { addScaled, type Columns } from "../../../numerics/vectors";
import type { Derivatives } from "../coordinates/information-sum";
import type { Evaluation, Likelihood } from "./likelihood";

/** Coordinates γ, and the linear predictors that they give. */
export interface Position {
  gamma: Float64Array;
  etas: Float64Array[];
}

/** The objective at a position, as far as it was asked for. */
export interface Point extends Position, Evaluation {
  /** The likelihood's own part of the value. */
  logLikelihood: number;
  /** The kind of information that `derivatives` has. */
  information?: InformationKind;
}

/** A function of the position that is added to the log-likelihood. */
export type ObjectiveTerm = (
  likelihood: Likelihood,
  position: { gamma: Float64Array; etas: Columns },
  request: Request,
) => { value: number; derivatives?: Derivatives };

export const VALUE: Request = { value: true };

export class Objective {
  readonly likelihood: Likelihood;
  private readonly terms: readonly ObjectiveTerm[];

  constructor(likelihood: Likelihood, terms: readonly ObjectiveTerm[] = []) {
    this.likelihood = likelihood;
    this.terms = terms;
  }

  plus(term: ObjectiveTerm): Objective {
    return new Objective(this.likelihood, [...this.terms, term]);
  }

  withFamily(family: Family): Objective {
    return new Objective(this.likelihood.withFamily(family), this.terms);
  }

  /** The objective on some of the rows. The further terms keep their full weight, which will do for a start. */
  onRows(rows: Int32Array): Objective {
    return new Objective(this.likelihood.onRows(rows), this.terms);
  }

  /** `reused` are earlier linear predictors to write over. */
  at(gamma: Float64Array, request: Request = VALUE, reused?: Float64Array[]): Point {
    return this.evaluate({ gamma, etas: this.likelihood.predictors(gamma, reused) }, request);
  }

  evaluate(
    { gamma, etas }: Position,
    request: Request,
    own: Evaluation = this.likelihood.evaluate(etas, request),
  ): Point {
    const point: Point = { gamma, etas, ...own, logLikelihood: own.value, information: request.information };
    for (const term of point.value === -Infinity ? [] : this.terms) {
      const { value, derivatives } = term(this.likelihood, point, request);
      point.value = value === -Infinity ? value : point.value + value;
      if (!point.derivatives || !derivatives) continue;
      addScaled(point.derivatives.score, 1, derivatives.score);
      addScaled(point.derivatives.information.entries, 1, derivatives.information.entries);
    }
    return point;
  }
}
