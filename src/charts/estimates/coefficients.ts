// Estimates with their intervals: a model's coefficients, and the studies of a meta-analysis.
import { refuse } from "../../errors";
import { coefficientTable } from "../../inference/coefficients/coefficients";
import { predictInterval } from "../../inference/predict/intervals";
import { fittedOf, type Model } from "../../models/any-model";
import type { GivenWithin } from "../../models/meta/within";
import { percent } from "../../models/model";
import type { IntervalKind } from "../../models/prediction";
import { criticalValue } from "../../numerics/special/probability";
import { range } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { rowNames } from "../../table/row-names";
import { type Chart, drawable, type Estimation } from "../chart";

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

/** The forest plot of one outcome. `within` is S, if it is not in the columns that the fit used. */
export function forestChart(model: Model, data: Grid, outcome: number, within?: GivenWithin): Chart {
  const fitted = fittedOf(model);
  const studies = fitted.studies ?? refuse("A forest plot needs a model from META.FIT.");
  const reported = studies.reporting(data, outcome, within);
  if (reported.length === 0) refuse(`No study in the data reports ${model.responses[outcome]}.`);
  const names = rowNames(reported.map(({ cells }) => cells));
  const multiple = criticalValue(model.level, Infinity);
  const smallest = reported.reduce((least, { totalVariance }) => Math.min(least, totalVariance), Infinity);
  const { rows, note } = firstRows(
    reported.map(({ row, estimate, samplingVariance, totalVariance }, k) => {
      const margin = multiple * Math.sqrt(samplingVariance);
      return {
        label: names?.[k] ?? `Study ${row + 1}`,
        estimate,
        limits: [estimate - margin, estimate + margin],
        weight: smallest / totalVariance,
      };
    }),
  );
  const summary = (label: string, interval: IntervalKind): Estimation => {
    const [row] = predictInterval(model, undefined, { interval, level: model.level }).rows;
    const [estimate, lower, upper] = range(3).map((k) => drawable(row?.[3 * outcome + k]));
    return { label, estimate, limits: [lower, upper], pooled: true };
  };
  const pooled = fitted.designOf(outcome).inputs.length === 0;
  const summaries = pooled ? [summary("Pooled", "confidence")] : [];
  if (pooled && studies.randomEffects) summaries.push(summary("A new study", "prediction"));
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
