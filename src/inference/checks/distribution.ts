// Distribution: apart from their centre and width, do the errors have the shape that the family gives them?
import { standardNormalCdf } from "../../numerics/special/probability";
import { largestMagnitude, mean, range, sum } from "../../numerics/vectors";
import { type Check, judge, rounded, type Suggestion, type Test } from "./check";
import type { Series } from "./evidence/series";
import { forResponse, type Subject } from "./evidence/subject";
import { boundedModels, isUnbounded, newFamilies, valuesOf } from "./suggestions";

/** The largest gaps between a share of rows below a fitted quantile and the share that should be there. */
const SIZES = [0.025, 0.05] as const;
const FEWEST_OBSERVATIONS = 12;
/** The gaps are measured at this many even steps of probability. */
const STEPS = 400;
/** A skewness beyond this is what the finding speaks of. */
const SKEWED = 0.5;

export const distribution: Check = (subject) =>
  judge(
    subject.series().map((series) => testOf(subject, series)),
    "The errors have about the distribution that the model assumes.",
  );

function testOf(subject: Subject, series: Series): Test | undefined {
  const { bounds, scores, squares, weights, scale } = series;
  const count = sum(weights);
  if (!bounds || scale === "classes" || count < FEWEST_OBSERVATIONS) return undefined;
  const centre = mean(scores, weights);
  const deviation = Math.sqrt(mean(squares, weights) - centre ** 2);
  const shares = bounds.map((ends) => ends.map((end) => standardNormalCdf((end - centre) / deviation)));
  const gaps = gapsFromUniform(shares, weights);
  const weighted = gaps.map((gap, k) => (gap ** 2 * STEPS) / ((k + 1) * (STEPS - k - 1)));
  const gap = largestMagnitude(gaps);
  const moment = (power: number): number =>
    mean(
      scores.map((score) => ((score - centre) / deviation) ** power),
      weights,
    );
  return {
    p: andersonDarlingTail(count * sum(weighted), count),
    size: gap,
    sizes: SIZES,
    describe() {
      const [skewness, kurtosis] = [moment(3), moment(4)];
      const manner =
        Math.abs(skewness) > SKEWED
          ? `have a longer ${skewness > 0 ? "upper" : "lower"} tail than the model assumes`
          : kurtosis > 3
            ? "have heavier tails than the model assumes"
            : "are flatter or more clumped than the model assumes";
      return {
        finding: `The errors${forResponse(subject, series)} ${manner}. Its chance of a value below a given limit is out by up to ${rounded(100 * gap)} percentage points, which harms prediction limits more than the estimates.`,
        suggestions: [
          ...familiesFor(subject, series, skewness, kurtosis),
          { purpose: "Look for a category that the formula leaves out, or compare families with VGLM.RANK" },
        ],
      };
    },
  };
}

/**
 * The share of the weight below each step, less the step itself. A row's weight is spread evenly between its bounds,
 * as in Czado, Gneiting and Held (2009).
 */
function gapsFromUniform(shares: readonly number[][], weights: Float64Array): number[] {
  const inStep = new Float64Array(STEPS);
  shares.forEach(([lower, upper], row) => {
    const [first, last] = [lower, upper].map((share) => Math.min(Math.floor(share * STEPS), STEPS - 1));
    if (first >= last) inStep[first] += weights[row];
    for (let k = first; first < last && k <= last; k++) {
      inStep[k] +=
        (weights[row] * (Math.min(upper, (k + 1) / STEPS) - Math.max(lower, k / STEPS))) / (upper - lower);
    }
  });
  const total = sum(weights);
  let below = 0;
  return range(STEPS - 1).map((k) => (below += inStep[k]) / total - (k + 1) / STEPS);
}

/** Stephens's approximation, for a normal sample whose mean and variance are estimated. */
function andersonDarlingTail(statistic: number, count: number): number {
  const a = Math.min(statistic * (1 + 0.75 / count + 2.25 / count ** 2), 150);
  if (a >= 0.6) return Math.exp(1.2937 - 5.709 * a + 0.0186 * a ** 2);
  if (a >= 0.34) return Math.exp(0.9177 - 4.279 * a - 1.38 * a ** 2);
  if (a >= 0.2) return 1 - Math.exp(-8.318 + 42.796 * a - 59.938 * a ** 2);
  return 1 - Math.exp(-13.436 + 101.14 * a - 223.73 * a ** 2);
}

function familiesFor(subject: Subject, series: Series, skewness: number, kurtosis: number): Suggestion[] {
  const other = (...families: string[]): Suggestion[] =>
    newFamilies(subject, "Try another distribution", ...families);
  const { least } = valuesOf(series);
  if (series.scale === "trials") return other("betabinomial");
  if (series.scale === "count") {
    return least > 0
      ? other("negbinomial", "posnegbinomial")
      : other("negbinomial", "zinegbinomial", "genpoisson2");
  }
  if (!isUnbounded(subject)) return least > 0 ? other("lognormal", "gamma2", "weibullR", "fisk") : [];
  const heavy = kurtosis > 3 ? newFamilies(subject, "Allow for heavy tails", "studentt3") : [];
  if (skewness > SKEWED) {
    return [...boundedModels(subject, series).slice(0, 2), ...other("gumbelff"), ...heavy];
  }
  return skewness < -SKEWED && least > 0 ? [...other("weibullR"), ...heavy] : heavy;
}
