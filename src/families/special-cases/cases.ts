// The special cases of a family as the user calls it, with its arguments and wrappers.
import type { Settings } from "../../formula/options/named-arguments";
import type { Family } from "../call/family";
import { findFamily } from "../call/read-family";
import type { FamilyDefinition } from "../contract/definition";
import type { SpecialCase } from "./sources";
import { SPECIAL_CASES } from "./table";

export function specialCasesOf({ definition, settings, distribution }: Family): SpecialCase[] {
  // The simpler families would free the parameters that are held, and are not stated for the canonical link.
  if (definition.held || distribution.parameters[0].link === "nbcanlink") return [];
  const cases = casesOf(definition, settings);
  const { wrapping } = definition;
  if (wrapping?.name !== "inflated" || !distribution.support.discrete) return cases;
  // Counts without their inflation are the parent's.
  const inflation = distribution.parameters.find(({ name, ratio }) => /^pstr-?\d/.test(name) && !ratio);
  return inflation ? [...cases, { family: wrapping.arguments[0], sources: { [inflation.name]: 0 } }] : cases;
}

/** A wrapper around a special case is a special case of that wrapper around the family. */
function casesOf({ name, wrapping }: FamilyDefinition, settings: Settings): SpecialCase[] {
  if (wrapping?.combines) return [];
  if (wrapping) {
    const [parent, ...own] = wrapping.arguments;
    return casesOf(findFamily(parent).definition, settings).map(({ family, sources }) => ({
      family: `${wrapping.name}(${[family, ...own].join(", ")})`,
      sources,
    }));
  }
  const entry = SPECIAL_CASES[name] ?? {};
  const cases = typeof entry === "function" ? entry(settings) : entry;
  return Object.entries(cases).map(([family, sources]) => ({ family, sources }));
}
