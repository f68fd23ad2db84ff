// The columns of a meta-analysis's variances and covariances, to and from the argument S.
import { attempt } from "../../../src/errors";
import { format, nameText } from "../../../src/formula/syntax/expression";
import { parseArguments } from "../../../src/formula/syntax/parser";
import { nameKey } from "../../../src/names";
import { pairsOf } from "../../../src/numerics/linear-algebra/small-matrices";
import { readOutline } from "./outline";

/** The columns are kept by pair of outcomes, so that a choice survives when outcomes are added or reordered. */
export type Within = Record<string, string>;

export interface Entry {
  key: string;
  outcomes: [string] | [string, string];
}

/** The entries come in the order of S: the lower triangle, column by column. */
export function entriesOf(formula: string): Entry[] {
  // The data's headers are not at hand, so a response that cannot be parsed is taken to be one.
  const [left] = formula.split("~");
  const written = left
    .replace(/^\s*cbind\((.*)\)\s*$/, "$1")
    .split(/[+,]/)
    .map((part) => part.trim());
  const headers = written.filter((part) => !attempt(() => parseArguments(part, "formula")));
  const outcomes = (readOutline(formula, []) ?? readOutline(`${left} ~ 1`, headers))?.responses ?? [];
  return pairsOf(outcomes.length, true).map(([j, k]) => ({
    key: [outcomes[j], outcomes[k]].map(nameKey).sort().join("\n"),
    outcomes: j === k ? [outcomes[j]] : [outcomes[j], outcomes[k]],
  }));
}

const isVariance = ({ outcomes }: Entry): boolean => outcomes.length === 1;

/** The argument S, which is "" until there is every variance, and every covariance or none. */
export function withinText(within: Within, formula: string): string {
  const entries = entriesOf(formula);
  const used = entries.some((entry) => !isVariance(entry) && within[entry.key])
    ? entries
    : entries.filter(isVariance);
  return used.every(({ key }) => within[key]) ? used.map(({ key }) => within[key]).join(", ") : "";
}

/** Reads the argument S. The result is undefined unless it lists every variance, and every covariance or none. */
export function readWithin(text: string, formula: string): Within | undefined {
  const items = attempt(() => parseArguments(text, "S"))?.map(({ value }) => format(value));
  const entries = entriesOf(formula);
  const used = [entries, entries.filter(isVariance)].find(({ length }) => length === items?.length);
  return items && used && Object.fromEntries(used.map(({ key }, index) => [key, items[index]]));
}

/** Fills in the entries that have not been chosen, where a column's name leaves no doubt. */
export function suggestWithin(within: Within, formula: string, columns: readonly string[]): Within {
  const plain = (text: string): string => nameKey(text).replace(/[\s._`]/g, "");
  const entries = entriesOf(formula);
  const named = (marks: string[], outcomes: string[]): string | undefined => {
    const stems = [
      outcomes.join(""),
      [...outcomes].reverse().join(""),
      ...(entries.length === 1 ? ["", "i"] : []),
    ];
    const names = marks.flatMap((mark) => stems.flatMap((stem) => [mark + stem, stem + mark])).map(plain);
    const found = columns.filter((column) => names.includes(plain(column)));
    return found.length === 1 ? nameText(found[0]) : undefined;
  };
  const suggested = entries.flatMap(({ key, outcomes }) => {
    const error = outcomes.length === 1 && named(["se"], outcomes);
    const text = named(outcomes.length > 1 ? ["cov", "covariance"] : ["v", "var", "variance"], outcomes);
    return text || error ? [[key, text ?? `${error}^2`]] : [];
  });
  return { ...Object.fromEntries(suggested), ...within };
}
