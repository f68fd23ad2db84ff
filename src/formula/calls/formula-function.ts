import { quote, refuse } from "../../errors";
import { evaluate, type Recipe } from "../design/recipe";
import type { Settings } from "../options/named-arguments";
import type { Source } from "../rows/column-reader";
import type { Call, Expression } from "../syntax/expression";

/** What the help says of a function, or of a notation such as (1 | g). */
export interface FormulaHelp {
  name: string;
  /** Its other names in Excel, R and Python. */
  synonyms?: readonly string[];
  /** A formula's term that uses it. */
  example: string;
  summary: string;
  /** Further words by which a search of the help finds it. */
  keywords?: readonly string[];
}

/** A function that a formula may call. Its entry is all that the reader of formulas and the help know of it. */
export interface FormulaFunction extends FormulaHelp {
  /** In order, or "any" for a list of values without names. */
  arguments: readonly string[] | "any";
  /** Whether this call learns from the data, so that other rows would give it another meaning. */
  learns?(call: Call): boolean;
  freeze(use: FunctionUse): Recipe;
}

/** One call of a function, with the means to freeze its arguments. */
export interface FunctionUse {
  call: Call;
  /** The call as results and refusals show it. */
  label: string;
  /** False inside a calculation. */
  isWholeTerm: boolean;
  source: Source;
  settings: Settings;
  /** An argument that must be given. */
  argument: (name: string) => Expression;
  freeze: (expression: Expression) => Recipe;
  /** Refuses anything but one column, of numbers or of categories. */
  single: (expression: Expression) => Recipe;
  /** Refuses anything but one column of numbers. */
  number: (expression: Expression) => Recipe;
}

/** As in R, a function learns from every row that has its input, even one that is dropped for another column. */
export function trainingValues(input: Recipe, { source, label }: FunctionUse): Float64Array {
  const values = evaluate(input, source)[0].filter((value) => !Number.isNaN(value));
  return values.length > 0 ? values : refuse(`${quote(label)} has no values to work on. Fill in its column.`);
}

/** The arguments of a function that takes any number. R's na.rm is passed over, as missing values always are. */
export function listedArguments({ call, label }: FunctionUse): Expression[] {
  const given = call.arguments.filter(({ name }) => name !== "na.rm");
  const named = given.find(({ name }) => name !== undefined)?.name;
  if (named !== undefined) refuse(`${quote(label)} has no argument ${quote(named)}. Remove it.`);
  if (given.length === 0) refuse(`${quote(label)} has nothing to work on. Name a column in its brackets.`);
  return given.map(({ value }) => value);
}
