// A density with a corner, as Laplace's has, gives Newton's method no curvature to follow. The corner is rounded
// off, and the maximum is followed as the rounding shrinks.
import { Likelihood } from "../likelihood/likelihood";
import { maximise, type SearchControl, type SearchResult } from "./newton";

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
  const solved: SearchResult[] = [];
  for (const width of WIDTHS) {
    const rounded = new Likelihood(
      { ...family, distribution: smoothed(width) },
      samples,
      coordinates,
      offsets,
    );
    const last = solved.at(-1);
    const result = maximise(rounded, last ? [last.gamma] : starts, control);
    if (width < NARROW && result.status !== last?.status) break;
    path.push(likelihood.value(result.etas));
    solved.push({ ...result, path, value: path[path.length - 1] });
    if (result.status === "failed") return solved.at(-1);
  }
  // The path ends in a straight line, which is followed to a width of 0.
  const [wider, last] = solved.slice(-2);
  const gamma = last.gamma.map((value, k) => value + (value - wider.gamma[k]) / 9);
  const etas = likelihood.predictors(gamma);
  const value = likelihood.value(etas);
  return value >= last.value ? { ...last, gamma, etas, value } : last;
}
