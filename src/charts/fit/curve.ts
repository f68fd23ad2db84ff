// The fitted value along one predictor, with the others held at typical values.
import { counted, refuse } from "../../errors";
import { predictInterval } from "../../inference/predict/intervals";
import { vocabularyOf } from "../../labels/vocabulary";
import { fittedOf, type Model } from "../../models/any-model";
import { percent } from "../../models/model";
import type { Grid } from "../../table/cell";
import { type Chart, type CurvePoint, type DataPoint, drawable, type Limits, thinned } from "../chart";
import { outcomesOf, type RowOutcome } from "../outcomes";
import { effectUnits, limitsIn, type Units, unitsOf } from "../units";
import {
  averageGroup,
  axesOf,
  type Axis,
  heldValues,
  intervalsOn,
  MOST_CATEGORIES,
  rowsAlong,
} from "./held-predictors";

/** `predictor` is a position among the inputs of the average group. `exp` shows a meta-analysis as ratios. */
export function curveChart(model: Model, data: Grid, column: number, predictor: number, exp = false): Chart {
  const { outcomes, average, axes, along, newdata } = layOut(model, data, column, predictor);
  const fitted = fittedOf(model);
  const { labels, categories } = fitted.outcomes();
  const units = fitted.studies ? effectUnits(model, column, { exp }) : unitsOf(model, column);
  const isChance = vocabularyOf(model).isEvent(labels[column]);
  const isYesOrNo = isChance && outcomes.every(({ trials = 1 }) => trials === 1);
  // The interval of a single yes or no runs from 0 to 1, which says nothing.
  const predicts = !categories && !isYesOrNo && !fitted.likelihood().lacking;
  const confidence = intervalsOn(average, newdata, column, "confidence");
  const prediction = predicts ? intervalsOn(average, newdata, column, "prediction") : undefined;
  const curve = along.steps.map((step, k): CurvePoint => ({
    x: along.xOf(step),
    y: units.of(confidence[k][0]),
    confidence: limitsIn(units, confidence[k].slice(1)),
    prediction: prediction ? limitsIn(units, prediction[k].slice(1)) : [NaN, NaN],
  }));

  const drawn = outcomes.map(({ row, value, bounds }): DataPoint => ({
    x: along.xOf(along.input.values[row]),
    y: units.of(value),
    ...(bounds && { bounds: boundsIn(units, bounds) }),
  }));
  const { points, note } = thinned(drawn.filter(({ bounds }) => !bounds || bounds.some(Number.isFinite)));
  const held = heldValues(axes, along);
  const yLabel = (isChance ? "Probability of " : "") + units.name;
  const grouped = average !== model;
  const caption =
    `${marksOf(drawn)} The ${prediction ? "inner " : ""}band is the ${percent(model.level)} confidence interval of the fit` +
    (prediction
      ? `, and the outer one the prediction interval${fitted.describeNewObservation(newdata)}${grouped ? " in a new group" : ""}.`
      : ".") +
    (grouped ? " The fit is that of the average group." : "") +
    units.note +
    (held ? ` The fit holds ${held}, though the dots do not.` : "");
  return {
    kind: "curve",
    title: `${yLabel} by ${along.input.name}`,
    caption: caption + note,
    xLabel: along.input.name,
    yLabel,
    dated: along.dated,
    points,
    curve,
    predicts,
  };
}

/** The probability of every category of one response, along one predictor. */
export function chancesChart(model: Model, data: Grid, response: number, predictor: number): Chart {
  const categories =
    fittedOf(model).outcomes().categories?.[response] ?? refuse("The response has no categories.");
  const first = response * categories.length;
  const { average, axes, along, newdata } = layOut(model, data, first, predictor);
  const { rows } = predictInterval(average, newdata, { interval: "confidence" });
  const name = vocabularyOf(model).response(model.responses[response]);
  const held = heldValues(axes, along);
  return {
    kind: "chances",
    title: `${name} by ${along.input.name}`,
    caption:
      "Each colour is the fitted probability of one category, and together they make 100%." +
      (average === model ? "" : " The fit is that of the average group.") +
      (held ? ` The fit holds ${held}.` : ""),
    xLabel: along.input.name,
    yLabel: "Probability",
    dated: along.dated,
    lines: categories.map((label, k) => ({
      label,
      curve: along.steps.map((step, row) => ({
        x: along.xOf(step),
        y: drawable(rows[row]?.[3 * (first + k)]),
      })),
    })),
  };
}

interface CurveLayout {
  outcomes: RowOutcome[];
  average: Model;
  axes: Axis[];
  along: Axis;
  newdata: Grid;
}

function layOut(model: Model, data: Grid, column: number, predictor: number): CurveLayout {
  const average = averageGroup(model);
  const outcomes = outcomesOf(model, data, column);
  const axes = axesOf(
    fittedOf(average).designOf(column),
    data,
    outcomes.map(({ row }) => row),
  );
  const along = axes[predictor] ?? refuse("The model has no predictor to draw a curve along.");
  if (along.categorical && along.steps.length > MOST_CATEGORIES) {
    refuse(
      `${along.input.name} has ${along.steps.length} categories, too many to draw. Choose another predictor.`,
    );
  }
  return { outcomes, average, axes, along, newdata: rowsAlong(axes, along) };
}

/** An open end stays open in any units. */
function boundsIn(units: Units, bounds: Limits): Limits {
  const of = (value: number): number =>
    Number.isFinite(value) ? units.of(value) : units.increasing ? value : -value;
  return limitsIn({ ...units, of }, bounds);
}

/** Says what each kind of mark stands for, and how many censored rows have it. */
function marksOf(points: readonly DataPoint[]): string {
  const censored = points.flatMap(({ bounds }) => (bounds ? [bounds.map(Number.isFinite)] : []));
  if (censored.length === 0) return "Dots are the data.";
  const marks: [hasLower: boolean, hasUpper: boolean, words: string][] = [
    [true, false, "Triangles that point up mark # known only to be at least that high."],
    [false, true, "Triangles that point down mark # known only to be at most that high."],
    [true, true, "Upright lines mark # known only to lie along them."],
    [false, false, "The chart leaves out # with no bound."],
  ];
  const sentences = marks.flatMap(([hasLower, hasUpper, words]) => {
    const count = censored.filter(([lower, upper]) => lower === hasLower && upper === hasUpper).length;
    return count > 0 ? [words.replace("#", counted(count, "censored row"))] : [];
  });
  return ["Dots are the rows seen exactly.", ...sentences].join(" ");
}
