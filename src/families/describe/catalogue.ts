// What there is to say about each family, for VGLM.FAMILIES and the reference.
import { SpillfitError } from "../../errors";
import type { Family } from "../call/family";
import { isEverydayName } from "../call/names/family-names";
import { readFittedType } from "../call/fitted-type";
import { findFamily, readFamily } from "../call/read-family";
import { callText } from "../call/read-wrapper";
import { FAMILIES } from "../registry";
import { searchFamilies } from "./search";

export interface FamilyDescription {
  name: string;
  summary: string;
  support: string;
  parameters: string[];
  links: string[];
  /** The parameters that are intercept-only by default. */
  zero: string[];
  fitted: string;
}

/** A family's own name or a call gives that family alone. An everyday name, or any other word, is searched for too. */
function textsFor(query: string): string[] {
  const matches = searchFamilies(query).items.map(({ name }) => name);
  try {
    const { definition, typedName } = findFamily(query);
    const isSearch = !query.includes("(") && isEverydayName(typedName, definition.name);
    return [query, ...(isSearch ? matches.filter((name) => name !== definition.name) : [])];
  } catch (error) {
    if (error instanceof SpillfitError && matches.length > 0) return matches;
    throw error;
  }
}

/** Every family, or those that the text names, calls or describes. */
export function describeFamilies(text?: string): FamilyDescription[] {
  const texts = text === undefined ? FAMILIES.map(({ name }) => name) : textsFor(text);
  return texts.map((each) => {
    const { definition, given } = findFamily(each);
    const standIn = given.length === 0 ? definition.required : undefined;
    const description = describe(readFamily(standIn ? callText(definition, [standIn]) : each));
    // The example's value would pass for a fact.
    const pairs = standIn?.split(", ").map((pair) => pair.split("=")) ?? [];
    return {
      ...description,
      support: pairs.reduce((text, [name, value]) => text.replace(value, name), description.support),
    };
  });
}

function describe({ name, definition, distribution, links, settings }: Family): FamilyDescription {
  const { parameters, support } = distribution;
  const fitsMedian = distribution.reporting?.fitsMedian;
  const { typeFitted, percentiles } = readFittedType(distribution, settings);
  const mean = support.kind === "categories" ? "probabilities" : (definition.loss?.fits ?? "mean");
  const byDefault = distribution.vgam?.percentiles
    ? `percentiles ${distribution.vgam.percentiles.join(", ").replace(/,([^,]*)$/, " and$1")}`
    : "median";
  const names = parameters.map((parameter) => parameter.name);
  return {
    name,
    summary: definition.summary,
    support: support.description,
    // Categories have one for each but the last. Those of three show the pattern.
    parameters: support.kind === "categories" ? [...names, "..."] : names,
    links: links.slice(0, support.kind === "categories" ? 1 : undefined).map((link) => link.text),
    zero: names.filter((_, j) => parameters[j].interceptOnly),
    fitted:
      typeFitted === "mean"
        ? mean
        : fitsMedian && !percentiles && typeFitted === "quantiles"
          ? byDefault
          : typeFitted,
  };
}
