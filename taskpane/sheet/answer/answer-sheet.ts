// Writes an answer as two sheets: a page to send on, and behind it the model and the results that the page shows.
import { addressOf, type Area, cornerOf, referenceText, spillReference } from "../../../functions/address";
import { PAGE } from "../../../functions/declarations/page";
import type { Result } from "../../../functions/sanitise";
import { NO_STYLES, WARNING_STYLE } from "../../../functions/styling";
import type { Grid } from "../../../src/table/cell";
import { SHEET_COLOURS } from "../../workbook";
import { addBoundChart, addChartPicture, type AnswerChart, CHART_ROW, CHART_ROWS } from "./answer-chart";
import { type Calculator, type Job, unlessRefused } from "../calculator";
import {
  type Call,
  formulaText,
  type Operand,
  operandText,
  referenceOperand,
  valueOperand,
} from "../cell-formula";
import { inputsOf, unusedSheetName, withQualifiedNames, writeResult } from "../insertion";
import { sheetTitle } from "../naming";
import { livePageStyles, pageStyles } from "../styles/page-styles";

export interface AnswerSheet {
  /** What is predicted. It names the sheets. */
  subject: string;
  title: string;
  subtitle: string;
  /** It takes the place of the subtitle, and stands out. */
  caution?: string;
  /** A FIT call, whose first operand is the data (a reference, or a nested call), and its result. */
  fit: Call;
  report: Result;
  /** Live results in reading order, each made from the reference to the model's spill. */
  sections: { title: string; call(model: Operand): Call }[];
  chart?: AnswerChart;
}

interface Part {
  call: Call;
  result: Result;
  /** Where it goes on the model's sheet. */
  area: Area;
}

/** The parts stand side by side, so each can grow downwards freely, and by this many columns. */
const SPARE_COLUMNS = 4;

/** Everything is calculated before anything is written, so a failure or a cancellation leaves the workbook as it was. */
export async function insertAnswer(
  calculator: Calculator,
  answer: AnswerSheet,
  job: Job,
): Promise<{ sheet: string; model: Area }> {
  const { workbook } = calculator;
  const taken = await workbook.sheetNames();
  const sheet = unusedSheetName(sheetTitle(answer.subject, "answer"), taken);
  const corner = { sheet: unusedSheetName(sheetTitle(answer.subject, "model"), taken), row: 0, column: 0 };
  const fit = await withQualifiedNames(calculator, answer.fit);
  const inputs = await inputsOf(fit, (reference) => calculator.extent(reference));
  const asValues =
    inputs.reduce((cells, { rows, columns }) => cells + rows * columns, 0) > workbook.cellLimit;
  // Values never recalculate, so they come from the cells as they are now.
  if (asValues) calculator.forget();
  const report = asValues ? await calculator.evaluate(fit, job) : answer.report;

  const known = new Map<string, Grid>();
  const parts: Part[] = [];
  function add(call: Call, result: Result): Operand {
    const last = parts.at(-1)?.area;
    const column = last ? last.column + last.columns + SPARE_COLUMNS : 0;
    const area = { ...corner, column, rows: result.length, columns: result[0].length };
    const reference = spillReference(area);
    // Too long a formula is refused here.
    if (!asValues) formulaText(call);
    parts.push({ call, result, area });
    known.set(referenceText(reference), result);
    return referenceOperand(reference);
  }
  const model = add(fit, report);
  const operands = [model];
  for (const section of answer.sections) {
    const call = await withQualifiedNames(calculator, section.call(model));
    const result = await evaluateAhead(calculator, call, known, job).catch(unlessRefused);
    if (result) operands.push(valueOperand(section.title), add(call, result));
  }
  const page: Call = { kind: "call", name: PAGE, operands };
  const rows = await evaluateAhead(calculator, page, known, job);
  const live = workbook.addChart && !asValues ? answer.chart?.live : undefined;
  const plotting = live && (await withQualifiedNames(calculator, live.call(model)));
  const plotted = plotting && (await evaluateAhead(calculator, plotting, known, job).catch(unlessRefused));
  if (plotted) add(plotting, plotted);

  job.signal.throwIfAborted();
  await workbook.addSheet(sheet);
  await workbook.addSheet(corner.sheet);
  const written: Area[] = [];
  for (const { call, result, area } of parts) {
    written.push(await writeResult(workbook, { call, result, asValues }, area, true, job));
  }
  await writePage(calculator, sheet, answer, { call: page, result: rows, asValues });
  const numbers = parts[parts.length - 1];
  const isBound = plotted && (await addBoundChart(workbook, sheet, live.bind(numbers.area), numbers));
  if (answer.chart && !isBound) await addChartPicture(workbook, sheet, answer.chart.picture, !asValues);
  await workbook.select({ ...cornerOf(written[0]), sheet });
  return { sheet, model: written[0] };
}

/** `known` holds, by their references, the results that are not in the workbook yet. */
async function evaluateAhead(
  calculator: Calculator,
  { name, operands }: Call,
  known: Map<string, Grid>,
  job: Job,
): Promise<Result> {
  const given: (Grid | null)[] = [];
  for (const operand of operands) {
    if (operand.kind === "call") given.push(await evaluateAhead(calculator, operand, known, job));
    else if (operand.kind === "value" && operand.value === null) given.push(null);
    else given.push(known.get(operandText(operand)) ?? (await calculator.grid(operand, job)));
  }
  job.report("Calculating");
  return calculator.perform(job, "call", name, given);
}

async function writePage(
  { workbook }: Calculator,
  sheet: string,
  { title, subtitle, caution, chart }: AnswerSheet,
  { call, result, asValues }: { call: Call; result: Result; asValues: boolean },
): Promise<void> {
  const row = CHART_ROW + (chart ? CHART_ROWS : 0);
  const area = { sheet, row, column: 0, rows: result.length, columns: result[0].length };
  const at = addressOf(cornerOf(area));
  const look = asValues ? pageStyles(result, area) : livePageStyles(result, area);
  const rowHeights = Object.assign([], look.rowHeights, { 0: 34 });
  await workbook.makeRoom(area);
  await workbook.write(
    sheet,
    {
      ...NO_STYLES,
      ...look,
      rowHeights,
      isPage: true,
      styles: [
        { range: "A1", style: { bold: true, size: 16, colour: SHEET_COLOURS.title } },
        { range: "A2", style: caution ? WARNING_STYLE : { colour: SHEET_COLOURS.faint } },
        ...(asValues || workbook.ownStyles !== "all" ? (look.styles ?? []) : []),
      ],
      values: [
        { at: "A1", rows: [[title], [caution ?? subtitle]] },
        ...(asValues ? [{ at, rows: result }] : []),
      ],
      formulas: asValues ? [] : [{ at, formula: formulaText(call, sheet) }],
    },
    true,
  );
}
