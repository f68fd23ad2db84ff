// A family as the user calls it: a distribution, with a link for each parameter and the common arguments.
import { quote, refuse } from "../errors";
import { parseExpression } from "../formula/parser";
import { Settings } from "../formula/settings";
import { format, nameOf } from "../formula/syntax";
import { choose } from "../names";
import type { Distribution, FamilyDefinition, Interval, Parameter } from "./distribution";
import { readFittedType } from "./fitted-type";
import { type NamedLink, readLink } from "./links";
import { FAMILIES } from "./registry";

const COMMON_ARGUMENTS = ["zero", "parallel", "type.fitted", "percentiles"];

export interface Family {
  name: string;
  /** The call with every name in full, so that a saved model stays unambiguous when families and links are added. */
  text: string;
  distribution: Distribution;
  links: NamedLink[];
  /** For each parameter, the part of its domain that its link can reach. */
  ranges: Interval[];
  settings: Settings;
}

export function readFamily(text: string): Family {
  const call = parseExpression(text, "family");
  if (call.kind !== "name" && call.kind !== "call") {
    refuse(
      `The family ${quote(text)} should be a name such as poissonff, or a call such as negbinomial(zero=NULL).`,
    );
  }
  const names = FAMILIES.map(({ name }) => name);
  const definition = FAMILIES[names.indexOf(choose(call.name, names, "family", "ff"))];
  const accepted = argumentsOf(definition);
  const given = call.kind === "call" ? call.arguments : [];
  const settings = new Settings(
    given,
    accepted,
    `${definition.name} argument`,
    accepted[0] === "link" ? 1 : 0,
  );
  const distribution = definition.create(settings);

  const { parameters } = distribution;
  const links = parameters.map((parameter) =>
    readLink(settings.expression(linkArgument(parameter, parameters)) ?? nameOf(parameter.link)),
  );
  const ranges = parameters.map(({ name, domain }, j): Interval => {
    const range: Interval = [Math.max(domain[0], links[j].image[0]), Math.min(domain[1], links[j].image[1])];
    if (range[0] >= range[1]) {
      refuse(`${links[j].label(name)} cannot reach any valid ${name}. Choose another link.`);
    }
    return range;
  });
  const spelledOut = new Map([
    ["type.fitted", readFittedType(settings).typeFitted],
    ...parameters.map((parameter, j): [string, string] => [
      linkArgument(parameter, parameters),
      links[j].text,
    ]),
  ]);
  const parts = settings
    .entries()
    .map(([name, value]) => `${name} = ${spelledOut.get(name) ?? format(value)}`);
  const full = parts.length > 0 ? `${definition.name}(${parts.join(", ")})` : definition.name;
  return { name: definition.name, text: full, distribution, links, ranges, settings };
}

export function defaultDistribution(definition: FamilyDefinition): Distribution {
  return definition.create(new Settings([], [], "argument"));
}

export function argumentsOf(definition: FamilyDefinition): string[] {
  const { parameters, support } = defaultDistribution(definition);
  return [
    ...parameters.map((parameter) => linkArgument(parameter, parameters)),
    ...(definition.arguments ?? []),
    ...(support.hasTrials ? ["multiple.responses"] : []),
    ...COMMON_ARGUMENTS,
  ];
}

function linkArgument({ name }: Parameter, parameters: readonly Parameter[]): string {
  return parameters.length === 1 ? "link" : `l${name}`;
}
