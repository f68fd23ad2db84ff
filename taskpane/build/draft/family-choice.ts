// A family's links and constraints, read from its text and written back into it.
import { attempt } from "../../../src/errors";
import { argumentsOf, COMMON_ARGUMENTS, linkArgument } from "../../../src/families/call/arguments";
import type { Family } from "../../../src/families/call/family";
import { findFamily, readFamily } from "../../../src/families/call/read-family";
import { callText } from "../../../src/families/call/read-wrapper";
import type { FamilyDefinition } from "../../../src/families/contract/definition";
import { isMultilogit } from "../../../src/families/contract/support";
import { LINK_NAMES, LINKS } from "../../../src/families/links/links";
import { linearPredictors } from "../../../src/models/vglm/specification/linear-predictors";
import { pickPredictors } from "../../../src/models/vglm/specification/select-predictors";
import { nameKey } from "../../../src/names";
import { listText, NamedValues, quotedText } from "./named-values";

export interface ParameterChoice {
  name: string;
  link: string;
  /** The argument that sets the link, and the links that suit the parameter. */
  argument: string;
  links: string[];
  followsPredictors: boolean;
}

/** These links make sense only with arguments, or for one family, so they are left to the text. */
const TYPED_LINKS = [
  "logofflink",
  "extlogitlink",
  "multilogitlink",
  "powerlink",
  "foldsqrtlink",
  "nbcanlink",
];

/** The wrappers that the pane offers around the chosen family. */
export const ZERO_WRAPPERS = {
  inflated: "Extra zeros, beyond the family's own",
  hurdle: "Zero or not, then the amount",
};

/** A call of the family with example values for any arguments that it cannot do without. */
export function simplestCall({ name, required }: FamilyDefinition): string {
  return required ? `${name}(${required})` : name;
}

/** The family's own name, and the outermost wrapper around it or "". */
export function familyParts(text: string): { name?: string; wrapper: string } {
  const names = attempt(() => findFamily(text).definition.name)
    ?.replaceAll(")", "")
    .split("(");
  return { name: names?.at(-1), wrapper: names && names.length > 1 ? names[0] : "" };
}

export function parameterChoices(family: Family): ParameterChoice[] {
  const { distribution, definition, settings, links } = family;
  const zero = settings.has("zero")
    ? attempt(() => pickPredictors(family, "zero", linearPredictors(family, ["y"]), []))
    : undefined;
  return distribution.parameters.map((parameter, j) => {
    const [lower, upper] = parameter.domain;
    const argument = linkArgument(definition, parameter);
    const suited = LINK_NAMES.filter((name) => {
      const { image } = LINKS[name];
      const covers = image[0] <= lower && image[1] >= upper;
      return !TYPED_LINKS.includes(name) && (covers || (name === "loglink" && upper > 0));
    });
    return {
      name: parameter.name,
      link: links[j].text,
      argument,
      links:
        isMultilogit(distribution.support) || argument === "" || parameter.ratio
          ? [links[j].text]
          : [...new Set([links[j].text, ...suited])],
      followsPredictors: zero ? !zero.has(j) : !parameter.interceptOnly,
    };
  });
}

/** The family's text with these arguments. "" removes one. */
export function withArguments(family: Family, changes: Record<string, string>): string {
  const { definition, given } = findFamily(family.text);
  const inside = new NamedValues(listText(given), [...argumentsOf(definition), ...COMMON_ARGUMENTS]).with(
    changes,
  );
  return callText(definition, inside === "" ? [] : [inside]);
}

export function withLink(family: Family, j: number, link: string): string {
  const { argument, link: present } = parameterChoices(family)[j];
  if (link === present) return family.text;
  const standard = attempt(() => readFamily(withArguments(family, { [argument]: "" })).links[j].text);
  return withArguments(family, { [argument]: link === standard ? "" : link });
}

export function withFollowing(family: Family, j: number, follows: boolean): string {
  const { parameters } = family.distribution;
  const fixed = parameterChoices(family).map(
    ({ followsPredictors }, k) => !(k === j ? follows : followsPredictors),
  );
  if (parameters.every(({ interceptOnly = false }, k) => interceptOnly === fixed[k])) {
    return withArguments(family, { zero: "" });
  }
  // A name also picks the parameters whose names contain it. A negative number picks one, for every response.
  const distinct = parameters.every((a) =>
    parameters.every((b) => a === b || !nameKey(b.name).includes(nameKey(a.name))),
  );
  const byName = distinct && !parameters.some(({ vgam }, k) => vgam?.labelledByResponse && fixed[k]);
  const picks = parameters.flatMap(({ name }, k) =>
    fixed[k] ? [byName ? quotedText(name) : String(-k - 1)] : [],
  );
  return withArguments(family, { zero: picks.length > 1 ? `c(${picks.join(", ")})` : (picks[0] ?? "NULL") });
}
