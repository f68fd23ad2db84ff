// Penalised least squares with the penalties chosen by REML or ML. The rows are read once for the cross-products, and
// then only for residuals, since the criterion needs nothing else.
import { refuse } from "../../errors";
import type { BorderedMatrix } from "../../numerics/sparse/bordered/inverse";
import type { InverseRoot } from "../../numerics/sparse/covariance/inverse-root";
import type { Collinearity } from "../../numerics/sparse/regression/regression";
import { stack } from "../../numerics/sparse/stacked-design";
import { dot, range, sum } from "../../numerics/vectors";
import type { Workspace } from "../../numerics/workspace";
import { Coordinates } from "../vglm/coordinates/coordinates";
import { type Derivatives, InformationSum } from "../vglm/coordinates/information-sum";
import { Criterion, type Expansion } from "./criterion";
import { refuseAbsorbedGroups } from "./identification";
import type { PenalisedFit, PenalisedMethod, VarianceError } from "./model";
import type { PenalisedDesign } from "./penalised-design";
import { varianceErrorsOf } from "./satterthwaite";
import { selectPenalties } from "./selection";
import { summariseFit } from "./summarise-fit";

export interface PenalisedResponse {
  coefficients: Float64Array;
  /** The root of (X'WX + S)⁻¹, which the residual variance multiplies. */
  covariance: InverseRoot;
  sigma: number;
  residuals: Float64Array;
  penalised: PenalisedFit;
  varianceErrors: VarianceError[];
  converged: boolean;
}

export interface PenalisedRegression extends Collinearity {
  responses: PenalisedResponse[];
}

/** Each response gets its own smoothness and variances. */
export function regressPenalised(
  design: PenalisedDesign,
  responses: readonly Float64Array[],
  weights: Float64Array,
  method: PenalisedMethod,
  workspace: Workspace,
): PenalisedRegression {
  const rowCount = weights.length;
  const coordinates = Coordinates.of(
    stack(design.withPenalties()),
    { rowCount, predictorCount: 1 },
    workspace,
  );
  const { kept, aliases, nearlyCollinear, penalised } = coordinates.mapping;
  const sums = new InformationSum(coordinates, 1);
  const sumOver = (target: Float64Array, values: Float64Array): Derivatives => {
    sums.forEachBlock((from, to) => {
      target.set(values.subarray(from, to));
      sums.addBlock(0, from, to);
    });
    return sums.take();
  };
  const information: BorderedMatrix = sumOver(sums.curvatures[0], weights).information;
  const components = design.components(kept, information);
  const fixedCount = kept.length - penalised.length;
  if (rowCount <= fixedCount) {
    refuse(
      "There are as many fixed coefficients as rows, so no variance can be estimated. Add rows or drop terms.",
    );
  }
  refuseAbsorbedGroups(design, components, information);
  const scaleDf = method === "reml" ? rowCount - fixedCount : rowCount;
  const maximised = method === "ml" ? coordinates.unpenalised() : [];
  const constant = coordinates.logScale(maximised) + sum(weights.map(Math.log)) / 2;
  const shrinkages = design.terms.map(({ shrinkage }) => shrinkage);

  const fits = responses.map((y): PenalisedResponse => {
    const residualsAt = (gamma: Float64Array): Float64Array =>
      workspace.lend(() => {
        const [fitted] = coordinates.predictors(gamma);
        return y.map((value, row) => value - fitted[row]);
      });
    const criterionAbout = (gamma: Float64Array): Criterion => {
      const residuals = residualsAt(gamma);
      const weighted = residuals.map((value, row) => value * weights[row]);
      const { score } = sumOver(sums.scores[0], weighted);
      const expansion: Expansion = { gamma, value: -dot(weighted, residuals) / 2, score, information };
      return new Criterion(expansion, components, { maximised, scaleDf });
    };
    // Sums of squares about a first fit keep the digits that a large mean would cancel.
    const start = components.map(({ shape }) => shape.start);
    const rough = criterionAbout(new Float64Array(kept.length)).at(start) ?? refuse(SINGULAR);
    const criterion = criterionAbout(rough.gamma);
    const selection = selectPenalties(criterion, start, shrinkages) ?? refuse(SINGULAR);

    const scale = (-2 * selection.penalisedValue) / scaleDf;
    const edf = kept.length - sum(range(components.length).map((c) => criterion.shrinkage(selection, c)));
    const [coefficients, covariance] = [
      coordinates.coefficients(selection.gamma),
      coordinates.covariance(selection.inverse),
    ];
    const fit = summariseFit({
      design,
      components,
      selection,
      method,
      coefficients,
      covariance,
      scale,
      edf,
      rowCount,
      constant,
    });
    return {
      coefficients,
      covariance,
      sigma: Math.sqrt(scale),
      residuals: residualsAt(selection.gamma),
      penalised: fit,
      varianceErrors: varianceErrorsOf(criterion, selection, design, components, scaleDf),
      converged: selection.converged,
    };
  });
  return { aliases, nearlyCollinear, responses: fits };
}

const SINGULAR =
  "The smooth terms and groups cannot be told apart from the other terms. Remove a term that repeats another, or centre the predictors.";
