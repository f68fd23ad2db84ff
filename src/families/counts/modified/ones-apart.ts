// Counts from 1 up, with the ones inflated, altered or never recorded.
import { probabilityFirst } from "../../builders/mixture-orders";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { ALL_TWOS } from "../../contract/limits";
import { withNumericalDefaults } from "../../contract/numerical-defaults";
import { altered } from "../../wrappers/hurdle";
import { inflated } from "../../wrappers/inflated";
import { withoutLeast } from "../../wrappers/without-least";
import { logff } from "../long-tailed/logff";
import { zipf } from "../long-tailed/zipf";
import { posbinomial, pospoisson } from "./positive-counts";

/** Both parents lose their larger counts as the parameter falls. */
function aboveOne(parent: Distribution): Distribution {
  return { ...parent, parameters: [amended(parent.parameters[0], { boundary: { low: ALL_TWOS } })] };
}

const FORMS = {
  oi: {
    words: "extra ones",
    build: (parent: Distribution, name: string) => probabilityFirst(inflated(parent, name, 1)),
  },
  oa: {
    words: "a chance of 1 that is modelled apart",
    build: (parent: Distribution) => probabilityFirst(altered(aboveOne(parent))),
  },
  ot: {
    words: "ones that are never recorded",
    build: (parent: Distribution) => withoutLeast(aboveOne(parent)),
  },
};

function withOnes(form: keyof typeof FORMS, parent: FamilyDefinition): FamilyDefinition {
  const { name, summary, learned } = parent;
  return {
    name: form + name.replace(/ff$/, ""),
    summary: `${summary.split(":")[0]}, with ${FORMS[form].words}.`,
    arguments: learned && [learned.argument],
    learned,
    create: (settings) => FORMS[form].build(withNumericalDefaults(parent.create(settings)), name),
  };
}

export const ONES_APART: readonly FamilyDefinition[] = [
  ...[logff, pospoisson, posbinomial, zipf].map((parent) => withOnes("oi", parent)),
  ...[logff, pospoisson].flatMap((parent) => [withOnes("oa", parent), withOnes("ot", parent)]),
];
