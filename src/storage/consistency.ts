// Whether the sizes in a decoded model agree with each other.

import { columnCount, type Design, designColumns, recipesOf } from "../formula/design/design";
import { longestLag } from "../formula/design/lags";
import { leavesOf, type Recipe, widthOf } from "../formula/design/recipe";
import { isSoundSmooth } from "../formula/design/smooths/smooth";
import { groupOf, hasPenalties, smoothOf } from "../formula/design/term-roles";
import { TRANSFORMS } from "../formula/design/transforms";
import { withXijCollapsed } from "../formula/design/xij";
import type { Observed } from "../formula/rows/observed-rows";
import { LIMITS } from "../limits";
import type { Model } from "../models/any-model";
import type { LinearModel } from "../models/linear/model";
import type { MetaModel } from "../models/meta/model";
import type { PenalisedFit } from "../models/penalised/model";
import { regressorDesign, type SystemModel } from "../models/system/model";
import type { VglmModel } from "../models/vglm/model";
import { familyOf } from "../models/vglm/specification/linear-predictors";
import { type InverseRoot, rankOf } from "../numerics/sparse/covariance/inverse-root";
import { sum } from "../numerics/vectors";

export function isConsistent(model: Model): boolean {
  const size =
    model.kind === "linear" ? sum(model.coefficients.map(({ length }) => length)) : model.coefficients.length;
  const { robust = [], robustLevels, eliminated } = model.uncertainty;
  if (robustLevels && robustLevels.length !== eliminated?.roots.length) return false;
  if (!allOfLength(robust, robustLevels && eliminated ? eliminated.border.length : size)) return false;
  if (model.kind === "system") return systemSizesAgree(model);
  if (!isSound(model.design) || !readsItsInputs(model.observed)) return false;
  const columns = columnCount(model.design);
  switch (model.kind) {
    case "linear":
      return linearSizesAgree(model, columns);
    case "vglm":
      return vglmSizesAgree(model, columns);
    case "meta":
      return metaSizesAgree(model, columns);
  }
}

function isSound(design: Design): boolean {
  const { terms, variables, inputs } = design;
  return (
    recipesOf(design).every((recipe) => canReplay(recipe, inputs)) &&
    terms.flat().every(({ variable }) => variable < variables.length) &&
    columnCount(design) <= LIMITS.coefficients + LIMITS.factorCoefficients
  );
}

function canReplay(recipe: Recipe, inputs: Design["inputs"]): boolean {
  if (recipe.step === "constant") return true;
  if (recipe.step === "versus") return recipe.inputs.every((input) => canReplay(input, inputs));
  if (recipe.step === "group") return leavesOf(recipe).every((leaf) => canReplay(leaf, inputs));
  if (recipe.step === "smooth" || recipe.step === "bind") {
    const sound =
      recipe.step === "bind"
        ? recipe.names.length === sum(recipe.inputs.map(widthOf))
        : recipe.inputs.length === recipe.margins.length && isSoundSmooth(recipe);
    return sound && recipe.inputs.every((input) => canReplay(input, inputs));
  }
  if (recipe.step === "operation") {
    const hasItsInputs = (recipe.operation === "if") === (recipe.inputs.length === 3);
    return hasItsInputs && recipe.inputs.every((input) => canReplay(input, inputs));
  }
  if (recipe.step === "transform") {
    return TRANSFORMS[recipe.transform].isSound(recipe.learned) && canReplay(recipe.input, inputs);
  }
  return inputs.some(({ name }) => name === recipe.name);
}

function readsItsInputs({ responses, inputs }: Observed): boolean {
  return (
    responses.length > 0 &&
    responses.every((response) => "text" in response || canReplay(response.recipe, inputs))
  );
}

function systemSizesAgree(model: SystemModel): boolean {
  const { equations, residualCovariance, workingCovariance } = model;
  if (!equations.every(({ design, observed }) => isSound(design) && readsItsInputs(observed))) return false;
  const widths = equations.map((equation) => columnCount(regressorDesign(equation)));
  const size = sum(widths);
  return (
    allOfLength(
      [equations, residualCovariance, ...residualCovariance, workingCovariance, ...workingCovariance],
      model.responses.length,
    ) &&
    model.coefficients.length === size &&
    equations.every(
      ({ design, observed, projections, regressors, rank, rowsUsed }, index) =>
        regressors.every((term) => term < design.terms.length) &&
        rank <= Math.min(widths[index], rowsUsed) &&
        observed.responses.length === 1 &&
        [0, widths[index]].includes(projections.length) &&
        allOfLength(projections, columnCount(design)) &&
        sharedSizesAgree({ ...model, design }, size, 1),
    )
  );
}

