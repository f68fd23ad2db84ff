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
export const TRAINING: ArgumentDeclaration = {
  name: "data",
  shape: "range",
  help: "The rows that the model was fitted to, with their header row.",
};
export const AVERAGED: ArgumentDeclaration = {
  ...TRAINING,
  help: "The rows to average over, with their header row: usually the training data.",
};
export const LEVEL_ARGUMENT: ArgumentDeclaration = {
  name: "level",
  shape: "value",
  optional: true,
  help: "0.95 (the default) or 95.",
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
export const MODEL_LEVEL: OptionDeclaration = {
  name: "level",
  help: "The level of the limits. The default is the level given to the fit.",
};
export const WEIGHTS: OptionDeclaration = {
  name: "weights",
  perRow: true,
  help: "A column or a calculation. In a linear model or system it is a precision, such as 1/se^2. In a VGLM it counts the row that many times, or gives the trials of a proportion.",
};
export const OFFSET: OptionDeclaration = {
  name: "offset",
  perRow: true,
  help: "A column or a calculation whose coefficient is fixed at 1, like offset() in the formula.",
};
export const CLUSTER: OptionDeclaration = {
  name: "cluster",
  perRow: true,
  help: "A column that groups rows whose errors may be related. The standard errors then allow for that.",
};
export const SANDWICH: OptionDeclaration = {
  name: "vcov",
  help: "robust (or sandwich, or HC0) gives robust standard errors.",
};
export const FLAG: OptionDeclaration = {
  name: "flag",
  help: "TRUE adds a column that names each predictor outside its range in the training data, and each new group.",
};
export const GROUPS: OptionDeclaration = {
  name: "groups",
  help: "For a model with groups, FALSE takes every row for one from a new group.",
};
export const SCALE: OptionDeclaration = {
  name: "scale",
  help: "original gives a response such as log(y) or sqrt(y) in the units of y. The fit is then the median. formula, the default, leaves it as written.",
};
export const FIT_OPTIONS: OptionDeclaration[] = [
  WEIGHTS,
  LEVEL,
  CLUSTER,
  { name: "intercept", help: "With two ranges, FALSE leaves out the intercept." },
  {
    name: "method",
    help: "With groups or smooth terms: reml (the default), or ml to compare models with different fixed terms.",
  },
];
export const NEW_WEIGHTS: OptionDeclaration = {
  name: "weights",
  perRow: true,
  help: "Except for a VGLM, each new row's weight: a number, a column or a calculation. The default is the fit's weights if the new data have their columns, or else 1.",
};
export const TRIALS: OptionDeclaration = {
  name: "trials",
  perRow: true,
  help: "For a binomial, each new row's trials: a number, a column or a calculation. The default is the fit's weights where those were the trials, the number that all training rows share, or else 1.",
};
export const REPORT =
  "A report: the coefficient table, fit statistics, a Notes column with any warnings, and the saved model at the bottom.";

export const FAMILY: ArgumentDeclaration = {
  name: "family",
  shape: "text",
  help: 'The kind of response, such as "logistic regression", "poisson" or "gamma". It may take arguments, as in "binomial(link=probit)".',
  choices: FAMILIES.map(({ name, summary }) => ({ name, help: summary })),
};

/** The arguments that R's fitting functions share, each with the way to do its job. */
export const MODEL_FRAME = {
  subset: "Give just those rows as the data, as Excel's FILTER does.",
  contrasts: "Each category is compared with the first. Choose that one in the formula, with relevel().",
  "na.action": "Missing values are left out, and the Notes list their rows. Remove it.",
};

/** Arguments that only tune R's search or choose what it stores, and so are ignored. */
export function ignored(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, ""]));
}

export const NAMED_DATA: ArgumentDeclaration = {
  ...DATA,
  help: "A range whose header row names the columns.",
};
export const EQUATION: OptionDeclaration = {
  name: "equation",
  perRow: true,
  help: "For a system, one equation's label or number. The new data then need only its columns.",
};
export const SYSTEM_DF: OptionDeclaration = {
  name: "useDfSys",
  help: "For a system, TRUE takes the degrees of freedom from all its equations. That is the default under restrictions.",
};
export const GAUSSIAN_RESULT =
  "A row for each new row. For each response: the fit, then se.fit, se.pred, lower and upper as asked.";
export const GAUSSIAN_OPTIONS: OptionDeclaration[] = [
  { name: "se.fit", help: "TRUE adds the standard error of the mean." },
  { name: "se.pred", help: "TRUE adds the standard error of a new observation." },
  { name: "interval", help: "confidence or prediction adds lower and upper limits." },
  LEVEL,
  SCALE,
  NEW_WEIGHTS,
  { name: "aggregate", help: "stat groups the columns by statistic. response (or y) is the default." },
  {
    name: "vcov",
    help: "TRUE appends each row's variances and covariances: of new observations if interval=prediction, else of the means.",
  },
  { name: "se", help: "TRUE adds se.pred if interval=prediction, else se.fit." },
  { name: "ci", help: "TRUE adds limits, by default confidence limits. FALSE leaves them out." },
  { name: "ci.level", help: "Another name for level." },
];
