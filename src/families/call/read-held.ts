// An argument that is named after a parameter holds it at that value, as in negbinomial(size=2).
import { attempt, listed, refuse } from "../../errors";
import { constantBounds, constantNumber } from "../../formula/options/constants";
import { Settings } from "../../formula/options/named-arguments";
import { type Argument, format } from "../../formula/syntax/expression";
import { nameKey } from "../../names";
import { held } from "../builders/held";
import type { FamilyDefinition } from "../contract/definition";
import { defaultMathematics } from "./arguments";

/** These values mark a shortened flag, as in uninormal(var=TRUE), or an argument that is left out. */
const NO_NUMBER = /^(true|false|t|f|yes|no|null)$/i;

/** The family without the parameters that the call holds. It is the same definition if there are none. */
export function withHeld(definition: FamilyDefinition, given: readonly Argument[]): FamilyDefinition {
  const own = definition.arguments ?? [];
  const isOwn = ({ name = "" }: Argument): boolean => own.map(nameKey).includes(nameKey(name));
  const candidates = given.filter((each) => each.name && !isOwn(each) && !NO_NUMBER.test(format(each.value)));
  if (candidates.length === 0) return definition;
  const known: Record<string, number> = {};
  // Some parameters exist only with certain arguments, as lambda.i does with i.mix.
  const asCalled = definition.required
    ? undefined
    : attempt(() => definition.create(new Settings(given.filter(isOwn), own, "argument")));
  for (const { name, ratio } of [
    ...defaultMathematics(definition).parameters,
    ...(asCalled?.parameters ?? []),
  ]) {
    const value = candidates.find((argument) => nameKey(argument.name ?? "") === nameKey(name))?.value;
    if (!value) continue;
    if (ratio || definition.hasRegressors) {
      refuse(`${name} cannot be held in ${definition.name}. Remove it, or use the option constraints.`);
    }
    // An infinite value goes on, to be refused with the parameter's range.
    const numbers = constantBounds(value, name);
    known[name] = numbers.length === 1 ? numbers[0] : constantNumber(value, name);
  }
  const names = Object.keys(known);
  if (names.length === 0) return definition;
  return {
    ...definition,
    arguments: [...own, ...names],
    held: known,
    fixedVariance: undefined,
    create(settings, categories) {
      const parent = definition.create(settings, categories);
      // The family is also created without its arguments, to list its parameters. Those and its ties may then be others.
      if (!settings.has(names[0])) return held(parent, known);
      const absent = names.find((name) => !parent.parameters.some((parameter) => parameter.name === name));
      if (absent) refuse(`With these arguments, ${definition.name} has no ${absent} to hold. Remove it.`);
      for (const group of parent.tied ?? []) {
        const equal = group.map((j) => parent.parameters[j].name);
        if (equal.some((name) => known[name] !== known[equal[0]])) {
          refuse(`The family makes ${listed(equal)} equal. Hold them all at one value, or let them differ.`);
        }
      }
      return held(parent, known);
    },
  };
}
