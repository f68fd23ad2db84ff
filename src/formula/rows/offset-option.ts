// Offsets that are given as options. They join the formula, so new rows supply them as they do any other offset.
import { hasColumn } from "../../table/table";
import { type Expression, nameOf } from "../syntax/expression";
import { parseExpression } from "../syntax/parser";
import type { Training } from "./fit-input";

/** An option's text as a column's name, or else as a calculation. */
export function columnOrCalculation({ table }: Training, text: string, option: string): Expression {
  return hasColumn(table, text) ? nameOf(text) : parseExpression(text, `${option} option`);
}

/** Makes it the last offset of the main formula. */
export function withOffset(training: Training, value: Expression): Training {
  const { formula } = training;
  const right: Expression = { kind: "call", name: "offset", arguments: [{ value }] };
  const predictors: Expression = { kind: "binary", operator: "+", left: formula.predictors, right };
  return { ...training, formula: { ...formula, predictors } };
}

export function withOffsetOption(training: Training, text: string | undefined): Training {
  return text === undefined ? training : withOffset(training, columnOrCalculation(training, text, "offset"));
}

export function offsetNotes(text: string | undefined): string[] {
  return text === undefined ? [] : [`Offset: ${text}.`];
}
