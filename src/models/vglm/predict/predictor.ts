// A fitted VGLM on new rows: each response's linear predictors, with their joint uncertainty.
import { quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { SLACK_ROUNDING } from "../../../families/contract/distribution";
import { hasTrials, meanFollowsTrials } from "../../../families/contract/support";
import { RowParameters } from "../../../families/evaluation/row-parameters";
import { type NewRows, offsetAt, readNewRows } from "../../../formula/rows/new-rows";
import { rowOf } from "../../../numerics/sparse/design-matrix";
import { sparseDot, type SparseVector } from "../../../numerics/sparse/sparse-vector";
import { type ErrorCell, type Grid, isError, notAvailable } from "../../../table/cell";
import type { Heading } from "../../prediction/heading";
import { undetermined, undeterminedReason } from "../../uncertainty/aliases";
import { type errorVector, errorVectorInRow } from "../../uncertainty/uncertainty";
import { holdAtLimits } from "../boundary/row-at-boundary";
import { requireEstimates, type VglmModel } from "../model";
import { noteRegressorFaults, regressorsIn } from "../regressors";
import {
  coefficientsOf,
  gradientMap,
  type GradientOf,
  type VglmCoefficient,
} from "../specification/coefficient-map";
import { familyOf, type LinearPredictor, linearPredictors } from "../specification/linear-predictors";
import { type Combination, HELD, type RowEstimate } from "./row-estimate";

/** The last Newton step moves a predictor that is on a boundary by about 1, and any other by almost 0. */
const MOVES = 1e-3;

/** How far the search's last step moved a combination of the coefficients, or 0 if too little for a boundary. */
export function significantMovement(movement: number): number {
  return Math.abs(movement) > MOVES ? movement : 0;
}

/** The predictor on new rows. `trials` is a number, or a column or calculation in the new data. */
export function predictorOn(model: VglmModel, newdata: Grid | undefined, trials?: string): VglmPredictor {
  requireEstimates(model);
  const { name, distribution, settings } = familyOf(model);
  const isRate = !!settings.flag("rates");
  const binomial = hasTrials(distribution.support) && distribution.support.kind !== "categories";
  if (trials !== undefined && !binomial && !isRate) {
    refuse(`The option trials does not apply to ${name}. Remove it.`);
  }
  const rows = readNewRows(model.design, newdata, { name: "trials", text: trials });
  if (rows.weights.length > 1 && rows.weights.length !== model.responses.length) {
    refuse("trials takes one column, or one for each response. Give that many.");
  }
  for (const column of rows.weights) {
    column.forEach((count, row) => {
      if (rows.problems.has(row) || ((isRate || Number.isInteger(count)) && count > 0)) return;
      rows.problems.set(
        row,
        isRate
          ? `The weight is ${quote(count)} on this row. Give a number above 0.`
          : `trials is ${quote(count)} on this row. Give a whole number above 0.`,
      );
    });
  }
  const usual = binomial ? model.trials : 1;
  return new VglmPredictor(model, rows, {
    label: binomial || isRate ? ` (${isRate ? "weight" : "trials"}=${trials ?? usual})` : "",
    unknown: trials === undefined && model.trials === 1,
    on: (row, response) =>
      binomial || isRate ? ((rows.weights[response] ?? rows.weights[0])?.[row] ?? usual) : 1,
  });
}

interface Trials {
  /** The words of a header that give the trials of a proportion, or the weight of a rate. Other families have "". */
  label: string;
  /** The trials were not given, and the training rows do not share a number above 1. */
  unknown?: boolean;
  on(row: number, response: number): number;
}

export class VglmPredictor {
  readonly model: VglmModel;
  readonly family: Family;
  readonly predictors: LinearPredictor[];
  readonly coefficientList: VglmCoefficient[];
  readonly gradientOf: GradientOf;
  readonly rows: NewRows;
  readonly trials: Trials;

  constructor(model: VglmModel, rows: NewRows, trials: Trials) {
    this.gradientOf = gradientMap(model.design, model.constraints);
    this.model = model;
    this.family = familyOf(model);
    this.predictors = linearPredictors(this.family, model.responses);
    this.coefficientList = coefficientsOf(model.design, model.constraints);
    this.rows = rows;
    this.trials = trials;
    noteRegressorFaults(model, this.family, rows);
  }

  /** The header of a mean. It refuses a mean that depends on trials which are unknown. */
  meanLabel(name: string): string {
    if (!meanFollowsTrials(this.family.distribution.support)) return name;
    if (this.trials.unknown) {
      refuse(
        `The mean of ${this.family.name} depends on the trials, which differ between the training rows. Give them, as in trials=10 or trials=successes + failures.`,
      );
    }
    return name + this.trials.label;
  }

  meanHeading(name: string): Heading {
    const label = this.meanLabel(name);
    return {
      role: this.family.definition.loss ? "level" : "mean",
      label,
      subject: name,
      suffix: label.slice(name.length),
    };
  }

  /** One linear predictor, without its offset, for the given values of the design's columns. */
  combine(
    predictor: number,
    columns: SparseVector,
    errorVectorOf: typeof errorVector = errorVectorInRow,
  ): Combination | ErrorCell {
    const { coefficients, uncertainty, drift } = this.model;
    const gradient = this.gradientOf(predictor, columns);
    const unknown = undetermined(uncertainty, gradient);
    if (unknown !== undefined) return notAvailable(undeterminedReason(this.coefficientList[unknown].name));

    return {
      value: sparseDot(gradient, coefficients),
      errorVector: errorVectorOf(uncertainty, gradient),
      divergence: significantMovement(sparseDot(gradient, drift)),
      regular: this.model.regular,
    };
  }

  estimateAt(row: number, response: number): RowEstimate | ErrorCell {
    const { rows, trials } = this;
    return this.estimateOf(
      rowOf(rows.matrix, row),
      (j) => offsetAt(rows, j, row),
      trials.on(row, response),
      response,
    );
  }

  /** The estimate on any row, given its design columns, each linear predictor's offset, and its trials. */
  estimateOf(
    columns: SparseVector,
    offsetOf: (predictor: number) => number,
    trials: number,
    response: number,
  ): RowEstimate | ErrorCell {
    const state = new RowParameters(this.family);
    state.trials = trials;
    state.regressors = regressorsIn(this.model, columns);
    const size = this.family.links.length;
    const predictors = this.predictors.slice(response * size, (response + 1) * size);
    const etas: Combination[] = [];
    let problem: string | undefined;
    for (let j = 0; j < size; j++) {
      const eta = this.combine(response * size + j, columns);
      if (isError(eta)) return eta;
      eta.value += offsetOf(response * size + j);
      etas.push(eta);
      if (state.set(j, eta.value)) continue;
      const { label, name } = predictors[j];
      problem = `${label} is ${eta.value.toPrecision(4)} on this row, which puts ${name} outside its range. The row is too far from the training data.`;
    }
    const edge = this.family.distribution.boundary?.edge;
    if (edge && !problem && state.slack() < -SLACK_ROUNDING) {
      problem = `On this row ${edge.breach}. ${edge.advice}`;
    }

    const onEdge = this.model.status === "boundary" && state.slack() < HELD;
    const rowEstimate: RowEstimate = {
      etas,
      state,
      errorVectors: etas.map((eta) => eta.errorVector),
      onEdge,
      degenerate: !this.model.regular || (onEdge && !edge?.nested),
      arbitrary: [],
    };
    if (!problem && this.model.status === "boundary") problem = holdAtLimits(rowEstimate, predictors);
    return problem ? { ...rowEstimate, problem: notAvailable(problem) } : rowEstimate;
  }
}
