// Puts a chart on a new sheet as one of the host's own, beside the formula that it is drawn from.
import type { Area } from "../../functions/address";
import type { Chart } from "../../src/charts/chart";
import type { ChartChoice } from "../../src/charts/choices";
import { MOST_PLOTTED, type PlottedColumn } from "../../src/charts/plotted";
import type { Calculator, Job } from "../sheet/calculator";
import { type Call, type Operand, valueOperand } from "../sheet/cell-formula";
import { newSheet, withQualifiedNames, writeResult } from "../sheet/insertion";
import type { BoundChart } from "../workbook";

/** The numbers begin in this column, to the right of the chart. */
const FIRST_COLUMN = 10;

/** By default each series reaches as far down as the spill can ever grow. `corner` is the formula's cell. */
export function bind(
  { kind, title, xLabel, yLabel, dated }: Pick<Chart, "kind" | "title" | "xLabel" | "yLabel" | "dated">,
  columns: readonly PlottedColumn[],
  corner: Area,
  rows = MOST_PLOTTED,
): BoundChart {
  const cellsOf = (k: number): Area => ({
    ...corner,
    row: corner.row + 1,
    column: corner.column + k,
    rows,
    columns: 1,
  });
  const series: BoundChart["series"] = [];
  let x = 0;
  columns.forEach(({ label, style }, k) => {
    if (style) series.push({ label, style, x: cellsOf(x), y: cellsOf(k) });
    else x = k;
  });
  return { title, xLabel, yLabel, dated, series, downwards: kind === "funnel" };
}

/** The MODEL.CHART that gives a chart's numbers. `subject` and `predictor` are positions among the choice's. */
export function chartCall(
  model: Operand,
  data: Operand,
  { name, subjects, axes }: ChartChoice,
  { subject, predictor, periods }: { subject: number; predictor: number; periods?: number },
): Call {
  const options = name === "forecast" && periods ? `periods=${periods}` : "";
  const texts = [name, subjects[subject], axes?.[subject][predictor], options];
  return { kind: "call", name: "MODEL.CHART", operands: [model, data, ...texts.map(valueOperand)] };
}

/** `call` is the MODEL.CHART that gives these columns. `drawn` is false if the host refused to draw them. */
export async function insertLiveChart(
  calculator: Calculator,
  call: Call,
  chart: Chart,
  columns: readonly PlottedColumn[],
  job: Job,
): Promise<{ cell: Area; drawn: boolean }> {
  const { workbook } = calculator;
  const qualified = await withQualifiedNames(calculator, call);
  const result = await calculator.evaluate(qualified, job);
  const cell = await newSheet(workbook, chart.title, job);
  const corner = { ...cell, column: FIRST_COLUMN };
  await writeResult(workbook, { call: qualified, result, asValues: false }, corner, true, job);
  const drawn = await workbook.addChart?.(cell, bind(chart, columns, corner)).then(
    () => true,
    () => false,
  );
  return { cell, drawn: !!drawn };
}
