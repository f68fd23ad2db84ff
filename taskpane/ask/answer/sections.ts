// The live results that make up an answer, in the pane and on its sheet.
import type { Area } from "../../../functions/address";
import type { Chart } from "../../../src/charts/chart";
import { pictureOf } from "../../charts/picture";
import { insertAnswer } from "../../sheet/answer-sheet";
import type { Calculator, Job } from "../../sheet/calculator";
import { type Call, type Operand, valueOperand } from "../../sheet/cell-formula";
import { withPlainLabels } from "../../sheet/plain-labels";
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

export function sectionsOf({ periods, logRatios }: Plan, { call: fit, outline }: Fitted): Section[] {
  const [data] = fit.operands;
  const of =
    (name: string, ...rest: (Operand | string | number)[]): Section["call"] =>
    (model) =>
      withPlainLabels({
        kind: "call",
        name,
        operands: [model, ...rest.map((each) => (typeof each === "object" ? each : valueOperand(each)))],
      });
  const scale = outline.hasOriginalUnits ? ", scale=original" : "";
  const asRatios = logRatios || outline.hasRatios;
  return [
    { title: "What it says", call: of("MODEL.EXPLAIN", data, logRatios ? "exp=TRUE" : "") },
    ...(periods && outline.hasLags
      ? [
          {
            title: FORECAST,
            call: of("MLM.FORECAST", periods, `interval=prediction${scale}`, data),
            inPane: true,
          },
        ]
      : []),
    { title: "Checks", call: of("MODEL.CHECK", data) },
    {
      title: asRatios ? "Ratios" : "Coefficients",
      call: of("MODEL.COEF", "table", asRatios ? "exp=TRUE" : ""),
      inPane: true,
    },
    { title: "Accuracy on held-out rows", call: of("MODEL.VALIDATE", data), inPane: true, onSheet: false },
  ];
}

export async function writeAnswer(
  calculator: Calculator,
  plan: Plan,
  fitted: Fitted,
  chart: Chart | undefined,
  job: Job,
): Promise<{ sheet: string; model: Area }> {
  const { subject, reason, periods } = plan;
  const answer = {
    subject,
    title: fitted.outline.has.studies
      ? "What the studies show together"
      : periods
        ? `Forecast of ${subject}`
        : `What goes with ${subject}`,
    subtitle: reason,
    fit: fitted.call,
    report: fitted.report,
    sections: sectionsOf(plan, fitted).filter(({ onSheet }) => onSheet !== false),
    picture: chart && (await pictureOf(chart)),
  };
  return insertAnswer(calculator, answer, job);
}
