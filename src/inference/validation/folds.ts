// Decides which rows are held out together, and which rows each refit may learn from.
import { counted, quote, refuse } from "../../errors";
import { columnsRead } from "../../formula/design/recipe";
import { nameKey } from "../../names";
import { seededUniforms } from "../../numerics/random";
import { range } from "../../numerics/vectors";
import { rowLabel } from "../../table/table";
import { hasLags } from "../inputs";
import { refuseGroups } from "../predict/new-groups";
import { labelColumn, type TrainingRows } from "../training-rows";

export interface FoldOptions {
  /** How many folds to draw, or the name of a column that gives each row's fold. The default is 10. */
  folds?: number | string;
  /** The same seed draws the same folds. The default is 1. */
  seed?: number;
  /** A column whose rows stay together. The default is the fit's cluster, or else its first term of groups. */
  cluster?: string;
  /** True holds out single rows, to be predicted with the effects of their own groups. */
  groups?: boolean;
}

export interface Folds {
  /** Positions in the table. */
  folds: { label: string; held: number[]; training: number[] }[];
  /** Held-out rows follow their training rows, and need the rows before them for their lags. */
  forward: boolean;
  /** How the rows were split, as a sentence. */
  description: string;
}

/** Each fold costs a fit. */
const MOST_FOLDS = 1000;

/** `strata` gives a row's category of the response, so that each fold gets its share of a rare one. */
export function foldsOf(rows: TrainingRows, options: FoldOptions, strata: (row: number) => number): Folds {
  const { folds = 10, seed, cluster, groups } = options;
  if (groups !== undefined && rows.groupings.length === 0) refuseGroups();
  const forward = hasLags(rows.model);
  const drawing = Object.entries({ seed, cluster, groups }).find(([, value]) => value !== undefined)?.[0];
  if (drawing && (forward || typeof folds === "string")) {
    const reason = forward ? "with lags they run forward in time" : `they come from ${quote(folds)}`;
    refuse(`The option ${drawing} applies to folds that are drawn at random, and ${reason}. Remove it.`);
  }
  if (typeof folds === "string") return givenFolds(rows, folds, forward);
  if (!Number.isInteger(folds) || folds < 2 || folds > MOST_FOLDS) {
    refuse(`folds is ${folds}. Give a whole number from 2 to ${MOST_FOLDS}, or the name of a column.`);
  }
  return forward ? forwardFolds(rows, folds) : drawnFolds(rows, folds, options, strata);
}

function withTraining(
  { used }: TrainingRows,
  held: number[],
  label: string,
  forward: boolean,
): Folds["folds"][0] {
  const out = new Set(held);
  // The rows that a lag reads are not all among those used, so time keeps every earlier row.
  return { label, held, training: forward ? range(held[0]) : used.filter((row) => !out.has(row)) };
}

/** The rows that share each value of a column, in the order in which the values first come. */
function rowsByLabel({ table, used }: TrainingRows, name: string): Map<string, number[]> {
  const { values, labels } = labelColumn(table, name);
  const units = new Map<string, number[]>();
  for (const row of used) {
    const label =
      labels[values[row]] ?? refuse(`${quote(name)} is missing in ${rowLabel(table, row)}. Fill it in.`);
    if (!units.get(label)?.push(row)) units.set(label, [row]);
  }
  if (units.size < 2) refuse(`${quote(name)} has one value, so no rows can be held out. Use another column.`);
  return units;
}

function givenFolds(rows: TrainingRows, name: string, forward: boolean): Folds {
  const units = [...rowsByLabel(rows, name)];
  if (units.length > MOST_FOLDS) {
    refuse(`${quote(name)} has ${units.length} values, over the limit of ${MOST_FOLDS} folds. Use fewer.`);
  }
  const early = units.find(([, held], k) => k > 0 && held[0] < Math.max(...units[k - 1][1].slice(-1)));
  if (forward && early) {
    refuse(
      `With lags, each fold must follow the one before, and fold ${quote(early[0])} of ${quote(name)} does not. Give stretches of rows, such as years, or a number of folds.`,
    );
  }
  const folds = units.slice(Number(forward)).map(([label, held]) => withTraining(rows, held, label, forward));
  const from = forward ? "the rows before it, one step ahead" : "the others";
  return {
    folds,
    forward,
    description: `${counted(folds.length, "fold")} from ${name}, each predicted from ${from}.`,
  };
}

/** The first half is only learned from, since a fit to a few early rows says little about the model. */
function forwardFolds(rows: TrainingRows, wanted: number): Folds {
  const later = rows.used.slice(Math.ceil(rows.used.length / 2));
  const count = Math.min(wanted, later.length);
  const edge = (k: number): number => Math.round((k * later.length) / count);
  return {
    folds: range(count).map((k) => withTraining(rows, later.slice(edge(k), edge(k + 1)), `${k + 1}`, true)),
    forward: true,
    description: `The later half of the rows in ${counted(count, "fold")}, each predicted from the rows before it, one step ahead.`,
  };
}

function drawnFolds(
  rows: TrainingRows,
  wanted: number,
  options: FoldOptions,
  strata: (row: number) => number,
): Folds {
  const together = options.cluster ?? (options.groups ? undefined : ownClusters(rows));
  const units =
    together === undefined ? rows.used.map((row) => [row]) : [...rowsByLabel(rows, together).values()];
  const uniform = seededUniforms(options.seed);
  const dealt = units
    .map((unit) => ({ unit, key: (together === undefined ? strata(unit[0]) : 0) + uniform() }))
    .sort((a, b) => a.key - b.key);
  const count = Math.min(wanted, units.length);
  const held = range(count).map((): number[] => []);
  dealt.forEach(({ unit }, k) => unit.forEach((row) => held[k % count].push(row)));
  const kept = together === undefined ? "" : `, with the rows of each ${together} held out together`;
  return {
    folds: held.map((own, k) => withTraining(rows, own, `${k + 1}`, false)),
    forward: false,
    description: `${counted(count, "fold")} drawn at random${kept}.`,
  };
}

/** A cluster that is also a predictor's category cannot be held out, since it would have no coefficient. */
function ownClusters({ cluster, groupings, fitted }: TrainingRows): string | undefined {
  const categories = fitted.designs
    .flatMap(({ variables }) => variables)
    .filter(({ levels, recipe }) => levels.length > 0 && recipe.step !== "group")
    .flatMap(({ recipe }) => columnsRead(recipe).map(nameKey));
  return [cluster, ...groupings.map(([outermost]) => outermost)].find(
    (name) => name !== undefined && !categories.includes(nameKey(name)),
  );
}
