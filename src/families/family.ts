// A family as the user calls it: a distribution, with a link for each parameter and the common arguments.
import { quote, refuse } from "../errors";
import { parseExpression } from "../formula/parser";
import type { Settings } from "../formula/settings";
import { type Argument, format } from "../formula/syntax";
import { choose, nameKey } from "../names";
import { completed } from "./completed";
import type { Distribution, FamilyDefinition, Parameter } from "./distribution";
import { linkArgument, readArguments } from "./family-arguments";
import { readFittedType } from "./fitted-type";
import { linkEdge } from "./link-edge";
import { LINKS } from "./links";
import { linkCall, type NamedLink, readLink } from "./named-link";
import { FAMILIES } from "./registry";
import type { Interval } from "./support";

export interface Family {
  name: string;
  /** The call with every name in full, so that a saved model stays unambiguous when families and links are added. */
  text: string;
  definition: FamilyDefinition;
  distribution: Distribution;
  links: NamedLink[];
  /** For each parameter, the part of its domain that its link can reach. */
  ranges: Interval[];
  settings: Settings;
}

/** A family for categories has a parameter for each but one, so it is read again once they are known. */
export function readFamily(text: string, categories?: readonly string[]): Family {
  const { definition, given } = findFamily(text);
  const settings = readArguments(definition, given);
  const distribution = completed(definition.create(settings, categories));

  const { parameters } = distribution;
  const links = parameters.map((parameter) => linkOf(parameter, definition, distribution, settings));
  const ranges = parameters.map(({ name, domain }, j): Interval => {
    const range: Interval = [Math.max(domain[0], links[j].image[0]), Math.min(domain[1], links[j].image[1])];
    if (range[0] >= range[1]) {
      refuse(`${links[j].label(name)} cannot reach any valid ${name}. Choose another link.`);
    }
    return range;
  });
  const spelledOut = new Map([
    ["type.fitted", readFittedType(distribution, settings).typeFitted],
    ...parameters.map((parameter, j): [string, string] => [
      linkArgument(definition, parameter),
      links[j].text,
    ]),
  ]);
  const parts = settings
    .entries()
    .map(([name, value]) => `${name} = ${spelledOut.get(name) ?? format(value)}`);
  const { name } = definition;
  const edge = distribution.edge ?? linkEdge(distribution, links);
  const full = parts.length > 0 ? `${name}(${parts.join(", ")})` : name;
  return { name, text: full, definition, distribution: { ...distribution, edge }, links, ranges, settings };
}

export function findFamily(text: string): { definition: FamilyDefinition; given: Argument[] } {
  const call = parseExpression(text, "family");
  if (call.kind !== "name" && call.kind !== "call") {
    refuse(
      `The family ${quote(text)} should be a name such as poissonff, or a call such as negbinomial(zero=NULL).`,
    );
  }
  const names = FAMILIES.map(({ name }) => name);
  const named = (name: string): FamilyDefinition =>
    FAMILIES[names.indexOf(choose(name, names, "family", "ff"))];
  const definition = named(call.name);
  const given = call.kind === "call" ? call.arguments : [];
  const { olderForm } = definition;
  const isOlder = olderForm && given.some(({ name = "" }) => olderForm.arguments.includes(nameKey(name)));
  return { definition: isOlder ? named(olderForm.family) : definition, given };
}

function linkOf(
  parameter: Parameter,
  definition: FamilyDefinition,
  { parameters, support }: Distribution,
  settings: Settings,
): NamedLink {
  const given = settings.expression(linkArgument(definition, parameter));
  const call = given && linkCall(given);
  if (support.categories?.jointLink) {
    if (call && call.name !== "multilogitlink") {
      refuse(`${definition.name} takes only multilogitlink, not ${call.name}. Remove the link.`);
    }
    const text = call?.arguments.length ? format(call) : "multilogitlink";
    return { ...LINKS.loglink, name: "multilogitlink", text, label: (ratio) => `log(${ratio})` };
  }
  if (call?.name === "multilogitlink" && (parameters.length > 1 || support.categories)) {
    refuse(
      `multilogitlink joins probabilities that add up to 1, which those of ${definition.name} do not. Use multinomial, or logitlink.`,
    );
  }
  return readLink(call ?? { kind: "text", value: parameter.link });
}
