// The arguments and options that several functions share.
import { FAMILIES } from "../../src/families/registry";
import type { ArgumentDeclaration, Described, FunctionDeclaration, OptionDeclaration } from "../declaration";

export function declare<Name extends string>(
  declaration: FunctionDeclaration<Name>,
): FunctionDeclaration<Name> {
  return declaration;
}

/** The type argument makes the compiler insist on help for every choice. */
export function choice<Choice extends string>(
  name: string,
  help: string,
  choices: Record<Choice, string>,
): ArgumentDeclaration {
  const described = Object.entries<string>(choices).map(([value, text]): Described => ({
    name: value,
    help: text,
  }));
  return { name, help, shape: "text", optional: true, choices: described };
}

export const DATA: ArgumentDeclaration = {
  name: "data",
  shape: "range",
  help: "A range whose header row names the columns. Or the response range, as in LINEST.",
};
export const FORMULA: ArgumentDeclaration = {
  name: "formula",
  shape: "range",
  help: 'Responses ~ predictors, such as "Girth + Height ~ Volume". Or the predictor range, as in LINEST.',
};
export const MODEL: ArgumentDeclaration = {
  name: "model",
  shape: "range",
  help: "The whole result of a FIT function, such as E1#, or a pasted copy of it.",
};
export const NEWDATA: ArgumentDeclaration = {
  name: "newdata",
  shape: "range",
  optional: true,
  help: "The rows to predict, with their header row. Leave it out only for a model without predictors.",
};
export const OPTIONS: ArgumentDeclaration = {
  name: "options",
  shape: "range",
  optional: true,
  help: 'Text of the form "name=value, name=value", or two columns of names and values.',
};

export const LEVEL: OptionDeclaration = {
  name: "level",
  help: "The level of the intervals: 0.95 (the default) or 95.",
};
export const FIT_OPTIONS: OptionDeclaration[] = [
  { name: "weights", perRow: true, help: "A column of weights, or a calculation such as 1/se^2." },
  LEVEL,
  { name: "intercept", help: "With two ranges, FALSE leaves out the intercept." },
];
export const NEW_WEIGHTS: OptionDeclaration = {
  name: "weights",
  perRow: true,
  help: "For a linear model, each new row's weight: a number, a column or a calculation. The default is 1.",
};
export const TRIALS: OptionDeclaration = {
  name: "trials",
  perRow: true,
  help: "For a binomial, each new row's trials: a number, a column or a calculation. The default is the number that all training rows share, or else 1.",
};
export const REPORT =
  "A report: the coefficient table, fit statistics, a Notes column with any warnings, and the saved model at the bottom.";

export const FAMILY: ArgumentDeclaration = {
  name: "family",
  shape: "text",
  help: 'The distribution, such as "poissonff". It may take arguments, as in "negbinomial(zero=NULL)".',
  choices: FAMILIES.map(({ name, summary }) => ({ name, help: summary })),
};
