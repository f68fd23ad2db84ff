// The settings of a FIT call that is already in a cell.
import type { Area } from "../../../functions/address";
import { readNamedValues } from "../../../functions/options";
import { equationTexts } from "../../../functions/worksheet/fit";
import { attempt } from "../../../src/errors";
import { cellText, type Grid, readCell } from "../../../src/table/cell";
import { type Calculator, type Job, unlessRefused } from "../../sheet/calculator";
import { type Call, valueOperand } from "../../sheet/cell-formula";
import { withoutPlainLabels } from "../../sheet/plain-labels";
import { argumentText, BLANK_DRAFT, declarationOf, type Draft, equationsOf, type Kind, KINDS } from "./draft";
import { listText } from "./named-values";
import { readWithin } from "./within";

export async function loadDraft(calculator: Calculator, call: Call, cell: Area, job: Job): Promise<Draft> {
  const kind = (Object.keys(KINDS) as Kind[]).find((each) => KINDS[each].fit === call.name) ?? "linear";
  let draft: Draft = { ...BLANK_DRAFT, kind, data: call.operands[0], kept: {}, editing: { cell, call } };
  for (const [index, { name }] of declarationOf(kind).arguments.entries()) {
    if (name === "data") continue;
    const operand = call.operands[index] ?? valueOperand(undefined);
    const grid = await calculator.grid(operand, job).catch(unlessRefused);
    const setting = grid && attempt(() => settingFrom(grid, name, draft));
    draft = { ...draft, ...setting };
    draft.kept[name] = { operand, text: setting && argumentText(draft, name) };
  }
  return draft;
}

function settingFrom(grid: Grid, name: string, draft: Draft): Partial<Draft> | undefined {
  if (name === "equations") {
    const equations = attempt(() => equationsOf(equationTexts(grid)));
    return equations && (equations.length > 0 ? { equations } : {});
  }
  if (grid.length > 1 || grid[0].length > 1) {
    return name === "options" ? { options: listText(readNamedValues(grid, "option")) } : undefined;
  }
  const text = cellText(readCell(grid[0][0]));
  if (name === "options") return { options: withoutPlainLabels(text) };
  if (name !== "S") return { [name]: text };
  const within = readWithin(text, draft.formula);
  return within && { within };
}
