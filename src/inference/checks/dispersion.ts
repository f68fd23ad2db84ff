// Dispersion: where the model ties the variance to the mean, do the data vary as much as it says?
import { chiSquaredTail } from "../../numerics/special/probability";
import { dot, largestMagnitude, sum } from "../../numerics/vectors";
import { type Check, judge, rounded, type Test } from "./check";
import { entry, type Series } from "./evidence/series";
import { residualDfOf, type Subject } from "./evidence/subject";
import { newFamilies, robustErrors } from "./suggestions";

/** At a dispersion of 1.5, the true standard errors are 22% larger than those reported. */
const SIZES = [1.2, 1.5] as const;
/** Too little variation only makes a model cautious, so it is never a problem. */
const SIZES_BELOW = [1.5, Infinity] as const;

export const dispersion: Check = (subject) => {
  const { quasi } = subject.fitted.likelihood();
  if (quasi) {
    const finding = `The dispersion is estimated as ${rounded(quasi.dispersion)}, and the standard errors allow for it.`;
    return { verdict: "fine", finding, statistic: quasi.dispersion, suggestions: [] };
  }
  const tied = ({ scale }: Series): boolean =>
    scale === "count" || scale === "trials" || (scale === "amount" && !!subject.alternatives.fixedVariance);
  return judge(
    subject
      .series()
      .filter(tied)
      .map((series) => testOf(subject, series)),
    "The response varies about as much as the model allows.",
  );
};

function testOf(subject: Subject, series: Series): Test | undefined {
  const { alternatives, robust, groupings } = subject;
  const df = residualDfOf(subject, series);
  if (df < 3) return undefined;
  const squares = dot(series.squares, series.weights);
  const ratio = (pearsonStatistic(subject, series) ?? squares) / df;
  // The test is of normal scores, which sparse counts do not upset. It must hold without the worst row.
  const above = chiSquaredTail(squares - largestMagnitude(series.squares), df - 1);
  const isOver = ratio >= 1;
  // The effects of groups take up variation that the degrees of freedom do not count.
  const below = groupings.length > 0 ? 1 : 1 - chiSquaredTail(squares, df);
  const harm = !isOver
    ? "Standard errors and limits are wider than they need be."
    : robust
      ? "The robust standard errors allow for that, but prediction limits are too narrow."
      : `The standard errors should be about ${rounded(Math.sqrt(ratio))} times as large, so effects look surer than they are, and prediction limits are too narrow.`;
  const freed = (alternatives.fixedVariance?.freed ?? []).map((change) => ({
    purpose: "Estimate the spread",
    change,
  }));
  return {
    p: Math.min(2 * (isOver ? above : below), 1),
    size: isOver ? ratio : 1 / ratio,
    sizes: !isOver ? SIZES_BELOW : robust ? [SIZES[0], Infinity] : SIZES,
    statistic: ratio,
    describe: () => ({
      finding: `${series.label} varies ${isOver ? "" : "only "}${rounded(ratio)} times as much as the model allows. ${harm}`,
      suggestions: [
        ...(isOver ? freed : []),
        ...(series.scale === "amount"
          ? []
          : newFamilies(
              subject,
              "Scale the standard errors",
              series.scale === "count" ? "quasipoisson" : "quasibinomial",
            )),
        ...robustErrors(subject),
      ],
    }),
  };
}

/** Pearson's χ² for the parameter that fixes the variance. A censored row has no such residual. */
function pearsonStatistic(
  { alternatives, diagnostics, fitted, model }: Subject,
  series: Series,
): number | undefined {
  const { pearson } = diagnostics.residuals;
  if (!alternatives.fixedVariance || fitted.outcomes().censored) return undefined;
  const column =
    (series.outcome * pearson.labels.length) / model.responses.length + alternatives.fixedVariance.residual;
  const residuals = series.rows.map((row) => entry(pearson.at(row), column));
  return residuals.every((residual) => typeof residual === "number")
    ? sum(residuals.map((residual) => residual ** 2))
    : undefined;
}
