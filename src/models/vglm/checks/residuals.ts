import { refuse } from "../../../errors";
import { hasTrials, marginsOf } from "../../../families/contract/support";
import { RowDerivatives } from "../../../families/evaluation/row-derivatives";
import type { RowParameters } from "../../../families/evaluation/row-parameters";
import { readSamples } from "../../../families/response/samples";
import { readObservedRows } from "../../../formula/rows/observed-rows";
import { zeroSquare } from "../../../numerics/linear-algebra/small-matrices";
import { rowOf } from "../../../numerics/sparse/design-matrix";
import { combineSparse, type SparseVector } from "../../../numerics/sparse/sparse-vector";
import { range, triangular } from "../../../numerics/vectors";
import {
  type ErrorCell,
  type Estimate,
  finiteOr,
  type Grid,
  isError,
  notAvailable,
} from "../../../table/cell";
import type { RowColumns, RowDiagnostics } from "../../contract/row-diagnostics";
import { deleted, type Geometry, leverageMeasures, leveragesOf } from "../../uncertainty/leverage";
import { covarianceTimes } from "../../uncertainty/uncertainty";
import { effectiveDf, requireEstimates, type VglmModel, vglmResidualDf } from "../model";
import { fittedAt, fittedValuesOf } from "../predict/output-quantities";
import { VglmPredictor } from "../predict/predictor";
import { familyOf } from "../specification/linear-predictors";
import { cdfAt, normalScore, observedValue, standardisedScore } from "./row-scores";

const NO_TRIALS = "This row has no trials, so it has no residual.";
const CENSORED = "This row is censored, so it has only a quantile residual.";
const TOO_FAR = "The response is too far from the fitted distribution for this residual to be held.";

export interface VglmDiagnostics extends RowDiagnostics {
  /** The derivatives of a row's log-likelihood in the coefficients. */
  score(row: number, weighted: boolean): SparseVector | ErrorCell;
}

