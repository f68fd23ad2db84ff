// The call mixture(family1, family2), and VGAM's names for its cases.
import { refuse } from "../../errors";
import { choose } from "../../names";
import { numbered } from "../builders/parts";
import { exponential } from "../continuous/lifetimes/exponential";
import { normal } from "../continuous/real/uninormal";
import { amended } from "../contract/amended";
import type { Combiner, Component, FamilyDefinition } from "../contract/definition";
import type { Distribution, Mathematics } from "../contract/distribution";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { fewestOf, hasGaps, isSpiked, type Support } from "../contract/support";
import { poisson } from "../counts/poissonff";
import { requireTrials } from "../wrappers/point-mass";
import { mixtureOf } from "./mixture";

/** The support of the component whose range holds the other's. */
function widerSupport(components: readonly Component[]): Support {
  for (const { name, distribution } of components) {
    const { support, numerics } = distribution;
    if (support.kind === "mixed" || isSpiked(support) || fewestOf(support) > 0) {
      refuse(
        `${name} treats a value apart, so it cannot be a component. Write inflated(mixture(...)) instead.`,
      );
    }
    if (support.kind === "angle" || numerics?.smoothed || hasGaps(support)) {
      refuse(`${name} cannot be a component of mixture. Choose another family.`);
    }
  }
  const supports = components.map(({ distribution }) => distribution.support);
  const holds = ({ kind, range }: Support, other: Support): boolean =>
    kind === other.kind && range[0] <= other.range[0] && range[1] >= other.range[1];
  return (
    supports.find((support, k) => holds(support, supports[1 - k])) ??
    refuse(
      `mixture needs two families for the same kind of response, but ${components[0].name} and ${components[1].name} differ. Change one of them.`,
    )
  );
}

export const mixture: Combiner = {
  name: "mixture",
  summary: "Rows from two groups with no record of which, such as small and large claims.",
  example: "mixture(uninormal, uninormal)",
  arguments: ["family1", "family2", "equal"],
  families: ["family1", "family2"],
  combine(components, own) {
    const [first, second] = components;
    const distributions = components.map(({ distribution }) => distribution);
    const mixed = mixtureOf(distributions, widerSupport(components), first.text === second.text);
    const names = mixed.parameters.map(({ name }) => name.replace(/\.?[12]$/, ""));
    const size = first.distribution.parameters.length;
    const shared = names.slice(1, 1 + size).filter((name) => names.includes(name, 1 + size));
    const tied = own.words("equal")?.map((given) => {
      const name = choose(given, shared, "shared parameter");
      const pair = [names.indexOf(name, 1), names.lastIndexOf(name)];
      const [a, b] = pair.map((j) => mixed.parameters[j].link);
      return a === b
        ? pair
        : refuse(`equal needs one link for ${name}, not ${a} and ${b}. Change one of them.`);
    });
    const starts: Distribution["starts"] = (sample) => {
      requireTrials(mixed, sample, "two components cannot be told apart");
      return mixed.starts(sample);
    };
    return { ...mixed, tied, starts };
  },
};

/** Two components of one family, whose parameters take VGAM's `names`. One argument sets a link in both. */
function twice(mathematics: Mathematics, names: readonly string[]): Distribution {
  const parent = withNumericalDefaults(mathematics);
  const components = [1, 2].map((number) => ({
    ...parent,
    parameters: names.map((name, j) =>
      amended(numbered({ ...parent.parameters[j], name }, number), {
        interceptOnly: false,
        vgam: { linkArgument: `l${name}`, formerly: name === "lambda" ? [`l${number}`] : [] },
      }),
    ),
  }));
  return mixtureOf(components, parent.support, true);
}

export const mix2normal: FamilyDefinition = {
  name: "mix2normal",
  summary: "Mixture of two normals: measurements with two peaks. They share one sd unless eq.sd=FALSE.",
  arguments: ["eq.sd"],
  create: (settings) => ({
    ...twice(normal("sd", 1), ["mu", "sd"]),
    tied: settings.flag("eq.sd") === false ? undefined : [[2, 4]],
  }),
};

export const mix2poisson: FamilyDefinition = {
  name: "mix2poisson",
  summary: "Mixture of two Poissons: counts from two groups with different rates.",
  create: () => twice(poisson, ["lambda"]),
};

export const mix2exp: FamilyDefinition = {
  name: "mix2exp",
  summary: "Mixture of two exponentials: waiting times from a slow group and a fast one.",
  create: (settings) => twice(exponential.create(settings), ["lambda"]),
};
