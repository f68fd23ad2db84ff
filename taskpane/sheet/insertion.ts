// Puts a call's result into the workbook, as a live formula or as values, and overwrites nothing unasked.
import {
  addressOf,
  type Area,
  blocksOf,
  cornerOf,
  fitsSheet,
  overlap,
  type Reference,
  referenceText,
  referenceTo,
} from "../../functions/address";
import type { Result } from "../../functions/sanitise";
import { stylesFor } from "../../functions/styling";
import { SAVED_MODEL } from "../../functions/worksheet/layouts";
import { refuse } from "../../src/errors";
import type { Workbook } from "../workbook";
import type { Calculator, Job } from "./calculator";
import { type Call, formulaText, type Operand, operandText, parseCall } from "./cell-formula";
import { liveStyles } from "./styles/live-styles";
import { valueBlocks, writeParts } from "./write-parts";

/** Labels the row that says, below a report written as values, which call made it. */
export const FITTED_BY = "Fitted by";

export type Destination =
  | { newSheet: string }
  /** If the cell still holds the call `replacing`, that and its spill give way unasked. */
  | { cell: Area; replacing?: Call };

export interface Insertion {
  call: Call;
  /** Undefined for a formula that only the host can calculate, which is then written alone. */
  result?: Result;
  asValues: boolean;
}

export type Inserted = { area: Area } | { question: string };

const LONGEST_SHEET_NAME = 31;

/** "Trees", or else "Trees 2" and so on, within Excel's rules for a sheet's name. */
export function unusedSheetName(wanted: string, taken: readonly string[]): string {
  const keys = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  const allowed = wanted.replace(/[\s:\\/?*[\]]+/g, " ");
  const trimmed = (text: string): string => text.replace(/^[\s']+|[\s']+$/g, "") || "Sheet";
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` ${copy}` : "";
    const name = trimmed(trimmed(allowed).slice(0, LONGEST_SHEET_NAME - suffix.length)) + suffix;
    if (!keys.has(name.toLowerCase())) return name;
  }
}

export async function newSheet(workbook: Workbook, wanted: string, job: Job): Promise<Area> {
  const sheet = unusedSheetName(wanted, await workbook.sheetNames());
  job.signal.throwIfAborted();
  await workbook.addSheet(sheet);
  return { sheet, row: 0, column: 0, rows: 1, columns: 1 };
}

/**
 * Unless `overwrite` is set, filled cells in the way bring a question and no change. The reads come first and wait
 * while the user types in a cell, so a job that is cancelled meanwhile changes nothing.
 */
export async function insert(
  calculator: Calculator,
  { call: written, result = [[""]], asValues }: Insertion,
  destination: Destination,
  overwrite: boolean,
  job: Job,
): Promise<Inserted> {
  const { workbook } = calculator;
  const call = await withQualifiedNames(calculator, written);
  const rows = asValues ? withOrigin(result, call) : result;
  const size = { rows: rows.length, columns: rows[0].length };
  // Too long a formula is refused before anything changes.
  if (!asValues) formulaText(call);
  const fresh = "newSheet" in destination;
  const area = {
    ...(fresh ? await newSheet(workbook, destination.newSheet, job) : destination.cell),
    ...size,
  };
  if (!fresh) {
    const question = await clearTheWay(calculator, call, area, destination.replacing, overwrite, job);
    if (question) return { question };
  }

  await writeResult(workbook, { call, result, asValues }, area, fresh, job);
  await workbook.select(cornerOf(area));
  return { area };
}

/** Writes into cells that are known to be free, and resolves to those that it filled. */
export async function writeResult(
  workbook: Workbook,
  { call, result, asValues }: Required<Insertion>,
  corner: Area,
  fresh: boolean,
  job: Job,
): Promise<Area> {
  const rows = asValues ? withOrigin(result, call) : result;
  const area = { ...corner, rows: rows.length, columns: rows[0].length };
  await workbook.makeRoom(area);
  const at = addressOf(cornerOf(area));
  for (const { done, values } of asValues ? valueBlocks(rows, area) : []) {
    job.report("Writing the cells", done / area.rows);
    await writeParts(workbook, area.sheet, { values }, fresh);
  }
  const formulas = asValues ? [] : [{ at, formula: formulaText(call, area.sheet) }];
  const styles = asValues ? stylesFor(rows, area) : liveStyles(rows, area, workbook.ownStyles);
  await writeParts(workbook, area.sheet, { ...styles, formulas }, fresh);
  return area;
}

