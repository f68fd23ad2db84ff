// Whether the sizes in a decoded model agree with each other.

import { columnCount, designColumns } from "../formula/design";
import { LIMITS } from "../limits";
import type { Model } from "../models/any-model";
import type { LinearModel } from "../models/linear/model";
import type { VglmModel } from "../models/vglm/model";
import { familyOf } from "../models/vglm/structure";

export function isConsistent(model: Model): boolean {
  const { terms, variables } = model.design;
  if (terms.flat().some(({ variable }) => variable >= variables.length)) return false;
  const columns = columnCount(model.design);
  if (columns > LIMITS.coefficients) return false;
  switch (model.kind) {
    case "linear":
      return linearSizesAgree(model, columns);
    case "vglm":
      return vglmSizesAgree(model, columns);
  }
}

function linearSizesAgree(model: LinearModel, columns: number): boolean {
  const { coefficients, residualLengths, explainedLengths, residualCorrelation, uncertainty } = model;
  return (
    allOfLength(
      [coefficients, residualLengths, explainedLengths, residualCorrelation, ...residualCorrelation],
      model.responses.length,
    ) &&
    allOfLength(coefficients, columns) &&
    uncertainty.root.length + uncertainty.aliases.length === columns &&
    sharedSizesAgree(model, columns, model.responses.length)
  );
}

function vglmSizesAgree(model: VglmModel, columns: number): boolean {
  const { constraints, coefficients, design, uncertainty } = model;
  if (constraints.length !== design.terms.length || model.categories.length !== model.responses.length) {
    return false;
  }
  const { links, distribution } = familyOf(model);
  if (distribution.support.categories && !allOfLength(model.categories, links.length + 1)) return false;
  const predictors = links.length * model.responses.length;
  const size = designColumns(design).reduce((total, { term }) => total + constraints[term].length, 0);
  return (
    allOfLength(constraints.flat(), predictors) &&
    allOfLength([coefficients, model.drift], size) &&
    model.unsettled.every((index) => index < size) &&
    model.columnMeans.length === columns &&
    (model.status === "failed" || uncertainty.root.length + uncertainty.aliases.length === size) &&
    sharedSizesAgree(model, size, predictors)
  );
}

function sharedSizesAgree({ uncertainty, design }: Model, coefficients: number, equations: number): boolean {
  return (
    uncertainty.root.every(({ length }) => length <= coefficients) &&
    uncertainty.aliases.every(
      ({ column, combination }) => column < coefficients && combination.length === column,
    ) &&
    design.offsets.every(({ length }) => length === 1 || length === equations)
  );
}

function allOfLength(arrays: readonly ArrayLike<unknown>[], length: number): boolean {
  return arrays.every((array) => array.length === length);
}
