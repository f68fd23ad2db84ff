import { refuse } from "../errors";
import type { Model } from "../models/any-model";
import type { GivenWithin } from "../models/meta/within";
import type { Grid } from "../table/cell";
import type { Chart } from "./chart";
import { chartChoices, type ChartName } from "./choices";
import { curveChart } from "./fit/curve";
import { distributionChart } from "./checks/distribution";
import { coefficientChart, forestChart } from "./estimates/coefficients";
import { quantileChart, residualChart } from "./checks/residuals";

export interface ChartRequest {
  name: ChartName;
  /** The position of what to draw among the chart's subjects. */
  subject: number;
  /** The position of a curve's predictor among the design's inputs. */
  predictor?: number;
  data?: Grid;
  within?: GivenWithin;
}

export function chartOf(model: Model, { name, subject, predictor = 0, data, within }: ChartRequest): Chart {
  const choice =
    chartChoices(model).find((each) => each.name === name) ?? refuse("This model has no such chart.");
  if (name === "coefficients") return coefficientChart(model, choice.subjects[subject]);
  if (!data) refuse("This chart needs the data. Give the range that the model was fitted to.");
  if (name === "forest") return forestChart(model, data, subject, within);
  if (name === "curve") return curveChart(model, data, subject, predictor);
  if (name === "residuals") return residualChart(model, data, subject);
  return name === "quantiles" ? quantileChart(model, data, subject) : distributionChart(model, data, subject);
}
