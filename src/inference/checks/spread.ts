// Spread: are the errors larger on some rows than on others, beyond what the model allows?
import { withTerm } from "../../formula/syntax/edit";
import { mean } from "../../numerics/vectors";
import { type Check, judge, rounded, type Suggestion, type Test } from "./check";
import { distinctCount, patternIn, powersOf, scaledRanks } from "./evidence/pattern";
import type { Series } from "./evidence/series";
import { fittedValues, forResponse, onRows, type Predictor, type Subject } from "./evidence/subject";
import { boundedModels, newFamilies, newFormula, robustErrors } from "./suggestions";

/** The ratios of the widest standard deviation to the narrowest. */
const SIZES = [1.25, 1.5] as const;
/** A squared score counts for at most this many times the average, so that one wild row makes no pattern. */
const WILDEST = 12;
const MOST_CATEGORIES = 12;
/** A part with fewer observations has no standard deviation worth comparing. */
const FEWEST = 5;

export const spread: Check = (subject) => {
  // Where the family fixes the variance, the check of dispersion speaks for it.
  const all = subject.alternatives.fixedVariance
    ? []
    : subject.series().filter(({ scale }) => scale !== "classes");
  const tests = all.flatMap((series) => {
    const predictors = subject.predictors()[series.equation];
    return [...predictors, ...(predictors.length > 1 ? [undefined] : [])].map((by) =>
      testOf(subject, series, by),
    );
  });
  return judge(tests, "The errors are about as large everywhere as the model expects.");
};

/** Without a predictor, the test is against the predictions. */
function testOf(subject: Subject, series: Series, predictor?: Predictor): Test | undefined {
  const { weights, bounds } = series;
  const values = predictor ? onRows(series, predictor.values) : fittedValues(series);
  const distinct = distinctCount(values, MOST_CATEGORIES + 1);
  const labelOf = predictor?.labelOf ?? (distinct === 2 ? rounded : undefined);
  if (values.some(Number.isNaN) || (labelOf && distinct > MOST_CATEGORIES)) return undefined;
  const limit = WILDEST * mean(series.squares, weights);
  const squares = series.squares.map((square) => Math.min(square, limit));
  const ranks = labelOf ? values : scaledRanks(values, weights);
  const parts = labelOf ? values : ranks.map((rank) => Math.floor(1.5 * (rank + 1)));
  const codes = [...new Set(parts)];
  const indicators = codes.map((code) => parts.map((part) => Number(part === code)));
  const clusters = subject.clusters();
  // Absolute scores give the steadier test, but only a square has the same mean on every row of a count.
  const exact = bounds?.every(([lower, upper]) => lower === upper);
  const pattern = patternIn(exact ? squares.map(Math.sqrt) : squares, {
    weights,
    tested: labelOf ? indicators : powersOf(ranks, [1, 2]),
    clusters: clusters && onRows(series, clusters),
  });
  const deviations = codes
    .map((code, k) => ({ code, own: weights.map((weight, row) => weight * indicators[k][row]) }))
    .filter(({ own }) => own.reduce((a, b) => a + b) >= FEWEST)
    .map(({ code, own }) => ({ code, deviation: Math.sqrt(mean(squares, own)) }))
    .sort((a, b) => a.deviation - b.deviation);
  if (!pattern || deviations.length < 2) return undefined;

  const [narrow, wide] = [deviations[0], deviations[deviations.length - 1]];
  const ratio = wide.deviation / narrow.deviation;
  const state = (code: number): string => labelOf?.(code) ?? ["low", "middling", "high"][code];
  const harm = subject.robust
    ? "The robust standard errors allow for that, but prediction limits do not."
    : "Standard errors and prediction limits are too narrow in places, and too wide in others.";
  return {
    p: pattern.p,
    size: ratio,
    sizes: subject.robust ? [SIZES[0], Infinity] : SIZES,
    describe: () => ({
      finding: `The errors${forResponse(subject, series)} are ${rounded(ratio)} times as large where ${predictor?.text ?? "the prediction"} is ${state(wide.code)} as where it is ${state(narrow.code)}${series.scale === "amount" ? "" : ", beyond what the family allows"}. ${harm}`,
      columns: predictor && [predictor.name],
      suggestions: [
        ...boundedModels(subject, series).slice(0, 1),
        ...ownSpread(subject, series, predictor ? [predictor] : subject.predictors()[series.equation]),
        ...robustErrors(subject),
      ],
    }),
  };
}

/** Gives the spread a formula of its own. A linear model must become a VGLM for that. */
function ownSpread(
  subject: Subject,
  { equation, outcome }: Series,
  predictors: readonly Predictor[],
): Suggestion[] {
  const terms = predictors.map(({ text }) => text).join(" + ");
  const purpose = `Let the spread depend on ${predictors.length > 1 ? "the predictors" : terms}`;
  const of = (parameter: string): Suggestion[] =>
    newFormula(subject, equation, purpose, (formula) => withTerm(formula, terms, parameter));
  const { otherParameters } = subject.alternatives;
  if (otherParameters) return otherParameters(outcome).slice(0, 2).flatMap(of);
  return newFamilies(subject, purpose, "uninormal").flatMap((normal) =>
    of("sd").map(({ change }) => ({ purpose, change: { ...change, ...normal.change } })),
  );
}
