// Warns where a Wald test cannot be trusted, and points to the profile likelihood.
import { listed } from "../../../errors";
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { norm, range } from "../../../numerics/vectors";
import { covarianceTimes, errorVectorOfCoefficient } from "../../uncertainty";
import type { Likelihood } from "../likelihood/likelihood";
import type { VglmModel } from "../model";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { type Problem, shifted } from "../refit/restricted";

/** Beyond this z, a test that understates the evidence still rejects. */
const DECISIVE = 4;
/** A slope that moves its predictor by less than this cannot change the information fast enough. */
const LEAST_EFFECT = 1;
const MOST_CHECKED = 20;
/** Where z rises faster than this along the profile, it is close to the likelihood ratio's. */
const SLOWED = 0.75;
/** In standard errors. */
const STEP = 1e-4;

export function waldWarnings(
  model: VglmModel,
  problem: Pick<Problem, "matrix" | "coefficientList" | "etas">,
  likelihood: Likelihood,
  kind: InformationKind,
): string[] {
  const { matrix, coefficientList, etas } = problem;
  const { coefficients, uncertainty, status } = model;
  const slopes = range(coefficientList.length).filter(
    (index) => model.design.terms[coefficientList[index].term].length > 0,
  );
  if (status === "boundary" && model.regular && slopes.some((index) => model.drift[index] !== 0)) {
    return [
      "A coefficient that runs to a boundary has no Wald test. MODEL.PROFILE tests it, and gives its finite limit.",
    ];
  }
  if (status !== "converged" || !model.regular || likelihood.family.distribution.smoothed) return [];

  const errorOf = (root: Float64Array[], index: number): number =>
    norm(errorVectorOfCoefficient({ root }, index));
  const effectOf = (index: number): number =>
    Math.abs(coefficients[index]) * widthOf(matrix[coefficientList[index].column]);
  // Under the identity or a power link, a small slope may be only a matter of units.
  const { links, ranges } = likelihood.family;
  const hasUnits = links.map(
    ({ floor, image }, j) =>
      ranges[j].some(Number.isFinite) && (floor !== undefined || !image.some(Number.isFinite)),
  );
  const isCandidate = (index: number): boolean =>
    Math.abs(coefficients[index]) < DECISIVE * errorOf(uncertainty.root, index) &&
    (effectOf(index) > LEAST_EFFECT ||
      coefficientList[index].constraintColumn.some(
        (multiple, j) => multiple !== 0 && hasUnits[j % links.length],
      ));

  /** How fast |z| rises as a slope moves away from 0 in this direction: 1 if its error stays the same. */
  const riseOfZ = (index: number, direction: Float64Array): number => {
    const error = errorOf(uncertainty.root, index);
    const step = (STEP * Math.sign(coefficients[index]) * error) / direction[index];
    const moved = shifted(
      problem,
      etas,
      direction.map((value) => value * step),
    );
    const { value, derivatives } = likelihood.survey(moved, kind, "value");
    const root = value > -Infinity ? inverseRoot(derivatives.information) : undefined;
    if (!root) return NaN;
    const later = errorOf(
      root.map((column) => likelihood.coordinates.coefficients(column)),
      index,
    );
    const size = Math.abs(coefficients[index]);
    return ((size + STEP * error) / later - size / error) / STEP;
  };
  // Hauck and Donner (1977): the error grows so fast with the estimate that z falls as the evidence rises.
  const isAberrant = (index: number): boolean => {
    const alone = coefficients.map((_, other) => Number(other === index));
    const alongProfile = riseOfZ(index, covarianceTimes(uncertainty, alone));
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

function widthOf(column: Float64Array): number {
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < column.length; row++) {
    if (column[row] < least) least = column[row];
    if (column[row] > most) most = column[row];
  }
  return most - least;
}
