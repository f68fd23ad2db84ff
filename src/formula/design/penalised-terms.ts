// Takes the smooth terms and the groups out of a right side. They stand outside the algebra of the other terms.
import { quote, refuse } from "../../errors";
import type { Source } from "../rows/column-reader";
import { type Expression, format } from "../syntax/expression";
import { groupTermsOf, isGroupBar } from "./groups/learn-groups";
import { type Recipe, widthOf } from "./recipe";
import { freezeSmooth, isSmoothCall, smoothSettings } from "./smooths/learn-smooth";

export interface TermVariable {
  label: string;
  recipe: Recipe;
  categorical: boolean;
}

/** The right side without them, and those terms: the smooths in order, then the groups. */
export function separatePenalised(side: Expression): { fixed: Expression; penalised: Expression[] } {
  const links: { operator: string; operand: Expression }[] = [];
  let first = side;
  for (; first.kind === "binary" && ["+", "-"].includes(first.operator); first = first.left) {
    links.unshift({ operator: first.operator, operand: first.right });
  }
  links.unshift({ operator: "+", operand: first });
  const isPenalised = ({ operator, operand }: (typeof links)[number]): boolean =>
    operator === "+" && (isSmoothCall(operand) || isGroupBar(operand));
  if (!links.some(isPenalised)) return { fixed: side, penalised: [] };
  const fixed = links
    .filter((link) => !isPenalised(link))
    .reduce<Expression>(
      (left, { operator, operand }) => ({ kind: "binary", operator, left, right: operand }),
      { kind: "number", value: 1 },
    );
  const penalised = links.filter(isPenalised).map(({ operand }) => operand);
  return { fixed, penalised: [...penalised.filter(isSmoothCall), ...penalised.filter(isGroupBar)] };
}

/** The variables of each term that an expression makes. A term of groups ends with its groups. */
export function freezePenalised(
  expression: Expression,
  source: Source,
  readVariable: (expression: Expression) => TermVariable,
): TermVariable[][] {
  if (isSmoothCall(expression)) {
    const { by } = smoothSettings(expression);
    const multiplier = by && readVariable(by);
    if (multiplier && widthOf(multiplier.recipe) > 1) {
      refuse(`by takes one column in ${quote(format(expression))}.`);
    }
    const smooth = {
      ...freezeSmooth(expression, source, !multiplier || multiplier.categorical),
      categorical: false,
    };
    return [multiplier ? [smooth, multiplier] : [smooth]];
  }
  return groupTermsOf(expression, source, readVariable).map(({ effects, keys }) => {
    const columns = keys.map((name) => source.spell(name));
    return [
      { ...effects, categorical: false },
      { label: columns.join(":"), recipe: { step: "group", columns }, categorical: true },
    ];
  });
}
