import { designColumns } from "../../formula/design";
import { offsetAt } from "../../formula/new-rows";
import { readObservedRows } from "../../formula/observed-rows";
import { applied, invertPart } from "../../numerics/small-matrices";
import { dot, range } from "../../numerics/vectors";
import { type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { normalOutcomes, type RowDiagnostics, scaledResiduals } from "../diagnostics";
import { fittedOn, startsOf } from "../joint";
import { covarianceTimes } from "../uncertainty";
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
  return {
    rows: { ...read[0].rows, problems: new Map() },
    outcomes: normalOutcomes(
      residualsAt,
      (row, index) => read[index].complete.responses[0].values[read[index].positions[row]],
      (row, index) => sigmaOf(equations[index]) / Math.sqrt(weightOf(row)),
    ),
    residuals: {
      response: scaledResiduals(responses, residualsAt, () => 1),
      pearson: scaledResiduals(responses, residualsAt, (row) => Math.sqrt(weightOf(row))),
      quantile: scaledResiduals(
        responses,
        residualsAt,
        (row, index) => Math.sqrt(weightOf(row)) / sigmaOf(equations[index]),
      ),
    },
    influence(row, weighted) {
      const residuals = residualsAt(row);
      const present = range(equations.length).filter((index) => !isError(residuals[index]));
      const part = invertPart(model.workingCovariance, present);
      if (present.length === 0 || typeof part === "number") {
        return residuals.find(isError) ?? notAvailable("The residual covariance cannot be inverted.");
      }
      const pulls = applied(
        part.inverse,
        residuals.map((value) => (isError(value) ? 0 : value * (weighted ? weightOf(row) : 1))),
      );
      const score = new Float64Array(model.coefficients.length);
      for (const index of present) {
        const { projections } = equations[index];
        const all = Float64Array.from(read[index].rows.matrix, (column) => column[row]);
        // With instruments, it is the regressors' first-stage values that carry the pull.
        read[index].matrix.forEach(
          (column, c) =>
            (score[starts[index] + c] =
              pulls[index] * (projections.length > 0 ? dot(projections[c], all) : column[row])),
        );
      }
      return covarianceTimes(model.uncertainty, score);
    },
  };
}
