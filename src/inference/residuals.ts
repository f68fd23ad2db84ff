// Residuals and influence, row by row, for any model.
import { refuse } from "../errors";
import { LIMITS } from "../limits";
import { fittedOf, type Model, summarise } from "../models/any-model";
import type { Heading } from "../models/prediction/heading";
import { type Prediction, predictRows } from "../models/prediction/prediction";
import { seededUniforms } from "../numerics/random";
import { type Grid, isError } from "../table/cell";

export const RESIDUAL_TYPES = ["response", "pearson", "studentized", "quantile"] as const;

export type ResidualType = (typeof RESIDUAL_TYPES)[number];

/** The words that follow a column's subject in its plain label. */
const MEASURES = {
  response: "residual",
  pearson: "Pearson residual",
  studentized: "studentized residual",
  quantile: "quantile residual",
  leverages: "leverage",
  cooks: "Cook's distance",
};

/** One column of leverages or distances is about the whole row, whatever its label. */
function headingsOf(labels: readonly string[], measure: keyof typeof MEASURES): Heading[] {
  const ofRow = labels.length === 1 && (measure === "leverages" || measure === "cooks");
  return labels.map((label) => ({
    role: "diagnostic",
    label,
    subject: ofRow ? "" : label,
    measure: MEASURES[measure],
  }));
}

/**
 * The residuals of `data`, which has the responses, predictors and weights. The seed randomises a discrete response's
 * quantile residuals.
 */
export function residualsOf(
  model: Model,
  data: Grid,
  type: ResidualType = "response",
  seed?: number,
): Prediction {
  const diagnostics = fittedOf(model).diagnostics(data);
  const { rows } = diagnostics;
  const { labels, at } = diagnostics.residuals[type];
  // Every row draws, used or not, so that a gap in one row leaves the others as they were.
  const uniform = seededUniforms(seed);
  const draws = Float64Array.from({ length: type === "quantile" ? rows.count * labels.length : 0 }, uniform);
  return predictRows(rows, headingsOf(labels, type), (row) => at(row, draws.subarray(row * labels.length)));
}

/**
 * Each row's first-order influence on each coefficient: their covariance times its score, as in VGAM's Influence.
 * Unless `weighted`, it is the influence of one unit of the row's weight.
 */
export function influenceOf(model: Model, data: Grid, weighted = true): Prediction {
  const diagnostics = fittedOf(model).diagnostics(data);
  const { coefficients } = summarise(model);
  if (diagnostics.rows.count * coefficients.length > LIMITS.matrixCells) {
    refuse(
      `The pulls of ${diagnostics.rows.count} rows on ${coefficients.length} coefficients are too many to list. Give up to ${Math.floor(LIMITS.matrixCells / coefficients.length)} rows, or use the type cooks.`,
    );
  }
  return predictRows(
    diagnostics.rows,
    coefficients.map(({ name }): Heading => ({ role: "influence", label: name, subject: name })),
    (row) => {
      const influences = diagnostics.influence(row, weighted);
      if (isError(influences)) return influences;
      return coefficients.map(({ standardError }, index) =>
        isError(standardError) ? standardError : influences[index],
      );
    },
  );
}

/**
 * Each row's leverage or Cook's distance. For a linear model both are exact. Otherwise they come from one Newton step,
 * with any covariance held.
 */
export function leverageOf(model: Model, data: Grid, measure: "leverages" | "cooks"): Prediction {
  const diagnostics = fittedOf(model).diagnostics(data);
  const { labels, at } = diagnostics[measure];
  return predictRows(diagnostics.rows, headingsOf(labels, measure), at);
}
