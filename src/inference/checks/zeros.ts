// Zeros: are there as many as the model expects?
import { twoSidedTail } from "../../numerics/special/probability";
import { dot, sum } from "../../numerics/vectors";
import { type Check, judge, rounded, share, type Test } from "./check";
import type { Series } from "./evidence/series";
import type { Subject } from "./evidence/subject";
import { boundedModels, isUnbounded, newFamilies, valuesOf } from "./suggestions";

/** The zeros too many or too few, as a share of all the rows. */
const SIZES = [0.015, 0.04] as const;
/** The share of exact zeros in a response that the model takes to be continuous. */
const SIZES_OF_PILE = [0.05, 0.15] as const;

export const zeros: Check = (subject) =>
  judge(
    subject
      .series()
      .map((series) => (isUnbounded(subject) ? pileTest(subject, series) : countTest(subject, series))),
    "There are about as many zeros as the model expects.",
  );

const zerosIn = ({ outcomes, weights }: Series): number =>
  dot(
    Float64Array.from(outcomes, ({ value }) => Number(value === 0)),
    weights,
  );

function countTest(subject: Subject, series: Series): Test | undefined {
  const { support, censored } = subject.fitted.outcomes();
  const hasZeros =
    support?.kind === "mixed"
      ? support.atoms.includes(0)
      : support?.kind === "count" || series.scale === "trials";
  if (!hasZeros || support?.range[0] !== 0 || support.kind === "joint" || censored || !series.bounds) {
    return undefined;
  }
  const chances = Float64Array.from(series.outcomes, ({ cdf }) => cdf(0));
  const [observed, expected] = [zerosIn(series), dot(chances, series.weights)];
  const variance = dot(
    chances.map((chance) => chance * (1 - chance)),
    series.weights,
  );
  const excess = observed > expected;
  const ofCounts = excess ? ["zipoisson", "zinegbinomial", "zanegbinomial"] : ["zapoisson", "zanegbinomial"];
  const families =
    series.scale === "count"
      ? ofCounts
      : series.scale === "trials"
        ? [excess ? "zibinomial" : "zabinomial"]
        : [];
  const purpose = "Give the zeros a chance of their own";
  return {
    // Half a count is the correction for continuity, and the added variance guards against rare zeros.
    p: twoSidedTail(Math.max(Math.abs(observed - expected) - 0.5, 0) / Math.sqrt(variance + 0.5), Infinity),
    size: Math.abs(observed - expected) / sum(series.weights),
    sizes: SIZES,
    describe: () => ({
      finding: `${series.label} is 0 in ${rounded(observed)} cases, where the model expects ${rounded(expected)}.`,
      suggestions: [
        ...(observed === 0 && series.scale === "count"
          ? newFamilies(subject, "Use a count that cannot be 0", "pospoisson", "posnegbinomial")
          : newFamilies(subject, purpose, ...families)),
        { purpose: "Model whether it is 0 with binomialff, and the rows above 0 on their own" },
      ],
    }),
  };
}

function pileTest(subject: Subject, series: Series): Test | undefined {
  const { least, most, whole } = valuesOf(series);
  const count = zerosIn(series);
  if (least !== 0 || (whole && most === 1) || count < 5) return undefined;
  const size = count / sum(series.weights);
  return {
    size,
    sizes: SIZES_OF_PILE,
    describe: () => ({
      finding: `${series.label} is exactly 0 in ${share(size)} of cases and never below, but the model gives 0 no chance of its own.`,
      suggestions: [
        ...boundedModels(subject, series),
        { purpose: "Fit it with VGLM.FIT, as a count with negbinomial or as an amount with tweedie" },
      ],
    }),
  };
}
