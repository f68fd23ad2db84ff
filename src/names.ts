import { distance } from "fastest-levenshtein";
import { clip, listed, quote, refuse, refuseName } from "./errors";

/** Names and categories match whatever their case, spacing, invisible marks and Unicode composition. */
export function nameKey(name: string): string {
  // Most names are plain letters and digits, which need none of the slower steps.
  if (/^[!-~]*$/.test(name)) return name.toLowerCase();

  return name
    .normalize("NFC")
    .replace(/[\u00ad\u200b\u200e\u200f\u2060]/g, "")
    .trim()
    .replace(/\s+/g, " ")
    .toLowerCase();
}

/** A key by which a name is found inside a longer text, however either is spaced. */
export function spacelessKey(name: string): string {
  return nameKey(name).replaceAll(" ", "");
}

/** How many letters must be added, dropped or changed. Two neighbours that are swapped count as one. */
export function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits < 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at];
  return swapped ? Math.min(edits, 1 + distance(a.slice(at + 2), b.slice(at + 2))) : edits;
}

/** A name's letters and digits alone, without accents, and in their usual widths. */
export function lettersOf(name: string): string {
  return nameKey(name.normalize("NFKD").replace(/[\u0300-\u036f]/g, "")).replace(/[^\p{L}\p{M}\p{N}]/gu, "");
}

/**
 * The candidate that was probably meant, if any: one slip in four letters away at most, or with a letter doubled or
 * swapped, or begun by the name.
 */
export function closeName(name: string, candidates: readonly string[]): string | undefined {
  const given = lettersOf(name);
  const shares = candidates.map(lettersOf).map((letters) => {
    const slips = slipsBetween(given, letters);
    const share = slips / Math.max(given.length, letters.length);
    const isStumble =
      slips === 1 && [...given].every((letter) => letters.includes(letter)) && given.length >= letters.length;
    const begun =
      Math.min(given.length, letters.length) >= 3 && (letters.startsWith(given) || given.startsWith(letters));
    return share <= 1 / 4 || isStumble || (begun && letters.length * 2 > given.length) ? share : Infinity;
  });
  const least = shares.reduce((a, b) => Math.min(a, b), Infinity);
  return least < Infinity ? candidates[shares.indexOf(least)] : undefined;
}

/** A sentence that proposes the close name, or else lists what there is, after words such as "Its columns are". */
export function proposal(name: string, candidates: readonly string[], lead: string): string {
  const close = closeName(name, candidates);
  return close === undefined ? `${lead} ${listed(candidates, 70)}.` : `The nearest is ${quote(close)}.`;
}

/**
 * The choice that `given` spells out or begins.
 * @param what names the choice in a refusal, as in "option".
 * @param suffix may be left off: "log" begins several links, but means loglink.
 */
export function choose<Choice extends string>(
  given: string,
  choices: readonly Choice[],
  what: string,
  suffix = "",
): Choice {
  const key = nameKey(given);
  const exact = [key, key + suffix]
    .flatMap((full) => choices.filter((choice) => nameKey(choice) === full))
    .at(0);
  if (exact !== undefined) return exact;
  const begun = choices.filter((choice) => key !== "" && nameKey(choice).startsWith(key));
  if (begun.length === 1) return begun[0];
  if (begun.length > 1) refuse(`The ${what} ${quote(given)} could mean ${listed(begun)}. Write it in full.`);
  if (choices.length === 0) refuse(`Unknown ${what} ${quote(given)}. None applies here: remove it.`);
  const close = closeName(given, choices);
  const suggestion = close === undefined ? "" : ` Did you mean ${clip(close, 40)}?`;
  return refuseName(
    `Unknown ${what} ${quote(given)}.${suggestion} Choose from: ${listed(choices, close ? 100 : 140)}.`,
    given,
  );
}

/** The position of the first name that matches an earlier one, or -1. */
export function firstRepeat(names: readonly string[]): number {
  const seen = new Set<string>();
  return names.findIndex((name) => seen.size === seen.add(nameKey(name)).size);
}
