import { listed, refuse } from "../../src/errors";
import { coefficientMatrix, naturalParameters } from "../../src/inference/coefficients/coefficients";
import { COVARIANCES, covarianceMatrix } from "../../src/inference/coefficients/covariance";
import { statisticsOf } from "../../src/inference/coefficients/statistics";
import { summarise } from "../../src/models/any-model";
import { range } from "../../src/numerics/vectors";
import type { Arguments } from "../arguments";
import type { RawResult } from "../sanitise";
import { coefficientLayout, matrixLayout, statisticsLayout } from "./layouts";

export const COEFFICIENT_FORMATS = ["table", "matrix", "se", "parameters"] as const;

export function modelCoef(given: Arguments): RawResult {
  const model = given.model();
  const format = given.choice("format", COEFFICIENT_FORMATS) ?? "table";
  const options = given.options();
  const [level, exp] = [options.number("level"), options.flag("exp")];
  if (format === "table") return coefficientLayout(model, { level, exp });
  if (level !== undefined) refuse(`The option level applies to the format table, not ${format}. Remove it.`);
  if (format === "parameters") {
    return exp
      ? refuse("The format parameters is on the natural scale already. Remove exp.")
      : naturalParameters(model);
  }
  const matrix = coefficientMatrix(model, { exp });
  const field = format === "se" ? "standardError" : "estimate";
  return matrixLayout(
    { ...matrix, entries: matrix.entries.map((row) => row.map((entry) => entry && entry[field])) },
    "Term",
  );
}

export function modelStats(given: Arguments): RawResult {
  const model = given.model();
  const name = given.declaredChoice("name");
  if (name === undefined) return statisticsLayout(statisticsOf(model));
  const values = statisticsOf(model, name).map(({ value }) => value);
  if (values.length === 0) {
    const names = listed([...new Set(statisticsOf(model).map((statistic) => statistic.name))], 160);
    refuse(`This kind of model has no ${name}. Choose from: ${names}.`, "#N/A");
  }
  // Values run across, under the columns of the coefficient matrix. Texts run down, where they are not clipped.
  return name === "warnings" ? values.map((value) => [value]) : [values];
}

export function modelVcov(given: Arguments): RawResult {
  return matrixLayout(covarianceMatrix(given.model(), given.choice("which", COVARIANCES)), "");
}

/** Lists each term's constraint matrix in turn, with a row for each equation and a column for each coefficient. */
export function modelConstraints(given: Arguments): RawResult {
  const { equations, terms, matrices, restrictions = [] } = summarise(given.model()).constraints();
  const width = Math.max(...matrices.map(({ length }) => length));
  return [
    ["Term", "Equation", ...range(width).map((k) => `Coefficient ${k + 1}`)],
    ...terms.flatMap((term, index) =>
      equations.map((equation, j) => [term, equation, ...matrices[index].map((loadings) => loadings[j])]),
    ),
    ...restrictions.map((text) => ["Restriction", text]),
  ];
}
