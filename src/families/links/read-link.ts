// A link as the user calls it.
import { quote, refuse } from "../../errors";
import { Settings } from "../../formula/options/named-arguments";
import { type Call, type Expression, format } from "../../formula/syntax/expression";
import { parseExpression } from "../../formula/syntax/parser";
import { choose, nameKey } from "../../names";
import { fullLinkName } from "../call/names/abbreviations";
import { everydayLinkName } from "../call/names/synonyms";
import type { QuantileLink } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import { type Link, LINK_NAMES, type LinkName, LINKS, TUNABLE } from "./links";

export interface NamedLink extends Link {
  name: LinkName | QuantileLink["name"];
  /** For a quantile link, the share of the distribution below its quantile. */
  share?: number;
  /** Its call, with every name in full. */
  text: string;
  /** VGAM's label for the linear predictor of a parameter. */
  label(parameter: string): string;
}

const OLDER_NAMES = new Map([
  ["loge", "loglink"],
  ["elogit", "extlogitlink"],
  ["mlogit", "multilogitlink"],
]);

/** VGAM puts these in place of values that its links cannot take. Ours never meet such values. */
const IDLE_ARGUMENTS = ["bvalue", "bminvalue", "bmaxvalue"];

/** A link as a family argument gives it, such as loglink, 'log' or logofflink(offset = -2), with its name in full. */
export function linkCall(given: Expression): Call & { name: LinkName } {
  const link = given.kind === "text" ? parseExpression(given.value, "link") : given;
  if (link.kind !== "call" && link.kind !== "name") {
    refuse(`${quote(format(given))} is not a link. Name one, such as loglink.`);
  }
  return {
    kind: "call",
    name: choose(
      OLDER_NAMES.get(nameKey(link.name)) ?? fullLinkName(everydayLinkName(link.name)),
      LINK_NAMES,
      "link",
      "link",
    ),
    arguments:
      link.kind === "call" ? link.arguments.filter(({ name }) => !IDLE_ARGUMENTS.includes(name ?? "")) : [],
  };
}

export function linkText({ name, arguments: tunings }: Call & { name: LinkName }): Parameter["link"] {
  return tunings.length > 0
    ? `${name}(${format({ kind: "call", name: "", arguments: tunings }).slice(1, -1)})`
    : name;
}

/** The link that an argument sets for several parameters at once, if it is given. */
export function linkGiven(settings: Settings, argument: string): Parameter["link"] | undefined {
  const given = settings.expression(argument);
  return given && linkText(linkCall(given));
}

export function readLink(given: Expression): NamedLink {
  const { name, arguments: tunings } = linkCall(given);
  const defaults = Object.entries(TUNABLE[name]?.defaults ?? {});
  const settings = new Settings(
    tunings,
    defaults.map(([argument]) => argument),
    `${name} argument`,
  );
  const values = defaults.map(([argument, value]) => settings.number(argument) ?? value);
  const tuned = tunings.length > 0 ? TUNABLE[name]?.create(values) : undefined;
  if (tuned) {
    const tuning = defaults.map(([argument], k) => `${argument} = ${values[k]}`).join(", ");
    return {
      ...tuned,
      name,
      text: `${name}(${tuning})`,
      label: (parameter) => `${name}(${parameter}, ${tuning})`,
    };
  }
  return {
    ...LINKS[name],
    name,
    text: name,
    label: (parameter) => (name === "identitylink" ? parameter : `${name}(${parameter})`),
  };
}
