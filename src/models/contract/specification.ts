// What a fit was asked for, so that the same model can be fitted to other rows, or with one thing changed.
import { refuse } from "../../errors";
import { hasIntercept } from "../../formula/design/design";
import { withoutPredictors } from "../../formula/syntax/edit";
import { nameText } from "../../formula/syntax/expression";
import type { Grid } from "../../table/cell";
import { alignNewdata } from "../../table/newdata";
import type { Table } from "../../table/table";
import type { Model } from "../kinds";
import type { Asked, ModelBase, OneDesign, OptionValue } from "../model";

/** A change to a model. What it leaves out stays as it was. */
export interface Change {
  /** The whole new formula, or all the equations of a system. */
  formula?: string;
  /** The new family. For a linear model it means a move to VGLM.FIT. */
  family?: string;
  /** Options to add or replace. The worksheet functions and the package take the same values. */
  options?: Record<string, string>;
}

export interface Specification {
  /** A formula for each design. For a fit to two ranges, it is the formula that says the same. */
  formulas: string[];
  /** The text that a fit takes, from such a list. */
  join(formulas: readonly string[]): string;
  family?: string;
  /** A model from an earlier release did not save its options, so it lacks these and cannot be fitted again. */
  options?: Asked["options"];
  /** Finds the header and the rows of data that hold the responses and the predictors. */
  table(data: Grid): Table;
  /** Fits the model again, and learns its terms afresh. The data must have a header row. */
  fit(data: Grid, change?: Change): Model;
  /** Fits the same responses, family, weights and offsets with intercepts alone. */
  fitWithoutPredictors(data: Grid): Model;
  alternatives(): Alternatives;
}

/** What else this kind of model could have been asked for. Checks make their remedies from it. */
export interface Alternatives {
  /** Another family can be fitted with the same formula and options. */
  takesFamily: boolean;
  /** The value of the option vcov that allows for unequal variances. */
  robust: string;
  /** Set where the model fixes the variance of the response. */
  fixedVariance?: {
    /** Among one response's Pearson residuals, the position of the one that measures it. */
    residual: number;
    /** Models that estimate the spread. */
    freed: Change[];
  };
  /** One outcome's parameters after the first, which may be given predictors of their own. */
  otherParameters?(outcome: number): string[];
  /** For ordered categories: each term with one slope for all thresholds, and the family that frees some of them. */
  parallel?: { terms: string[]; freeing(terms: readonly string[]): string };
  /** For each equation with instruments, the terms that are instruments and not regressors. */
  excludedInstruments?: string[][];
}

/** The options as a model saves them. */
export function askedOf(options: object, formula: string | Grid = ""): Asked {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return {
    options: JSON.parse(JSON.stringify(Object.fromEntries(given))) as Asked["options"],
    ...(typeof formula !== "string" && { ranges: true }),
  };
}

/** The saved options with a change applied, less those that are `dropped`. */
export function optionsFor(
  { asked }: ModelBase,
  change: Change = {},
  dropped: readonly string[] = [],
): Record<string, OptionValue> {
  if (!asked) {
    refuse(
      "This model was saved by an earlier release, without its options, so it cannot be fitted again. Recalculate its FIT formula, and use that result.",
    );
  }
  // The formula of a fit to two ranges already says whether there is an intercept.
  const kept = Object.entries(asked.options).filter(([name]) => ![...dropped, "intercept"].includes(name));
  return { ...Object.fromEntries(kept), ...change.options };
}

/** The parts of a specification that every model with one design shares. */
export function oneFormula(model: ModelBase & OneDesign): Pick<
  Specification,
  "formulas" | "join" | "options" | "table"
> & {
  formula: string;
  baseline: () => string;
} {
  const formula = model.asked?.ranges ? formulaOfRanges(model) : model.formula;
  return {
    formula,
    baseline: () => withoutPredictors(formula),
    formulas: [formula],
    join: ([only]) => only,
    options: model.asked?.options,
    table: (data) => alignNewdata(data, model.observed, "the data"),
  };
}

function formulaOfRanges({ observed, design }: OneDesign): string {
  const predictors = design.variables.map(({ label }) => nameText(label));
  const right = hasIntercept(design) ? predictors : ["0", ...predictors];
  return `${observed.responses.map(({ name }) => nameText(name)).join(" + ")} ~ ${right.join(" + ") || "1"}`;
}