export async function withQualifiedNames(calculator: Calculator, call: Call): Promise<Call> {
  const operands = call.operands.map(async (operand): Promise<Operand> => {
    if (operand.kind === "call") return withQualifiedNames(calculator, operand);
    if (operand.kind !== "reference") return operand;
    return { ...operand, reference: await calculator.qualified(operand.reference) };
  });
  return { ...call, operands: await Promise.all(operands) };
}

function withOrigin(result: Result, call: Call): Result {
  if (result.at(-1)?.[0] !== SAVED_MODEL) return result;
  const origin = [FITTED_BY, operandText(call)];
  return [...result, result[0].map((_, column) => origin[column] ?? "")];
}

async function clearTheWay(
  calculator: Calculator,
  call: Call,
  area: Area,
  replacing: Call | undefined,
  overwrite: boolean,
  job: Job,
): Promise<string | undefined> {
  const { workbook } = calculator;
  const place = referenceText(referenceTo(area));
  if (!fitsSheet(area)) {
    refuse("The result would run off the sheet. Choose a cell further up or to the left.");
  }
  for (const input of await inputsOf(call, (reference) => calculator.locate(reference))) {
    if (overlap(input, area)) {
      refuse(
        `The result needs ${place}, which holds its own input ${addressOf(input)}. Choose another cell.`,
      );
    }
  }
  const present = replacing && (await workbook.formulaAt(cornerOf(area)));
  const held = present && overlap(cornerOf(present.area), area) && parseCall(present.text, area.sheet);
  const old = held && operandText(held) === operandText(replacing) ? present.area : undefined;
  const inTheWay = (await filledCells(workbook, area)).filter((cell) => !old || !overlap(cell, old));
  // Clearing a spilled cell does not remove it. A spill from outside reaches the top row or the left column.
  const edges = [inTheWay[0], inTheWay.find(({ column }) => column === area.column)];
  for (const cell of edges) {
    const owner = cell && (await workbook.formulaAt(cell));
    if (owner && !overlap(cornerOf(owner.area), area)) {
      refuse(
        `The result needs ${place}, where the formula in ${addressOf(cornerOf(owner.area))} spills. Choose another cell.`,
      );
    }
  }
  if (inTheWay.length > 0 && !overwrite) {
    const which =
      inTheWay.length > 1
        ? `${inTheWay.length} cells, from ${addressOf(inTheWay[0])} on, are`
        : `${addressOf(inTheWay[0])} is`;
    return `The result needs ${place}, where ${which} not empty.`;
  }
  job.signal.throwIfAborted();
  if (old) await workbook.clear(old, "formats");
  if (inTheWay.length > 0) await workbook.clear(area, "all");
  return undefined;
}

export async function inputsOf(
  operand: Operand,
  find: (reference: Reference) => Promise<Area>,
): Promise<Area[]> {
  if (operand.kind === "reference") return [await find(operand.reference)];
  if (operand.kind !== "call") return [];
  return (await Promise.all(operand.operands.map((each) => inputsOf(each, find)))).flat();
}

async function filledCells(workbook: Workbook, area: Area): Promise<Area[]> {
  const used = await workbook.usedArea(area.sheet);
  if (!overlap(used, area)) return [];
  const cells: Area[] = [];
  const [rows, columns] = [
    Math.min(area.rows, used.rows - area.row),
    Math.min(area.columns, used.columns - area.column),
  ];
  for (const block of blocksOf({ ...area, rows, columns })) {
    (await workbook.filled(block)).forEach((flags, down) =>
      flags.forEach((filled, across) => {
        if (filled) cells.push({ ...cornerOf(block), row: block.row + down, column: block.column + across });
      }),
    );
  }
  return cells;
}

/** The first empty place to the right of `neighbour`. A blank column on each side keeps a table from taking it in. */
export async function placeBeside(
  workbook: Workbook,
  neighbour: Area,
  size: Pick<Area, "rows" | "columns">,
): Promise<Area> {
  let column = neighbour.column + neighbour.columns;
  for (;;) {
    const cells = await filledCells(workbook, {
      ...neighbour,
      column,
      rows: size.rows,
      columns: size.columns + 2,
    });
    if (cells.length === 0) return { ...cornerOf(neighbour), column: column + 1 };
    column = cells.reduce((last, cell) => Math.max(last, cell.column), column) + 1;
  }
}
