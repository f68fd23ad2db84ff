// A family as the user calls it: a distribution, with a link for each parameter and the common arguments.
import { quote, refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { type Argument, type Expression, format, nameText } from "../../formula/syntax/expression";
import { parseExpression } from "../../formula/syntax/parser";
import { nameKey } from "../../names";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Parameter } from "../contract/parameter";
import { type Interval, isMultilogit } from "../contract/support";
import { LINKS } from "../links/links";
import { readQuantileLink } from "../links/quantile-links";
import { linkEdge } from "../links/range-constraint";
import { linkCall, type NamedLink, readLink } from "../links/read-link";
import { argumentsOf, linkArgument, readArguments } from "./arguments";
import { COMBINERS } from "./combiners";
import type { Family } from "./family";
import { familyNamed, type NamedFamily, withWordsJoined } from "./names/family-names";
import { readFittedType } from "./fitted-type";
import { combined } from "./read-combination";
import { withHeld } from "./read-held";
import { callText, wrapped, type Wrapper, WRAPPERS } from "./read-wrapper";

/** A family for categories has a parameter for each but one, so it is read again once they are known. */
export function readFamily(text: string, categories?: readonly string[]): Family {
  const family = readPart(text, categories);
  if (family.links.length === 0) {
    refuse(
      "Every parameter is held, so nothing is left to estimate. Remove one of the values. For a known distribution, use the DIST functions.",
    );
  }
  return family;
}

/** A family inside a combination may have every parameter held, as the whole has others to estimate. */
function readPart(text: string, categories?: readonly string[]): Family {
  const { definition, given, typedName } = findFamily(text);
  const settings = readArguments(definition, given);
  const created = withNumericalDefaults(definition.create(settings, categories));

  const { parameters } = created;
  const links = parameters.map((parameter) => linkOf(parameter, definition, created, settings));
  const share = links.at(0)?.share;
  const distribution: Distribution =
    share === undefined
      ? created
      : amended(created, {
          vgam: { fitted: { Qlink: (values, context) => created.quantile(share, values, context) } },
        });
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
    .map(([name, value]) => `${name} = ${spelledOut.get(name) ?? format(withQuotedNames(value))}`);
  const { name } = definition;
  const edge = distribution.boundary?.edge ?? linkEdge(distribution, links);
  const full = callText(definition, parts);
  return {
    name,
    typedName,
    text: full,
    definition,
    distribution: amended(distribution, { boundary: { edge } }),
    links,
    ranges,
    settings,
  };
}

/** A list may name a term such as (Intercept), which needs quotes to be read again. */
function withQuotedNames(value: Expression): Expression {
  if (value.kind !== "call") return value;
  return {
    ...value,
    arguments: value.arguments.map(({ name, value }) => ({ name: name && nameText(name), value })),
  };
}

/** The call with one more argument. */
export function withArgument({ text }: Family, name: string, value: number | string): string {
  const { definition, given } = findFamily(text);
  const others = given
    .filter((argument) => argument.name !== name)
    .map((argument) => `${argument.name} = ${format(argument.value)}`);
  return callText(definition, [...others, `${name} = ${value}`]);
}

/** A call in full, with every parameter that it holds left to be estimated. */
export function withoutHeld(text: string): string {
  const { definition, given } = findFamily(text);
  const kept = given.filter(({ name = "" }) => !(name in (definition.held ?? {})));
  return callText(
    definition,
    kept.map(({ name, value }) => `${name} = ${format(value)}`),
  );
}

export interface FoundFamily extends NamedFamily {
  typedName: string;
}

export function findFamily(text: string): FoundFamily {
  const found = findCall(text);
  return { ...found, definition: withHeld(found.definition, found.given) };
}

/** A family inside another call may be written bare or in quotes. */
function innerText(value: Expression): string {
  return value.kind === "text" ? value.value : format(withQuotedNames(value));
}

