// Warns where a Wald test cannot be trusted, and points to the profile likelihood.
import { listed } from "../../errors";
import { inverseRoot } from "../../numerics/symmetric";
import { norm, range } from "../../numerics/vectors";
import { covarianceTimes, spreadOfCoefficient } from "../uncertainty";
import type { Likelihood } from "./likelihood";
import type { VglmModel } from "./model";
import type { InformationKind } from "./row-derivatives";
import { type Problem, shifted } from "./submodels";

/** Beyond this z, a test that understates the evidence still rejects. */
const DECISIVE = 4;
/** A slope that moves its predictor by less than this cannot change the information fast enough. */
const LEAST_EFFECT = 1;
const MOST_CHECKED = 20;
/** In standard errors. */
const STEP = 1e-3;

export function waldWarnings(
  model: VglmModel,
  problem: Pick<Problem, "matrix" | "slots" | "etas">,
  likelihood: Likelihood,
  kind: InformationKind,
): string[] {
  const { matrix, slots, etas } = problem;
  const { coefficients, uncertainty, status } = model;
  const slopes = range(slots.length).filter((index) => model.design.terms[slots[index].term].length > 0);
  if (status === "boundary" && model.regular && slopes.some((index) => model.drift[index] !== 0)) {
    return [
      "A coefficient that runs to a boundary has no Wald test. MODEL.PROFILE tests it, and gives its finite limit.",
    ];
  }
  if (status !== "converged" || !model.regular || likelihood.family.distribution.smoothed) return [];

  const errorOf = (root: Float64Array[], index: number): number => norm(spreadOfCoefficient({ root }, index));
  const effectOf = (index: number): number =>
    Math.abs(coefficients[index]) * widthOf(matrix[slots[index].column]);
  // Hauck and Donner (1977): the error grows so fast with the estimate that z falls as the evidence rises.
  const aberrant = slopes
    .filter(
      (index) =>
        Math.abs(coefficients[index]) < DECISIVE * errorOf(uncertainty.root, index) &&
        effectOf(index) > LEAST_EFFECT,
    )
    .sort((a, b) => effectOf(b) - effectOf(a))
    .slice(0, MOST_CHECKED)
    .filter((index) => {
      const error = errorOf(uncertainty.root, index);
      const step = STEP * Math.sign(coefficients[index]) * error;
      // The other coefficients follow, as they would along the profile.
      const change = covarianceTimes(
        uncertainty,
        coefficients.map((_, other) => (other === index ? step / error ** 2 : 0)),
      );
      const moved = shifted(problem, etas, change);
      const root =
        likelihood.value(moved) > -Infinity
          ? inverseRoot(likelihood.derivatives(moved, kind).information)
          : undefined;
      const later =
        root &&
        errorOf(
          root.map((column) => likelihood.coordinates.coefficients(column)),
          index,
        );
      return (
        later !== undefined &&
        Math.abs(coefficients[index] + step) / later < Math.abs(coefficients[index]) / error
      );
    });
  if (aberrant.length === 0) return [];
  const names = listed(
    aberrant.sort((a, b) => a - b).map((index) => slots[index].name),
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
