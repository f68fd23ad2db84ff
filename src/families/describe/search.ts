// Finds families by their own names, their everyday names, and what they are good for.
import { type Found, search } from "../../relevance";
import { familyNameOf, type Synonym, SYNONYMS } from "../call/names/synonyms";
import type { FamilyDefinition } from "../contract/definition";
import { FAMILIES } from "../registry";

function synonymsOf({ name }: FamilyDefinition): Synonym[] {
  return SYNONYMS.filter((synonym) => familyNameOf(synonym) === name);
}

export function everydayNamesOf(family: FamilyDefinition): string[] {
  return synonymsOf(family).flatMap(({ names }) => names);
}

/** An empty query finds them all, in the order of the registry. Otherwise the well-known come first among equals. */
export function searchFamilies(query: string): Found<FamilyDefinition> {
  const wellKnown = SYNONYMS.flatMap((synonym) =>
    FAMILIES.filter(({ name }) => name === familyNameOf(synonym)),
  );
  return search(
    query.trim() === "" ? FAMILIES : [...new Set([...wellKnown, ...FAMILIES])],
    (family) => ({
      names: [family.name, ...everydayNamesOf(family)],
      topics: synonymsOf(family).flatMap(({ topics = [] }) => topics),
      texts: [family.summary],
    }),
    query,
  );
}
