// The wrappers that users put around a family, as in inflated(gamma2) or truncated(lognormal, lower=500).
import { refuse } from "../../errors";
import { Settings } from "../../formula/options/named-arguments";
import { type Argument, format } from "../../formula/syntax/expression";
import { type FamilyDefinition, lackingOf, PLAIN_FLAGS } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { admits, atomsOf, fewestOf, hasGaps, type Interval, isSpiked } from "../contract/support";
import { withAtoms } from "../wrappers/atoms";
import { confined } from "../wrappers/confined";
import { altered, withAtom } from "../wrappers/hurdle";
import { inflated } from "../wrappers/inflated";
import { withSpecialValues } from "../wrappers/special-values";
import { readBounds } from "./known-bounds";
import { readSpecialCounts } from "./special-counts";

export interface Wrapper {
  name: string;
  summary: string;
  /** The arguments after the family, which may be given in this order without their names. */
  arguments: readonly string[];
  wrap(parent: Distribution, parentName: string, settings: Settings): Distribution;
}

/** Each special value has a linear predictor of its own. */
const MOST_VALUES = 20;

function withExtraValue(
  parent: Distribution,
  parentName: string,
  settings: Settings,
  prefix: "pstr" | "pobs",
): Distribution {
  const values = settings.numbers("at") ?? [0];
  const [at] = values;
  const { support } = parent;
  const { kind, range, discrete } = support;
  if (
    isSpiked(support) ||
    fewestOf(support) > 0 ||
    kind === "angle" ||
    atomsOf(support).some((atom) => values.includes(atom))
  ) {
    refuse(
      `${parentName} ${kind === "angle" ? "is for angles" : "already treats a value apart"}, so it cannot be wrapped in this way. Wrap a plainer family.`,
    );
  }
  if (new Set(values).size < (values.length || 1) || values.length > MOST_VALUES) {
    refuse(`at needs from 1 to ${MOST_VALUES} different values, as in at=c(0, 5, 10). Correct it.`);
  }
  if (values.length > 1 && !discrete) return withAtoms(parent, values, prefix);
  if (values.length === 1) {
    if (!discrete || (at === range[0] - 1 && kind === "count")) return withAtom(parent, at, prefix);
    if (at === range[0]) return prefix === "pstr" ? inflated(parent, parentName) : altered(parent);
    if (prefix === "pstr" && kind === "count" && Number.isInteger(at) && admits(support, at)) {
      return inflated(parent, parentName, at);
    }
  }
  if (kind !== "count") {
    refuse(`at is ${values.join(", ")}, but must be 0, the least count, for ${parentName}. Correct it.`);
  }
  const [counts] = readSpecialCounts(settings, ["at"], support);
  const groups = counts.map((y) => ({ name: prefix + y, values: [y], inflates: prefix === "pstr" }));
  return withSpecialValues(parent, [], groups);
}

function within(parent: Distribution, parentName: string, settings: Settings): Distribution {
  const { kind, range, discrete, description } = parent.support;
  if (kind === "mixed" || isSpiked(parent.support) || hasGaps(parent.support)) {
    refuse(
      `${parentName} cannot be truncated. Truncate first, as in inflated(truncated(poissonff, upper=10)).`,
    );
  }
  if (kind === "trials" || kind === "angle" || parent.numerics?.smoothed) {
    refuse(
      `${parentName} cannot be truncated. Use ${kind === "trials" ? "posbinomial where zeros are never seen" : "another family"}.`,
    );
  }
  const [lower, upper] = readBounds(settings, ["lower", "upper"], [-Infinity, Infinity]);
  const bounds: Interval = [
    Math.max(discrete ? Math.ceil(lower) : lower, range[0]),
    Math.min(discrete ? Math.floor(upper) : upper, range[1]),
  ];
  if (settings.has("omit") && !discrete) {
    refuse(`omit is for counts, and ${parentName} is for amounts. Use lower and upper.`);
  }
  const [omitted] = readSpecialCounts(settings, ["omit"], parent.support);
  if (bounds[0] >= bounds[1] || (bounds[0] === range[0] && bounds[1] === range[1] && omitted.length === 0)) {
    refuse(
      `truncated needs a lower or upper bound that cuts off some of the ${description}, and leaves some. Bounds are kept, so lower=1 removes zeros.`,
    );
  }
  const { parent: inside, gaps } = confined(parent, bounds, omitted);
  return gaps.length > 0 ? withSpecialValues(inside, gaps, []) : inside;
}

export const WRAPPERS: readonly Wrapper[] = [
  {
    name: "inflated",
    summary: "A family with extra rows at one value or several, such as claims of which many are 0.",
    arguments: ["at"],
    wrap: (parent, name, settings) => withExtraValue(parent, name, settings, "pstr"),
  },
  {
    name: "hurdle",
    summary: "Whether the response is 0, then how large it is under a family if it is not.",
    arguments: ["at"],
    wrap: (parent, name, settings) => withExtraValue(parent, name, settings, "pobs"),
  },
  {
    name: "truncated",
    summary: "A family whose values outside known bounds are never seen, such as losses below a deductible.",
    arguments: ["lower", "upper", "omit"],
    wrap: within,
  },
];

/** A call to a family, with arguments that are already written out. */
export function callText({ name, wrapping }: FamilyDefinition, parts: readonly string[] = []): string {
  const all = [...(wrapping?.arguments ?? []), ...parts];
  return all.length > 0 ? `${wrapping?.name ?? name}(${all.join(", ")})` : name;
}

/** The wrapped family takes the parent's arguments too. Any probability that it adds is the last parameter. */
export function wrapped(
  wrapper: Wrapper,
  parent: FamilyDefinition,
  given: readonly Argument[],
): FamilyDefinition {
  const own = new Settings(given, wrapper.arguments, `${wrapper.name} argument`, wrapper.arguments.length);
  const written = [callText(parent), ...own.entries().map(([name, value]) => `${name} = ${format(value)}`)];
  return {
    ...parent,
    name: `${wrapper.name}(${parent.name})`,
    summary: wrapper.summary,
    fixedVariance: undefined,
    wrapping: { name: wrapper.name, arguments: written },
    // The response's least value says nothing once it is inflated or cut off.
    learned: undefined,
    required: parent.learned ? `${parent.learned.argument}=2` : parent.required,
    create(settings) {
      const distribution = withNumericalDefaults(parent.create(settings));
      if (
        distribution.support.kind === "categories" ||
        distribution.support.kind === "joint" ||
        parent.hasRegressors
      ) {
        refuse(
          `${wrapper.name} needs a family for one count or amount, which ${parent.name} is not. Remove the wrapper.`,
        );
      }
      const lacking = lackingOf(parent);
      if (lacking) refuse(lacking);
      const misplaced = PLAIN_FLAGS.find((argument) => settings.flag(argument));
      if (misplaced) refuse(`${misplaced} does not apply inside ${wrapper.name}. Remove it.`);
      return wrapper.wrap(distribution, parent.name, own);
    },
  };
}
