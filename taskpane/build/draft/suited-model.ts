// A linear model suits only numbers. For other responses, Build offers the model that Ask would choose.
import { nameText } from "../../../src/formula/syntax/expression";
import type { ColumnProfile } from "../../../src/table/profile";
import { type ModelChoice, OUTCOMES } from "../../ask/question/outcomes";
import { outcomeOf } from "../../ask/question/plan";
import { BLANK_QUESTION } from "../../ask/question/question";
import { type Draft, withKind } from "./draft";

export interface SuitedModel {
  reason: string;
  /** The model's everyday name. */
  name: string;
  draft: Draft;
  /** Two categories can still be fitted as 0 and 1. */
  isOptional: boolean;
}

export function suitedModel(draft: Draft, columns: readonly ColumnProfile[]): SuitedModel | undefined {
  const left = draft.formula.split("~")[0].trim();
  const column = columns.find(({ name, type }) => type !== "number" && nameText(name) === left);
  const outcome = draft.kind === "linear" && column && outcomeOf(BLANK_QUESTION, column, columns);
  if (!outcome) return undefined;
  const { label, model } = OUTCOMES[outcome.kind];
  const { name, family = "" }: ModelChoice = model(outcome);
  return {
    reason: `${column.name} is ${label}, and a linear model is meant for amounts.`,
    name: name.toLowerCase(),
    draft: { ...withKind(draft, "vglm"), family },
    isOptional: outcome.kind === "yesNo",
  };
}
