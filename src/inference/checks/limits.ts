// Limits: do prediction limits take in values that the response cannot have?
import { dot, sum } from "../../numerics/vectors";
import { type Check, judge, share, type Test } from "./check";
import type { Series } from "./evidence/series";
import type { Subject } from "./evidence/subject";
import { boundedModels, isUnbounded, valuesOf } from "./suggestions";

/** The shares of rows whose 95% limits are impossible. */
const SIZES = [0.02, 0.1] as const;
const TAIL = 0.025;

export const limits: Check = (subject) =>
  judge(
    isUnbounded(subject) ? subject.series().map((series) => testOf(subject, series)) : [],
    "Prediction limits stay within the values that the response takes.",
  );

/** Nothing says that a response cannot be negative, so p is the model's own chance that no row would be. */
function testOf(subject: Subject, series: Series): Test | undefined {
  const { outcomes, weights, label } = series;
  const { least, most } = valuesOf(series);
  const isColumn = subject.table.names.includes(subject.fitted.likelihood().responses[series.outcome]);
  // A censored row may lie anywhere within its bounds, so they must rule out a value too.
  const ends = outcomes.flatMap(({ bounds }) => bounds ?? []);
  if (least < 0 || ends.some((end) => end < 0) || !isColumn || !series.bounds) return undefined;
  const isShare = most <= 1 && ends.every((end) => end <= 1);
  const tails = outcomes.map(({ cdf }) => [cdf(0), isShare ? 1 - cdf(1) : 0]);
  const impossible = Float64Array.from(tails, (both) => Number(Math.max(...both) > TAIL));
  const size = dot(impossible, weights) / sum(weights);
  const logChances = Float64Array.from(tails, ([below, above]) =>
    Math.log1p(-Math.min(below + above, 1 - 1e-15)),
  );
  return {
    p: Math.exp(dot(logChances, weights)),
    size,
    sizes: SIZES,
    describe: () => ({
      finding: isShare
        ? `${label} is always between 0 and 1, but the 95% prediction limits go beyond that on ${share(size)} of the rows.`
        : `${label} is never negative, but its lower 95% prediction limit is negative on ${share(size)} of the rows.`,
      suggestions: [
        ...boundedModels(subject, series),
        { purpose: "Fit it with VGLM.FIT and a family that keeps it in its range, such as gamma2 or betaff" },
      ],
    }),
  };
}
