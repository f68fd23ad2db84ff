// A density with a corner, as Laplace's has, gives Newton's method no curvature to follow. The corner is rounded
// off, and the maximum is followed as the rounding shrinks.
import type { Objective } from "../likelihood/objective";
import type { SearchControl, SearchResult } from "./newton";
import { maximise } from "./several-starts";

const WIDTHS = [1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
/** Where many estimates are equally likely, rounding ends the path early. From this width on it is close enough. */
const NARROW = 1e-5;
/** From this width, about a millionth of the log-likelihood is left to gain. */
const BRIEF = 1e-6;

/** Undefined unless the density has a corner. A `brief` search needs only the value, so it ends sooner. */
export function maximiseAtCorner(
  objective: Objective,
  starts: readonly Float64Array[],
  control: SearchControl,
  brief = false,
): SearchResult | undefined {
  const { family } = objective.likelihood;
  const smoothed = family.distribution.numerics?.smoothed;
  if (!smoothed) return undefined;
  const path: number[] = [];
  const solved: SearchResult[] = [];
  for (const width of WIDTHS.filter((each) => !brief || each >= BRIEF)) {
    const last = solved.at(-1);
    const rounded = objective.withFamily({ ...family, distribution: smoothed(width) });
    const result = maximise(rounded, last ? [last.gamma] : starts, control);
    if (width < NARROW && result.status !== last?.status) break;
    const exact = objective.at(result.gamma);
    path.push(exact.logLikelihood);
    solved.push({ ...result, ...exact, path });
    if (result.status === "failed") return solved.at(-1);
  }
  // The path ends in a straight line, which is followed to a width of 0.
  const [wider, last] = solved.slice(-2);
  const end = objective.at(last.gamma.map((value, k) => value + (value - wider.gamma[k]) / 9));
  // A likelihood with a peak at every row, as the triangle's has, may start on a higher one than the path ends on.
  const points = [end, ...starts.map((start) => objective.at(start))];
  return points.reduce<SearchResult>(
    (best, point) => (point.value >= best.value ? { ...best, ...point } : best),
    last,
  );
}
