// Which coefficients belong to each term of any model.
import { type Design, designColumns, termLabels } from "../formula/design/design";
import type { Model } from "./any-model";
import { startsOf } from "./linear-equations";
import { isAliased } from "./uncertainty";
import { coefficientsOf, onlyInForm2 } from "./vglm/specification/coefficient-map";
import { range } from "../numerics/vectors";
import { designsOf } from "../inference/inputs";

export interface TermGroup {
  label: string;
  /** Empty for the intercept. */
  variables: number[];
  /** Their positions in the summary, without the collinear ones. */
  coefficients: number[];
}

/** A list for each equation of a system. Other models have one, whose terms span all the responses. */
export function termGroups(model: Model): TermGroup[][] {
  const designs = designsOf(model);
  const columns = designs.map((design) => designColumns(design).map(({ term }) => term));
  const starts = startsOf(columns.map(({ length }) => length));
  const groups = (design: Design, owners: number[], first: number, prefix = ""): TermGroup[] =>
    termLabels(design).map((label, term) => ({
      label: prefix + label,
      variables: design.terms[term].map(({ variable }) => variable),
      coefficients: range(owners.length)
        .filter((index) => owners[index] === term)
        .map((index) => first + index)
        .filter(
          (index) =>
            !isAliased(model.uncertainty, model.kind === "linear" ? index % columns[0].length : index),
        ),
    }));
  if (model.kind === "system") {
    return designs.map((design, k) => groups(design, columns[k], starts[k], `${model.responses[k]}: `));
  }
  const owners =
    model.kind === "vglm"
      ? coefficientsOf(model.design, model.constraints).map(({ term }) => term)
      : model.responses.flatMap(() => columns[0]);
  return [
    groups(model.design, owners, 0).filter((_, term) => model.kind !== "vglm" || !onlyInForm2(model, term)),
  ];
}

export function unitVector(size: number, index: number): Float64Array {
  const unit = new Float64Array(size);
  unit[index] = 1;
  return unit;
}
