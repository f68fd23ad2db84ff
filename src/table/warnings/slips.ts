// A rare category that is nearly a common one, such as "Sotuh" beside "South", is probably a slip of typing.
import { counted, quote } from "../../errors";
import { lettersOf, nameKey, slipsBetween } from "../../names";
import type { Column } from "../column";
import { rowLabel, type Table } from "../table";

/** A category is rare beside one that has this many times its rows. */
const RARITY = 5;
/** A slip seldom recurs: it is on at most this many rows, or on one in a hundred of its model's. */
const MOST_REPEATS = 3;
/** Shorter words differ by one letter too often, as Iran and Iraq do. Longer texts are not names. */
const [SHORTEST_WORD, LONGEST_WORD] = [5, 40];

/** A warning that names the first such category on these rows, and counts the others. */
export function slipWarning(
  { name, labels, values }: Column,
  rows: Int32Array,
  table: Table,
): string | undefined {
  if (labels.length < 2) return undefined;
  const counts = tally(values, rows, labels.length);

  const slips = findSlips(labels, counts);
  if (slips.length === 0) return undefined;
  const [rare, common] = slips[0];
  const others = slips.slice(1, 3).map(([each]) => quote(labels[each]));
  const more = slips.length > 3 ? ` and ${slips.length - 3} more` : "";
  return (
    `In ${quote(name)}, ${quote(labels[rare])} (${rowLabel(table, rows.find((row) => values[row] === rare) ?? 0)}) ` +
    `may be a slip for ${quote(labels[common])}, which has ${counted(counts[common], "row")}. It was kept as a category of its own. ` +
    `Correct it if they are the same.${others.length > 0 ? ` Check ${others.join(", ")}${more} too.` : ""}`
  );
}

function tally(codes: Float64Array, rows: Int32Array, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (let i = 0; i < rows.length; i++) if (codes[rows[i]] >= 0) counts[codes[rows[i]] | 0]++;
  return counts;
}

/**
 * Pairs of a rare category and the common one that it resembles. Words that are one slip apart are equal once a letter
 * is dropped from one or both, so each is looked up by those forms, and no two lists are compared in full.
 */
function findSlips(labels: readonly string[], counts: Int32Array): [rare: number, common: number][] {
  const most = counts.reduce((a, b) => Math.max(a, b));
  const least = counts.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), most);
  if (most < RARITY * least) return [];
  const commonest = new Map<string, number>();
  labels.forEach((label, k) => {
    if (counts[k] < RARITY * least) return;
    for (const form of formsOf(label)) {
      if (counts[k] >= counts[commonest.get(form) ?? k]) commonest.set(form, k);
    }
  });
  return labels.flatMap((label, rare): [number, number][] => {
    if (counts[rare] === 0 || counts[rare] * RARITY > most) return [];
    const common = formsOf(label)
      .map((form) => commonest.get(form) ?? rare)
      .find(
        (k) =>
          counts[k] >= RARITY * counts[rare] &&
          isSlip(label, labels[k], counts[rare] <= Math.max(MOST_REPEATS, counts[k] / 100)),
      );
    return common === undefined ? [] : [[rare, common]];
  });
}

/** Codes, which have digits, are never respelled: s101 is no slip for s102. */
function formsOf(label: string): string[] {
  const word = lettersOf(label);
  if (/\p{N}/u.test(word) || word.length < SHORTEST_WORD - 1 || word.length > LONGEST_WORD) return [word];
  return [word, ...Array.from(word, (_, at) => word.slice(0, at) + word.slice(at + 1))];
}

function isSlip(rare: string, common: string, isFew: boolean): boolean {
  const [a, b] = [lettersOf(rare), lettersOf(common)];
  if (a === b) return a !== "" && signsOf(rare) === signsOf(common);
  const isReordered = a.length === b.length && Array.from(a).sort().join() === Array.from(b).sort().join();
  if (!isFew || slipsBetween(a, b) !== 1 || (b.length < SHORTEST_WORD && !isReordered)) return false;
  // A different first letter makes another word, as in Gambia and Zambia.
  if (a.length === b.length && !isReordered && a[0] !== b[0]) return false;
  // "Group A" and "Group B", or "Type II" and "Type III", differ in a short word that is a code.
  const [own, other] = [rare, common].map((label) =>
    label.split(/[\s_-]+|(?<=\p{Ll})(?=\p{Lu})/u).map(lettersOf),
  );
  const differing = other.filter((word) => !own.includes(word));
  // A few capitals are a code too, such as a share's.
  return (
    differing.some((word) => word.length >= SHORTEST_WORD - 1) &&
    (isReordered || !/^\p{Lu}+$/u.test(common) || b.length > SHORTEST_WORD)
  );
}

/** The marks that carry meaning, as in A+ and A-, <5 and >5, or 1.5 and 15. */
function signsOf(label: string): string {
  return (
    nameKey(label.normalize("NFKC"))
      .match(/[+<>=≤≥#%*\p{So}\p{Sc}]|[-−]$|^[-−]|(?<=\d)\D+(?=\d)/gu)
      ?.join("") ?? ""
  );
}
