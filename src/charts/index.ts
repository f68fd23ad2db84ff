import { refuse } from "../errors";
import type { Model } from "../models/any-model";
import type { GivenWithin } from "../models/meta/within-columns";
import type { EffectScaleName } from "../models/prediction/effect-scales";
import type { Grid } from "../table/cell";
import type { Chart } from "./chart";
import { calibrationChart, rocChart } from "./checks/classification";
import { distributionChart } from "./checks/distribution";
import { quantileChart, residualChart } from "./checks/residuals";
import { survivalChart } from "./checks/survival";
import { chartChoices, type ChartName } from "./choices";
import { coefficientChart, coefficientEquations } from "./estimates/coefficients";
import { groupChart } from "./estimates/groups";
import { forestChart, funnelChart } from "./estimates/studies";
import { chancesChart, curveChart } from "./fit/curve";
import { forecastChart } from "./fit/forecast";
import { smoothChart } from "./fit/smooths";

export interface ChartOptions {
  data?: Grid;
  within?: GivenWithin;
  /** How many periods a forecast covers. The default is 12. */
  periods?: number;
  /** Estimates that are logarithms are drawn as ratios. */
  exp?: boolean;
  /** What the effects of a forest plot stand for. */
  effects?: EffectScaleName;
}

export interface ChartRequest extends ChartOptions {
  name: ChartName;
  /** The position of what to draw among the chart's subjects. */
  subject: number;
  /** The position of a curve's predictor among the subject's axes. */
  predictor?: number;
}

export function chartOf(model: Model, request: ChartRequest): Chart {
  const { name, subject, predictor = 0, periods, exp } = request;
  const choice = chartChoices(model).find((each) => each.name === name);
  if (choice?.subjects[subject] === undefined) refuse("This model has no such chart.");
  const data = (): Grid =>
    request.data ?? refuse("This chart needs the data. Give the range that the model was fitted to.");
  const charts: Record<ChartName, () => Chart> = {
    forecast: () => forecastChart(model, data(), subject, periods),
    forest: () => forestChart(model, data(), subject, request),
    funnel: () => funnelChart(model, data(), subject, request),
    survival: () => survivalChart(model, data(), subject),
    chances: () => chancesChart(model, data(), subject, predictor),
    curve: () => curveChart(model, data(), subject, predictor, exp),
    smooths: () => smoothChart(model, data(), subject, predictor),
    groups: () => groupChart(model, subject),
    coefficients: () => coefficientChart(model, coefficientEquations(model)[subject], exp),
    roc: () => rocChart(model, data(), subject),
    calibration: () => calibrationChart(model, data(), subject),
    residuals: () => residualChart(model, data(), subject),
    quantiles: () => quantileChart(model, data(), subject),
    distribution: () => distributionChart(model, data(), subject),
  };
  return charts[name]();
}