export function vglmDiagnostics(model: VglmModel, data: Grid): VglmDiagnostics {
  requireEstimates(model);
  const family = familyOf(model);
  const { rows, complete, positions } = readObservedRows(
    model.design,
    model.observed,
    data,
    model.censoring === "bounds",
  );
  const samples = readSamples(complete, family, model);
  const predictor = new VglmPredictor(model, rows, {
    label: "",
    on: (row, response) => samples[response].trials?.[positions[row]] ?? 1,
  });
  const current = new RowDerivatives(family);
  const size = family.links.length;
  const { dispersion = 1 } = model;
  const { loss } = family.definition;
  const checkInformation = (): void =>
    loss &&
    refuse(
      `${family.name} fits no distribution, so its rows have no leverage or standardised residual. Use the type response.`,
    );
  /** A quasi-likelihood is the likelihood over the dispersion. */
  const weightOf = (row: number, response: number): number =>
    samples[response].weights[positions[row]] / dispersion;

  /** Leaves the response in `current`. */
  const stateAt = (row: number, response: number): RowParameters | ErrorCell => {
    if (predictor.trials.on(row, response) === 0) return notAvailable(NO_TRIALS);
    const rowEstimate = predictor.estimateAt(row, response);
    if (isError(rowEstimate)) return rowEstimate;
    current.observe(samples[response], positions[row], rowEstimate.state);
    return rowEstimate.problem ?? rowEstimate.state;
  };
  const isCensored = (): boolean =>
    model.censoring !== "none" && current.observation[1] < current.observation[2];
  const columns = (
    labels: string[],
    compute: (state: RowParameters, row: number, response: number, uniforms: Float64Array) => Estimate[],
    ofCensored = false,
  ): RowColumns => ({
    labels,
    at: (row, uniforms = new Float64Array()) =>
      samples.flatMap((_, response) => {
        const found = stateAt(row, response);
        const state = !isError(found) && !ofCensored && isCensored() ? notAvailable(CENSORED) : found;
        return isError(state)
          ? range(labels.length / samples.length).map(() => state)
          : compute(state, row, response, uniforms);
      }),
  });

  const fitted = fittedValuesOf(model, family);
  const { support } = family.distribution;
  const margins = marginsOf(support);
  const shorterWay = (gap: number): number =>
    support.kind === "angle" ? Math.atan2(Math.sin(gap), Math.cos(gap)) : gap;
  const predictorLabels = size === 1 ? model.responses : predictor.predictors.map(({ label }) => label);
  const geometryAt = (row: number): Geometry | ErrorCell => {
    checkInformation();
    const geometry: Geometry = {
      errorVectors: [],
      information: zeroSquare(predictorLabels.length),
      score: [],
    };
    for (const response of range(samples.length)) {
      const state = stateAt(row, response);
      if (isError(state)) return state;
      current.compute(state, model.censoring === "none" ? "expected" : "observed");
      const [weight, first] = [weightOf(row, response), response * size];
      for (const j of range(size)) {
        const eta = predictor.combine(first + j, rowOf(rows.matrix, row));
        if (isError(eta)) return eta;
        geometry.errorVectors.push(eta.errorVector);
        geometry.score.push(weight * current.score[j]);
        for (const k of range(size)) {
          geometry.information[first + j][first + k] = weight * current.curvature[triangular(j, k)];
        }
      }
    }
    return geometry;
  };
  /** With one parameter and a deviance, Williams's (1987) approximation to the change in deviance, as in R. */
  const studentizedAt = (row: number): Estimate[] | ErrorCell => {
    const geometry = geometryAt(row);
    const without = isError(geometry) ? geometry : deleted(geometry);
    if (isError(geometry) || isError(without)) return without as ErrorCell;
    const { saturated, logDensity } = family.distribution;
    return without.score.map((score, j) => {
      const state = stateAt(row, Math.floor(j / size)) as RowParameters;
      const standardised =
        (Math.sign(state.linked[j % size].slope) * score) / Math.sqrt(without.variances[j]);
      if (size > 1 || !saturated) return finiteOr(standardised, TOO_FAR);
      const gap =
        saturated(current.observation, state.parameters, state) -
        logDensity(current.observation, state.parameters, state);
      const [deviance, leverage] = [Math.max(2 * weightOf(row, j) * gap, 0), leveragesOf(geometry)[j]];
      // A quasi family's dispersion is estimated again without the row, from the deviance that is left.
      const scale = family.definition.quasi
        ? (model.deviance / dispersion - deviance / (1 - leverage)) / (vglmResidualDf(model, 1) - 1)
        : 1;
      return finiteOr(
        Math.sign(standardised) * Math.sqrt((deviance + leverage * standardised ** 2) / scale),
        TOO_FAR,
      );
    });
  };
  const scoreAt: VglmDiagnostics["score"] = (row, weighted) => {
    const scores: number[] = [];
    for (const response of range(samples.length)) {
      const weight = weightOf(row, response);
      const state = weighted && weight === 0 ? undefined : stateAt(row, response);
      if (isError(state)) return state;
      if (state) current.compute(state, "observed");
      // Weights that are trials are already in the score.
      const given = (complete.weights[response] ?? complete.weights[0])?.[positions[row]] ?? 1;
      const factor = weighted ? weight : weight > 0 ? weight / given : 1 / dispersion;
      scores.push(...current.score.map((score) => (state ? score * factor : 0)));
    }
    const columns = rowOf(rows.matrix, row);
    return combineSparse(
      scores.map((_, j) => predictor.gradientOf(j, columns)),
      scores,
    );
  };
  return {
    rows,
    ...leverageMeasures(predictorLabels, effectiveDf(model), geometryAt),
    outcomes: (row) =>
      samples.flatMap((_, response) => {
        const state = stateAt(row, response);
        return fitted
          .filter((each) => each.response === response)
          .map(({ quantity }, column) =>
            isError(state)
              ? state
              : {
                  value: current.observation[column] / state.trials,
                  bounds: isCensored() ? [current.observation[1], current.observation[2]] : undefined,
                  fitted: fittedAt(state, quantity),
                  weight:
                    samples[response].weights[positions[row]] *
                    (family.distribution.support.kind === "categories" ? state.trials : 1),
                  ...(hasTrials(support) &&
                    (support.kind === "categories"
                      ? { countedTrials: state.trials }
                      : { trials: state.trials })),
                  loss: loss?.of(current.observation[0] - state.parameters[0], current.observation[1]),
                  cdf: (y: number) => cdfAt(y * state.trials, state),
                  logDensity() {
                    current.observe(samples[response], positions[row], state);
                    return family.distribution.logDensity(current.observation, state.parameters, state);
                  },
                },
          );
      }),
    residuals: {
      response: columns(
        fitted.map(({ name }) => name),
        (state, _, response) =>
          fitted
            .filter((each) => each.response === response)
            .map(({ quantity }, column) => {
              const value = fittedAt(state, quantity);
              return isError(value) ? value : shorterWay(current.observation[column] / state.trials - value);
            }),
      ),
      studentized: { labels: predictorLabels, at: studentizedAt },
      pearson: columns(predictorLabels, (state, row, response) => {
        checkInformation();
        return standardisedScore(current, state).map((value) =>
          finiteOr(value * Math.sqrt(weightOf(row, response) * dispersion), TOO_FAR),
        );
      }),
      quantile: columns(
        margins?.map(({ name }) => name) ?? model.responses,
        (state, _, response, uniforms) => {
          const { observation } = current;
          const bounds = isCensored() ? observation.slice(1) : [observedValue(observation, state)];
          const scores = margins?.map((margin, k) =>
            normalScore(margin, [margin.of(observation)], state, uniforms[k]),
          );
          return (scores ?? [normalScore(family.distribution, bounds, state, uniforms[response])]).map(
            (score) => finiteOr(score, TOO_FAR),
          );
        },
        true,
      ),
    },
    score: scoreAt,
    influence(row, weighted) {
      const score = scoreAt(row, weighted);
      return isError(score) ? score : covarianceTimes(model.uncertainty, score, model.coefficients.length);
    },
  };
}
