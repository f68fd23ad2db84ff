// What a fit on a boundary still determines about one row.
import { addScaled, dot, norm, range } from "../../../numerics/vectors";
import { HELD, type RowEstimate } from "../predict/row-estimate";
import { limitAt, type LinearPredictor } from "../specification/linear-predictors";

/** A parameter whose standard error is this many times its own size could have any value. */
const ARBITRARY = 1e3;
/** One that runs is still free, and not carried along by another, if its error is this many times its size. */
const FREE = 30;
/** On the training rows, a step towards the boundary changes the distribution by less than this information. */
const AT_LIMIT = 1e-2;
/** A parameter with less information than this has no bearing on the row. */
const IDLE = 1e-8;

/** Holds the parameters that run, by updating `rowEstimate`. Says what is wrong if the row is not determined. */
export function holdAtLimits(
  rowEstimate: RowEstimate,
  predictors: readonly LinearPredictor[],
): string | undefined {
  const { etas, state } = rowEstimate;
  const errorVectors = (rowEstimate.errorVectors = etas.map(({ errorVector }) => errorVector.slice()));
  const looseness = (j: number): number => Math.abs(state.share(j, norm(errorVectors[j])));
  const nested = (j: number): boolean => {
    const [lower, upper] = predictors[j].range;
    const high =
      upper < Infinity ? state.parameters[j] > (lower + upper) / 2 : state.chain(j, etas[j].divergence) > 0;
    return !!limitAt(predictors[j], high ? "high" : "low")?.nested;
  };
  const all = range(etas.length);
  const divergent = all.filter((j) => etas[j].divergence !== 0);
  const hold = (j: number): void => {
    rowEstimate.degenerate ||= !nested(j);
    const length = norm(errorVectors[j]);
    if (length === 0 || (predictors[j].parameter.regularInReciprocal && nested(j))) return;
    const unit = errorVectors[j].map((value) => value / length);
    for (const errors of errorVectors) addScaled(errors, -dot(errors, unit), unit);
    errorVectors[j].fill(0);
  };
  for (const j of divergent.filter(nested)) hold(j);
  for (const j of divergent) if (!nested(j) && !(looseness(j) < FREE && state.chain(j, 1) !== 0)) hold(j);

  // Beside a limit that settles the distribution, another parameter can wander anywhere.
  const adrift = (j: number): boolean => {
    const { inLogs, decay } = predictors[j].parameter;
    return !nested(j) && !inLogs && !decay && state.room(j) > AT_LIMIT;
  };
  rowEstimate.arbitrary.push(...divergent.filter(adrift));

  let unknown =
    divergent.length > 0 && !(state.informationAlong(stepOf(rowEstimate)) / state.trials <= AT_LIMIT)
      ? divergent[0]
      : undefined;
  for (const j of all) {
    // On an edge a parameter has no room left, so any error looks large beside it.
    if (rowEstimate.onEdge && state.room(j) < HELD) continue;
    if (!(looseness(j) > ARBITRARY) || predictors[j].parameter.regularInReciprocal) continue;
    // The odds between two categories that never occur are arbitrary, yet every probability is known.
    const direction = errorVectors.map(
      (errors) => dot(errors, errorVectors[j]) / dot(errorVectors[j], errorVectors[j]),
    );
    if (state.family.distribution.support.categories && state.informationAlong(direction) < IDLE) {
      rowEstimate.arbitrary.push(j);
      hold(j);
    } else unknown ??= j;
  }
  return unknown === undefined ? undefined : undeterminedAtBoundary(predictors[unknown].name);
}

export function undeterminedAtBoundary(name: string): string {
  return `The fit is on a boundary where the data do not determine ${name} for this row. See the Notes column of the report.`;
}

/** The last step towards the boundary, stretched if it is short. */
function stepOf({ etas, state }: RowEstimate): number[] {
  const largest = Math.max(...etas.map(({ divergence }, j) => Math.abs(state.share(j, divergence)) || 0));
  return etas.map(({ divergence }) => divergence / Math.min(largest || 1, 1));
}
