// What is particular to a VGLM in the checking and reporting of its smooth terms and groups.
import { refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { lackingOf } from "../../../families/contract/definition";
import type { Design } from "../../../formula/design/design";
import type { DesignMatrix } from "../../../numerics/sparse/design-matrix";
import type { Constraint } from "../../../numerics/sparse/stacked-design";
import { notAvailable } from "../../../table/cell";
import type { GroupEffect, SmoothCurve } from "../../contract/fitted-model";
import type { PenalisedView } from "../../penalised/describe";
import { listGroupEffects, newGroupErrors } from "../../penalised/groups";
import { refuseSmallGroups } from "../../penalised/identification";
import { NOT_ROBUST } from "../../penalised/method";
import type { GroupFit, PenalisedFit, PenalisedPlace } from "../../penalised/model";
import { listSmoothCurves } from "../../penalised/smooth-curves";
import { errorOfCoefficient, standardErrorOf } from "../../uncertainty/uncertainty";
import { ON_BOUNDARY, requireEstimates, type VglmModel } from "../model";
import {
  estimatorOf,
  familyOf,
  type LinearPredictor,
  linearPredictors,
} from "../specification/linear-predictors";

/** The variance of the latent error that each link implies for a yes/no or ordered response. */
const LATENT_VARIANCES: Partial<Record<string, number>> = {
  logitlink: Math.PI ** 2 / 3,
  probitlink: 1,
  clogloglink: Math.PI ** 2 / 6,
};

export function checkPenalised(design: Design, family: Family, rowCount: number, robust: boolean): void {
  if (robust) refuse(NOT_ROBUST);
  if (lackingOf(family.definition)) {
    refuse(
      `${family.name} has no likelihood by which to estimate smooth terms or groups. Use ${family.definition.loss ? "lms.bcn, the option cluster" : "negbinomial, betabinomial or tweedie"}, or a fixed spline such as ns(x, 4).`,
    );
  }
  if (estimatorOf(family) === "firth") {
    refuse("bred does not go with smooth terms or groups. Remove one or the other.");
  }
  if (!family.distribution.support.discrete && family.links.length > 1) {
    refuseSmallGroups(design, rowCount);
  }
}

export function penalisedView(
  design: Design,
  constraints: readonly Constraint[],
  predictors: readonly LinearPredictor[],
  fit: PenalisedFit,
): PenalisedView {
  const equationOf = ({ term, constraintColumn }: PenalisedPlace): string => {
    const entered = predictors.filter((_, j) => constraints[term][constraintColumn][j] !== 0);
    return entered.length > 1 && entered.length === predictors.length
      ? "all"
      : entered.map(({ label }) => label).join(", ");
  };
  const places = [...fit.smooths, ...fit.groups];
  return { design, fit, equationOf, several: new Set(places.map(equationOf)).size > 1 };
}

function viewOf(model: VglmModel, fit: PenalisedFit): PenalisedView {
  return penalisedView(
    model.design,
    model.constraints,
    linearPredictors(familyOf(model), model.responses),
    fit,
  );
}

/** NaN unless the groups act on a probability through a link with a latent error. */
export function latentVariance(
  { distribution, links }: Family,
  constraints: readonly Constraint[],
  { term, constraintColumn }: GroupFit,
): number {
  const entered = constraints[term][constraintColumn].findIndex((multiple) => multiple !== 0);
  const { kind } = distribution.support;
  if (kind !== "trials" && kind !== "categories") return NaN;
  return LATENT_VARIANCES[links[entered % links.length].name] ?? NaN;
}

export function vglmGroupEffects(model: VglmModel): GroupEffect[] {
  const { constraints, penalised } = model;
  if (!penalised) return [];
  requireEstimates(model);
  return listGroupEffects(
    viewOf(model, penalised),
    model.coefficients,
    (index) => (model.regular ? errorOfCoefficient(model.uncertainty, index) : notAvailable(ON_BOUNDARY)),
    (term) => constraints[term].length,
  );
}

export function vglmSmoothCurves(model: VglmModel): SmoothCurve[] {
  const { constraints, penalised } = model;
  if (!penalised) return [];
  return listSmoothCurves(
    viewOf(model, penalised),
    model.coefficients,
    (gradient) => (model.regular ? standardErrorOf(model.uncertainty, gradient) : NaN),
    (term) => constraints[term].length,
  );
}

/** Gives each linear predictor's further error on a row, from the groups there that the training data lack. */
export function errorsOfNewGroups(
  { penalised, constraints }: VglmModel,
  matrix: DesignMatrix,
): ((row: number, predictor: number) => number[]) | undefined {
  if (!penalised?.groups.length) return undefined;
  const errorsAt = newGroupErrors(matrix, penalised.groups);
  return (row, predictor) =>
    errorsAt(row).flatMap((errors, g) => {
      const { term, constraintColumn } = penalised.groups[g];
      return errors.map((error) => error * constraints[term][constraintColumn][predictor]);
    });
}
