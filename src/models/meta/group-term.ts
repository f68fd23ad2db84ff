// The term (1 | g) of a meta-analysis. It is a level of the studies' covariance, so it never enters the design.
import { quote, refuse } from "../../errors";
import { isSmoothCall } from "../../formula/design/smooths/learn-smooth";
import { type Expression, format, isBar, isCall, ungroup } from "../../formula/syntax/expression";
import { nameKey } from "../../names";
import { type ErrorCell, notAvailable } from "../../table/cell";
import { groupLabel } from "../../table/row-labels";
import { findColumn, rowLabel, type Table } from "../../table/table";

/** The right side of a formula without its term (1 | g), and the name g if it had one. */
export function splitGroupTerm(whole: Expression): { predictors: Expression; group?: string } {
  const names: string[] = [];
  const take = (term: Expression): boolean => {
    const name = groupNameOf(term);
    return name !== undefined && names.push(name) > 0;
  };
  const strip = (sum: Expression): Expression => {
    if (sum.kind !== "binary" || !["+", "-"].includes(sum.operator)) {
      return take(sum) ? { kind: "number", value: 1 } : sum;
    }
    const left = strip(sum.left);
    return sum.operator === "+" && take(sum.right) ? left : { ...sum, left };
  };
  const predictors = strip(whole);
  checkFixedTerms(predictors);
  if (names.length > 1) {
    refuse(
      `A meta-analysis takes one term of groups, and the formula has ${names.length}. Each row already has an effect of its own, so keep only the level above the rows.`,
    );
  }
  return { predictors, group: names.at(0) };
}

function groupNameOf(term: Expression): string | undefined {
  const bar = ungroup(term);
  if (term.kind !== "group" || !isBar(bar)) return undefined;
  const { left, right } = bar;
  const group = isCall(right, "factor") && right.arguments.length === 1 ? right.arguments[0].value : right;
  if (left.kind !== "number" || left.value !== 1) return undefined;
  return group.kind === "name" ? group.name : group.kind === "text" ? group.value : undefined;
}

function checkFixedTerms(predictors: Expression): void {
  const pending = [predictors];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const term = next;
    if (isSmoothCall(term)) {
      refuse(
        `A meta-analysis cannot fit the smooth ${quote(format(term))}. Use a spline, such as ns(x, df=3).`,
      );
    }
    if (term.kind === "group") pending.push(term.inner);
    else if (term.kind === "unary") pending.push(term.operand);
    else if (term.kind === "binary") {
      if (isBar(term)) {
        refuse(
          `A meta-analysis cannot fit ${quote(format(term))}. Write one column of groups as a term of its own, as in y ~ x + (1 | lab). Each row already has an effect within its group.`,
        );
      }
      pending.push(term.left, term.right);
    }
  }
}

/** Gives each row's group, in the first spelling that it met. Any value may name a group. */
export function groupReader(table: Table, column: string): (row: number) => string | ErrorCell {
  const index = findColumn(table, column, "the data");
  const spellings = new Map<string, string>();
  return (row) => {
    const label = groupLabel(table.rows[row][index]);
    if (label === undefined) {
      return notAvailable(
        `The group ${quote(column)} is missing in ${rowLabel(table, row)}. Fill it in, with a name of its own if the row stands alone.`,
      );
    }
    const key = nameKey(label);
    const name = spellings.get(key) ?? label;
    spellings.set(key, name);
    return name;
  };
}
