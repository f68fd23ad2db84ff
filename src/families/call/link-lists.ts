// link.list and earg.list, which name parameters or terms, or "(Default)" for all the others.
import { listed, quote, refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { type Argument, type Expression, isCall, isKeyword } from "../../formula/syntax/expression";
import { parseArguments } from "../../formula/syntax/parser";
import { nameKey } from "../../names";
import type { Parameter } from "../contract/parameter";
import { linkCall, linkText } from "../links/read-link";

export const DEFAULT_ITEM = "(Default)";

function listItems(given: Expression, what: string): Argument[] {
  const [list] = given.kind === "text" ? parseArguments(given.value, "family") : [{ value: given }];
  if (!list || isKeyword(list.value, "NULL")) return [];
  return isCall(list.value, "list")
    ? list.value.arguments
    : refuse(`${what} must be a list of named values, as in list(offset=1).`);
}

/** Checks a list against the names, and returns what finds the item for each. */
export function readList(
  given: Expression | undefined,
  key: string,
  names: readonly string[],
): (name: string) => Expression | undefined {
  const items = given ? listItems(given, key) : [];
  const itemFor = (wanted: string): Argument | undefined =>
    items.find(({ name = "" }) => nameKey(name) === nameKey(wanted));
  const known = [...names, DEFAULT_ITEM];
  const stray = items.find((item) => !known.some((name) => itemFor(name) === item));
  if (stray) {
    refuse(`${key} names ${quote(stray.name ?? "")}. Name each of these once at most: ${listed(known)}.`);
  }
  return (name) => (itemFor(name) ?? itemFor(DEFAULT_ITEM))?.value;
}

/** A link with extra arguments added to its own. */
export function tunedLink(link: Expression, tuning: Expression | undefined): ReturnType<typeof linkCall> {
  const call = linkCall(link);
  return {
    ...call,
    arguments: [...call.arguments, ...(tuning ? listItems(tuning, "A link's extra argument") : [])],
  };
}

/** The link of each term. The default is the identity. */
export function listedLinks(settings: Settings, terms: readonly string[]): Parameter["link"][] {
  const [linkFor, tuningFor] = ["link.list", "earg.list"].map((key) =>
    readList(settings.expression(key), key, terms),
  );
  return terms.map((term) =>
    linkText(tunedLink(linkFor(term) ?? { kind: "text", value: "identitylink" }, tuningFor(term))),
  );
}
