// The calls that make categories: R's factor(x, ref=a) and relevel(), and Python's C(x, Treatment('a')).
import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { cellText } from "../../table/cell";
import { parseArguments } from "../syntax/parser";
import { Settings } from "../options/named-arguments";
import { type Call, type Expression, format, isCall, partsOf } from "../syntax/expression";

export interface FactorCall {
  x: Expression;
  reference?: string;
  /** Every category, in the order wanted. */
  order?: string[];
}

/** Here alone a function's case matters, since R's c(x) leaves numbers as they are. */
function isPatsyCall(expression: Expression): expression is Call & { name: "C" } {
  return expression.kind === "call" && expression.name === "C";
}

/** Undefined for a variable that is no such call. */
export function readFactorCall(variable: Expression): FactorCall | undefined {
  if (isPatsyCall(variable)) {
    const settings = new Settings(variable.arguments, ["x", "contrast", "ref", "levels"], "C() argument", 2);
    const contrast = settings.expression("contrast");
    if (contrast && settings.has("ref")) refuse("C() has both a contrast and ref. Remove one.");
    return {
      x: settings.expression("x") ?? refuse("C() needs a column, as in C(group)."),
      reference: contrast ? referenceOf(contrast) : settings.word("ref"),
      order: orderOf(settings),
    };
  }
  if (variable.kind === "call" && ["factor", "as.factor"].includes(nameKey(variable.name))) {
    const settings = new Settings(variable.arguments, ["x", "levels", "ref"], "factor() argument", 2);
    return {
      x: settings.expression("x") ?? refuse("factor() needs a column, as in factor(group)."),
      reference: settings.word("ref"),
      order: orderOf(settings),
    };
  }
  if (isCall(variable, "relevel")) {
    const settings = new Settings(variable.arguments, ["x", "ref"], "relevel() argument", 2);
    const [x, reference] = [settings.expression("x"), settings.word("ref")];
    if (!x || reference === undefined) {
      refuse("relevel() needs a column and a category, as in relevel(group, 'b').");
    }
    return { x, ...readFactorCall(x), reference };
  }
  if (!isCall(variable, "interaction") && partsOf(variable).some(isPatsyCall)) {
    refuse(
      `C() makes categories, so it cannot be used inside ${quote(format(variable))}. Write it as a term of its own, or leave it out.`,
    );
  }
  return undefined;
}

function orderOf(settings: Settings): string[] | undefined {
  const given = settings.expression("levels");
  // Python's list ['a', 'b'] reads as a name in square brackets.
  if (given?.kind === "name" && given.quoted) {
    return new Settings(
      parseArguments(`levels=c(${given.name})`, "list of levels"),
      ["levels"],
      "argument",
    ).words("levels");
  }
  return given?.kind === "binary" ? settings.numbers("levels")?.map(cellText) : settings.words("levels");
}

function referenceOf(contrast: Expression): string | undefined {
  const name = contrast.kind === "call" || contrast.kind === "name" ? nameKey(contrast.name) : "";
  if (name !== "treatment" && name !== "contr.treatment") {
    refuse(
      `C() has the contrast ${quote(format(contrast))}, but categories are always compared with a reference. Write C(g), or C(g, Treatment('a')) to choose it.`,
    );
  }
  if (contrast.kind !== "call") return undefined;
  // The first argument of R's contr.treatment counts the categories, so only Python's names the reference.
  const positional = name === "treatment" ? 1 : 0;
  return new Settings(contrast.arguments, ["reference"], "Treatment() argument", positional).word(
    "reference",
  );
}
