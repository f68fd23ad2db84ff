// What a fit on a boundary still determines about one row.
import { addScaled, dot, norm, range } from "../../../numerics/vectors";
import { HELD, type Located } from "../predict/row-estimate";
import { limitAt, type LinearPredictor } from "../specification/linear-predictors";

/** A parameter whose standard error is this many times its own size could have any value. */
const ARBITRARY = 1e3;
/** One that runs is still free, and not carried along by another, if its error is this many times its size. */
const FREE = 30;
/** On the training rows, a step towards the boundary changes the distribution by less than this information. */
const AT_LIMIT = 1e-2;
/** A parameter with less information than this has no bearing on the row. */
const IDLE = 1e-8;

/** Holds the parameters that run, by updating `located`. Says what is wrong if the row is not determined. */
export function holdAtLimits(located: Located, predictors: readonly LinearPredictor[]): string | undefined {
  const { etas, state } = located;
  const spreads = (located.spreads = etas.map(({ spread }) => spread.slice()));
  const looseness = (j: number): number => Math.abs(state.share(j, norm(spreads[j])));
  const nested = (j: number): boolean => {
    const [lower, upper] = predictors[j].range;
    const high =
      upper < Infinity ? state.parameters[j] > (lower + upper) / 2 : state.chain(j, etas[j].running) > 0;
    return !!limitAt(predictors[j], high ? "high" : "low")?.nested;
  };
  const all = range(etas.length);
  const running = all.filter((j) => etas[j].running !== 0);
  const hold = (j: number): void => {
    located.degenerate ||= !nested(j);
    const length = norm(spreads[j]);
    if (length === 0 || (predictors[j].parameter.regularInReciprocal && nested(j))) return;
    const unit = spreads[j].map((value) => value / length);
    for (const spread of spreads) addScaled(spread, -dot(spread, unit), unit);
    spreads[j].fill(0);
  };
  for (const j of running.filter(nested)) hold(j);
  for (const j of running) if (!nested(j) && !(looseness(j) < FREE && state.chain(j, 1) !== 0)) hold(j);

  // Beside a limit that settles the distribution, another parameter can wander anywhere.
  const adrift = (j: number): boolean => {
    const { inLogs, decay } = predictors[j].parameter;
    return !nested(j) && !inLogs && !decay && state.room(j) > AT_LIMIT;
  };
  located.arbitrary.push(...running.filter(adrift));

  let unknown =
    running.length > 0 && !(state.informationAlong(stepOf(located)) / state.trials <= AT_LIMIT)
      ? running[0]
      : undefined;
  for (const j of all) {
    // On an edge a parameter has no room left, so any error looks large beside it.
    if (located.onEdge && state.room(j) < HELD) continue;
    if (!(looseness(j) > ARBITRARY) || predictors[j].parameter.regularInReciprocal) continue;
    // The odds between two categories that never occur are arbitrary, yet every probability is known.
    const direction = spreads.map((spread) => dot(spread, spreads[j]) / dot(spreads[j], spreads[j]));
    if (state.family.distribution.support.categories && state.informationAlong(direction) < IDLE) {
      located.arbitrary.push(j);
      hold(j);
    } else unknown ??= j;
  }
  return unknown === undefined ? undefined : undeterminedAtBoundary(predictors[unknown].name);
}

export function undeterminedAtBoundary(name: string): string {
  return `The fit is on a boundary where the data do not determine ${name} for this row. See the Notes column of the report.`;
}

/** The last step towards the boundary, stretched if it is short. */
function stepOf({ etas, state }: Located): number[] {
  const largest = Math.max(...etas.map(({ running }, j) => Math.abs(state.share(j, running)) || 0));
  return etas.map(({ running }) => running / Math.min(largest || 1, 1));
}
