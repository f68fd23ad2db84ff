// What estimating the coefficients does to the variance of a fitted value, to order 1 / n. The model keeps no rows,
// so the n training rows are taken to be like one typical row, with uncorrelated design columns.
import { expectation } from "../../../../families/contract/expectation";
import type { RowParameters } from "../../../../families/evaluation/row-parameters";
import { clamp, sum, triangular } from "../../../../numerics/vectors";
import { inner, quadratic, RowInformation, type Shift, shiftedBy } from "./row-information";

/** The steps of the differences, as shares of the distance over which one row's distribution changes. */
const [SLOPE_STEP, BEND_STEP] = [1e-2, 0.1];
/**
 * The most that one slope may add to `lost` and to `curvature`. Its terms can be infinite, as beside a corner or a
 * moving end of the support.
 */
const [MOST_LOST, MOST_CURVATURE] = [2, 4];

/** A number of design columns whose coefficients enter the linear predictors in the same way. */
export interface ColumnGroup {
  constraintColumns: Shift[];
  count: number;
}

export interface TypicalRow {
  etas: Shift;
  stateAt(etas: Shift): RowParameters;
  /** The fitted value, on the scale where its interval is symmetric. */
  valueAt(etas: Shift): number;
  /** A unit shift of each linear predictor, or no shift for one that is held at a limit. */
  axes: Shift[];
  /** The first design column, which is usually the intercept, and then the others. */
  groups: ColumnGroup[];
}

export interface Overfitting {
  /** The gradient of the logarithm of the fitted value's variance, in the linear predictors. */
  gradient: Shift;
  /** The estimate of that logarithm is too low by this over n. For a normal mean it counts the coefficients. */
  lost: number;
  /** The true variance exceeds the inverse information by this over n: Efron's statistical curvature, squared. */
  curvature: number;
}

/** The corrections at a typical row, or undefined where it has no fitted value or no information on it. */
export function overfittingAt(row: TypicalRow): Overfitting | undefined {
  const { etas, axes, groups, stateAt, valueAt } = row;
  const information = new RowInformation(stateAt(etas));
  const gradientOf = (f: (point: Shift) => number, point: Shift): Shift =>
    axes.map((axis, j) => {
      if (axis[j] === 0) return 0;
      const step = SLOPE_STEP * information.reach(axis);
      const [near, far] = [step, 2 * step].map(
        (h) => (f(shiftedBy(point, h, axis)) - f(shiftedBy(point, -h, axis))) / (2 * h),
      );
      return (4 * near - far) / 3;
    });
  /** n times the variance that each group adds to the fitted value of an average row. */
  const variancesAt = (point: Shift): number[] => {
    const [there, slopes] = [new RowInformation(stateAt(point)), gradientOf(valueAt, point)];
    return groups.map(
      ({ constraintColumns, count }) =>
        count * inner(there.leastFavourable(constraintColumns, slopes), slopes),
    );
  };
  const logVariance = (point: Shift): number => Math.log(sum(variancesAt(point)));
  const [variances, valueGradient] = [variancesAt(etas), gradientOf(valueAt, etas)];
  const gradient = gradientOf(logVariance, etas);
  if (!Number.isFinite(sum(gradient))) return undefined;

  const estimates = groups.flatMap(({ constraintColumns }, g) =>
    information
      .basis([information.leastFavourable(constraintColumns, valueGradient)])
      .map((shift) => ({ shift, share: variances[g] / sum(variances) })),
  );
  const variance = information.leastFavourable(axes, gradient);
  // A coefficient of a normal mean costs 1. It costs less where the variance is better known than a normal one.
  const [estimate = gradient.map(() => 0)] = information.basis([
    information.leastFavourable(axes, valueGradient),
  ]);
  const usual = clamp((inner(variance, gradient) - inner(estimate, gradient) ** 2) / 2, 0, 1);
  const { support } = information.state.family.distribution;
  const smoothed = information.state.family.distribution.numerics?.smoothed;
  const total = { gradient, lost: variances[0] > 0 ? usual : 0, curvature: 0 };
  groups.forEach(({ constraintColumns, count }, g) => {
    if (g === 0) return;
    // The moments need one response with a smooth density.
    if (support.kind === "joint" || support.kind === "mixed" || smoothed) {
      if (variances[g] > 0) total.lost += count * usual;
      if (variances[g] > 0 && smoothed) total.curvature += count * MOST_CURVATURE;
      return;
    }
    for (const slope of information.basis(constraintColumns)) {
      const [bias, curvature] = momentsOf(information, slope, variance, estimates);
      const step = BEND_STEP * information.reach(slope);
      const [back, ahead] = [-step, step].map((length) => logVariance(shiftedBy(etas, length, slope)));
      const bend = (back + ahead - 2 * Math.log(sum(variances))) / step ** 2;
      total.lost += count * clamp(-bias - bend / 2, -MOST_LOST, MOST_LOST);
      total.curvature += count * Math.min(curvature, MOST_CURVATURE);
    }
  });
  return Number.isFinite(total.lost + total.curvature)
    ? { ...total, lost: Math.max(total.lost, 0) }
    : undefined;
}

/**
 * The bias and curvature that one slope causes. With score s, observed information J and its mean I, a slope along a
 * causes a bias of E[u's · (a'Ja - (a's)²)] / 2n in the quantity whose least favourable shift is u (Cox and Snell,
 * 1968). Its curvature is E[(a'(J - I)d)²], averaged over the shifts d by which the fitted value errs. Both a and d
 * have unit information.
 */
function momentsOf(
  information: RowInformation,
  a: Shift,
  u: Shift,
  estimates: readonly { shift: Shift; share: number }[],
): Float64Array {
  const { state } = information;
  const { distribution } = state.family;
  const score = new Float64Array(a.length);
  const observed = new Float64Array(triangular(a.length, 0));
  const [alongA, alongU] = [information.changes(a), information.changes(u)];
  /** a'Jb at the latest response, with the part that the bend of each link adds. */
  const observedAlong = (b: Shift): (() => number) => {
    const alongB = information.changes(b);
    const bends = a.map((length, j) => length * b[j] * state.linked[j].secondDerivative);
    return () => quadratic(observed, alongA, alongB) - inner(bends, score);
  };
  const own = observedAlong(a);
  const crossed = estimates.map(({ shift, share }) => {
    const [seen, expected] = [observedAlong(shift), information.product(a, shift)];
    return () => share * (seen() - expected) ** 2;
  });
  return expectation(distribution, state.parameters, state, 2, (totals, y, mass) => {
    distribution.score(score, [y], state.parameters, state);
    distribution.curvature(observed, [y], state.parameters, state);
    const bias = (mass * inner(alongU, score) * (own() - inner(alongA, score) ** 2)) / 2;
    const curvature = mass * crossed.reduce((total, term) => total + term(), 0);
    // Far into a tail the derivatives overflow before the mass has underflowed.
    if (!Number.isFinite(bias + curvature)) return;
    totals[0] += bias;
    totals[1] += curvature;
  });
}
