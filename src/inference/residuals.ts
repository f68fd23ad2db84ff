// Residuals and influence, row by row, for any model.
import { type Model, summarise } from "../models/any-model";
import type { RowDiagnostics } from "../models/row-diagnostics";
import { linearDiagnostics } from "../models/linear/residuals";
import { metaDiagnostics } from "../models/meta/residuals";
import { systemDiagnostics } from "../models/system/residuals";
import { classical } from "../models/uncertainty";
import { vglmDiagnostics } from "../models/vglm/checks/residuals";
import { seededUniforms } from "../numerics/random";
import { type Grid, isError } from "../table/cell";
import { type Prediction, predictRows } from "../models/prediction";

export const RESIDUAL_TYPES = ["response", "pearson", "studentized", "quantile"] as const;

export type ResidualType = (typeof RESIDUAL_TYPES)[number];

export function diagnosticsOf(given: Model, data: Grid): RowDiagnostics {
  const model = { ...given, uncertainty: classical(given.uncertainty) };
  switch (model.kind) {
    case "linear":
      return linearDiagnostics(model, data);
    case "vglm":
      return vglmDiagnostics(model, data);
    case "system":
      return systemDiagnostics(model, data);
    case "meta":
      return metaDiagnostics(model, data);
  }
}

/** `data` has the responses, predictors and weights. The seed spreads a discrete response's quantile residuals. */
export function residualsOf(
  model: Model,
  data: Grid,
  type: ResidualType = "response",
  seed?: number,
): Prediction {
  const diagnostics = diagnosticsOf(model, data);
  const { rows } = diagnostics;
  const { labels, at } = diagnostics.residuals[type];
  // Every row draws, used or not, so that a gap in one row leaves the others as they were.
  const uniform = seededUniforms(seed);
  const draws = Float64Array.from({ length: type === "quantile" ? rows.count * labels.length : 0 }, uniform);
  return predictRows(rows, labels, (row) => at(row, draws.subarray(row * labels.length)));
}

/**
 * Each row's first-order pull on each coefficient: their covariance times its score, as in VGAM's Influence.
 * Unless `weighted`, it is the pull of one unit of the row's weight.
 */
export function influenceOf(model: Model, data: Grid, weighted = true): Prediction {
  const diagnostics = diagnosticsOf(model, data);
  const { coefficients } = summarise(model);
  return predictRows(
    diagnostics.rows,
    coefficients.map(({ name }) => name),
    (row) => {
      const pulls = diagnostics.influence(row, weighted);
      if (isError(pulls)) return pulls;
      return coefficients.map(({ standardError }, index) =>
        isError(standardError) ? standardError : pulls[index],
      );
    },
  );
}

/** For a linear model both are exact. Otherwise they come from one Newton step, with any covariance held. */
export function leverageOf(model: Model, data: Grid, measure: "leverages" | "cooks"): Prediction {
  const diagnostics = diagnosticsOf(model, data);
  return predictRows(diagnostics.rows, diagnostics[measure].labels, diagnostics[measure].at);
}
