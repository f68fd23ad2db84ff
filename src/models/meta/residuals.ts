import { applied } from "../../numerics/linear-algebra/small-matrices";
import { norm } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import { leverageMeasures, studentized } from "../leverage";
import type { Fitted } from "../linear-equations";
import { normalOutcomes, ofResiduals, type RowDiagnostics, scaledResiduals } from "../row-diagnostics";
import { covarianceTimes } from "../uncertainty";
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
  return {
    rows: studies.rows,
    ...leverageMeasures(model.responses, model.uncertainty.root.length, (row) => {
      const known = studies.at(row);
      if (isError(known)) return known;
      const information = known.inverse.map((line) => line.map((value) => value * studies.weightOf(row)));
      const errorVectors = known.fitted.map((fitted) =>
        isError(fitted) ? new Float64Array(model.uncertainty.root.length) : fitted.errorVector(),
      );
      return { errorVectors, information, score: applied(information, known.residuals) };
    }),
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
      const known = studies.at(row);
      if (isError(known)) return known;
      const pulls = applied(known.inverse, known.residuals).map(
        (value) => value * (weighted ? studies.weightOf(row) : 1),
      );
      return covarianceTimes(model.uncertainty, studies.gather(row, pulls), model.coefficients.length);
    },
  };
}
