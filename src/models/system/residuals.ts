import { offsetAt } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { applied, invertPart } from "../../numerics/linear-algebra/small-matrices";
import { rowOf } from "../../numerics/sparse/design-matrix";
import { combineSparse, sparseDot, sparseOf, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { norm, range } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { type Geometry, leverageMeasures, studentized } from "../leverage";
import { fittedOn, startsOf } from "../linear-equations";
import { normalOutcomes, ofResiduals, type RowDiagnostics, scaledResiduals } from "../row-diagnostics";
import { covarianceTimes, errorVector } from "../uncertainty";
import { regressorNames, sigmaOf, type SystemModel } from "./model";

export function systemDiagnostics(model: SystemModel, data: Grid): RowDiagnostics {
  const { equations, responses } = model;
  const terms = equations.map(regressorNames);
  const starts = startsOf(terms.map(({ length }) => length));
  const read = equations.map(({ design, observed, regressors }) => {
    const observedRows = readObservedRows(design, observed, data);

    return {
      ...observedRows,
      matrix: {
        ...observedRows.rows.matrix,
        blocks: observedRows.rows.matrix.blocks.filter((_, term) => regressors.includes(term)),
      },
    };
  });
  const weightOf = (row: number): number => read[0].rows.weights[0]?.[row] ?? 1;
  const residualsAt = (row: number): Estimate[] =>
    read.map(({ rows, complete, positions, matrix }, index) => {
      const problem = rows.problems.get(row);
      const fitted =
        problem === undefined
          ? fittedOn(model, starts[index], matrix, row, terms[index])
          : notAvailable(problem);
      return isError(fitted)
        ? fitted
        : complete.responses[0].values[positions[row]] - offsetAt(rows, 0, row) - fitted.fit;
    });
  /** The gradient of a row's influence. With instruments, it has the regressors' first-stage values. */
  const gradientOf = (row: number, index: number): SparseVector => {
    const { projections } = equations[index];
    const all = rowOf(read[index].rows.matrix, row);
    const own =
      projections.length > 0
        ? sparseOf(projections.map((each) => sparseDot(all, each)))
        : rowOf(read[index].matrix, row);
    return { indices: own.indices.map((column) => starts[index] + column), values: own.values };
  };
  const scoreAt = (
    row: number,
    weight: number,
  ): (Omit<Geometry, "errorVectors"> & { gradients: SparseVector[] }) | ErrorCell => {
    const residuals = residualsAt(row);
    const present = range(equations.length).filter((index) => !isError(residuals[index]));
    const part = invertPart(model.workingCovariance, present);
    if (present.length === 0 || typeof part === "number") {
      return residuals.find(isError) ?? notAvailable("The residual covariance cannot be inverted.");
    }
    const information = part.inverse.map((line) => line.map((value) => value * weight));
    return {
      information,
      score: applied(
        information,
        residuals.map((value) => (isError(value) ? 0 : value)),
      ),
      gradients: residuals.map((value, index) => (isError(value) ? sparseOf([]) : gradientOf(row, index))),
    };
  };
  return {
    rows: { ...read[0].rows, problems: new Map() },
    ...leverageMeasures(responses, model.rank, (row) => {
      const scored = scoreAt(row, weightOf(row));
      return isError(scored)
        ? scored
        : {
            ...scored,
            errorVectors: scored.gradients.map((gradient) => errorVector(model.uncertainty, gradient)),
          };
    }),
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
      const scored = scoreAt(row, weighted ? weightOf(row) : 1);
      if (isError(scored)) return scored;
      const total = combineSparse(scored.gradients, scored.score);
      return covarianceTimes(model.uncertainty, total, model.coefficients.length);
    },
  };
}
