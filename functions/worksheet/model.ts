import { listed, refuse } from "../../src/errors";
import { coefficientMatrix, naturalParameters } from "../../src/inference/coefficients/coefficients";
import { covarianceMatrix, COVARIANCES } from "../../src/inference/coefficients/covariance";
import { statisticsOf } from "../../src/inference/coefficients/statistics";
import { worded } from "../../src/labels/results";
import { statisticNamed } from "../../src/labels/statistics";
import { summarise } from "../../src/models/any-model";
import type { LabelledMatrix } from "../../src/models/contract/summary";
import { range } from "../../src/numerics/vectors";
import type { Arguments } from "../arguments";
import type { RawResult } from "../sanitise";
import { tableResult, wordsFor } from "./labels";
import { coefficientLayout, matrixLayout, statisticsLayout } from "./layouts";

export const COEFFICIENT_FORMATS = ["table", "matrix", "se", "parameters"] as const;

export function modelCoef(given: Arguments): RawResult {
  const model = given.model();
  const format = given.choice("format", COEFFICIENT_FORMATS) ?? "table";
  const options = given.options();
  const [level, exp] = [options.number("level"), options.flag("exp")];
  const words = wordsFor(given, model, exp);
  if (format === "table") {
    const table = coefficientLayout(model, { level, exp }, exp ? words?.ratio() : undefined);
    return worded(table, words);
  }
  if (level !== undefined) refuse(`The option level applies to the format table, not ${format}. Remove it.`);
  if (format === "parameters") {
    return exp
      ? refuse("The format parameters is on the natural scale already. Remove exp.")
      : naturalParameters(model).map(([name, value]) => [words?.parameter(name) ?? name, value]);
  }
  const matrix = relabelled(coefficientMatrix(model, { exp }), words?.term, words?.equation);
  const field = format === "se" ? "standardError" : "estimate";
  return matrixLayout(
    { ...matrix, entries: matrix.entries.map((row) => row.map((entry) => entry && entry[field])) },
    "Term",
  );
}

function relabelled<Entry>(
  matrix: LabelledMatrix<Entry>,
  ofRow?: (label: string) => string,
  ofColumn = ofRow,
): LabelledMatrix<Entry> {
  if (!ofRow || !ofColumn) return matrix;
  return {
    ...matrix,
    rowLabels: matrix.rowLabels.map(ofRow),
    columnLabels: matrix.columnLabels.map(ofColumn),
  };
}

export function modelStats(given: Arguments): RawResult {
  const model = given.model();
  const words = wordsFor(given, model);
  const name = statisticNamed(given.optionalText("name") ?? "") ?? given.declaredChoice("name");
  if (name === undefined) {
    const table = statisticsLayout(statisticsOf(model));
    return worded(table, words);
  }
  const values = statisticsOf(model, name).map(({ value }) => value);
  if (values.length === 0) {
    const names = listed([...new Set(statisticsOf(model).map((statistic) => statistic.name))], 160);
    refuse(`This kind of model has no ${name}. Choose from: ${names}.`, "#N/A");
  }
  // Values run across, under the columns of the coefficient matrix. Texts run down, where they are not clipped.
  return name === "warnings" ? values.map((value) => [value]) : [values];
}

export function modelVcov(given: Arguments): RawResult {
  const which = given.choice("which", COVARIANCES) ?? "coef";
  const words = wordsFor(given);
  const matrix = covarianceMatrix(given.model(), which);
  return matrixLayout(relabelled(matrix, which === "coef" ? words?.coefficient : words?.response), "");
}

/** Lists each term's constraint matrix in turn, with a row for each equation and a column for each coefficient. */
export function modelConstraints(given: Arguments): RawResult {
  const { equations, terms, matrices, restrictions = [] } = summarise(given.model()).constraints();
  const width = Math.max(...matrices.map(({ length }) => length));
  const table = [
    ["Term", "Equation", ...range(width).map((k) => `Coefficient ${k + 1}`)],
    ...terms.flatMap((term, index) =>
      equations.map((equation, j) => [term, equation, ...matrices[index].map((loadings) => loadings[j])]),
    ),
  ];
  return [...tableResult(given, table), ...restrictions.map((text) => ["Restriction", text])];
}
