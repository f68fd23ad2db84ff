// Estimates with their intervals: a model's coefficients, and the studies of a meta-analysis.
import { refuse } from "../errors";
import { coefficientTable } from "../inference/coefficients/coefficients";
import { predictInterval } from "../inference/predict/intervals";
import type { IntervalKind } from "../models/prediction";
import type { Model } from "../models/any-model";
import type { MetaModel } from "../models/meta/model";
import { KnownStudies } from "../models/meta/studies";
import type { GivenWithin } from "../models/meta/within";
import { percent } from "../models/model";
import { criticalValue } from "../numerics/special/probability";
import { range } from "../numerics/vectors";
import { type Grid, isError, readCell } from "../table/cell";
import { isWord, rowTexts } from "../table/table";
import { type Chart, drawable, type Estimation } from "./chart";

const MOST_ROWS = 100;

function firstRows(rows: Estimation[]): { rows: Estimation[]; note: string } {
  const note = rows.length > MOST_ROWS ? ` The first ${MOST_ROWS} of ${rows.length} are drawn.` : "";
  return { rows: rows.slice(0, MOST_ROWS), note };
}

export function coefficientChart(model: Model, equation: string): Chart {
  const all = coefficientTable(model).filter((row) => row.equation === equation);
  // The intercept is usually on a scale that would flatten the others.
  const slopes = all.filter(({ term }) => term !== "(Intercept)");
  const { rows, note } = firstRows(
    (slopes.length > 0 ? slopes : all).map(({ term, estimate, lower, upper }) => ({
      label: term,
      estimate: drawable(estimate),
      limits: [drawable(lower), drawable(upper)],
    })),
  );
  return {
    kind: "estimates",
    title: `Coefficients of ${equation}`,
    caption: `Lines are ${percent(model.level)} confidence intervals. Each coefficient is in its own predictor's units.${note}`,
    xLabel: "Estimate",
    yLabel: "",
    rows,
  };
}

/** `within` is S, if it is not in the columns that the fit used. */
export function forestChart(model: MetaModel, data: Grid, outcome: number, within?: GivenWithin): Chart {
  const studies = new KnownStudies(model, data, within);
  const { count, rowsAbove, blank, problems } = studies.rows;
  const reported = range(count).flatMap((row) => {
    const known = blank.has(row) || problems.has(row) ? undefined : studies.at(row);
    return known && !isError(known) && known.reported.includes(outcome) ? [{ row, known }] : [];
  });
  if (reported.length === 0) refuse(`No study in the data reports ${model.responses[outcome]}.`);
  const names = studyNames(reported.map(({ row }) => data[rowsAbove + row]));
  const multiple = criticalValue(model.level, Infinity);
  const smallest = reported.reduce((least, { known }) => Math.min(least, known.variances[outcome]), Infinity);
  const { rows, note } = firstRows(
    reported.map(({ row, known }, k) => {
      const estimate = studies.valueAt(row, outcome);
      const margin = multiple * Math.sqrt(known.within[outcome][outcome]);
      return {
        label: names?.[k] ?? `Study ${row + 1}`,
        estimate,
        limits: [estimate - margin, estimate + margin],
        weight: smallest / known.variances[outcome],
      };
    }),
  );
  const summary = (label: string, interval: IntervalKind): Estimation => {
    const [row] = predictInterval(model, undefined, { interval, level: model.level }).rows;
    const [estimate, lower, upper] = range(3).map((k) => drawable(row?.[3 * outcome + k]));
    return { label, estimate, limits: [lower, upper], pooled: true };
  };
  const pooled = model.design.inputs.length === 0;
  const summaries = pooled ? [summary("Pooled", "confidence")] : [];
  if (pooled && model.method !== "fixed") summaries.push(summary("A new study", "prediction"));
  return {
    kind: "estimates",
    title: `Forest plot of ${model.responses[outcome]}`,
    caption:
      `Lines are ${percent(model.level)} intervals, and larger squares are more precise studies.` +
      (pooled ? "" : " The model has predictors, so there is no single pooled effect.") +
      note,
    xLabel: model.responses[outcome],
    yLabel: "",
    rows: [...rows, ...summaries],
  };
}

/** The first column of text that tells the studies apart. */
function studyNames(rows: Grid): string[] | undefined {
  return range(rows[0].length)
    .map((column) => rows.map((row) => row[column]))
    .filter((cells) => cells.map(readCell).every(isWord))
    .map(rowTexts)
    .find((names) => new Set(names).size === names.length);
}
