// What a fit on a boundary still determines about one row.
import type { Limit } from "../../../families/contract/parameter";
import { addScaled, dot, norm, range } from "../../../numerics/vectors";
import { HELD, type RowEstimate } from "../predict/row-estimate";
import type { LinearPredictor } from "../specification/linear-predictors";
import { limitAt } from "./limits";

/** A parameter whose standard error is this many times its distance from the end of its range could have any value. */
const ARBITRARY = 1e3;
/** A divergent parameter with a smaller error than this, on the same scale, is only carried along by another. */
const CARRIED = 30;
/** On a row that has reached the limit, a further step towards it changes the distribution by less information than this. */
const AT_LIMIT = 1e-2;
/** A parameter with less information than this has no bearing on the row. */
const IDLE = 1e-8;

/**
 * Takes each divergent parameter of a row as fixed at its limit, by conditioning the row's error vectors on it. The
 * other parameters then have the errors of the model at that limit. It also notes which parameters could have any
 * value there, as the mean of a group of certain zeros could. It updates `rowEstimate`, and gives the reason if the
 * row's distribution is not determined at all, as between two separated groups.
 */
export function holdAtLimits(
  rowEstimate: RowEstimate,
  predictors: readonly LinearPredictor[],
): string | undefined {
  const { etas, state } = rowEstimate;
  const errorVectors = (rowEstimate.errorVectors = etas.map(({ errorVector }) => errorVector.slice()));
  const looseness = (j: number): number => Math.abs(state.share(j, norm(errorVectors[j])));
  const limitOf = (j: number): Limit | undefined => {
    const [lower, upper] = predictors[j].range;
    const high =
      upper < Infinity ? state.parameters[j] > (lower + upper) / 2 : state.chain(j, etas[j].divergence) > 0;
    return limitAt(predictors[j], high ? "high" : "low");
  };
  const nested = (j: number): boolean => !!limitOf(j)?.nested;
  const all = range(etas.length);
  const divergent = all.filter((j) => etas[j].divergence !== 0);
  const hold = (j: number): void => {
    rowEstimate.degenerate ||= !nested(j);
    const length = norm(errorVectors[j]);
    if (length === 0 || (predictors[j].parameter.uncertainty === "reciprocal" && nested(j))) return;
    const unit = errorVectors[j].map((value) => value / length);
    const multiples = rowEstimate.conditioning ?? all.map((k) => all.map((other) => Number(other === k)));
    rowEstimate.conditioning = errorVectors.map((errors, k) => {
      const along = dot(errors, unit);
      addScaled(errors, -along, unit);
      return multiples[k].map((own, other) => (k === j ? 0 : own - (along / length) * multiples[j][other]));
    });
    errorVectors[j].fill(0);
  };
  for (const j of divergent.filter(nested)) hold(j);
  for (const j of divergent) if (!nested(j) && !(looseness(j) < CARRIED && state.chain(j, 1) !== 0)) hold(j);

  // Beside a limit that settles the distribution, another parameter can wander anywhere.
  const settling = divergent.find((j) => limitOf(j)?.others === "idle" && state.room(j) < AT_LIMIT);
  const wanders = (j: number): boolean => {
    const { inLogs } = predictors[j].parameter;
    const decay = predictors[j].parameter.boundary?.decay;
    const besideSettled = settling !== undefined && limitOf(j)?.others !== "idle";
    return !nested(j) && (besideSettled || (!inLogs && !decay && state.room(j) > AT_LIMIT));
  };
  rowEstimate.arbitrary.push(...divergent.filter(wanders));

  let unknown =
    divergent.length > 0 && !(state.informationAlong(stepOf(rowEstimate)) / state.trials <= AT_LIMIT)
      ? divergent[0]
      : undefined;
  for (const j of all) {
    // On an edge a parameter has no room left, so any error looks large beside it.
    if (rowEstimate.onEdge && state.room(j) < HELD) continue;
    if (!(looseness(j) > ARBITRARY) || predictors[j].parameter.uncertainty === "reciprocal") continue;
    // The odds between two categories that never occur are arbitrary, yet every probability is known.
    const direction = errorVectors.map(
      (errors) => dot(errors, errorVectors[j]) / dot(errorVectors[j], errorVectors[j]),
    );
    if (state.family.distribution.support.kind === "categories" && state.informationAlong(direction) < IDLE) {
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
