import { type Area, parseAddress } from "../../functions/address";
import { inHalves, isTooLarge, rangeOf, request } from "../../functions/excel/requests";
import type { SheetPlan } from "../../functions/help/sheets/plan";
import type { ResultCell } from "../../functions/sanitise";
import { isError } from "../../src/table/cell";
import { withPrefix } from "../sheet/cell-formula";
import type { Workbook } from "../workbook";
import { applyStyles, POINTS_PER_PIXEL } from "./styles";

type Plan = Omit<SheetPlan, "name">;

function change(action: (context: Excel.RequestContext) => unknown): Promise<void> {
  return request(async (context) => {
    await action(context);
    await context.sync();
  });
}

export function excelWriting(
  prefix: string,
): Pick<Workbook, "select" | "addSheet" | "makeRoom" | "clear" | "write" | "addPicture"> {
  return {
    select: (area) =>
      change(async (context) => {
        const sheet = context.workbook.worksheets.getItem(area.sheet);
        sheet.load("visibility");
        await context.sync();
        // Excel cannot activate a hidden sheet.
        if (sheet.visibility !== "Visible") return;
        sheet.activate();
        rangeOf(context, area).select();
      }),
    addSheet: (name) => change((context) => void context.workbook.worksheets.add(name)),
    // Excel's sheets always have their full size.
    makeRoom: () => Promise.resolve(),
    clear: (area, what) =>
      change((context) => rangeOf(context, area).clear(what === "all" ? "All" : "Formats")),
    async write(sheet, plan, fresh) {
      try {
        await writePlan(sheet, plan, fresh, prefix);
      } catch (error) {
        if (!isTooLarge(error)) throw error;
        for (const block of plan.values) await writeInHalves(sheet, block);
        await writePlan(sheet, { ...plan, values: [] }, fresh, prefix);
      }
    },
    addPicture: (cell, { png, width, height, description }) =>
      change(async (context) => {
        const range = rangeOf(context, cell);
        range.load("left,top");
        await context.sync();
        const shape = context.workbook.worksheets.getItem(cell.sheet).shapes.addImage(png);
        shape.left = range.left;
        shape.top = range.top;
        shape.width = width * POINTS_PER_PIXEL;
        shape.height = height * POINTS_PER_PIXEL;
        shape.altTextDescription = description;
      }),
  };
}

function writePlan(name: string, plan: Plan, fresh: boolean, prefix: string): Promise<void> {
  return change(async (context) => {
    const sheet = context.workbook.worksheets.getItem(name);
    const columns = plan.columnWidths.flatMap((pixels, column) => {
      const { format } = sheet.getCell(0, column);
      format.load("columnWidth");
      return [{ format, points: pixels * POINTS_PER_PIXEL }];
    });
    await context.sync();
    for (const { format, points } of columns) {
      if (fresh || format.columnWidth < points) format.columnWidth = points;
    }
    writeCells(sheet, plan, prefix);
    applyStyles(sheet, plan);
  });
}

async function writeInHalves(sheet: string, { at, rows }: Plan["values"][number]): Promise<void> {
  const area = { ...parseAddress(at), sheet, rows: rows.length, columns: rows[0].length } as Area;
  await inHalves(area, async (part) => {
    const cells = rows.slice(part.row - area.row).slice(0, part.rows);
    await change((context) => void (rangeOf(context, part).values = cells.map((row) => row.map(typed))));
    return [];
  });
}

/** Without the apostrophe, Excel would read text such as "=1+1" or "1-2" as a formula or a date. */
function typed(cell: ResultCell): string | number | boolean {
  if (isError(cell)) return cell.code;
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

function writeCells(sheet: Excel.Worksheet, { values, formulas }: Plan, prefix: string): void {
  for (const { at, rows } of values) {
    const range = sheet.getRange(at).getResizedRange(rows.length - 1, rows[0].length - 1);
    range.values = rows.map((row) => row.map(typed));
  }
  for (const { at, formula } of formulas) {
    const range = sheet.getRange(at);
    // A cell formatted as text would show the formula and not calculate it.
    range.numberFormat = [["General"]];
    range.formulas = [[withPrefix(formula, prefix)]];
  }
}
