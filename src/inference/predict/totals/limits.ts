// The mean and the prediction limits of one total, by the method that suits its rows.
import { normalRule } from "../../../numerics/calculus/quadrature";
import type { GroupNamer, Summand } from "../../../models/prediction/predictive";
import { standardNormalCdf } from "../../../numerics/special/probability";
import { clamp, norm, sum } from "../../../numerics/vectors";
import { type ErrorCell, type Estimate, finiteOr, isError, notAvailable } from "../../../table/cell";
import { cumulantsOfSum } from "./cumulants";
import { quantilesOfFew } from "./few-rows";
import { quantilesOfMany } from "./many-rows";
import { sharedErrors } from "./shared-errors";

interface Request {
  level: number;
  /** The normal score at which the limits lie. */
  score: number;
  /** This total's share of the rows of the call, and so of the work. */
  share: number;
}

/**
 * Lyapunov's ratio, Σ E|Y - μ|³ / (Σ Var Y)^1.5, says how far a sum is from normal. Three cumulants describe a total
 * of more than `rows` rows well enough if its ratio is at most `ratio`. More rows are dearer to draw.
 */
const WELL_DESCRIBED = [
  { rows: 0, ratio: 0.5 },
  { rows: 200, ratio: 1 },
  { rows: 5000, ratio: 3 },
];
const MOST_DRAWN_ROWS = 5000;
/** Beyond this many rows, the coefficients' errors matter only as they move the sum of the means. */
const FEW_ROWS = 30;
/** The cumulants of all the totals of a call rest on about this many rows, and those of each on at least the second. */
const [SAMPLED_ROWS, FEWEST_SAMPLED] = [600, 24];
const RULE = normalRule(0.25);

const UNKNOWN = "The limits of this total are too far into a tail to be worked out. Ask for a lower level.";
const LONG_TAIL =
  "The tail is so long that a few of these rows decide the total. Use by= to add up at most 5,000 rows at a time, or fit a family with a shorter tail.";

/** The sum of the means, then the lower and the upper limit. `groupOf` counts the rows as `summands` does. */
export function totalWithLimits(
  summands: readonly Summand[],
  groupOf: GroupNamer,
  request: Request,
): Estimate[] {
  const mean = sum(summands.map(meanOverNewGroups));
  const limits =
    summands.find(({ noLimits }) => noLimits)?.noLimits ?? limitsOf(summands, groupOf, mean, request);
  return [
    finiteOr(mean, "The total is too large to hold."),
    ...(isError(limits) ? [limits, limits] : limits.map((limit) => finiteOr(limit, UNKNOWN))),
  ];
}

/** Through a curved link, the mean of all groups is not that of the average group. */
function meanOverNewGroups({ newGroups, given, deviation }: Summand): number {
  const between = norm(newGroups.flatMap(({ errors }) => errors));
  if (!(between > 0) || deviation !== undefined) return given(0).mean();
  return sum(RULE.nodes.map((z, k) => RULE.weights[k] * given(z * between).mean()));
}

function limitsOf(
  summands: readonly Summand[],
  groupOf: GroupNamer,
  mean: number,
  { level, score, share }: Request,
): number[] | ErrorCell {
  const count = summands.length;
  if (count === 1 && summands[0].limits) return summands[0].limits(level);
  const condensed = sharedErrors(summands, groupOf, true);
  const deviations = summands.flatMap(({ deviation }) => deviation ?? []);
  if (deviations.length === count) {
    const margin = score * Math.hypot(condensed.deviation, norm(deviations));
    return [mean - margin, mean + margin];
  }

  const probabilities = [-score, score].map(standardNormalCdf);
  const centre = cumulantsOfSum(summands, condensed, Math.max(SAMPLED_ROWS * share, FEWEST_SAMPLED))(0);
  const whole = !!summands[0].given(0).cdf;
  // Rare events that come singly add up to nearly a Poisson count, which three cumulants describe however skewed it is.
  const singly = whole && count > FEW_ROWS && centre.absoluteThird <= 1.5 * centre.variance;
  const lyapunov = centre.absoluteThird / centre.variance ** 1.5;
  if (singly || WELL_DESCRIBED.some(({ rows, ratio }) => count > rows && lyapunov <= ratio)) {
    const [least, most] = [0, 1].map((end) => endOf(summands, end));
    return quantilesOfMany(summands, condensed, centre, probabilities, share).map((limit) =>
      clamp(whole ? Math.ceil(limit - 0.5) + 0 : limit, least, most),
    );
  }
  if (count > MOST_DRAWN_ROWS) return notAvailable(LONG_TAIL);
  const shared = count > FEW_ROWS ? condensed : sharedErrors(summands, groupOf, false);
  return quantilesOfFew(summands, shared, probabilities, share);
}

/** The least total that can occur, or the greatest, which a shifted gamma knows nothing of. */
function endOf(summands: readonly Summand[], end: number): number {
  return sum(summands.map(({ ends }) => ends[end]));
}
