// The live results that make up an answer, in the pane and on its sheet.
import { plottedColumns } from "../../../src/charts/plotted";
import type { TellingChart } from "../../../src/charts/telling";
import { EFFECT_SCALES } from "../../../src/models/prediction/effect-scales";
import { bind, chartCall } from "../../charts/live-chart";
import type { AnswerChart } from "../../sheet/answer/answer-chart";
import type { AnswerSheet } from "../../sheet/answer/answer-sheet";
import type { Call, Operand } from "../../sheet/cell-formula";
import { plainCall } from "../../sheet/plain-labels";
import type { Picture } from "../../workbook";
import type { Plan } from "../question/plan";
import type { Fitted } from "./fitted";

export interface Section {
  title: string;
  call(model: Operand): Call;
  /** The pane shows the others in its own way. */
  inPane?: boolean;
  /** Cross-validation refits the model ten times, which would hold up the workbook after every edit. */
  onSheet?: false;
}

export const FORECAST = "Forecast";

export function sectionsOf({ periods, effects }: Plan, { call: fit, outline }: Fitted): Section[] {
  const [data] = fit.operands;
  const of =
    (name: string, ...rest: (Operand | string | number)[]): Section["call"] =>
    (model) =>
      plainCall(name, [model, ...rest]);
  const scale = outline.hasOriginalUnits ? ", scale=original" : "";
  const isForecast = !!periods && outline.hasLags;
  // The slope of one logarithm on another is no ratio that a reader could use.
  const asRatios = effects === "ratio" || (outline.hasRatios && !isForecast);
  const forecast = {
    title: FORECAST,
    call: of("MLM.FORECAST", periods ?? 1, `interval=prediction${scale}`, data),
    inPane: true,
  };
  const accuracy: Section = {
    title: "Accuracy on held-out rows",
    call: of("MODEL.VALIDATE", data),
    inPane: true,
    onSheet: false,
  };
  return [
    ...(isForecast ? [forecast] : []),
    {
      title: "What it says",
      call: of("MODEL.EXPLAIN", data, `check=FALSE${effects ? `, effects=${effects}` : ""}`),
    },
    { title: "Checks", call: of("MODEL.CHECK", data) },
    {
      title: asRatios
        ? "Ratios"
        : effects
          ? `Coefficients, on ${EFFECT_SCALES[effects].pooledOn}`
          : "Coefficients",
      call: of("MODEL.COEF", "table", asRatios ? "exp=TRUE" : ""),
      inPane: true,
    },
    ...(outline.inputs.flat().length > 0 ? [accuracy] : []),
  ];
}

export function answerSheetOf(
  plan: Plan,
  fitted: Fitted,
  drawn?: { chart: TellingChart; picture: Picture },
): AnswerSheet {
  const { subject, reason, remedies, caution, periods } = plan;
  return {
    subject,
    title: fitted.outline.has.studies
      ? "What the studies show together"
      : periods
        ? `Forecast of ${subject}`
        : `What goes with ${subject}`,
    subtitle: [reason, remedies].filter(Boolean).join(" "),
    caution,
    fit: fitted.call,
    report: fitted.report,
    sections: sectionsOf(plan, fitted).filter(({ onSheet }) => onSheet !== false),
    chart: drawn && { picture: drawn.picture, live: liveChart(drawn.chart, fitted, periods) },
  };
}

function liveChart(chart: TellingChart, { call, outline }: Fitted, periods?: number): AnswerChart["live"] {
  const columns = plottedColumns(chart);
  const choice = outline.charts.find(({ name }) => name === chart.name);
  if (!columns || !choice) return undefined;
  return {
    call: (model) =>
      chartCall(model, call.operands[0], choice, { subject: 0, predictor: chart.predictor, periods }),
    bind: (corner) => bind(chart, columns, corner),
  };
}
