// VGAM's generally altered, inflated and truncated counts. Each set of special values has one probability that the
// family itself spreads over them (mix), or a probability for each value (mlm).
import { refuse } from "../../../errors";
import type { Settings } from "../../../formula/options/named-arguments";
import { readSpecialCounts } from "../../call/special-counts";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { withNumericalDefaults } from "../../contract/numerical-defaults";
import { countsBetween } from "../../contract/support";
import { confined } from "../../wrappers/confined";
import { type Group, withSpecialValues } from "../../wrappers/special-values";
import { logarithmic } from "../long-tailed/logff";
import { componentNegativeBinomial } from "../negbinomial";
import { poisson } from "../poissonff";
import { zeta } from "../long-tailed/zeta";

const KINDS = [
  { letter: "a", prefix: "pobs", inflates: false },
  { letter: "i", prefix: "pstr", inflates: true },
];
const SETS = ["a.mix", "i.mix", "a.mlm", "i.mlm", "truncate"];
const DEFLATED = ["d.mix", "d.mlm"];

/** The link of the parent's parameter serves its copies too. */
function suffixed(parent: Distribution, letter: string): Distribution {
  const parameters = parent.parameters.map((parameter) => ({
    ...parameter,
    name: `${parameter.name}.${letter}`,
    vgam: { linkArgument: `l${parameter.name}.p` },
  }));
  return { ...parent, parameters };
}

function generalised(plain: Distribution, settings: Settings): Distribution {
  const deflated = DEFLATED.find((name) => settings.expression(name));
  if (deflated) {
    refuse(
      `Spillfit does not deflate. Give the values of ${deflated} as a.mlm, whose probabilities can be low too.`,
    );
  }
  const [most = Infinity] = settings.bounds("max.support") ?? [];
  const support = countsBetween(plain.support.range[0], Math.floor(most));
  const sets = readSpecialCounts(settings, SETS, support);
  const groups: Group[] = [
    ...KINDS.flatMap(({ letter, prefix, inflates }, k) =>
      sets[k].length > 0
        ? [
            {
              name: `${prefix}.mix`,
              values: sets[k],
              inflates,
              spread: sets[k].length > 1 ? suffixed(plain, letter) : undefined,
            },
          ]
        : [],
    ),
    ...KINDS.flatMap(({ prefix, inflates }, k) =>
      sets[2 + k].map((y) => ({ name: `${prefix}.mlm${y}`, values: [y], inflates })),
    ),
  ];
  const { parent, gaps } = confined(suffixed(plain, "p"), support.range, sets[4]);
  if (groups.length + gaps.length === 0) return parent;
  const distribution = withSpecialValues(parent, gaps, groups);
  const names = distribution.parameters.map(({ name }) => name);
  const among = (...beginnings: string[]): number[] =>
    names.flatMap((name, j) => (beginnings.some((each) => name.startsWith(each)) ? [j] : []));
  const equal = [
    "p",
    ...KINDS.flatMap(({ letter }) => (settings.flag(`eq.${letter}p`) === false ? [] : [letter])),
  ];
  return {
    ...distribution,
    parameters: distribution.parameters.map((parameter) =>
      /^p(obs|str)/.test(parameter.name)
        ? amended(parameter, { interceptOnly: true, link: "multilogitlink" })
        : parameter,
    ),
    tied: [
      ...plain.parameters.map(({ name }) => among(...equal.map((letter) => `${name}.${letter}`))),
      ...KINDS.map(({ letter, prefix }) =>
        settings.flag(`parallel.${letter}`) ? among(`${prefix}.mlm`) : [],
      ),
    ],
  };
}

function gaitd(name: string, title: string, plain: Distribution): FamilyDefinition {
  return {
    name: `gaitd${name}`,
    summary: `${title} with sets of values altered, inflated or truncated, as where people round their answers.`,
    arguments: [...SETS, ...DEFLATED, "max.support", "eq.ap", "eq.ip", "parallel.a", "parallel.i"],
    create: (settings) => generalised(plain, settings),
  };
}

export const GAITD: readonly FamilyDefinition[] = [
  gaitd("poisson", "Poisson", poisson),
  gaitd("nbinomial", "Negative binomial", componentNegativeBinomial()),
  gaitd("log", "Logarithmic series", withNumericalDefaults(logarithmic)),
  gaitd("zeta", "Zeta", zeta),
];
