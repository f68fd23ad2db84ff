// The mean prediction for each category, adjusted for the other predictors, and the differences between them.
import { quote, refuse } from "../../errors";
import { columnsRead } from "../../formula/design/recipe";
import { groupColumns } from "../../formula/design/term-roles";
import type { HeldRows } from "../../formula/rows/held-rows";
import { layoutOfAll } from "../../formula/rows/new-rows";
import { fittedOf, type Model } from "../../models/any-model";
import type { FittedModel } from "../../models/contract/fitted-model";
import { readLevel } from "../../models/model";
import { choose, nameKey } from "../../names";
import type { Grid } from "../../table/cell";
import { type Scale, scalesFor } from "../predict/original-units";
import { categoryLabel, type Predictor, Scenarios, termRecipes } from "../scenarios/scenarios";
import { type AdjustedMean, meanRange, meanRows, pairRows } from "./limits";
import type { PairAdjustment } from "./multiple-comparisons";
import { meanInOriginalUnits } from "./original-units";

export interface MeansOptions {
  /** "pairs" gives the differences 2 − 1, 3 − 1, ..., 3 − 2, ... in place of the means. */
  compare?: "pairs";
  /** How the pairs' p-values and limits allow for their number. The default is "tukey". */
  adjust?: PairAdjustment;
  /** "original" carries a response such as log(y) back to the units of y. Its pairs are then ratios. */
  scale?: Scale;
  /** The level of the limits, as 0.95 or 95. The default is the level given to the fit. */
  level?: number;
}

export interface AdjustedMeans {
  /** The predictors, as the model spells them. */
  by: string[];
  level: number;
  rows: AdjustedMean[];
}

/** A number is taken as categories if it has no more values than this. */
const MOST_VALUES = 20;
const MOST_COMBINATIONS = 500;
const MOST_PAIRED = 100;

/** For each category of `by`, the mean prediction over the data's rows with `by` set to it. */
export function adjustedMeans(
  model: Model,
  data: Grid,
  by: string | readonly string[],
  options: MeansOptions = {},
): AdjustedMeans {
  const level = readLevel(options.level ?? model.level);
  if (options.adjust && !options.compare) refuse("adjust applies to pairs. Add compare=pairs, or remove it.");
  const fitted = fittedOf(model);
  const names = typeof by === "string" ? namesIn(by, fitted) : by;
  const separates = (label: string): boolean => names.some((name) => sameLabel(name, label));
  const scenarios = new Scenarios(fitted, data, { separates });
  const predictors = [...new Set(names.map((name) => findPredictor(name, scenarios)))];
  const { held, labels } = categoriesHeld(scenarios, predictors);
  if (options.compare && labels.length > MOST_PAIRED) {
    refuse(
      `There are ${labels.length} categories, and compare=pairs takes up to ${MOST_PAIRED}. Remove it, or test the pairs you need with MODEL.TEST.`,
    );
  }
  const { averager } = scenarios;
  const range = meanRange(fitted.outcomes().support);
  const rows = averager.means(held).flatMap((combine, j) => {
    const design = scenarios.designs[fitted.designs.indexOf(fitted.designOf(j))];
    const read = termRecipes(design).flatMap(columnsRead);
    if (!predictors.some(({ name }) => read.includes(name))) return [];
    const response = { label: averager.labels[j], df: averager.df[j], combine };
    return options.compare
      ? pairRows(response, labels, level, options.adjust ?? "tukey")
      : meanRows(response, labels, level, range);
  });
  const scales = scalesFor(model, options);
  const shown = rows.map((row) => {
    const scale = scales.get(row.response);
    return scale ? meanInOriginalUnits(row, scale) : row;
  });
  return { by: predictors.map(({ name }) => name), level, rows: shown };
}

const sameLabel = (a: string, b: string): boolean =>
  nameKey(a).replace(/[\s`]/g, "") === nameKey(b).replace(/[\s`]/g, "");

/** Several names are parted by commas outside brackets, unless the whole text is one column's name. */
function namesIn(text: string, { designs }: FittedModel): string[] {
  const isColumn = layoutOfAll(designs).inputs.some(({ name }) => sameLabel(name, text));
  return isColumn ? [text] : text.split(/[,*:](?![^(]*\))/).map((name) => name.trim());
}

function findPredictor(name: string, { predictors, designs }: Scenarios): Predictor {
  // The label factor(g) stands for its column.
  const variable = designs.flatMap(({ variables }) => variables).find(({ label }) => sameLabel(label, name));
  const found =
    predictors.find((predictor) => sameLabel(predictor.name, name)) ??
    predictors.find((predictor) => variable && columnsRead(variable.recipe).join() === predictor.name);
  if (found) return found;
  if (designs.some((design) => [...groupColumns(design)].some((column) => sameLabel(column, name)))) {
    refuse(`${quote(name)} names groups, as in (1 | g). MODEL.GROUPS lists their effects.`);
  }
  const known = predictors.map((predictor) => predictor.name);
  if (known.length === 0) refuse("The model has no predictors. Add the column of categories to its formula.");
  return predictors[known.indexOf(choose(name, known, "predictor"))];
}

function categoriesHeld(
  scenarios: Scenarios,
  predictors: readonly Predictor[],
): { held: HeldRows[]; labels: string[] } {
  const values = predictors.map(
    (predictor) =>
      predictor.categories ??
      scenarios.distinctValues(predictor, MOST_VALUES) ??
      refuse(
        `${quote(predictor.name)} is a number with more than ${MOST_VALUES} values. Give a column of categories, or use MODEL.EFFECTS for its slope.`,
      ),
  );
  if (predictors.length === 1) {
    const labels = values[0].map((value) => categoryLabel(predictors[0], value));
    return { held: scenarios.at(predictors[0], values[0]), labels };
  }
  const count = values.reduce((product, own) => product * own.length, 1);
  if (count > MOST_COMBINATIONS) {
    refuse(
      `by has ${count} combinations of categories, and up to ${MOST_COMBINATIONS} are allowed. Give fewer columns.`,
    );
  }
  const combinations = values.reduce<number[][]>(
    (soFar, own) => soFar.flatMap((earlier) => own.map((value) => [...earlier, value])),
    [[]],
  );
  return {
    held: scenarios.under(combinations.map((own) => own.map((value, k) => [predictors[k], () => value]))),
    labels: combinations.map((own) => own.map((value, k) => categoryLabel(predictors[k], value)).join(", ")),
  };
}
