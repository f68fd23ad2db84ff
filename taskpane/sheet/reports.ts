// Finds fitted models in the workbook, and the calls that made them.
import {
  type Area,
  cornerOf,
  parseAddress,
  type Reference,
  referenceTo,
  spillReference,
} from "../../functions/address";
import { isFit } from "../../functions/declaration";
import { PAGE } from "../../functions/declarations/page";
import { SAVED_MODEL } from "../../functions/worksheet/layouts";
import type { Formula, Workbook } from "../workbook";
import { CHART_ROW, CHART_ROWS } from "./answer/answer-chart";
import { type Call, parseCall } from "./cell-formula";
import { FITTED_BY } from "./insertion";

export interface Report {
  /** What to pass as a model. */
  reference: Reference;
  area: Area;
  /** The FIT call, where it is known. */
  call?: Call;
  /** False for a copy of the values. */
  live: boolean;
}

/** A model of 2,000 coefficients takes some thousand cells. */
const MOST_CHUNKS = 6000;

/** An answer's page covers this row, whether or not a chart stands above it. */
const PAGE_ROW = CHART_ROW + CHART_ROWS;

/**
 * The report that a FIT formula spills into the cell, or the copied one whose saved model is on its row.
 * An answer's page and its title stand for the report behind them.
 */
export async function reportAt(workbook: Workbook, cell: Area): Promise<Report | undefined> {
  const formula = await workbook.formulaAt(cornerOf(cell));
  const behind = await reportBehind(workbook, cornerOf(cell), formula);
  if (behind) return behind;
  if (!formula) return copiedReport(workbook, cornerOf(cell));
  const { area, text } = formula;
  const call = parseCall(text, area.sheet);
  const reference = spillReference(area);
  if (call && isFit(call.name)) return { reference, area, call, live: true };
  const [[label]] = await workbook.values({ ...cornerOf(area), row: area.row + area.rows - 1 });
  return label === SAVED_MODEL ? { reference, area, live: true } : undefined;
}

async function reportBehind(workbook: Workbook, cell: Area, own?: Formula): Promise<Report | undefined> {
  const isTitle = !own && cell.row === 0 && cell.column === 0;
  const formula = isTitle ? await workbook.formulaAt({ ...cell, row: PAGE_ROW }) : own;
  const call = formula && parseCall(formula.text, cell.sheet);
  const model = call?.name === PAGE ? call.operands[0] : undefined;
  if (model?.kind !== "reference") return undefined;
  const { sheet, address } = model.reference;
  const block = parseAddress(address.replace(/#$/, ""));
  if (!block || sheet === undefined) return undefined;
  const fit = await workbook.formulaAt(cornerOf({ ...block, sheet }));
  return fit && isFit(parseCall(fit.text, sheet)?.name ?? "") ? reportAt(workbook, fit.area) : undefined;
}

async function copiedReport(workbook: Workbook, cell: Area): Promise<Report | undefined> {
  if ((await workbook.values(cell))[0][0] !== SAVED_MODEL) return undefined;
  const used = await workbook.usedArea(cell.sheet);
  const top = Math.max(0, cell.row - MOST_CHUNKS);
  const rows = Math.min(used.rows, cell.row + MOST_CHUNKS) - top;
  const labels = (await workbook.values({ ...cell, row: top, rows })).flat();
  let [first, end] = [cell.row - top, cell.row - top];
  while (labels[first - 1] === SAVED_MODEL) first--;
  while (labels[end] === SAVED_MODEL) end++;
  const area = { ...cell, row: top + first, rows: end - first, columns: 2 };
  const [[origin]] =
    labels[end] === FITTED_BY
      ? await workbook.values({ ...cell, row: top + end, column: cell.column + 1 })
      : [[""]];
  return { reference: referenceTo(area), area, call: parseCall(String(origin), cell.sheet), live: false };
}

export async function findReports(workbook: Workbook): Promise<Report[]> {
  const labels = await workbook.find(SAVED_MODEL);
  const firsts = labels.filter(
    (cell) =>
      !labels.some(
        (other) =>
          other.sheet === cell.sheet && other.column === cell.column && other.row + other.rows === cell.row,
      ),
  );
  const reports = await Promise.all(firsts.map((cell) => reportAt(workbook, cell)));
  return reports.filter((report) => report !== undefined);
}
