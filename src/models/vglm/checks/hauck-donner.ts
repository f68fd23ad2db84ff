// Warns where a Wald test cannot be trusted, and points to the profile likelihood.
import { listed } from "../../../errors";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { invertBordered } from "../../../numerics/sparse/bordered/inverse";
import { columnRanges, type DesignMatrix } from "../../../numerics/sparse/design-matrix";
import { unitEntry } from "../../../numerics/sparse/sparse-vector";
import { range, unitVector } from "../../../numerics/vectors";
import { covarianceTimes, errorOfCoefficient } from "../../uncertainty/uncertainty";
import { linearPredictorsAt, type Problem } from "../likelihood/problem";
import type { VglmModel } from "../model";
import type { Solution } from "../solve";
import { coefficientsOf } from "../specification/coefficient-map";

/** Beyond this z, a test that understates the evidence still rejects. */
const DECISIVE = 4;
/** A slope that moves its predictor by less than this cannot change the information fast enough. */
const LEAST_EFFECT = 1;
const MOST_CHECKED = 20;
/** Where z rises faster than this along the profile, it is close to the likelihood ratio's. */
const SLOWED = 0.75;
/** The step of the differences, in standard errors. */
const STEP = 1e-4;

export function waldWarnings(
  model: VglmModel,
  problem: Problem,
  matrix: DesignMatrix,
  { objective, etas, gamma }: Solution,
  kind: InformationKind,
): string[] {
  // A penalised fit has no profile to point to.
  if (model.penalised) return [];
  const { likelihood } = objective;
  const coefficientList = coefficientsOf(model.design, model.constraints);
  const { coefficients, uncertainty, status } = model;
  const slopes = range(coefficientList.length).filter(
    (index) => model.design.terms[coefficientList[index].term].length > 0,
  );
  if (status === "boundary" && model.regular && slopes.some((index) => model.drift[index] !== 0)) {
    return [
      "A coefficient that runs to a boundary has no Wald test. MODEL.PROFILE tests it, and gives its finite limit.",
    ];
  }
  if (status !== "converged" || !model.regular || likelihood.family.distribution.numerics?.smoothed) {
    return [];
  }

  const { least, most } = columnRanges(matrix);
  const effectOf = (index: number): number => {
    const { column, loadings = [[]] } = coefficientList[index];
    return (
      Math.abs(coefficients[index]) *
      Math.max(...loadings.map((_, k) => most[column + k] - least[column + k]))
    );
  };
  // Under the identity or a power link, a small slope may be only a matter of units.
  const { links, ranges } = likelihood.family;
  const hasUnits = links.map(
    ({ floor, image }, j) =>
      ranges[j].some(Number.isFinite) && (floor !== undefined || !image.some(Number.isFinite)),
  );
  const isCandidate = (index: number): boolean =>
    Math.abs(coefficients[index]) < DECISIVE * errorOfCoefficient(uncertainty, index) &&
    (effectOf(index) > LEAST_EFFECT ||
      coefficientList[index].constraintColumn.some(
        (multiple, j) => multiple !== 0 && hasUnits[j % links.length],
      ));

  /** How fast |z| rises as a slope moves away from 0 in this direction: 1 if its error stays the same. */
  const riseOfZ = (index: number, direction: Float64Array): number => {
    const error = errorOfCoefficient(uncertainty, index);
    const step = (STEP * Math.sign(coefficients[index]) * error) / direction[index];
    const moved = linearPredictorsAt(
      problem,
      direction.map((value) => value * step),
      etas,
    );
    const { value, derivatives } = objective.evaluate(
      { gamma, etas: moved },
      { value: false, information: kind },
    );
    const inverse = value !== -Infinity && derivatives && invertBordered(derivatives.information);
    if (!inverse || inverse.definiteness === 0) return NaN;
    const later = errorOfCoefficient(likelihood.coordinates.covariance(inverse), index);
    const size = Math.abs(coefficients[index]);
    return ((size + STEP * error) / later - size / error) / STEP;
  };
  // Hauck and Donner (1977): the error grows so fast with the estimate that z falls as the evidence rises.
  const isAberrant = (index: number): boolean => {
    const alone = unitVector(coefficients.length, index);
    const alongProfile = riseOfZ(index, covarianceTimes(uncertainty, unitEntry(index), alone.length));
    // Yee's (2022) test holds the other coefficients. Alone it would blame a sound slope for a predictor far from 0.
    return alongProfile < 0 || (alongProfile < SLOWED && riseOfZ(index, alone) < 0);
  };
  const aberrant = slopes
    .filter(isCandidate)
    .sort((a, b) => effectOf(b) - effectOf(a))
    .slice(0, MOST_CHECKED)
    .filter(isAberrant);
  if (aberrant.length === 0) return [];
  const names = listed(
    aberrant.sort((a, b) => a - b).map((index) => coefficientList[index].name),
    500,
  );
  return [
    `The Wald test and limits of ${names} are unreliable: the standard error grows faster than the estimate (the Hauck-Donner effect). Use MODEL.PROFILE.`,
  ];
}
