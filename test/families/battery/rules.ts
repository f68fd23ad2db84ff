// Observations with weights that sum or integrate over a whole support. They owe nothing to the cdf.
import { sigmoid } from "../../../src/numerics/special/elementary";
import { sequence } from "../../support/random";

/** Beyond this a long tail is integrated, in steps of log y, and no longer summed. */
const SUMMED = 3000;

/** Every way to put the trials into the categories. */
export const compositions = (trials, count) =>
  count === 1
    ? [[trials]]
    : sequence(trials + 1, (first) =>
        compositions(trials - first, count - 1).map((rest) => [first, ...rest]),
      ).flat();

/** Points t on the whole line, out to ±370, with their spacings. */
export const lineOf = (perUnit) =>
  sequence(10 * perUnit + 1, (i) => i / perUnit - 5).map((x) => [
    5 * Math.sinh(x),
    (5 * Math.cosh(x)) / perUnit,
  ]);

const LINE = lineOf(800);

function between(lower, upper) {
  return LINE.map(([t, step]) => {
    if (lower === -Infinity) return [[upper - Math.exp(t)], Math.exp(t) * step];
    if (upper === Infinity) return [[lower + Math.exp(t)], Math.exp(t) * step];
    return [[lower + (upper - lower) * sigmoid(t)], (upper - lower) * sigmoid(t) * sigmoid(-t) * step];
  }).filter(([[y]]) => y > lower && y < upper);
}

function counts(lower, upper) {
  if (lower === -Infinity) return sequence(401, (i) => [[i - 200], 1]);
  if (upper < Infinity) return sequence(upper - lower + 1, (i) => [[lower + i], 1]);
  // The midpoint rule's error is a 24th of the slope where it begins.
  const summed = sequence(SUMMED + 1, (i) => [
    [lower + i],
    i < SUMMED - 1 ? 1 : i < SUMMED ? 23 / 24 : 1 / 24,
  ]);
  const tail = sequence(1500, (i) => Math.exp(i / 5 - 20)).map((x) => [[lower + SUMMED - 0.5 + x], x / 5]);
  return [...summed, ...tail];
}

export function ruleOver({ support, ends, quantile, parameters, numerics }, state) {
  const { kind, range, fewest = 0, rest = range, atoms = [] } = support;
  if (kind === "categories") return compositions(state.trials, support.count).map((each) => [each, 1]);
  if (kind === "trials") return counts(fewest, state.trials);
  if (kind === "count") return counts(...range);
  const [lower, upper] = ends?.(state.parameters, state) ?? rest;
  // The line is cut at the location or the peak, where a density may have a corner.
  const centre = () =>
    numerics?.smoothed || /^(location|mean|mu)$/.test(parameters[0].name)
      ? state.parameters[0]
      : quantile(0.5, state.parameters, state);
  const pieces =
    numerics?.smoothed || (lower === -Infinity && upper === Infinity)
      ? [
          [lower, centre()],
          [centre(), upper],
        ]
      : [[lower, upper]];
  return [...pieces.flatMap((piece) => between(...piece)), ...atoms.map((y) => [[y], 1])];
}

/** The rule's observations with their probabilities, computed when first asked for. */
export function massesOf({ logDensity }, state, rule) {
  let masses;
  return () =>
    (masses ??= rule()
      .map(([y, weight]) => [y, weight * Math.exp(logDensity(y, state.parameters, state))])
      .filter(([, mass]) => mass > 1e-200));
}
