import { designColumns } from "../../formula/design/design";
import { offsetAt } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { applied, invertPart } from "../../numerics/linear-algebra/small-matrices";
import { addScaled, dot, norm, range } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { normalOutcomes, ofResiduals, type RowDiagnostics, scaledResiduals } from "../row-diagnostics";
import { fittedOn, startsOf } from "../linear-equations";
import { type Geometry, leverageMeasures, studentized } from "../leverage";
import { covarianceTimes, errorVector } from "../uncertainty";
import { regressorNames, sigmaOf, type SystemModel } from "./model";

export function systemDiagnostics(model: SystemModel, data: Grid): RowDiagnostics {
  const { equations, responses } = model;
  const terms = equations.map(regressorNames);
  const starts = startsOf(terms.map(({ length }) => length));
  const read = equations.map(({ design, observed, regressors }) => {
    const observedRows = readObservedRows(design, observed, data);
    const columns = designColumns(design);
    return {
      ...observedRows,
      matrix: observedRows.rows.matrix.filter((_, column) => regressors.includes(columns[column].term)),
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
  /** With instruments, it is the regressors' first-stage values that carry the pull. */
  const gradientOf = (row: number, index: number): Float64Array => {
    const { projections } = equations[index];
    const all = Float64Array.from(read[index].rows.matrix, (column) => column[row]);
    const gradient = new Float64Array(model.coefficients.length);
    read[index].matrix.forEach(
      (column, c) =>
        (gradient[starts[index] + c] = projections.length > 0 ? dot(projections[c], all) : column[row]),
    );
    return gradient;
  };
  const scoreAt = (
    row: number,
    weight: number,
  ): (Omit<Geometry, "errorVectors"> & { gradients: Float64Array[] }) | ErrorCell => {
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
      gradients: residuals.map((value, index) =>
        isError(value) ? new Float64Array(model.coefficients.length) : gradientOf(row, index),
      ),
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
      const total = new Float64Array(model.coefficients.length);
      scored.gradients.forEach((gradient, index) => addScaled(total, scored.score[index], gradient));
      return covarianceTimes(model.uncertainty, total);
    },
  };
}
