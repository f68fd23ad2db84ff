import { applied, invertPart, product, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { dot, norm } from "../../numerics/vectors";
import { type ErrorCell, type Grid, isError, notAvailable } from "../../table/cell";
import {
  normalOutcomes,
  ofResiduals,
  type RowDiagnostics,
  scaledResiduals,
} from "../contract/row-diagnostics";
import type { Fitted } from "../joint-equations";
import { type Geometry, leverageMeasures, studentized } from "../uncertainty/leverage";
import { combineRows } from "./estimation/groups";
import type { MetaModel } from "./model";
import { KnownStudies } from "./studies";

export function metaDiagnostics(model: MetaModel, data: Grid): RowDiagnostics {
  const studies = new KnownStudies(model, data);
  const standardised = scaledResiduals(
    model.responses,
    (row) => {
      const known = studies.at(row);
      return isError(known)
        ? known
        : studies
            .residuals(row)
            .map((value, j) => (isError(value) ? value : value / Math.sqrt(known.variances[j])));
    },
    (row) => Math.sqrt(studies.weightOf(row)),
  );
  const { cooks, leverages } = leverageMeasures(model.responses, model.uncertainty.root.length, (row) =>
    geometryAt(studies, row),
  );
  return {
    rows: studies.rows,
    cooks,
    leverages: { labels: leverages.labels, at: (row) => hatValuesAt(studies, row) },
    outcomes: normalOutcomes(
      (row) => studies.residuals(row),
      studies.valueAt,
      (row, j) => {
        const known = studies.at(row);
        return isError(known) ? NaN : Math.sqrt(known.variances[j] / studies.weightOf(row));
      },
    ),
    residuals: {
      response: scaledResiduals(
        model.responses,
        (row) => studies.residuals(row),
        () => 1,
      ),
      pearson: standardised,
      studentized: ofResiduals(
        model.responses,
        (row) => studies.residuals(row),
        (residual, row, j) => {
          const known = studies.at(row);
          return isError(known)
            ? known
            : studentized(
                residual,
                known.variances[j] / studies.weightOf(row),
                norm((known.fitted[j] as Fitted).errorVector()) ** 2,
                Infinity,
              );
        },
      ),
      quantile: standardised,
    },
    influence(row, weighted) {
      const known = studies.inGroup(row);
      if (isError(known)) return known;
      const pulls = applied(known.inverse, known.residuals).map(
        (value) => value * (weighted ? studies.weightOf(row) : 1),
      );
      const [pull] = combineRows([pulls], known.errorVectors());
      return studies.coefficientErrorVectors().map((vector) => dot(vector, pull));
    },
  };
}

/** The diagonal of the hat matrix X·V·X'·Σ⁻¹, for the covariance Σ of all the studies. */
function hatValuesAt(studies: KnownStudies, row: number): number[] | ErrorCell {
  const known = studies.inGroup(row);
  if (isError(known)) return known;
  const weighted = combineRows(known.inverse, known.errorVectors());
  return studies.errorVectorsOf(known).map((vector, j) => studies.weightOf(row) * dot(vector, weighted[j]));
}

/**
 * What a study adds to the others of its group, and so what leaving it out takes away: the information W - W·C·W,
 * the score W·(r - u), and the design that goes with them. Without groups these are W, W·r and X.
 */
function geometryAt(studies: KnownStudies, row: number): Geometry | ErrorCell {
  const known = studies.inGroup(row);
  if (isError(known)) return known;
  const { inverse, residuals, groupEffect, groupCovariance, reported } = known;
  const shared = product(inverse, product(groupCovariance, inverse));
  const own = squareOf(inverse.length, (j, k) => inverse[j][k] - shared[j][k]);
  const spread = invertPart(own, reported, 1e-15);
  if (typeof spread === "number") return notAvailable("The row's variance is too small beside its group's.");
  const weight = studies.weightOf(row);
  const departures = residuals.map((value, j) => weight * (value - groupEffect[j]));
  return {
    errorVectors: combineRows(product(spread.inverse, inverse), known.errorVectors()),
    information: own.map((line) => line.map((value) => value * weight)),
    score: applied(inverse, departures),
  };
}
