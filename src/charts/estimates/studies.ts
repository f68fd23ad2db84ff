// The forest plot and the funnel plot of a meta-analysis.
import { refuse } from "../../errors";
import { predictInterval } from "../../inference/predict/intervals";
import { fittedOf, type Model } from "../../models/any-model";
import type { ReportedEffect } from "../../models/contract/fitted-model";
import type { GivenWithin } from "../../models/meta/within-columns";
import { percent } from "../../models/model";
import type { EffectScaleOptions } from "../../models/prediction/effect-scales";
import type { IntervalKind } from "../../models/prediction/prediction";
import { criticalValue } from "../../numerics/special/probability";
import { range, sum } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { valueRangeOf } from "../../table/profile";
import { type Chart, drawable, type Estimation, firstRows, thinned } from "../chart";
import { intervalsOn } from "../fit/held-predictors";
import { effectUnits, fittedUnits, limitsIn } from "../units";
import { studyNames } from "./study-names";

export interface StudyOptions extends EffectScaleOptions {
  /** S, if it is not in the columns that the fit used. */
  within?: GivenWithin;
}

/** The funnel runs this far past the least precise study. */
const FUNNEL_REACH = 1.08;

export function forestChart(
  model: Model,
  data: Grid,
  outcome: number,
  { within, exp = false, effects }: StudyOptions,
): Chart {
  const { studies, groupEffects } = fittedOf(model);
  const reported = reportedIn(model, data, outcome, within);
  const header = data[data.indexOf(reported[0].cells) - reported[0].row - 1] ?? [];
  const names = studyNames(
    header,
    reported.map(({ cells }) => cells),
  );
  const units = effectUnits(model, outcome, { exp, effects });
  const multiple = criticalValue(model.level, Infinity);
  const totalWeight = sum(reported.map(({ totalVariance }) => 1 / totalVariance));
  const { rows, note } = firstRows(
    reported.map(({ row, estimate, samplingVariance, totalVariance }, k) => {
      const margin = multiple * Math.sqrt(samplingVariance);
      return {
        label: names?.[k] ?? `Study ${row + 1}`,
        estimate: units.of(estimate),
        limits: limitsIn(units, [estimate - margin, estimate + margin]),
        weight: 1 / totalVariance / totalWeight,
      };
    }),
  );
  const summary = (label: string, interval: IntervalKind): Estimation => {
    const [estimate, ...limits] = pooledEffect(model, outcome, interval);
    return { label, estimate: units.of(estimate), limits: limitsIn(units, limits), pooled: true };
  };
  const pooled = isPooled(model, outcome);
  const summaries = pooled ? [summary("Pooled", "confidence")] : [];
  if (pooled && studies?.randomEffects) summaries.push(summary("A new study", "prediction"));
  const linked = groupEffects ? "studies of one group" : model.responses.length > 1 ? "outcomes" : "";
  return {
    kind: "estimates",
    title: `Forest plot of ${fittedUnits(model, outcome).name}`,
    caption:
      `Lines are ${percent(model.level)} intervals, and larger squares are studies with more weight.` +
      (linked && ` The weights shown leave out the links between ${linked}.`) +
      (summaries.length > 1 ? " The last line is where a new study's true effect may lie." : "") +
      (pooled ? "" : " The model has predictors, so there is no single pooled effect.") +
      note,
    xLabel: units.name,
    yLabel: "",
    ratios: exp,
    rows: [...rows, ...summaries],
  };
}

/** With predictors there is no one effect to centre on, so each study's residual is drawn. */
export function funnelChart(
  model: Model,
  data: Grid,
  outcome: number,
  { within, exp = false }: StudyOptions,
): Chart {
  const reported = reportedIn(model, data, outcome, within);
  const units = effectUnits(model, outcome, { exp });
  const pooled = isPooled(model, outcome);
  const centre = pooled ? pooledEffect(model, outcome, "confidence")[0] : 0;
  const fits = pooled ? undefined : intervalsOn(model, data, outcome, "confidence");
  const all = reported.map(({ row, estimate, samplingVariance }) => ({
    x: units.of(estimate - (fits?.[row][0] ?? 0)),
    y: Math.sqrt(samplingVariance),
  }));
  const multiple = criticalValue(model.level, Infinity);
  const { points, note } = thinned(all);
  return {
    kind: "funnel",
    title: `Funnel plot of ${fittedUnits(model, outcome).name}`,
    caption:
      `Each dot is a study, with the most precise at the top. If chance alone made them differ, ${percent(model.level)} would lie in the funnel. ` +
      `A gap on one side, low down, can mean that such results went unpublished.${note}`,
    xLabel: pooled ? units.name : exp ? "Observed over fitted ratio" : "Observed minus fitted",
    yLabel: "Standard error",
    ratios: exp,
    points,
    funnel: [0, FUNNEL_REACH * valueRangeOf(all.map(({ y }) => y)).most].map((error) => ({
      x: units.of(centre),
      y: error,
      limits: limitsIn(units, [centre - multiple * error, centre + multiple * error]),
    })),
  };
}

function reportedIn(model: Model, data: Grid, outcome: number, within?: GivenWithin): ReportedEffect[] {
  const studies = fittedOf(model).studies ?? refuse("This chart needs a model from META.FIT.");
  const reported = studies.reporting(data, outcome, within);
  return reported.length > 0 ? reported : refuse(`No study in the data reports ${model.responses[outcome]}.`);
}

function isPooled(model: Model, outcome: number): boolean {
  return fittedOf(model).designOf(outcome).inputs.length === 0;
}

function pooledEffect(model: Model, outcome: number, interval: IntervalKind): number[] {
  const [row] = predictInterval(model, undefined, { interval, level: model.level }).rows;
  return range(3).map((k) => drawable(row?.[3 * outcome + k]));
}
