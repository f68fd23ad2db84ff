// Average marginal effects on the scale of the response, with delta-method errors.
import { listed, quote, refuse } from "../errors";
import { hasSlope, STEPS } from "../formula/design/derivatives";
import type { Design } from "../formula/design/design";
import { differentiateDesign } from "../formula/design/design-derivative";
import { Source } from "../formula/rows/column-reader";
import { HeldSource, type HeldValue, replayRows } from "../formula/rows/held-rows";
import type { NewRows } from "../formula/rows/new-rows";
import { fittedOf, type Model } from "../models/any-model";
import type { Listing } from "../models/contract/listing";
import type { Averager, Effect } from "../models/effects/averager";
import { limitHeaders, readLevel } from "../models/model";
import { choose } from "../names";
import { once } from "../numerics/remember";
import { criticalValue, twoSidedTail } from "../numerics/special/probability";
import { norm, range } from "../numerics/vectors";
import { cellText, type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../table/cell";
import type { Table } from "../table/table";
import { effectSubjects, numericRecipes } from "./effect-subjects";
import { hasLags } from "./inputs";

export interface EffectOptions {
  /** Predictors to fix on every row. Several values give a set of effects for each combination. */
  at?: Record<string, HeldValue | readonly HeldValue[]>;
  level?: number;
}

const MOST_COMBINATIONS = 100;

export function effectsOf(model: Model, data: Grid, options: EffectOptions = {}): Listing {
  if (hasLags(model)) {
    refuse(
      "With lag(), a row's effect depends on the rows before it. Read the coefficients, or compare two forecasts.",
    );
  }
  const level = readLevel(options.level ?? model.level);
  const fitted = fittedOf(model);
  const { designs } = fitted;
  const subjects = effectSubjects(designs);
  if (subjects.length === 0) refuse("The model has no predictors, so it has no effects.");
  const averager = fitted.averager(data);
  const averaged = averager.rows;
  const first = averaged.shares[0].findIndex((share) => share > 0);

  const lines = combinations(options.at ?? {}, averaged.table.names).flatMap((held) => {
    const table = holding(averaged.table, held);
    for (const { problems } of held.size > 0
      ? replay(designs, { ...table, rows: [table.rows[first]], madeUp: true })
      : []) {
      for (const problem of problems.values()) {
        refuse(`The option at cannot be used. ${problem}`);
      }
    }
    const where = [...held].map(([name, value]) => `${name} = ${cellText(value)}`).join(", ");
    const sources = designs.map(({ inputs }) => new Source(table, "the data", inputs));
    const rows = once(() => designs.map((design, k) => replayRows(design, new HeldSource(sources[k]))));
    const listedEffects = subjects.flatMap(({ name, isIn, factor }) => {
      if (!factor) {
        return { name, isIn, contrast: "slope", effects: slopes(averager, designs, sources, rows(), name) };
      }
      const { categories, columns, hold } = factor;
      if (columns.every((column) => held.has(column))) return [];
      return averager.contrasts(designs.map((design, k) => hold(design, sources[k]))).map((effects, k) => ({
        name,
        isIn,
        contrast: `${cellText(categories[k + 1])} vs ${cellText(categories[0])}`,
        effects,
      }));
    });
    return averager.labels.flatMap((label, j) =>
      listedEffects
        .filter(({ isIn }) => isIn(fitted.designOf(j)))
        .map(({ name, contrast, effects }) => [
          label,
          name,
          contrast,
          ...testCells(effects[j], averager.df[j], level),
          where,
        ]),
    );
  });
  if (lines.length === 0) {
    refuse(
      "The option at holds every predictor at a category, which leaves no effect. Leave one of them out of it.",
    );
  }
  const statistic = averager.df.every(Number.isFinite) ? "t" : "z";
  return {
    header: [
      "Response",
      "Predictor",
      "Effect",
      "Estimate",
      "Std. error",
      statistic,
      "p",
      ...limitHeaders(level),
      "At",
    ],
    rows: lines,
  };
}

function holding(table: Table, held: ReadonlyMap<string, HeldValue>): Table {
  if (held.size === 0) return table;
  return { ...table, rows: table.rows.map((row) => table.names.map((name, k) => held.get(name) ?? row[k])) };
}

function replay(designs: readonly Design[], table: Table): NewRows[] {
  return designs.map((design) => replayRows(design, new Source(table, "the data", design.inputs)));
}

function slopes(
  averager: Averager,
  designs: readonly Design[],
  sources: readonly Source[],
  rows: NewRows[],
  name: string,
): (Effect | ErrorCell)[] {
  const { table } = sources[0];
  // Derivatives are taken per typical value of the column, so that no tolerance depends on its units.
  const position = table.names.indexOf(name);
  const typical = norm(table.rows.map((row) => Number(row[position]) || 0)) / Math.sqrt(table.rows.length);
  const unit = 2 ** Math.floor(Math.log2(typical || 1));
  const derivatives = designs.map((design, k) =>
    numericRecipes(design, name).some((recipe) => !hasSlope(recipe, name))
      ? { ...rows[k], problems: new Map(table.rows.map((_, row) => [row, STEPS])) }
      : differentiateDesign(design, new HeldSource(sources[k]), name, unit),
  );
  return averager.slope(rows, derivatives).map((effect) => {
    if (isError(effect)) return effect;
    const { estimate, error } = effect;
    return { ...effect, estimate: estimate / unit, error: isError(error) ? error : error / unit };
  });
}

function combinations(
  at: NonNullable<EffectOptions["at"]>,
  names: readonly string[],
): Map<string, HeldValue>[] {
  const entries = Object.entries(at).map(([name, values]): [string, HeldValue[]] => [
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
    [new Map<string, HeldValue>()],
  );
}

function testCells(effect: Effect | ErrorCell, usualDf: number, level: number): Estimate[] {
  if (isError(effect)) return range(6).map(() => effect);
  const { estimate, error, df = usualDf } = effect;
  if (isError(error)) return [estimate, ...range(5).map(() => error)];
  const margin = criticalValue(level, df) * error;
  const statistic =
    error > 0
      ? estimate / error
      : notAvailable(
          "The model, or the balance of these rows, fixes this effect, so there is nothing to test.",
        );
  return [
    estimate,
    error,
    statistic,
    isError(statistic) ? statistic : twoSidedTail(statistic, df),
    estimate - margin,
    estimate + margin,
  ];
}
