// From the name that a user typed to a family: its own name, a shortened one, or an everyday one.
import { distance } from "fastest-levenshtein";
import { quote, SpillfitError } from "../../../errors";
import type { Argument } from "../../../formula/syntax/expression";
import { parseExpression } from "../../../formula/syntax/parser";
import { choose, nameKey } from "../../../names";
import type { FamilyDefinition } from "../../contract/definition";
import { FAMILIES } from "../../registry";
import { fullFamilyName } from "./abbreviations";
import { refuseAbsentFamily } from "./absent-families";
import { COMBINERS } from "../combiners";
import { WRAPPERS } from "../read-wrapper";
import { everydayKey, familyNameOf, type Synonym, synonymNamed, SYNONYMS } from "./synonyms";

/** A name that is no family's and is close to none. A caller that knows the response can give better advice. */
export class UnknownFamily extends SpillfitError {
  readonly typed: string;

  constructor(typed: string) {
    super(`Unknown family ${quote(typed)}. =VGLM.FAMILIES() lists them all, with what each is for.`);
    this.typed = typed;
  }
}

export interface NamedFamily {
  definition: FamilyDefinition;
  given: Argument[];
}

/** Words that say nothing of which family is meant, as in "Poisson regression". */
const FILLER = /[._](regression|distribution|model|family|analysis)$/i;

/** A name of several words, perhaps inside wrappers, becomes one word that the parser can read. */
export function withWordsJoined(text: string): string {
  const combines = COMBINERS.some(({ name }) => nameKey(text).replaceAll(" ", "").includes(`${name}(`));
  return combines ? withEachJoined(text) : withFirstJoined(text);
}

function withFirstJoined(text: string): string {
  const opening = `(?:\\s*(?:${[...WRAPPERS, ...COMBINERS].map(({ name }) => name).join("|")})\\s*\\()*\\s*`;
  return text.replace(
    new RegExp(`^(${opening})(\\p{L}[\\p{L}\\p{N}\\s._'’-]*)`, "iu"),
    (_, wrappers: string, words: string) =>
      wrappers +
      words
        .trim()
        .replace(/['’]/g, "")
        .replace(/[\s-]+/g, "_"),
  );
}

/** Does the same for a list of families. A comma inside quotes begins no family. */
export function withEachJoined(list: string): string {
  return list.replace(/(?:"[^"]*"|(?<!\p{L})'[^']*'|[^,])+/gu, withFirstJoined);
}

/** The family that a call's name means, and the call's arguments as that family takes them. */
export function familyNamed(name: string, given: Argument[]): NamedFamily {
  refuseAbsentFamily(name);
  const synonym = synonymNamed(name);
  // "Student t" is studentt3, but studentt is a family of its own.
  if (synonym && (!isOwnName(name) || nameKey(familyNameOf(synonym)) === nameKey(name))) {
    return spelledOut(synonym, given);
  }
  const definition = ownName(name);
  if (definition) return { definition, given };
  if (FILLER.test(name)) return familyNamed(name.replace(FILLER, ""), given);
  const typed = name.replaceAll("_", " ");
  const close = closeFamilyName(name);
  throw close
    ? new SpillfitError(`Unknown family ${quote(typed)}. Did you mean ${close}?`)
    : new UnknownFamily(typed);
}

/** Whether a name is an everyday one, which the report then explains. "poisson" only shortens poissonff. */
export function isEverydayName(name: string, family: string): boolean {
  const isSynonym = !!(synonymNamed(name) ?? synonymNamed(name.replace(FILLER, "")));
  return isSynonym && !everydayKey(family).startsWith(everydayKey(name));
}

function isOwnName(name: string): boolean {
  return FAMILIES.some((family) => nameKey(family.name) === nameKey(name));
}

/** The family that a name spells out or begins. A name that begins several is refused. */
function ownName(name: string): FamilyDefinition | undefined {
  const exact = FAMILIES.find((family) => family.name === name);
  if (exact) return exact;
  // A family's own name is never a short form: studentt is not studentt3.
  const full = isOwnName(name) ? name : fullFamilyName(name);
  const aliased = FAMILIES.find(({ vgam }) => vgam?.alias === nameKey(full));
  if (aliased) return aliased;
  const names = FAMILIES.map((family) => family.name);
  if (names.some((each) => nameKey(each).startsWith(nameKey(full)))) {
    return FAMILIES[names.indexOf(choose(full, names, "family", "ff"))];
  }
  const key = everydayKey(name);
  return FAMILIES.find((family) => [key, `${key}ff`].includes(everydayKey(family.name)));
}

function spelledOut({ call, renames = {} }: Synonym, typed: readonly Argument[]): NamedFamily {
  const meant = parseExpression(call, "family");
  const definition = FAMILIES.find(({ name }) => "name" in meant && name === meant.name);
  if (!definition) throw new Error(`The synonym ${call} names no family.`);
  const renamed = new Map(Object.entries(renames));
  const named = typed.map(({ name = "" }) => nameKey(name));
  // As in glm, a first argument without a name is the link.
  const own = typed.map(({ name, value }, position): Argument => {
    const meaning =
      name ??
      (position === 0 && !definition.vgam?.positional && value.kind !== "number" && !named.includes("link")
        ? "link"
        : undefined);
    return { name: renamed.get(nameKey(meaning ?? "")) ?? meaning, value };
  });
  const presets = meant.kind === "call" ? meant.arguments : [];
  const kept = presets.filter((preset) => !own.some(({ name = "" }) => nameKey(name) === preset.name));
  return { definition, given: [...kept, ...own] };
}

/** The name that this one is a likely slip for. A longer name may have more slips, but keeps its first letter. */
function closeFamilyName(name: string): string | undefined {
  const key = everydayKey(name);
  const allowed = key.length < 4 ? 0 : key.length < 6 ? 1 : key.length < 12 ? 2 : 3;
  const sorted = (text: string): string => [...text].sort().join("");
  const slips = (other: string): number =>
    // Two letters that have changed places are one slip.
    distance(key, other) - Number(sorted(key) === sorted(other));
  const candidates = [...SYNONYMS.flatMap(({ names }) => names), ...FAMILIES.map((family) => family.name)]
    .filter((candidate) => everydayKey(candidate)[0] === key[0])
    .map((candidate) => ({ candidate, count: slips(everydayKey(candidate)) }));
  return candidates.filter(({ count }) => count <= allowed).sort((a, b) => a.count - b.count)[0]?.candidate;
}
