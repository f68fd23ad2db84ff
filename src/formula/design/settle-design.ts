// Turns frozen predictors into a design and its matrix, once the usable rows are known and so settle the levels.
import { quote, refuse } from "../../errors";
import { fixExtent } from "../../numerics/extent";
import { type DesignMatrix, setsOf } from "../../numerics/sparse/design-matrix";
import { keepRows } from "../../numerics/vectors";
import { identifierWarning } from "../../table/column-type";
import type { Layout } from "../../table/newdata";
import type { Source } from "../rows/column-reader";
import { checkDesignSize, checkModelSize, designMatrix, entriesPerRow } from "./build-matrix";
import {
  codeTerms,
  type Design,
  designColumns,
  levelCodes,
  mergeTerms,
  recipesOf,
  type Variable,
} from "./design";
import type { Predictors } from "./learn-design";
import { learnLevels } from "./learn-levels";
import { columnsRead } from "./recipe";

export interface SettledPredictors {
  design: Design;
  matrix: DesignMatrix;
  /** The columns of each offset of the design. */
  offsets: Float64Array[][];
  /** For each right side: its terms, as positions in the design. */
  termsOfSide: number[][];
  /** For each offset of the design: the right side that has it. */
  sideOfOffset: number[];
}

/** How to find and read the named columns in other data. */
export function layoutOf(names: readonly string[], source: Source, named: boolean): Layout {
  const indices = names.map((name) => source.index(name));
  return {
    inputs: names.map((name) => {
      const { type, labels, decimalMark, dateOrder, dates, openEnd, namesGroups } = source.column(name);
      return {
        name,
        type,
        labels: namesGroups ? [] : labels,
        decimalMark,
        ...(namesGroups && { namesGroups }),
        ...(dateOrder && { dateOrder }),
        ...(dates && { dates }),
        ...(openEnd && { openEnd }),
      };
    }),
    named,
    ordered: indices.every((index, position) => position === 0 || index > indices[position - 1]),
  };
}

/** `rows` are those that the fit will use. */
export function settlePredictors(
  predictors: Predictors,
  source: Source,
  rows: Int32Array,
  named: boolean,
): SettledPredictors {
  const values = predictors.variables.map(({ columns }) => columns.map((column) => keepRows(column, rows)));
  const variables = predictors.variables.map((draft, position): Variable => {
    const { label: name, recipe, loadings } = draft;
    if (!draft.categorical) return { label: name, recipe, levels: [], ...(loadings && { loadings }) };
    const variable = { label: name, recipe, levels: learnLevels(draft, values[position][0], source) };
    const numbersRows =
      recipe.step !== "group" && identifierWarning(name, variable.levels.length, values[position][0].length);
    if (numbersRows) source.warnings.add(numbersRows);
    if (variable.levels.length < 2) {
      refuse(
        `${quote(name)} is ${quote(variable.levels[0])} in every usable row, so it has no effect to estimate. Leave it out.`,
      );
    }
    values[position] = [levelCodes(variable, values[position][0], source)];
    return variable;
  });

  const drafts = predictors.sides.flatMap((side) => side.offsets);
  const offsets = drafts.map((columns) => columns.map(({ recipe }) => recipe));
  const names = [...new Set(recipesOf({ variables, offsets }).flatMap(columnsRead))];
  const { terms, termsOfSide } = mergeTerms(
    predictors.sides.map((side) => codeTerms(side.terms, side.intercept, variables)),
    predictors.sides.map(({ penalised }) =>
      penalised.map((term) => term.map((variable) => ({ variable, contrasted: false }))),
    ),
  );
  const design: Design = { ...layoutOf(names, source, named), variables, terms, offsets };
  if (design.terms.length === 0) {
    refuse("The formula leaves nothing to estimate. Add a predictor, or write ~ 1 for the mean alone.");
  }
  checkModelSize(design);
  checkDesignSize(rows.length, entriesPerRow(design));

  const matrix = designMatrix(design, values, rows.length, source.table.workspace);

  for (const { values: own, cells, columns } of setsOf(matrix)) {
    const row = Number.isFinite(fixExtent(own).total)
      ? -1
      : own.findIndex((value) => !Number.isFinite(value));
    if (row < 0) continue;
    const column = Math.max(columns[cells?.[row] ?? 0], columns.find((each) => each >= 0) ?? 0);
    refuse(`${quote(designColumns(design)[column].name)} is too large to hold. Use larger units.`);
  }
  return {
    design,
    matrix,
    offsets: drafts.map((columns) => columns.map((offset) => keepRows(offset.values, rows))),
    termsOfSide,
    sideOfOffset: predictors.sides.flatMap((side, index) => side.offsets.map(() => index)),
  };
}
