// The left side of a formula, and the weights: what a row says besides its predictors.
import { quote, refuse } from "../../errors";
import { firstRepeat, nameKey } from "../../names";
import { keepRows } from "../../numerics/vectors";
import type { Workspace } from "../../numerics/workspace";
import { areNoAndYes, type ColumnType } from "../../table/column";
import { levelCodes } from "../design/design";
import { freezeVariable } from "../design/learn-design";
import { learnLevels } from "../design/learn-levels";
import { columnsRead, evaluate, labelsOf, type Recipe, typeOf, widthOf } from "../design/recipe";
import type { Argument } from "../syntax/expression";
import type { Source } from "./column-reader";

export interface Response {
  name: string;
  /** Numbers, or positions in `levels`. */
  values: Float64Array;
  /** The categories of a text response or a factor(). Empty for plain numbers and for TRUE and FALSE. */
  levels: string[];
  type: ColumnType["type"];
}

export interface Responses {
  rowCount: number;
  responses: Response[];
  /** No columns, one, or one for each response. All are positive in at least one column. */
  weights: Float64Array[];
  /** Where a row lies in the user's range. */
  rowLabel(row: number): string;
  /** Lends working columns during a fit. */
  workspace?: Workspace;
}

export interface FrozenResponse {
  name: string;
  recipe: Recipe;
  categorical: boolean;
  reference?: string;
  order?: string[];
}

export function freezeResponses(given: readonly Argument[], source: Source): FrozenResponse[] {
  const responses = given.map(({ name, value }) => {
    const { label, ...variable } = freezeVariable(value, source);
    if (widthOf(variable.recipe) !== 1 || columnsRead(variable.recipe).length === 0) {
      refuse(`The response ${quote(label)} must be one column of the data, or a calculation from columns.`);
    }
    return { ...variable, name: name ?? label };
  });
  const repeat = firstRepeat(responses.map(({ name }) => name));
  if (repeat >= 0) refuse(`The response ${quote(responses[repeat].name)} appears twice. Remove one.`);
  return responses;
}

/** Computes a response on every row, which notes its faults. The result picks out the usable rows. */
export function evaluateResponse(response: FrozenResponse, source: Source): (rows: Int32Array) => Response {
  const { name, recipe } = response;
  const [everyRow] = evaluate(recipe, source);
  const type = typeOf(recipe, source);
  return (rows) => {
    const values = keepRows(everyRow, rows);
    const isArranged = response.reference !== undefined || response.order !== undefined;
    const isFlag = type === "logical" && !isArranged;
    if (!response.categorical || isFlag) return { name, values, levels: [], type };
    const labels = labelsOf(recipe, source);
    // Yes stays 1 on rows that have no no.
    const levels =
      areNoAndYes(labels) && !isArranged ? labels : learnLevels({ ...response, label: name }, values, source);
    return { name, values: levelCodes({ label: name, recipe, levels }, values, source), levels, type };
  };
}

/** The responses' columns that no predictor needs. */
export function optionalColumns(
  ofResponses: readonly string[],
  ofPredictors: readonly string[],
): Set<string> {
  const needed = new Set(ofPredictors.map(nameKey));
  return new Set(ofResponses.filter((name) => !needed.has(nameKey(name))));
}
