// Which coefficients a boundary leaves without an estimate or a standard error.
import { columnLengths, type DesignMatrix } from "../../../numerics/sparse/design-matrix";
import { largestMagnitude, range } from "../../../numerics/vectors";
import { errorOfCoefficient } from "../../uncertainty/uncertainty";
import type { VglmModel } from "../model";
import type { Solution } from "../solve";
import type { VglmCoefficient } from "../specification/coefficient-map";
import type { LinearPredictor } from "../specification/linear-predictors";
import { isDrifting, largestDrift } from "./divergence";

/** A coefficient takes part in a drift if it moves the predictor by this share of the most that any does. */
const TAKES_PART = 1e-5;
/** A standard error this many times what ordinary rows would give means that no row informs the coefficient. */
const UNINFORMED = 1e4;
/** A standard error that an edge shrinks to this share belongs to a coefficient that the edge fixes. */
const PINNED = 1e-2;

/** A standard error that a slight ridge divides by this has no information behind it, whatever its units. */
const SHRUNK = 5;

export function affectedCoefficients(
  solution: Solution,
  coefficients: readonly VglmCoefficient[],
  matrix: DesignMatrix,
  predictors: readonly LinearPredictor[],
): Pick<VglmModel, "drift" | "unsettled"> {
  const { covariance, unconstrainedCovariance, stiffenedCovariance, status } = solution;
  const { coordinates } = solution.objective.likelihood;
  if (!covariance || status !== "boundary") {
    return { drift: new Float64Array(coefficients.length), unsettled: [] };
  }
  const largestOf = (byPredictor: readonly number[], index: number): number =>
    Math.max(...byPredictor.map((value, j) => (coefficients[index].constraintColumn[j] ? value : 0)));
  const drifting = solution.drifts.map(isDrifting);
  const step = coordinates.coefficients(solution.step);
  const lengths = columnLengths(matrix);
  // A step that has units, as under the identity and power links, is counted by its drift instead.
  const scales = coordinates.predictors(solution.step).map((change, j) => {
    if (!drifting[j]) return 0;
    const plain = isUnitless(predictors[j]) && !predictors[j].parameter.boundary?.stride;
    return plain ? 1 : largestDrift([solution.drifts[j]]) / largestMagnitude(change);
  });
  const effects = coefficients.map(
    ({ column, loadings = [[]] }, index) =>
      Math.abs(step[index]) *
      largestMagnitude(lengths.subarray(column, column + loadings.length)) *
      largestOf(scales, index),
  );
  const threshold = TAKES_PART * largestMagnitude(effects);
  const drift = step.map((value, index) => (effects[index] > threshold ? value : 0));
  // Under the identity and power links, an error has units, and is judged as a share of the parameter's own scale.
  const shares = leastShares(solution).map((share, j) =>
    drifting[j] || isUnitless(predictors[j]) ? 1 : share,
  );
  const ordinary = coordinates.unitCovariance();
  const isUnsettled = (index: number): boolean => {
    const error = errorOfCoefficient(covariance, index);
    const uninformed = error * largestOf(shares, index) > UNINFORMED * errorOfCoefficient(ordinary, index);
    const pinned =
      unconstrainedCovariance && error < PINNED * errorOfCoefficient(unconstrainedCovariance, index);
    const free = stiffenedCovariance && error > SHRUNK * errorOfCoefficient(stiffenedCovariance, index);
    return drift[index] !== 0 || uninformed || !!pinned || !!free;
  };
  return { drift, unsettled: range(coefficients.length).filter(isUnsettled) };
}

function isUnitless({ link }: LinearPredictor): boolean {
  return link.floor === undefined && link.image.some(Number.isFinite);
}

/** For each linear predictor, the least share of its parameter's room that a change of 1 covers on any row. */
function leastShares({ objective: { likelihood }, etas }: Solution): number[] {
  const { state } = likelihood;
  const shares = etas.map(() => Infinity);
  likelihood.forEachRow(etas, (_, __, first) => {
    for (let j = 0; j < state.parameters.length; j++) {
      shares[first + j] = Math.min(shares[first + j], Math.abs(state.share(j, 1)) || 0);
    }
  });
  return shares;
}
