// Freezes the right side of a formula. `settlePredictors` finds its levels later, once the usable rows are known.
import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { sum } from "../../numerics/vectors";
import { isBlankColumn } from "../../table/table";
import type { Source } from "../rows/column-reader";
import { type Expression, label, namesIn } from "../syntax/expression";
import { columnsOf, type Formula } from "../syntax/formula";
import { checkCoefficientCount, expandTerms, type Term, variableKey } from "../syntax/terms";
import { checkDesignSize } from "./build-matrix";
import type { Variable } from "./design";
import { readFactorCall } from "./factor-call";
import type { NamedVariable } from "./learn-levels";
import { freeze, freezeNumber, freezeSingle } from "./learn-recipe";
import { freezePenalised, separatePenalised, type TermVariable } from "./penalised-terms";
import { evaluate, type Recipe, typeOf, widthOf } from "./recipe";
import { checkStandsAlone, freezeXij } from "./xij";

interface DraftVariable extends NamedVariable {
  categorical: boolean;
  loadings?: Variable["loadings"];
  /** The variable's columns, over every row of the table. */
  columns: Float64Array[];
}

export interface Predictors {
  variables: DraftVariable[];
  /** The main right side, then those of any parameters' own formulas. */
  sides: {
    intercept: boolean;
    terms: Term[];
    penalised: Term[];
    offsets: { recipe: Recipe; values: Float64Array }[][];
  }[];
}

export function freezePredictors(
  { responses, predictors, others, xij = [] }: Formula,
  source: Source,
): Predictors {
  const responseNames = responses.flatMap(({ value }) => namesIn(value));
  const responseKeys = new Set(responses.map(({ value }) => variableKey(value)));
  const variables: Omit<DraftVariable, "columns">[] = [];
  const positions = new Map<string, number>();
  const ofXij = new Map(xij.map((term) => [variableKey(term.name), term]));
  let width = 0;
  const positionOf = (expression: Expression): number => {
    const key = variableKey(expression);
    const known = positions.get(key);
    if (known !== undefined) return known;
    const own = ofXij.get(key);
    const variable = own
      ? { ...freezeXij(own, source), categorical: false }
      : freezeVariable(expression, source);
    if (responseKeys.has(key)) {
      refuse(
        `${quote(variable.label)} is both a response and a predictor. Remove it from one side of the ~.`,
      );
    }
    checkCoefficientCount((width += widthOf(variable.recipe)));

    positions.set(key, variables.length);
    return variables.push(variable) - 1;
  };

  const separated = [predictors, ...others.map((other) => other.predictors)].map(separatePenalised);
  const taken = [
    ...responseNames,
    ...xij.flatMap(({ values }) => values.flatMap(namesIn)),
    ...separated.flatMap(({ penalised }) => penalised.flatMap(namesIn)),
  ];
  const fixedSides = separated.map(({ fixed: side }) => {
    const {
      intercept,
      variables: named,
      terms,
      offsets,
    } = expandTerms(side, () => otherColumns(source, taken));
    // A slip in a removed term would otherwise leave the intended one in the model.
    for (const variable of named) {
      if (variable.kind === "name" && !ofXij.has(variableKey(variable))) source.index(variable.name);
    }
    const used = [...new Set(terms.flat())].sort((a, b) => a - b);
    const placed = new Map(used.map((index) => [index, positionOf(named[index])]));
    return {
      intercept,
      terms: terms.map((term) => term.map((index) => placed.get(index) ?? 0).sort((a, b) => a - b)),
      offsets: offsets.map((offset) =>
        columnsOf(offset).map(({ value }) => {
          const recipe = freezeNumber(value, source, "offset()");
          return { recipe, values: evaluate(recipe, source)[0] };
        }),
      ),
    };
  });
  for (const [key, term] of ofXij) {
    checkStandsAlone(
      term,
      positions.get(key),
      fixedSides.flatMap(({ terms }) => terms),
    );
  }
  const byRecipe = new Map<string, number>();
  const place = (variable: TermVariable): number => {
    const key = JSON.stringify(variable.recipe);
    const position = byRecipe.get(key) ?? variables.push(variable) - 1;
    byRecipe.set(key, position);
    return position;
  };
  const readVariable = (expression: Expression): TermVariable => freezeVariable(expression, source);
  const sides = fixedSides.map((side, index) => ({
    ...side,
    penalised: separated[index].penalised
      .flatMap((term) => freezePenalised(term, source, readVariable))
      .map((own) => own.map(place)),
  }));
  // Groups are read last, so that a column which is also a predictor keeps its type.
  for (const { recipe } of variables) {
    if (recipe.step === "group") recipe.columns.forEach((name) => source.useForGroups(name));
  }
  // Categories can only add to this count, which is known before any column is computed.
  const widthOfTerm = (term: Term): number =>
    term.reduce((product, k) => product * widthOf(variables[k].recipe), 1);
  const least = Math.max(width, ...sides.map(({ terms }) => sum(terms.map(widthOfTerm))));
  checkCoefficientCount(least);
  checkDesignSize(source.rowCount, least);
  return { variables: variables.map((each) => ({ ...each, columns: evaluate(each.recipe, source) })), sides };
}

function otherColumns({ table }: Source, taken: readonly string[]): string[] {
  const keys = new Set(taken.map(nameKey));
  return table.names.filter((name, index) => {
    if (name !== "") return !keys.has(nameKey(name));
    if (isBlankColumn(table, index)) return false;
    return refuse(
      `Column ${index + 1} of the data has no header, so "." cannot use it. Name it or leave it out of the range.`,
    );
  });
}

export function freezeVariable(expression: Expression, source: Source): Omit<DraftVariable, "columns"> {
  const text = label(expression, source.spell);
  const factor = readFactorCall(expression);
  if (!factor) {
    const recipe = freeze(expression, source);
    return { label: text, recipe, categorical: typeOf(recipe, source) !== "number" };
  }
  const { x, reference, order } = factor;
  const recipe: Recipe =
    x.kind === "name"
      ? { step: "column", name: source.use(x.name, true).name }
      : freezeSingle(x, source, "factor()");
  return { label: text, recipe, categorical: true, reference, order };
}
