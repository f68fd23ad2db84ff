// The estimates of a linear model with smooth terms or groups.
import { quote, refuse } from "../../errors";
import { hasIntercept } from "../../formula/design/design";
import type { Frame } from "../../formula/rows/training-frame";
import { correlationOf, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { unconstrained } from "../../numerics/sparse/stacked-design";
import { dot, mean, norm } from "../../numerics/vectors";
import type { Workspace } from "../../numerics/workspace";
import { penalisedRemarks } from "../penalised/describe";
import { refuseSmallGroups } from "../penalised/identification";
import { regressPenalised } from "../penalised/least-squares";
import type { PenalisedMethod } from "../penalised/model";
import { PenalisedDesign } from "../penalised/penalised-design";
import type { LinearEstimates } from "./model";

/** `responses` have their offsets taken off. */
export function penalisedEstimates(
  frame: Frame,
  responses: readonly Float64Array[],
  givenWeights: Float64Array | undefined,
  method: PenalisedMethod,
  workspace: Workspace,
): LinearEstimates {
  const { design, matrix, rowCount } = frame;
  refuseSmallGroups(design, rowCount);
  const weights = givenWeights ?? new Float64Array(rowCount).fill(1);
  const weighted = (values: Float64Array, centre = 0): Float64Array =>
    values.map((value, row) => (value - centre) * Math.sqrt(weights[row]));
  const totals = responses.map((y) => norm(weighted(y, hasIntercept(design) ? mean(y, weights) : 0)));
  const constant = frame.responses.find((_, response) => totals[response] === 0);
  if (constant) {
    refuse(
      `${quote(constant.name)} is the same in every row, so it has no variance to divide up. Check the response.`,
    );
  }

  const solution = regressPenalised(
    new PenalisedDesign(design, unconstrained(matrix.blocks)),
    responses,
    weights,
    method,
    workspace,
  );
  const residuals = solution.responses.map((own) => weighted(own.residuals));
  const residualLengths = Float64Array.from(residuals, norm);
  const remarks = solution.responses.map(({ penalised: fit, converged }, response) =>
    penalisedRemarks(
      { design, fit, equationOf: () => frame.responses[response].name, several: responses.length > 1 },
      converged,
    ),
  );
  return {
    collinearity: solution,
    notes: [
      `Smoothness and the groups' variances are estimated by ${method.toUpperCase()}.`,
      ...remarks.flatMap(({ notes }) => notes),
    ],
    warnings: [...new Set(remarks.flatMap(({ warnings }) => warnings))],
    fields: {
      coefficients: solution.responses.map(({ coefficients }) => coefficients),
      uncertainty: { ...solution.responses[0].covariance, aliases: solution.aliases },
      residualLengths,
      explainedLengths: residualLengths.map((length, response) =>
        Math.sqrt(Math.max(totals[response] ** 2 - length ** 2, 0)),
      ),
      residualCorrelation: correlationOf(
        squareOf(responses.length, (j, k) => dot(residuals[j], residuals[k])),
      ).map((row) => Float64Array.from(row)),
      penalised: solution.responses.map(
        ({ covariance, sigma, penalised: fit, varianceErrors }, response) => ({
          sigma,
          fit,
          varianceErrors,
          ...(response > 0 && { covariance }),
        }),
      ),
    },
  };
}
