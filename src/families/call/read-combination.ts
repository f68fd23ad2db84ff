// Calls that make one family of several, as in mixture(uninormal, lognormal).
import { quote, refuse } from "../../errors";
import { Settings } from "../../formula/options/named-arguments";
import { type Argument, type Expression, format } from "../../formula/syntax/expression";
import { nameKey } from "../../names";
import { numbered } from "../builders/parts";
import { type Combiner, type Component, type FamilyDefinition, PLAIN_FLAGS } from "../contract/definition";
import type { Family } from "./family";

/** The family that a combiner's call makes, and the arguments that are left for it, such as zero or a link. */
export function combined(
  combiner: Combiner,
  typed: readonly Argument[],
  read: (family: Expression) => Family,
): { definition: FamilyDefinition; given: Argument[] } {
  const { name, summary, example, families } = combiner;
  const isOwn = (argument: Argument): boolean =>
    argument.name === undefined || combiner.arguments.includes(nameKey(argument.name));
  const positions = combiner.arguments.indexOf(families[families.length - 1]) + 1;
  if (typed.filter((argument) => argument.name === undefined).length > positions) {
    refuse(
      `${name} takes ${families.length} families, as in ${example}. Any further argument needs its name.`,
    );
  }
  const own = new Settings(typed.filter(isOwn), combiner.arguments, `${name} argument`, positions);
  const parts = families.map((argument) =>
    read(own.expression(argument) ?? refuse(`${name} needs ${families.length} families, as in ${example}.`)),
  );
  const components = parts.map((part, index) => componentOf(part, index + 1, combiner));
  const written = combiner.arguments.flatMap((argument) => {
    const value = own.expression(argument);
    if (families.includes(argument)) return [parts[families.indexOf(argument)].text];
    const leads = combiner.arguments.indexOf(argument) < combiner.arguments.indexOf(families[0]);
    return value ? [(leads ? "" : `${argument} = `) + format(value)] : [];
  });
  return {
    definition: {
      name: `${name}(${[...written.slice(0, combiner.arguments.indexOf(families[0])), ...parts.map((part) => part.name)].join(", ")})`,
      summary,
      arguments: combiner.options,
      wrapping: { name, arguments: written, combines: true },
      create: (settings, categories) => combiner.combine(components, own, settings, categories),
    },
    given: typed.filter((argument) => !isOwn(argument)),
  };
}

/** A family as one part of a combination. Its parameters keep their links, and their names end in its number. */
function componentOf(family: Family, number: number, combiner: Combiner): Component {
  const { name, definition, distribution, links, settings } = family;
  const { support, parameters } = distribution;
  if (["categories", "joint"].includes(support.kind) || definition.hasRegressors || definition.quasi) {
    refuse(`${combiner.name} needs families for one count or amount, which ${name} is not. Choose another.`);
  }
  if (distribution.mixing) {
    refuse(`A mixture cannot be one of the families of ${combiner.name}. Choose a plain family.`);
  }
  const learned = definition.learned?.argument;
  if (learned && !settings.expression(learned)) {
    refuse(`Inside ${combiner.name}, ${name} needs its argument ${learned}, as in ${name}(${learned}=10).`);
  }
  const kept = (argument: string): boolean =>
    definition.arguments?.includes(argument) ? !PLAIN_FLAGS.includes(argument) : argument[0] === "l";
  const [stray] = settings.entries().find(([argument]) => !kept(argument)) ?? [];
  if (stray || links.at(0)?.share !== undefined) {
    refuse(
      `${quote(stray ?? links[0].name)} does not apply to one family of ${combiner.name}. Put zero, parallel and starting values after the families, where the names end in 1 and 2.`,
    );
  }
  return {
    name,
    text: family.text,
    distribution: {
      ...distribution,
      parameters: parameters.map((parameter, j) =>
        numbered({ ...parameter, link: links[j].text as typeof parameter.link }, number),
      ),
    },
  };
}
