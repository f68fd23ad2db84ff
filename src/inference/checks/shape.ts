// Shape: do the residuals curve against a predictor, or against the predictions?
import { listed } from "../../errors";
import { replacingColumn, substituting } from "../../formula/syntax/edit";
import { clamp, mean, moments } from "../../numerics/vectors";
import { type Check, judge, share, type Suggestion, type Test } from "./check";
import { distinctCount, type Pattern, patternIn, powersOf, scaledRanks } from "./evidence/pattern";
import type { Series } from "./evidence/series";
import { fittedValues, forResponse, onRows, type Predictor, type Subject } from "./evidence/subject";
import { addedTerm, boundedModels, newFormula } from "./suggestions";

/** The shares of the residuals' variance that a missed curve must explain. */
const SIZES = [0.005, 0.02] as const;
/** An amount's scores are pulled in to this many standard deviations, so that one wild row makes no curve. */
const WILDEST = 4;

export const shape: Check = (subject) => {
  const fine = "No predictor's effect curves in a way that the formula misses.";
  const ofPredictors = subject.series().flatMap((series) => predictorTests(subject, series));
  const found = judge(ofPredictors, fine);
  // A curve in one predictor also shows against the predictions, where it is harder to mend.
  if (found?.verdict === "problem") return found;
  return judge([...ofPredictors, ...subject.series().map((series) => predictionTest(subject, series))], fine);
};

function curveIn(
  subject: Subject,
  series: Series,
  given: Float64Array,
  tested: Float64Array[],
): Pattern | undefined {
  const { scores, weights, scale } = series;
  const limit = scale === "amount" ? WILDEST * Math.sqrt(mean(series.squares, weights)) : Infinity;
  const clusters = subject.clusters();
  return patternIn(
    scores.map((score) => clamp(score, -limit, limit)),
    { weights, given: [given], tested, clusters: clusters && onRows(series, clusters) },
  );
}

function predictorTests(subject: Subject, series: Series): Test[] {
  const numbers = subject.predictors()[series.equation].filter(({ labelOf }) => !labelOf);
  const found = numbers.flatMap((predictor) => {
    const values = onRows(series, predictor.values);
    const distinct = distinctCount(values, 30);
    if (distinct < 3) return [];
    const { centre, deviation } = moments(values, series.weights);
    const scaled = values.map((value) => (value - centre) / deviation);
    // A square finds one bend with the most power, and a quartic in the ranks finds waves and steps.
    return [powersOf(scaled, [2]), powersOf(scaledRanks(values, series.weights), [1, 2, 3, 4])]
      .flatMap((tested) => curveIn(subject, series, scaled, tested) ?? [])
      .map((pattern) => ({ predictor, distinct, ...pattern }));
  });
  const curved = found.filter(
    (each) => each.p * found.length < 0.05 && each.share >= SIZES[0] && each.distinct >= 10,
  );
  return found.map(({ predictor, distinct, p, share: size }) => ({
    p,
    size,
    sizes: SIZES,
    describe() {
      const others = [...new Set(curved.map((each) => each.predictor))].filter(
        (other) => other !== predictor,
      );
      const also =
        others.length > 0
          ? ` There are signs of a curve in ${listed(others.map(({ text }) => text))} too.`
          : "";
      const [first, ...rest] = curvesFor(subject, series, predictor, distinct);
      return {
        finding: `The effect of ${predictor.text}${forResponse(subject, series)} curves in a way that the formula misses, so predictions are too high at some of its values and too low at others. The curve is ${share(size)} of what the model leaves unexplained.${also}`,
        columns: [predictor, ...others].map(({ name }) => name),
        suggestions: [
          first,
          ...(others.length > 0 ? smoothsFor(subject, series, [predictor, ...others]) : []),
          ...rest,
        ].filter(Boolean),
      };
    },
  }));
}

function smoothsFor(subject: Subject, { equation }: Series, predictors: readonly Predictor[]): Suggestion[] {
  return newFormula(subject, equation, "Let their effects bend", (formula) =>
    predictors.reduce(
      (edited, { name, text, lag }) =>
        lag ? edited : (replacingColumn(edited, name, `s(${text})`) ?? edited),
      formula,
    ),
  );
}

function curvesFor(
  subject: Subject,
  { equation }: Series,
  { name, text, lag }: Predictor,
  distinct: number,
): Suggestion[] {
  const purpose = `Let the effect of ${text} bend`;
  const replacing = (term: string): Suggestion[] =>
    newFormula(subject, equation, purpose, (formula) =>
      lag ? undefined : replacingColumn(formula, name, term),
    );
  const everywhere = (term: string): Suggestion[] =>
    newFormula(subject, equation, purpose, (formula) =>
      lag ? undefined : substituting(formula, name, term),
    );
  return [
    ...(distinct >= 10 ? replacing(`s(${text})`) : []),
    ...everywhere(distinct >= 10 ? `ns(${text}, df=4)` : `poly(${text}, ${Math.min(distinct - 1, 3)})`),
    ...(distinct >= 30 ? replacing(`s(${text}, k=25)`) : []),
    ...(distinct < 10 ? everywhere(`factor(${text})`) : []),
    ...addedTerm(subject, equation, purpose, `I(${text}^2)`),
  ];
}

/** Tukey's test of additivity, on the ranks of the predictions. */
function predictionTest(subject: Subject, series: Series): Test | undefined {
  const predictors = subject.predictors()[series.equation];
  const fitted = fittedValues(series);
  // The effects of groups are shrunk, which ties the residuals to the predictions.
  if (predictors.length < 2 || subject.groupings.length > 0 || fitted.some(Number.isNaN)) return undefined;
  const ranks = scaledRanks(fitted, series.weights);
  const pattern = curveIn(subject, series, ranks, powersOf(ranks, [2]));
  if (!pattern) return undefined;
  const pairs = `(${predictors.map(({ text }) => text).join(" + ")})^2`;
  return {
    p: pattern.p,
    size: pattern.share,
    sizes: SIZES,
    describe: () => ({
      finding: `The predictors' effects${forResponse(subject, series)} do not simply add up: the errors curve against the predictions. The curve is ${share(pattern.share)} of what the model leaves unexplained.`,
      suggestions: [
        ...boundedModels(subject, series).slice(0, 1),
        ...(predictors.length <= 5
          ? addedTerm(subject, series.equation, "Let each effect depend on the other predictors", pairs)
          : []),
        {
          purpose:
            "Add an interaction, such as a * b, between predictors whose effects may depend on each other",
        },
      ],
    }),
  };
}