function findCall(text: string): FoundFamily {
  const call = parseExpression(withWordsJoined(text), "family");
  if (call.kind !== "name" && call.kind !== "call") {
    refuse(
      `The family ${quote(text)} should be a name such as poissonff, or a call such as negbinomial(zero=NULL).`,
    );
  }
  const typed = call.kind === "call" ? call.arguments : [];
  const wrapper = WRAPPERS.find(({ name }) => name === nameKey(call.name));
  if (wrapper) return findWrapped(wrapper, typed);
  const combiner = COMBINERS.find(({ name }) => name === nameKey(call.name));
  if (combiner) {
    return {
      ...combined(combiner, typed, (value) => readPart(innerText(value))),
      typedName: combiner.name,
    };
  }
  const { definition, given } = withPositionsNamed(familyNamed(call.name, typed));
  const olderForm = definition.vgam?.olderForm;
  const isOlder = olderForm && given.some(({ name = "" }) => olderForm.arguments.includes(nameKey(name)));
  return {
    ...(isOlder ? familyNamed(olderForm.family, given) : { definition, given }),
    typedName: call.name,
  };
}

/** As in R, arguments without names fill the positions that the named ones leave. */
function withPositionsNamed({ definition, given }: NamedFamily): NamedFamily {
  const open = (definition.vgam?.positional ?? []).filter(
    (each) => !given.some(({ name }) => nameKey(name ?? "") === nameKey(each)),
  );
  return { definition, given: given.map(({ name = open.shift(), value }) => ({ name, value })) };
}

/** Arguments that are not the wrapper's own join those of the family inside it. */
function findWrapped(wrapper: Wrapper, [first, ...rest]: readonly Argument[]): FoundFamily {
  if (!first || nameKey(first.name ?? "family") !== "family") {
    refuse(`${wrapper.name} needs a family first, as in ${wrapper.name}(gamma2, ${wrapper.arguments[0]}=1).`);
  }
  const inner = findCall(innerText(first.value));
  const isOwn = ({ name }: Argument): boolean =>
    name === undefined || wrapper.arguments.includes(nameKey(name));
  const { required } = inner.definition;
  const sharedLink = inner.definition.vgam?.sharedLink;
  const unnamed = required || sharedLink ? argumentsOf(inner.definition)[0] : undefined;
  return {
    typedName: wrapper.name,
    definition: wrapped(wrapper, inner.definition, rest.filter(isOwn)),
    given: [
      ...inner.given.map(({ name = unnamed, value }) => ({ name, value })),
      ...rest.filter((argument) => !isOwn(argument)),
    ],
  };
}

function linkOf(
  parameter: Parameter,
  definition: FamilyDefinition,
  distribution: Distribution,
  settings: Settings,
): NamedLink {
  const { parameters, support } = distribution;
  if (parameter.ratio) {
    const label = (ratio: string): string =>
      `${parameter.link === "loglink" ? "log" : parameter.link}(${ratio})`;
    return { ...LINKS.loglink, name: "multilogitlink", text: "multilogitlink", label };
  }
  const given = settings.expression(linkArgument(definition, parameter));
  const ofQuantile = readQuantileLink(definition.name, distribution, given, settings);
  if (ofQuantile) return ofQuantile;
  const call = given && linkCall(given);
  if (call?.name === "nbcanlink" && parameter.link !== call.name) {
    refuse("nbcanlink serves only lmu in negbinomial and negbinomial.size. Choose another link.");
  }
  if (isMultilogit(support)) {
    if (call && call.name !== "multilogitlink") {
      refuse(`${definition.name} takes only multilogitlink, not ${call.name}. Remove the link.`);
    }
    const text = call?.arguments.length ? format(call) : "multilogitlink";
    return { ...LINKS.loglink, name: "multilogitlink", text, label: (ratio) => `log(${ratio})` };
  }
  if (call?.name === "multilogitlink" && (parameters.length > 1 || support.kind === "categories")) {
    refuse(
      `multilogitlink joins probabilities that add up to 1, which those of ${definition.name} do not. Use multinomial, or logitlink.`,
    );
  }
  return readLink(call ?? { kind: "text", value: parameter.link });
}
