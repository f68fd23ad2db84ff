// Says in plain words why a search did not end at an ordinary maximum, and what to do about it.
import { counted, listed } from "../../errors";
import { type Columns, largestMagnitude, norm, range } from "../../numerics/vectors";
import { spreadOfCoefficient } from "../uncertainty";
import type { Coordinates } from "./coordinates";
import { DRIFTING, isDrifting } from "./drift";
import type { VglmModel } from "./model";
import type { SearchResult } from "./search";
import type { LinearPredictor, Slot } from "./structure";

/** A coefficient takes part in a drift if it moves the predictor by this share of the most that any does. */
const TAKES_PART = 1e-5;
/** A standard error this many times what ordinary rows would give means that no row informs the coefficient. */
const UNINFORMED = 1e4;

/** Which coefficients a boundary affects. `root` is that of their covariance. */
export function locateBoundary(
  result: SearchResult,
  coordinates: Coordinates,
  slots: readonly Slot[],
  matrix: Columns,
  root: Float64Array[],
): Pick<VglmModel, "drift" | "unsettled"> {
  const drifting = result.drifts.map(isDrifting);
  const exposed = slots.map(({ loadings }) => loadings.some((loading, j) => loading !== 0 && drifting[j]));
  const step = coordinates.coefficients(result.step);
  const lengths = matrix.map(norm);
  const effects = slots.map(({ column }, index) =>
    exposed[index] ? Math.abs(step[index]) * lengths[column] : 0,
  );
  const threshold = TAKES_PART * largestMagnitude(effects);
  const drift = step.map((value, index) => (effects[index] > threshold ? value : 0));
  const error = (columns: Float64Array[], index: number): number =>
    norm(spreadOfCoefficient({ root: columns }, index));
  const uninformed = (index: number): boolean =>
    error(root, index) > UNINFORMED * error(coordinates.inverse, index);
  return {
    drift,
    unsettled: range(slots.length).filter(
      (index) => drift[index] !== 0 || (exposed[index] && uninformed(index)),
    ),
  };
}

export function boundaryWarnings(
  { drifts }: SearchResult,
  predictors: readonly LinearPredictor[],
  slots: readonly Slot[],
  unsettled: readonly number[],
): string[] {
  return predictors.flatMap(({ name, parameter, range: [low, high] }, j) => {
    const ends = (["low", "high"] as const).filter((end) => drifts[j][end] > DRIFTING);
    if (ends.length === 0) return [];
    const limits = { low, high };
    const where = ends.map((end) => (limits[end] === Infinity ? "infinity" : limits[end])).join(" or ");
    const terms = slots
      .filter(({ loadings }, index) => loadings[j] !== 0 && unsettled.includes(index))
      .map(({ columnName }) => columnName);
    const advice = ends
      .map((end) =>
        limits[end] === parameter.domain[end === "low" ? 0 : 1] ? parameter.atLimit?.[end] : undefined,
      )
      .find(Boolean);
    return [
      `${name} runs to ${where}, through ${listed(terms, 500)}. ${advice ?? "Simplify the model, or choose another link or family."}`,
    ];
  });
}

export function failureWarning(
  { drifts, path }: SearchResult,
  predictors: readonly LinearPredictor[],
  maxit: number,
): string {
  const pressed = predictors.filter((_, j) => j < drifts.length && isDrifting(drifts[j]));
  const cause =
    pressed.length > 0
      ? ` ${listed(pressed.map(({ name }) => name))} had not settled, and may be pressing on the end of its range, as when rows are fitted exactly.`
      : "";
  const remedy = path.length >= maxit ? "Raise maxit, use the default links" : "Use the default links";
  return `The fit did not converge in ${counted(path.length, "iteration")}, so these numbers are not estimates.${cause} ${remedy} or simplify the model.`;
}
