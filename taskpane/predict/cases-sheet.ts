// A sheet on which the user types new cases, with their predictions beside them.
import { type Reference, referenceTo } from "../../functions/address";
import { stylesFor } from "../../functions/styling";
import { range } from "../../src/numerics/vectors";
import type { Calculator, Job } from "../sheet/calculator";
import { type Call, referenceOperand, valueOperand } from "../sheet/cell-formula";
import { newSheet, writeResult } from "../sheet/insertion";
import { sheetNameFor } from "../sheet/naming";
import { writeParts } from "../sheet/write-parts";

/** The range has room for so many cases. */
const CASES = 100;

/** `first` is the header row and one case, and `settings` are PREDICT.INTERVAL's last arguments. Resolves to the sheet's name. */
export async function insertCases(
  calculator: Calculator,
  model: Reference,
  [header, first]: string[][],
  settings: (string | number)[],
  job: Job,
): Promise<string> {
  const { workbook } = calculator;
  const rows = [
    header,
    first.map((text) => (text.trim() !== "" && String(Number(text)) === text.trim() ? Number(text) : text)),
  ];
  const given = [await calculator.read(model, job), rows, ...settings.map((setting) => [[setting]])];
  const result = await calculator.perform(job, "call", "PREDICT.INTERVAL", given);
  const callOn = (cases?: Reference): Call => ({
    kind: "call",
    name: "PREDICT.INTERVAL",
    operands: [referenceOperand(model), referenceOperand(cases), ...settings.map(valueOperand)],
  });
  const corner = await newSheet(workbook, await sheetNameFor(calculator, callOn(), "Cases"), job);
  const cases = { ...corner, rows: CASES + 1, columns: header.length };
  await workbook.makeRoom(cases);
  const { headers, rightAligned, columnWidths } = stylesFor(rows, corner);
  await writeParts(workbook, corner.sheet, {
    headers,
    rightAligned,
    columnWidths,
    values: [{ at: "A1", rows }],
  });
  // The formats reach as far as the range, so that later cases look like the first.
  const filled = [result[0], ...range(CASES).map(() => result[1])];
  const call = callOn(referenceTo(cases));
  await writeResult(
    workbook,
    { call, result: filled, asValues: false },
    { ...corner, column: header.length + 1 },
    true,
    job,
  );
  await workbook.select({ ...corner, row: 2 });
  return corner.sheet;
}
