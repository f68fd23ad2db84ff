// Average marginal effects on the scale of the response, with delta-method errors.
import { listed, quote, refuse } from "../errors";
import { layoutOfAll } from "../formula/new-rows";
import { columnsRead, type Recipe } from "../formula/recipe";
import { LOGIC } from "../formula/operations";
import { Source } from "../formula/source";
import { readWeights } from "../formula/weights";
import type { Model } from "../models/any-model";
import { percent, readLevel } from "../models/model";
import { choose } from "../names";
import { criticalValue, twoSidedTail } from "../numerics/probability";
import { addScaled, moments, norm, range, sum } from "../numerics/vectors";
import { cellText, type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../table/cell";
import { cellOf } from "../table/column";
import { alignNewdata } from "../table/newdata";
import { categoriesOf, designsOf, hasLags, termInputs } from "./inputs";
import { type Mean, meansOn } from "./means";
import type { Listing } from "./wald";

type Held = string | number | boolean;

export interface EffectOptions {
  /** Predictors to fix on every row. Several values give a set of effects for each combination. */
  at?: Record<string, Held | readonly Held[]>;
  level?: number;
}

/** Of a predictor's size or spread, for central differences. */
const STEP = 1e-4;
const MOST_COMBINATIONS = 100;
const JUMPS =
  "The formula turns this predictor into steps, so it has no slope. Compare predictions on either side instead.";

export function effectsOf(model: Model, data: Grid, options: EffectOptions = {}): Listing {
  if (hasLags(model)) {
    refuse(
      "With lag(), a row's effect depends on the rows before it. Read the coefficients, or compare two forecasts.",
    );
  }
  const level = readLevel(options.level ?? model.level);
  const designs = designsOf(model);
  const layout = layoutOfAll(designs);
  const predictors = termInputs(designs, layout);
  if (predictors.length === 0) refuse("The model has no predictors, so it has no effects.");
  const names = layout.inputs.map(({ name }) => name);
  const { rows, weights } = readRows(model, data);

  const lines = combinations(options.at ?? {}, names).flatMap((held) => {
    const base = rows.map((row) => row.map((cell, k) => held.get(names[k]) ?? cell));
    const { labels, df, rows: read } = meansOn(model, [names, ...base.slice(0, 1)], "response");
    if (held.size > 0) {
      for (const problem of read.problems.values()) {
        refuse(`The option at cannot be used. ${problem.replace(/ in row \d+ of the range/, "")}`);
      }
    }
    const where = [...held].map(([name, value]) => `${name} = ${cellText(value)}`).join(", ");
    const effects = predictors.flatMap((input) => {
      const k = names.indexOf(input.name);
      const between = (
        low: (row: number) => unknown,
        high: (row: number) => unknown,
        divisor?: (row: number) => number,
      ): (Mean | ErrorCell)[] =>
        averageDifference(
          model,
          [low, high].map((value) => [
            names,
            ...base.map((row, i) => row.map((cell, column) => (column === k ? value(i) : cell))),
          ]),
          weights,
          divisor,
        );
      const categories = categoriesOf(designs, input);
      if (categories) {
        return categories.slice(1).map((category) => ({
          name: input.name,
          contrast: `${cellText(category)} vs ${cellText(categories[0])}`,
          means: between(
            () => categories[0],
            () => category,
          ),
        }));
      }
      const spread =
        moments(
          Float64Array.from(rows, (row) => Number(row[k])),
          weights,
        ).deviation || 1;
      const slope = (share: number): (Mean | ErrorCell)[] => {
        const x = (row: number): number => Number(base[row][k]);
        const step = (row: number): number =>
          Math.max(
            share * Math.min(spread, Math.max(Math.abs(x(row)), spread / 100)),
            1e-13 * Math.abs(x(row)),
          );
        const [low, high] = [-1, 1].map((side) => (row: number) => x(row) + side * step(row));
        return between(low, high, (row) => high(row) - low(row));
      };
      const means = slope(STEP);
      const variables = designs
        .flatMap((design) => design.variables)
        .filter(({ recipe }) => compares(recipe, input.name));
      // Across a jump, the difference quotient grows as the step shrinks.
      const jumps =
        variables.some(({ levels }) => levels.length > 0) ||
        (variables.length > 0 && slope(STEP / 4).some((mean, j) => differ(mean, means[j])));
      return [
        { name: input.name, contrast: "slope", means: jumps ? means.map(() => notAvailable(JUMPS)) : means },
      ];
    });
    return labels.flatMap((label, j) =>
      effects
        .filter(
          ({ name }) => model.kind !== "system" || designs[j].inputs.some((input) => input.name === name),
        )
        .map(({ name, contrast, means }) => [
          label,
          name,
          contrast,
          ...testCells(means[j], df[j], level),
          where,
        ]),
    );
  });
  const statistic = model.kind === "linear" || model.kind === "system" ? "t" : "z";
  return {
    header: [
      "Response",
      "Predictor",
      "Effect",
      "Estimate",
      "Std. error",
      statistic,
      "p",
      `Lower ${percent(level)}`,
      `Upper ${percent(level)}`,
      "At",
    ],
    rows: lines,
  };
}

/** The rows that have every predictor. A VGLM's weights count rows, so they weight the average. */
function readRows(model: Model, data: Grid): { rows: (Held | null)[][]; weights: Float64Array } {
  const layout = layoutOfAll(designsOf(model));
  const source = new Source(alignNewdata(data, layout, "the data"), "the data", layout.inputs);
  const columns = layout.inputs.map(({ name }) => source.column(name));
  const text = model.kind === "vglm" ? model.observed.weights : null;
  const counts = text === null ? [] : readWeights(text, source, "weights");
  for (const { faults } of [...source.columns, source]) for (const fault of faults.values()) refuse(fault);
  const weightOf = (row: number): number =>
    counts.length > 0 ? sum(counts.map((column) => column[row])) : 1;
  const used = range(source.rowCount).filter(
    (row) => weightOf(row) > 0 && columns.every(({ values }) => !Number.isNaN(values[row])),
  );
  if (used.length === 0) refuse("No row of the data has every predictor. Fill in the gaps.");
  return {
    rows: used.map((row) => columns.map((column) => cellOf(column, column.values[row]))),
    weights: Float64Array.from(used, weightOf),
  };
}

function combinations(at: NonNullable<EffectOptions["at"]>, names: readonly string[]): Map<string, Held>[] {
  const entries = Object.entries(at).map(([name, values]): [string, Held[]] => [
    choose(name, names, "predictor"),
    [values].flat(),
  ]);
  const count = entries.reduce((product, [, values]) => product * values.length, 1);
  if (count > MOST_COMBINATIONS || count === 0) {
    refuse(
      `at has ${count} combinations of ${listed(entries.map(([name]) => quote(name)))}. Give from 1 to ${MOST_COMBINATIONS}.`,
    );
  }
  return entries.reduce(
    (sofar, [name, values]) => sofar.flatMap((held) => values.map((value) => new Map(held).set(name, value))),
    [new Map<string, Held>()],
  );
}

/** For each response, the weighted mean of (high - low) / divisor. */
function averageDifference(
  model: Model,
  grids: Grid[],
  weights: Float64Array,
  divisor: (row: number) => number = () => 1,
): (Mean | ErrorCell)[] {
  const sides = grids.map((grid) => meansOn(model, grid, "response"));
  const totals: (Mean | ErrorCell)[] = [];
  const totalWeight = sum(weights);
  weights.forEach((weight, row) => {
    const [low, high] = sides.map(({ at }) => at(row));
    const factor = weight / totalWeight / divisor(row);
    high.forEach((upper, j) => {
      const [lower, total] = [low[j], totals[j]];
      if (isError(total) || isError(upper) || isError(lower)) {
        return void (totals[j] = [total, upper, lower].find(isError) as ErrorCell);
      }
      const failure = [total?.spread, upper.spread, lower.spread].find(isError);
      const spread = failure ?? total?.spread ?? new Float64Array((upper.spread as Float64Array).length);
      if (!failure) {
        addScaled(
          spread as Float64Array,
          factor,
          (upper.spread as Float64Array).map((value, k) => value - (lower.spread as Float64Array)[k]),
        );
      }
      totals[j] = { fit: (total?.fit ?? 0) + factor * (upper.fit - lower.fit), spread };
    });
  });
  return totals;
}

function compares(recipe: Recipe, name: string): boolean {
  if (recipe.step === "transform") return compares(recipe.input, name);
  if (recipe.step !== "operation") return false;
  return LOGIC.has(recipe.operation)
    ? columnsRead(recipe).includes(name)
    : recipe.inputs.some((input) => compares(input, name));
}

function differ(a: Mean | ErrorCell, b: Mean | ErrorCell): boolean {
  return !isError(a) && !isError(b) && Math.abs(a.fit - b.fit) > 1e-3 * Math.abs(b.fit);
}

function testCells(mean: Mean | ErrorCell, df: number, level: number): Estimate[] {
  if (isError(mean)) return range(6).map(() => mean);
  const { fit, spread } = mean;
  if (isError(spread)) return [fit, ...range(5).map(() => spread)];
  const error = norm(spread);
  const margin = criticalValue(level, df) * error;
  const statistic =
    error > 0 ? fit / error : notAvailable("The model fixes this effect, so there is nothing to test.");
  return [
    fit,
    error,
    statistic,
    isError(statistic) ? statistic : twoSidedTail(statistic, df),
    fit - margin,
    fit + margin,
  ];
}