function metaSizesAgree(model: MetaModel, columns: number): boolean {
  const { responses, between, studyCounts, heterogeneity, observed, coefficients } = model;
  const across = model.groups?.covariance ?? between;
  return (
    allOfLength(
      [
        between,
        ...between,
        across,
        ...across,
        ...(model.groups?.levels.flatMap(({ effects, errors }) => [effects, errors]) ?? []),
        model.tauLimits ?? between,
        studyCounts,
        heterogeneity.slice(1),
        observed.responses,
      ],
      responses.length,
    ) &&
    coefficients.length === columns * responses.length &&
    sharedSizesAgree(model, coefficients.length, responses.length)
  );
}

function linearSizesAgree(model: LinearModel, columns: number): boolean {
  const { coefficients, residualLengths, explainedLengths, residualCorrelation, uncertainty } = model;
  return (
    allOfLength(
      [coefficients, residualLengths, explainedLengths, residualCorrelation, ...residualCorrelation],
      model.responses.length,
    ) &&
    (model.history ?? []).every(
      ({ name, values }) =>
        model.observed.inputs.some((input) => input.name === name) &&
        values.length === longestLag(recipesOf(model.design)),
    ) &&
    allOfLength(coefficients, columns) &&
    (model.penalised
      ? model.penalised.length === model.responses.length &&
        model.penalised.every(
          ({ fit, covariance }) =>
            penaltiesAgree(fit, model.design) && rootSizesAgree(covariance ?? uncertainty, columns),
        )
      : rankOf(uncertainty) <= model.rowsUsed && !hasPenalties(model.design)) &&
    rankOf(uncertainty) + uncertainty.aliases.length === columns &&
    sharedSizesAgree(model, columns, model.responses.length)
  );
}

function vglmSizesAgree(model: VglmModel, columns: number): boolean {
  const { constraints, coefficients, design, uncertainty } = model;
  if (constraints.length !== design.terms.length || model.categories.length !== model.responses.length) {
    return false;
  }
  const { links, distribution } = familyOf(model);
  if (distribution.support.kind === "categories" && !allOfLength(model.categories, links.length + 1)) {
    return false;
  }
  const predictors = links.length * model.responses.length;
  const size = designColumns(withXijCollapsed(design)).reduce(
    (total, { term }) => total + constraints[term].length,
    0,
  );
  return (
    allOfLength(constraints.flat(), predictors) &&
    design.variables.every(
      ({ recipe, loadings }) =>
        !loadings || (loadings.length === widthOf(recipe) && allOfLength(loadings, predictors)),
    ) &&
    allOfLength([coefficients, model.drift], size) &&
    model.unsettled.every((index) => index < size) &&
    model.regressors.every((column) => column < columns) &&
    model.columnMeans.length === columns &&
    (!model.penalised || penaltiesAgree(model.penalised, design)) &&
    (model.averageRow?.etas.length ?? predictors) === predictors &&
    (model.status === "failed" || rankOf(uncertainty) + uncertainty.aliases.length === size) &&
    sharedSizesAgree(model, size, predictors)
  );
}

function sharedSizesAgree(
  { uncertainty, design }: Pick<LinearModel, "uncertainty" | "design">,
  coefficients: number,
  equations: number,
): boolean {
  return (
    rootSizesAgree(uncertainty, coefficients) &&
    uncertainty.aliases.every(
      ({ column, combination }) =>
        [column, ...combination.indices].every((index) => index < coefficients) &&
        combination.indices.length === combination.values.length,
    ) &&
    design.offsets.every(({ length }) => length === 1 || length === equations)
  );
}

function rootSizesAgree({ root, eliminated }: InverseRoot, coefficients: number): boolean {
  if (!root.every(({ length }) => length <= (eliminated?.border.length ?? coefficients))) return false;
  if (!eliminated) return true;
  const { border, members, neighbours, roots, ties } = eliminated;
  return (
    members.length === neighbours.length &&
    [border, ...members].every((own) => own.every((index) => index < coefficients)) &&
    neighbours.every((own) => own.every((position) => position < border.length)) &&
    roots.length === sum(members.map(({ length }) => length ** 2)) &&
    ties.length === sum(members.map(({ length }, level) => length * neighbours[level].length))
  );
}

function penaltiesAgree({ smooths, groups }: PenalisedFit, design: Design): boolean {
  return (
    [...smooths, ...groups].every(({ term }) => term < design.terms.length) &&
    smooths.every(({ term }) => smoothOf(design, term)) &&
    groups.every(({ term, covariance }) =>
      allOfLength([covariance, ...covariance], groupOf(design, term)?.effects.length ?? NaN),
    )
  );
}

function allOfLength(arrays: readonly ArrayLike<unknown>[], length: number): boolean {
  return arrays.every((array) => array.length === length);
}
