import { offsetAt } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { applied, invertPart } from "../../numerics/linear-algebra/small-matrices";
import { once } from "../../numerics/remember";
import { rowOf } from "../../numerics/sparse/design-matrix";
import {
  combineSparse,
  shiftSparse,
  sparseDot,
  sparseOf,
  type SparseVector,
} from "../../numerics/sparse/sparse-vector";
import { norm, range, startsOf } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import {
  normalOutcomes,
  ofResiduals,
  type RowDiagnostics,
  scaledResiduals,
} from "../contract/row-diagnostics";
import { fittedOn } from "../joint-equations";
import { type Geometry, leverageMeasures, studentized } from "../uncertainty/leverage";
import { covarianceTimes, errorVector } from "../uncertainty/uncertainty";
import { regressorNames, sigmaOf, type SystemModel } from "./model";
import { OTHER_UNIT, periodsOf, unitsOf } from "./panel";

export function systemDiagnostics(model: SystemModel, data: Grid): RowDiagnostics {
  const { equations, responses, panel, departure } = model;
  const terms = equations.map(regressorNames);
  const starts = startsOf(terms.map(({ length }) => length));
  // A panel's equations all have one design.
  const distinct = (panel ? equations.slice(0, 1) : equations).map(({ design, observed, regressors }) => {
    const observedRows = readObservedRows(design, observed, data);

    return {
      ...observedRows,
      matrix: {
        ...observedRows.rows.matrix,
        blocks: observedRows.rows.matrix.blocks.filter((_, term) => regressors.includes(term)),
      },
    };
  });
  const read = equations.map((_, index) => distinct[index] ?? distinct[0]);
  const weightOf = (row: number): number => read[0].rows.weights[0]?.[row] ?? 1;
  const units = panel && unitsOf(model, panel, read[0].table);
  const periods = once(
    () =>
      panel &&
      units &&
      periodsOf(
        read[0].table,
        panel,
        units.map((unit) => (isError(unit) ? -1 : unit)),
      ),
  );
  /** For each equation, the row whose error covaries with this row's. In a panel it may have none. */
  const peersOf = (row: number): number[] =>
    periods()?.rows[periods()?.positions[row] ?? 0] ?? equations.map(() => row);
  const residualOn = (row: number | undefined, index: number): Estimate => {
    const unit = row === undefined ? -1 : (units?.[row] ?? index);
    if (row === undefined || unit !== index) return isError(unit) ? unit : OTHER_UNIT;
    const { rows, complete, positions, matrix } = read[index];
    const problem = rows.problems.get(row);
    const fitted =
      problem === undefined
        ? fittedOn(model, starts[index], matrix, row, terms[index])
        : notAvailable(problem);
    return isError(fitted)
      ? fitted
      : complete.responses[0].values[positions[row]] - offsetAt(rows, 0, row) - fitted.fit;
  };
  const residualsAt = (row: number): Estimate[] => equations.map((_, index) => residualOn(row, index));
  /** The gradient of a row's influence. With instruments, it has the regressors' first-stage values. */
  const gradientOf = (row: number, index: number): SparseVector => {
    const { projections } = equations[index];
    const all = rowOf(read[index].rows.matrix, row);
    const own =
      projections.length > 0
        ? sparseOf(projections.map((each) => sparseDot(all, each)))
        : rowOf(read[index].matrix, row);
    return shiftSparse(own, starts[index]);
  };
  const scoreAt = (
    row: number,
    weighted = true,
  ): (Omit<Geometry, "errorVectors"> & { gradients: SparseVector[]; own?: number }) | ErrorCell => {
    if (departure) {
      return notAvailable(`Influence is not measured under ${departure}. Remove that option for this.`);
    }
    const [own, peers] = [units?.[row], peersOf(row)];
    if (isError(own)) return own;
    const residuals = equations.map((_, index) => residualOn(peers[index], index));
    const present = range(equations.length).filter((index) => !isError(residuals[index]));
    const part = invertPart(model.workingCovariance, present);
    const failure = residuals[own ?? present[0] ?? 0];
    if (isError(failure)) return failure;
    if (typeof part === "number") return notAvailable("The residual covariance cannot be inverted.");
    const roots = residuals.map((value, index) =>
      isError(value) ? 0 : Math.sqrt(weighted || peers[index] !== row ? weightOf(peers[index]) : 1),
    );
    const information = part.inverse.map((line, i) => line.map((value, j) => value * roots[i] * roots[j]));
    return {
      own,
      information,
      score: applied(
        information,
        residuals.map((value) => (isError(value) ? 0 : value)),
      ),
      gradients: residuals.map((value, index) =>
        isError(value) ? sparseOf([]) : gradientOf(peers[index], index),
      ),
    };
  };

  const geometryAt = (row: number): Geometry | ErrorCell => {
    const scored = scoreAt(row);
    if (isError(scored)) return scored;
    const { own, information, score, gradients } = scored;
    const vectorOf = (gradient: SparseVector): Float64Array => errorVector(model.uncertainty, gradient);
    if (own === undefined) return { information, score, errorVectors: gradients.map(vectorOf) };
    // A panel's row is one observation, which counts for what it adds to the others of its period.
    const multiples = information[own].map((value) => value / (information[own][own] || 1));
    return {
      information: [[information[own][own]]],
      score: [score[own]],
      errorVectors: [vectorOf(combineSparse(gradients, multiples))],
    };
  };
  return {
    rows: { ...read[0].rows, problems: new Map() },
    ...leverageMeasures(panel ? [panel.unit] : responses, model.rank, geometryAt),
    outcomes: normalOutcomes(
      residualsAt,
      (row, index) => read[index].complete.responses[0].values[read[index].positions[row]],
      (row, index) => sigmaOf(equations[index]) / Math.sqrt(weightOf(row)),
    ),
    residuals: {
      response: scaledResiduals(responses, residualsAt, () => 1),
      pearson: scaledResiduals(responses, residualsAt, (row) => Math.sqrt(weightOf(row))),
      studentized: ofResiduals(responses, residualsAt, (residual, row, index) => {
        const { rowsUsed, rank } = equations[index];
        const fitted = norm(errorVector(model.uncertainty, gradientOf(row, index))) ** 2;
        return studentized(
          residual,
          model.workingCovariance[index][index] / weightOf(row),
          fitted,
          rowsUsed - rank,
        );
      }),
      quantile: scaledResiduals(
        responses,
        residualsAt,
        (row, index) => Math.sqrt(weightOf(row)) / sigmaOf(equations[index]),
      ),
    },
    influence(row, weighted) {
      const scored = scoreAt(row, weighted);
      if (isError(scored)) return scored;
      const total = combineSparse(
        scored.gradients,
        scored.score.map((value, index) => (index === (scored.own ?? index) ? value : 0)),
      );
      return covarianceTimes(model.uncertainty, total, model.coefficients.length);
    },
  };
}
