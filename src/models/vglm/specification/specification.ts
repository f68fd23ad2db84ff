// Fits a VGLM again, and says what else its family offers.
import type { Family } from "../../../families/call/family";
import { termLabels } from "../../../formula/design/design";
import { isPenalised } from "../../../formula/design/term-roles";
import { mainFormula } from "../../../formula/syntax/edit";
import { type Argument, format, nameText } from "../../../formula/syntax/expression";
import { range } from "../../../numerics/vectors";
import { type Alternatives, oneFormula, optionsFor, type Specification } from "../../contract/specification";
import { fixedVarianceOf } from "../checks/overdispersion";
import { fitVglm } from "../fit";
import type { VglmModel } from "../model";
import { familyOf } from "./linear-predictors";

export function vglmSpecification(model: VglmModel): Specification {
  const { formula, baseline, ...shared } = oneFormula(model);
  return {
    ...shared,
    family: model.family,
    fit: (data, change = {}) =>
      fitVglm(data, change.formula ?? formula, change.family ?? model.family, optionsFor(model, change)),
    fitWithoutPredictors(data) {
      const family = familyOf(model);
      // The column of a curve is a predictor too, and without it there is only a mean.
      if (family.definition.curvesInRegressors) {
        return fitVglm(
          data,
          mainFormula(baseline()),
          "uninormal",
          optionsFor(model, {}, ["method", "constraints", "form2"]),
        );
      }
      // A formula in an argument such as parallel names terms that are now gone.
      const byTerm = family.settings
        .entries()
        .flatMap(([name, value]) => (value.kind === "binary" && value.operator === "~" ? [name] : []));
      const text = byTerm.length > 0 ? callWithout(family, byTerm) : model.family;
      const ofXij = model.asked?.options.xij ? ["xij", "form2"] : [];
      return fitVglm(data, baseline(), text, optionsFor(model, {}, ["method", "constraints", ...ofXij]));
    },
    alternatives() {
      const family = familyOf(model);
      const fixed = fixedVarianceOf(family);
      return {
        takesFamily: true,
        robust: "sandwich",
        fixedVariance: fixed && {
          residual: fixed.parameter,
          freed: fixed.wider.map((wider) => ({ family: wider })),
        },
        otherParameters: (outcome) => otherParameters(family, outcome),
        parallel: parallelSlopes(model, family),
      };
    },
  };
}

/** An outcome's later parameters, those without predictors first. In a joint family their names end in its number. */
function otherParameters({ distribution: { parameters, support } }: Family, outcome: number): string[] {
  const own =
    support.kind === "joint" ? parameters.filter(({ name }) => name.endsWith(String(outcome + 1))) : [];
  return (own.length > 0 ? own : parameters)
    .slice(1)
    .sort((a, b) => Number(!!b.interceptOnly) - Number(!!a.interceptOnly))
    .map(({ name }) => name);
}

/** The family's call without some of its arguments, and with `added` ones. */
function callWithout(
  { name, settings }: Family,
  dropped: readonly string[],
  added: string[] = [],
  as = name,
): string {
  const kept = settings
    .entries()
    .flatMap(([key, value]): Argument[] => (dropped.includes(key) ? [] : [{ name: key, value }]));
  return `${as}(${[...kept.map((each) => `${each.name}=${format(each.value)}`), ...added].join(", ")})`;
}

function parallelSlopes({ design, constraints, asked }: VglmModel, family: Family): Alternatives["parallel"] {
  const { support } = family.distribution;
  if (support.kind !== "categories" || !support.ordered || support.count < 3 || asked?.options.constraints) {
    return undefined;
  }
  const labels = termLabels(design).map((label, term) => {
    const [first, second] = design.terms[term].map(({ variable }) => design.variables[variable].recipe);
    return !second && first?.step === "column" && first.name === label ? nameText(label) : label;
  });
  const slopes = range(labels.length).filter((term) => design.terms[term].length > 0);
  const isParallel = (term: number): boolean =>
    constraints[term].length === 1 && constraints[term][0].every((multiple) => multiple === 1);
  const terms = slopes.filter((term) => isParallel(term) && !isPenalised(design, term));
  const free = slopes.filter((term) => !isParallel(term)).map((term) => labels[term]);
  // propodds is cumulative with reversed probabilities, and takes no parallel= of its own.
  const always = !!family.definition.vgam?.alwaysParallel;
  const reversed = always && !family.settings.has("reverse") ? ["reverse=TRUE"] : [];
  return {
    terms: terms.map((term) => labels[term]),
    freeing: (more) =>
      callWithout(
        family,
        ["parallel"],
        [...reversed, `parallel=FALSE ~ ${[...free, ...more].join(" + ")}`],
        always ? "cumulative" : family.name,
      ),
  };
}
