// The arguments that a family takes, and the older spellings that stand for them.
import { listed, quote, refuse } from "../../errors";
import { Settings } from "../../formula/options/named-arguments";
import { type Argument, type Expression, isKeyword, nameOf } from "../../formula/syntax/expression";
import { parseArguments } from "../../formula/syntax/parser";
import { choose, closeName, nameKey } from "../../names";
import type { FamilyDefinition } from "../contract/definition";
import type { Mathematics } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import { DEFAULT_ITEM, readList, tunedLink } from "./link-lists";
import { callText } from "./read-wrapper";
import { readTuning, SHORTENED_TUNINGS } from "./tuning-arguments";

export const COMMON_ARGUMENTS = [
  ...[
    "zero",
    "parallel",
    "nointercept",
    "type.fitted",
    "percentiles",
    "multiple.responses",
    "whitespace",
    "oim",
  ],
  ...["imethod", "ishrinkage", "probs.y", "byrow.arg"],
];

const RENAMED = { "method.init": "imethod", "shrinkage.init": "ishrinkage", mv: "multiple.responses" };

/** These arguments must be written in full, which leaves shortened names to the main ones. */
const RARE_ARGUMENTS = ["gprobs.y", "iprobs.y", "trim"];

export function defaultMathematics(definition: FamilyDefinition): Mathematics {
  const required = parseArguments(definition.required ?? "", "family");
  return definition.create(new Settings(required, definition.arguments ?? [], "argument"));
}

export function linkArgument({ vgam }: FamilyDefinition, parameter: Parameter): string {
  return parameter.vgam?.linkArgument ?? (vgam?.sharedLink ? "link" : `l${parameter.name}`);
}

function linkArguments(definition: FamilyDefinition, parameters: readonly Parameter[]): string[] {
  return [...new Set(parameters.map((parameter) => linkArgument(definition, parameter)))].filter(Boolean);
}

/** A family's arguments beyond the common ones: its own, its links and its starting values. */
export function argumentsOf(definition: FamilyDefinition): string[] {
  const { parameters, support } = defaultMathematics(definition);
  const links = linkArguments(definition, parameters);
  const own = definition.arguments ?? [];
  const starts =
    support.kind === "categories"
      ? ["imu"]
      : parameters.flatMap(({ name, vgam }) => (vgam?.linkArgument === "" ? [] : [`i${name}`, `g${name}`]));
  return [...(definition.required ? [...own, ...links] : [...links, ...own]), ...starts];
}

/** The call's arguments under today's names, with whatever was said of a link gathered in the link's own call. */
export function readArguments(definition: FamilyDefinition, given: readonly Argument[]): Settings {
  const { parameters } = defaultMathematics(definition);
  const what = `${definition.name} argument`;
  const own = argumentsOf(definition);
  const main = [...own, ...COMMON_ARGUMENTS];
  const rare = [
    ...RARE_ARGUMENTS,
    ...(definition.vgam?.inFull ?? []),
    ...parameters.map(({ name }) => `g${name}.mux`),
  ];
  const older = olderSpellings(definition, parameters, main);
  const tunings = new Map<string, Expression>();
  const current = given
    .flatMap((argument) => fromList(argument, parameters, definition))
    .flatMap(({ name, value }): Argument[] => {
      if (name === undefined) return [{ value }];
      const is = (known: string): boolean => nameKey(known) === nameKey(name);
      const begins = (known: string): boolean => nameKey(known).startsWith(nameKey(name));
      const tuning =
        main.some(begins) || older.has(nameKey(name)) ? name : (SHORTENED_TUNINGS.find(begins) ?? name);
      const standsFor = own.some(is) ? undefined : readTuning(definition.name, tuning, value);
      if (standsFor) return standsFor;
      const exact = [...main, ...rare].find(is);
      // As in R, a short name that begins just one of the family's own arguments means that one.
      const begun = own.filter(begins);
      if (
        value.kind === "number" &&
        !exact &&
        !older.has(nameKey(name)) &&
        !main.some(begins) &&
        !closeName(name, main)
      ) {
        const names = listed(
          parameters.map((parameter) => parameter.name),
          60,
        );
        refuse(
          `Unknown ${what} ${quote(name)}. To hold a parameter at ${value.value}, use its name: ${names}. Other arguments: ${listed(main, 70)}.`,
        );
      }
      const meanings = exact
        ? [exact]
        : (older.get(nameKey(name)) ?? (begun.length === 1 ? begun : [choose(name, main, what)]));
      return meanings.flatMap((meaning) => {
        if (!meaning.startsWith(TUNES)) return [{ name: meaning, value }];
        tunings.set(meaning.slice(TUNES.length), value);
        return [];
      });
    });
  const names = [...main, ...rare];
  const entries = new Map(
    new Settings(current, names, what, definition.required || definition.vgam?.sharedLink ? 1 : 0).entries(),
  );
  for (const [argument, tuning] of tunings) {
    const parameter = parameters.find((each) => linkArgument(definition, each) === argument);
    entries.set(
      argument,
      tunedLink(entries.get(argument) ?? { kind: "text", value: parameter?.link ?? "" }, tuning),
    );
  }
  for (const { name = "" } of parseArguments(definition.required ?? "", "family")) {
    if (!entries.has(name) || isKeyword(entries.get(name) ?? nameOf(""), "NULL")) {
      refuse(
        `${definition.name} needs its argument ${name}, as in ${callText(definition, [definition.required ?? ""])}.`,
      );
    }
  }
  return new Settings(
    [...entries].map(([name, value]) => ({ name, value })),
    names,
    what,
  );
}

/** Marks the extra arguments of the link whose argument name follows. */
const TUNES = "tunes ";

function olderSpellings(
  definition: FamilyDefinition,
  parameters: readonly Parameter[],
  main: readonly string[],
): Map<string, string[]> {
  const spellings = new Map(Object.entries(RENAMED).map(([older, today]) => [older, [today]]));
  const links = linkArguments(definition, parameters);
  if (parameters.every(({ link }) => link === parameters[0].link)) {
    spellings.set("link", links).set(
      "earg",
      links.map((link) => TUNES + link),
    );
  }
  if (parameters.length === 1) spellings.set("init", [`i${parameters[0].name}`]);
  for (const parameter of parameters.filter(({ name }) => main.includes(`i${name}`))) {
    const link = linkArgument(definition, parameter);
    for (const name of [parameter.name, ...(parameter.vgam?.formerly ?? [])].map(nameKey)) {
      // One link for several parameters cannot be set for just one of them.
      if (links.length === parameters.length) {
        spellings.set(`l${name}`, [link]).set(`e${name}`, [TUNES + link]);
      }
      spellings.set(`i${name}`, [`i${parameter.name}`]).set(`init.${name}`, [`i${parameter.name}`]);
    }
  }
  return spellings;
}

/** link.list and earg.list as the arguments that they stand for, unless the family reads them itself. */
function fromList(
  argument: Argument,
  parameters: readonly Parameter[],
  definition: FamilyDefinition,
): Argument[] {
  const key = nameKey(argument.name ?? "");
  if ((key !== "link.list" && key !== "earg.list") || definition.arguments?.includes(key)) return [argument];
  const names =
    definition.vgam?.sharedLink && parameters.length > 1 ? [] : parameters.map(({ name }) => name);
  const itemFor = readList(argument.value, key, names);
  return (names.length > 0 ? names : [DEFAULT_ITEM]).flatMap((name) => {
    const value = itemFor(name);
    return value ? [{ name: names.length > 0 ? key[0] + name : key.slice(0, 4), value }] : [];
  });
}
