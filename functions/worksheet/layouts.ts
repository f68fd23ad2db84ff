// The shapes of results. Workbooks depend on them, so cells are never moved or reordered.
import { type CoefficientOptions, coefficientTable } from "../../src/inference/coefficients/coefficients";
import { worded } from "../../src/labels/results";
import type { Vocabulary } from "../../src/labels/vocabulary";
import { type Model, summarise } from "../../src/models/any-model";
import type { LabelledMatrix, SmoothTest, Statistic } from "../../src/models/contract/summary";
import { percent } from "../../src/models/model";
import type { Prediction } from "../../src/models/prediction/prediction";
import { saveModel } from "../../src/storage/saved-model";
import type { RawResult, ResultCell } from "../sanitise";
import { ROWS_USED, WARNING } from "./note-prefixes";

/** Labels the rows of a report that hold the model. */
export const SAVED_MODEL = "Saved model";

type Rows = ResultCell[][];

export function coefficientLayout(
  model: Model,
  options: CoefficientOptions = {},
  ratio = "exp(Estimate)",
): Rows {
  const rows = coefficientTable(model, options);
  const statistic = rows.every(({ df }) => df === Infinity) ? "z" : "t";
  return [
    ["Equation", "Term", options.exp ? ratio : "Estimate", "Std. error", statistic, "p", "Lower", "Upper"],
    ...rows.map((row) => [
      row.equation,
      row.term,
      row.estimate,
      row.standardError,
      row.statistic,
      row.p,
      row.lower,
      row.upper,
    ]),
  ];
}

function smoothLayout(smooths: readonly SmoothTest[]): Rows {
  return [
    ["Equation", "Smooth", "edf", "Test df", smooths[0].residualDf === Infinity ? "Chi-squared" : "F", "p"],
    ...smooths.map(({ equation, term, edf, df, statistic, p }) => [equation, term, edf, df, statistic, p]),
  ];
}

export function statisticsLayout(statistics: readonly Statistic[]): Rows {
  return [
    ["Equation", "Statistic", "Value"],
    ...statistics.map(({ equation, name, value }) => [equation, name, value]),
  ];
}

export function matrixLayout(
  { rowLabels, columnLabels, entries }: LabelledMatrix<ResultCell | null>,
  corner: string,
): RawResult {
  return [[corner, ...columnLabels], ...entries.map((row, index) => [rowLabels[index], ...row])];
}

/**
 * Lays out a prediction with a row for each row of the new data, titles and header included, so that the two line up.
 */
export function predictionLayout({ labels, rows, rowsAbove, texts }: Prediction): RawResult {
  const blank = labels.map(() => "");
  const above = Array.from({ length: rowsAbove }, (_, row) => (row === rowsAbove - 1 ? labels : blank));
  const labelled = (cells: ResultCell[], row: number): ResultCell[] =>
    texts?.[row] ? cells.map((cell, column) => categoryCell(texts[row][column]) ?? cell) : cells;
  return [...above, ...rows.map((cells, row) => (cells ? labelled(cells, row) : blank))];
}

/** A category that was a number or a flag in the data comes back as one, so that it equals the data's cell. */
function categoryCell(label: string | undefined): ResultCell | undefined {
  if (label === "TRUE" || label === "FALSE") return label === "TRUE";
  return String(Number(label)) === label && Number.isFinite(Number(label)) ? Number(label) : label;
}

/**
 * Coefficients, statistics and the saved model, with the notes in a last column where Excel does not clip them. With
 * `words`, the labels are plain.
 */
export function reportLayout(model: Model, words?: Vocabulary): RawResult {
  const { description, statistics, smooths = [] } = summarise(model);
  const coefficients = worded(coefficientLayout(model), words);
  const body = [
    ...coefficients,
    [],
    ...(smooths.length > 0 ? [...worded(smoothLayout(smooths), words), []] : []),
    ...worded(statisticsLayout(statistics.filter(({ secondary }) => !secondary)), words),
    [],
  ];
  const notes = [
    "Notes",
    ...description,
    ...model.warnings.map((warning) => WARNING + warning),
    `${ROWS_USED}${model.rowsUsed}. Rows dropped: ${model.rowsDropped}.`,
    ...model.notes,
    `Lower and Upper are ${percent(model.level)} confidence limits.`,
  ];
  const withNotes = Array.from({ length: Math.max(body.length, notes.length) }, (_, row) => [
    ...coefficients[0].map((__, column) => body[row]?.[column]),
    notes[row],
  ]);
  return [...withNotes, ...saveModel(model).map((chunk) => [SAVED_MODEL, chunk])];
}
