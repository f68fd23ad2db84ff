// Puts a worked example on a new sheet. Its results get the formats that follow a spill, as any other's do.
import type { SheetPlan } from "../../functions/help/sheets/plan";
import type { Calculator, Job } from "./calculator";
import { newSheet } from "./insertion";
import { asResult, liveStyles } from "./styles/live-styles";
import { writeParts } from "./write-parts";

/** Resolves to the new sheet's name. */
export async function insertExample(calculator: Calculator, plan: SheetPlan, job: Job): Promise<string> {
  const { workbook } = calculator;
  const corner = await newSheet(workbook, plan.name, job);
  const { sheet } = corner;
  await workbook.write(sheet, plan, true);
  await workbook.select(corner);
  for (const { at } of workbook.ownStyles === "all" ? [] : plan.formulas) {
    const spill = { sheet, address: `${at}#` };
    const result = asResult(await calculator.read(spill, job));
    const styles = liveStyles(result, await calculator.locate(spill), workbook.ownStyles);
    // The example's own widths suit all the results that share a column.
    await writeParts(workbook, sheet, { ...styles, columnWidths: [] }, false);
  }
  return sheet;
}
