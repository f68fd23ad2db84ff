// The two ways to say what to fit: data with a formula, or a response range with a predictor range.
import { listed, refuse } from "../../errors";
import type { Workspace } from "../../numerics/workspace";
import type { Grid } from "../../table/cell";
import { joinRanges } from "../../table/paired-ranges";
import { headersFor, isBlankColumn, readTable, type Table } from "../../table/table";
import { type Expression, nameOf, namesIn } from "../syntax/expression";
import { type Formula, parseFormula } from "../syntax/formula";

export interface Training {
  table: Table;
  formula: Formula;
  /** False when the columns had no headers. */
  named: boolean;
  /** Set where the two responses are a lower and an upper bound. */
  bounds?: boolean;
}

export function readTraining(
  data: Grid,
  formula: string | Grid,
  intercept?: boolean,
  workspace?: Workspace,
): Training {
  if (typeof formula !== "string") {
    const paired = pairRanges(data, formula, intercept ?? true);
    return { ...paired, table: { ...paired.table, workspace } };
  }
  if (intercept !== undefined) {
    refuse("The option intercept applies to two ranges. In a formula, write ~ 0 + x instead.");
  }
  const parsed = parseFormula(formula, headersFor(data, formula));
  const sides = [parsed, ...parsed.others].map(({ predictors }) => predictors);
  const wanted = [...parsed.responses.map(({ value }) => value), ...sides].flatMap(namesIn);
  return {
    table: readTable(
      data,
      wanted.filter((name) => name !== "."),
      workspace,
    ),
    formula: parsed,
    named: true,
  };
}

function pairRanges(responses: Grid, predictors: Grid, intercept: boolean): Training {
  const { table, responseCount, hasHeaders } = joinRanges(responses, predictors);
  const left = table.names.slice(0, responseCount);
  const right = table.names.filter(
    (_, index) => index >= responseCount && !(hasHeaders && isBlankColumn(table, index)),
  );
  const sum = right.reduce<Expression>(
    (terms, name) => ({ kind: "binary", operator: "+", left: terms, right: nameOf(name) }),
    { kind: "number", value: Number(intercept) },
  );
  const text = `${listed(left)} ~ ${listed(right)}${intercept ? "" : " (no intercept)"}`;
  const formula = {
    text,
    responses: left.map((name) => ({ value: nameOf(name) })),
    predictors: sum,
    others: [],
  };
  return { table, formula, named: hasHeaders };
}
