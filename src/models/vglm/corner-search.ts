// A density with a corner, as Laplace's has, gives Newton's method no curvature to follow. The corner is rounded
// off, and the maximum is followed as the rounding shrinks.
import { Likelihood } from "./likelihood";
import { maximise, type SearchControl, type SearchResult } from "./search";

const WIDTHS = [1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
/** Where many estimates are equally likely, rounding ends the path early. From here on it is close enough. */
const NARROW = 1e-5;

/** Undefined unless the density has a corner. */
export function maximiseAtCorner(
  likelihood: Likelihood,
  starts: readonly Float64Array[],
  control: SearchControl,
): SearchResult | undefined {
  const { family, samples, coordinates, offsets } = likelihood;
  const { smoothed } = family.distribution;
  if (!smoothed) return undefined;
  const path: number[] = [];
  let solved: SearchResult | undefined;
  for (const width of WIDTHS) {
    const rounded = new Likelihood(
      { ...family, distribution: smoothed(width) },
      samples,
      coordinates,
      offsets,
    );
    const result = maximise(rounded, solved ? [solved.gamma] : starts, control);
    if (solved && width < NARROW && result.status !== solved.status) break;
    solved = result;
    path.push(likelihood.value(result.etas));
    if (result.status === "failed") break;
  }
  return solved && { ...solved, path, value: path[path.length - 1] };
}
