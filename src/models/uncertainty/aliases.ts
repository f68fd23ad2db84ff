// What collinear columns leave undetermined, and the words in which results say so.
import { listed } from "../../errors";
import { appendTo } from "../../numerics/grouping";
import type { Alias } from "../../numerics/linear-algebra/least-squares";
import type { Collinearity } from "../../numerics/sparse/regression/regression";
import type { SparseVector } from "../../numerics/sparse/sparse-vector";
import type { Uncertainty } from "./uncertainty";

/** A new row may depart from a collinearity by this much, relative to its own size, and still be predicted. */
const ESTIMABLE = 1e-7;

/** The aliases by the coefficients that they hold, since a factor can have thousands that a row does not touch. */
const aliasIndices = new WeakMap<Alias[], Map<number, [alias: Alias, multiple: number][]>>();

function aliasIndexOf(aliases: Alias[]): Map<number, [alias: Alias, multiple: number][]> {
  const known = aliasIndices.get(aliases);
  if (known) return known;
  const index = new Map<number, [Alias, number][]>();

  for (const alias of aliases) {
    appendTo(index, alias.column, [alias, -1]);
    alias.combination.indices.forEach((other, k) =>
      appendTo(index, other, [alias, alias.combination.values[k]]),
    );
  }
  aliasIndices.set(aliases, index);
  return index;
}

export function isAliased({ aliases }: Uncertainty, index: number): boolean {
  const entries = aliases.length > 0 ? aliasIndexOf(aliases).get(index) : undefined;
  return !!entries?.some(([{ column }]) => column === index);
}

/** The first collinear coefficient on which g'β depends, so that the training data cannot determine it. */
export function undetermined({ aliases }: Uncertainty, gradient: SparseVector): number | undefined {
  return aliases.length === 0 ? undefined : firstDeparting(departuresOf(aliases, gradient));
}

/** As `undetermined`, for g − centre. The centre may be long, and its part is worked out once. */
export function undeterminedFrom(
  { aliases }: Uncertainty,
  centre: SparseVector,
): (gradient: SparseVector) => number | undefined {
  if (aliases.length === 0) return () => undefined;
  const ofCentre = departuresOf(aliases, centre);
  const departing = [...ofCentre]
    .filter((entry) => firstDeparting([entry]) !== undefined)
    .map(([alias]) => alias)
    .sort((a, b) => a.column - b.column);
  return (gradient) => {
    const departures = departuresOf(aliases, gradient);
    const untouched = departing.find((alias) => !departures.has(alias));
    if (untouched) departures.set(untouched, { total: 0, size: 0 });
    for (const [alias, own] of departures) {
      own.total -= ofCentre.get(alias)?.total ?? 0;
      own.size += ofCentre.get(alias)?.size ?? 0;
    }
    return firstDeparting(departures);
  };
}

/** How far a combination is from obeying one collinearity, and the size of its terms. */
interface Departure {
  total: number;
  size: number;
}

function departuresOf(aliases: Alias[], gradient: SparseVector): Map<Alias, Departure> {
  const index = aliasIndexOf(aliases);
  const departures = new Map<Alias, Departure>();
  gradient.indices.forEach((coefficient, k) => {
    for (const [alias, multiple] of index.get(coefficient) ?? []) {
      const term = multiple * gradient.values[k];
      const { total, size } = departures.get(alias) ?? { total: 0, size: alias.scale };
      departures.set(alias, {
        total: total + term,
        size: size + (coefficient === alias.column ? 0 : Math.abs(term)),
      });
    }
  });
  return departures;
}

function firstDeparting(departures: Iterable<[Alias, Departure]>): number | undefined {
  let first: number | undefined;
  for (const [{ column }, { total, size }] of departures) {
    if (Math.abs(total) > ESTIMABLE * size) first = Math.min(first ?? column, column);
  }
  return first;
}

export function collinearReason(name: string): string {
  return `${name} is collinear with earlier terms, so it has no estimate of its own. Remove it or one of them.`;
}

export function undeterminedReason(name: string): string {
  return `This row depends on ${name}, which the training data cannot tell apart from other terms. Remove the term or add rows like this one.`;
}

export function collinearityWarnings(
  names: readonly string[],
  { aliases, nearlyCollinear }: Collinearity,
): string[] {
  const warnings: string[] = [];
  if (aliases.length > 0) {
    const aliased = listed(
      aliases.map(({ column }) => names[column]),
      2000,
    );
    warnings.push(
      `Collinear with earlier terms, so not estimated: ${aliased}. Remove them or what they repeat.`,
    );
  }
  if (nearlyCollinear.length > 0) {
    const near = listed(
      nearlyCollinear.map((column) => names[column]),
      2000,
    );
    warnings.push(
      `Nearly collinear with earlier terms: ${near}. The coefficients are sensitive to rounding in the data. Centre the columns or use poly().`,
    );
  }
  return warnings;
}
