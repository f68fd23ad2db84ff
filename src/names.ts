import { distance } from "fastest-levenshtein";
import { clip, listed, quote, refuse, refuseName } from "./errors";

/** Names and categories match whatever their case, spacing, invisible marks and Unicode composition. */
export function nameKey(name: string): string {
  return name
    .normalize("NFC")
    .replace(/[\u00ad\u200b\u200e\u200f\u2060]/g, "")
    .trim()
    .replace(/\s+/g, " ")
    .toLowerCase();
}

export function nearest(name: string, candidates: readonly string[]): string {
  const key = nameKey(name);
  const distances = candidates.map((candidate) => distance(key, nameKey(candidate)));
  return candidates[distances.indexOf(Math.min(...distances))];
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
  const suggestion = clip(nearest(given, choices), 40);
  return refuseName(
    `Unknown ${what} ${quote(given)}. Did you mean ${suggestion}? Choose from: ${listed(choices, 100)}.`,
    given,
  );
}

/** The position of the first name that matches an earlier one, or -1. */
export function firstRepeat(names: readonly string[]): number {
  const seen = new Set<string>();
  return names.findIndex((name) => seen.size === seen.add(nameKey(name)).size);
}
