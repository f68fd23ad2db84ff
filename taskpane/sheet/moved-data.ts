// Gives a model another range of data. The results beside it read the same range, and would be refused without the change.
import {
  addressOf,
  type Area,
  cornerOf,
  overlap,
  type Reference,
  referenceText,
  spillReference,
} from "../../functions/address";
import type { SheetPlan } from "../../functions/help/sheets/plan";
import { range } from "../../src/numerics/vectors";
import type { Calculator } from "./calculator";
import {
  type Call,
  formulaText,
  type Operand,
  operandText,
  parseCall,
  referenceOperand,
} from "./cell-formula";
import { writeParts } from "./write-parts";

/** The range that a FIT call's data are, or that they are calculated from. */
export function dataRangeOf(operand?: Operand): Reference | undefined {
  return operand?.kind === "call"
    ? dataRangeOf(operand.operands[0])
    : operand?.kind === "reference"
      ? operand.reference
      : undefined;
}

/** Rewrites the formula at `model`, and those to its right that are made from it, as the parts of an answer are. */
export async function moveData(
  { workbook }: Calculator,
  model: Area,
  from: Reference,
  to: Reference,
): Promise<void> {
  const corner = cornerOf(model);
  const { sheet } = corner;
  const spill = referenceText(spillReference(corner));
  const moved = (operand: Operand): Operand => {
    if (operand.kind === "call") return { ...operand, operands: operand.operands.map(moved) };
    return operandText(operand) === referenceText(from) ? referenceOperand(to) : operand;
  };
  const columns = Math.max((await workbook.usedArea(sheet)).columns - corner.column, 1);
  const [filled] = await workbook.filled({ ...corner, columns });
  const formulas: SheetPlan["formulas"] = [];
  for (const across of range(columns).filter((k) => filled[k] && !filled[k - 1])) {
    const cell = { ...corner, column: corner.column + across };
    const formula = await workbook.formulaAt(cell);
    const call = formula && overlap(cornerOf(formula.area), cell) && parseCall(formula.text, sheet);
    if (!call || (across > 0 && operandText(call.operands[0]) !== spill)) continue;
    const text = formulaText(moved(call) as Call, sheet);
    if (text !== formulaText(call, sheet)) formulas.push({ at: addressOf(cell), formula: text });
  }
  if (formulas.length > 0) await writeParts(workbook, sheet, { formulas }, false);
}
