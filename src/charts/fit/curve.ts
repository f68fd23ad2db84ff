// The fitted value along one predictor, with the others held at typical values.
import { counted, listed, refuse } from "../../errors";
import type { Design } from "../../formula/design/design";
import { Source } from "../../formula/rows/column-reader";
import { hasLags } from "../../inference/inputs";
import { predictInterval } from "../../inference/predict/intervals";
import { fittedOf, type Model } from "../../models/any-model";
import { percent } from "../../models/model";
import type { IntervalKind } from "../../models/prediction";
import type { Outcome } from "../../models/row-diagnostics";
import { range } from "../../numerics/vectors";
import { type Cell, cellText, type Grid } from "../../table/cell";
import { cellOf, type Column } from "../../table/column";
import { alignNewdata } from "../../table/newdata";
import { valueRangeOf } from "../../table/profile";
import { type Chart, type CurvePoint, drawable, type Limits, thinned } from "../chart";
import { outcomesOf } from "../outcomes";

const STEPS = 60;
const MOST_CATEGORIES = 40;

export function curveChart(model: Model, data: Grid, column: number, predictor: number): Chart {
  const fitted = fittedOf(model);
  const design = fitted.designOf(column);
  const { labels, categories } = fitted.outcomes();
  if (hasLags(model)) {
    refuse(
      "With lag(), the fit depends on earlier rows, so there is no curve to draw. Choose another chart.",
    );
  }
  if (design.inputs.length === 0) refuse("The model has no predictor to draw a curve along.");
  const outcomes = outcomesOf(model, data, column);
  const source = new Source(alignNewdata(data, design, "the data"), "the data", design.inputs);
  const inputs = design.inputs.map(({ name }) => source.column(name));
  const used = inputs.map(({ values }) => Float64Array.from(outcomes, ({ row }) => values[row]).sort());
  const held = inputs.map((input, k) => cellOf(input, typical(used[k], isCategorical(input, design))));

  const along = inputs[predictor];
  const categorical = isCategorical(along, design);
  const steps = categorical ? [...new Set(used[predictor])] : evenSteps(used[predictor]);
  if (steps.length > MOST_CATEGORIES && categorical) {
    refuse(`${along.name} has ${steps.length} categories, too many to draw. Choose another predictor.`);
  }
  const xOf = (value: number): number | string => (categorical ? cellText(cellOf(along, value)) : value);
  const newdata = [
    inputs.map(({ name }) => name),
    ...steps.map((step) => held.map((cell, k) => (k === predictor ? cellOf(along, step) : cell))),
  ];
  const bands = (interval: IntervalKind): number[][] => {
    const equation = fitted.predictionOptions.includes("equation") ? model.responses[column] : undefined;
    const first = equation === undefined ? 3 * column : 0;
    return predictInterval(model, newdata, { interval, level: model.level, equation }).rows.map((row) =>
      range(3).map((k) => drawable(row?.[first + k])),
    );
  };
  const confidence = bands("confidence");
  const prediction = categories ? undefined : bands("prediction");
  const curve = steps.map((step, k): CurvePoint => ({
    x: xOf(step),
    y: confidence[k][0],
    confidence: confidence[k].slice(1) as Limits,
    prediction: (prediction?.[k].slice(1) ?? [NaN, NaN]) as Limits,
  }));

  const { points, note } = thinned(
    outcomes
      .filter(({ bounds }) => !bounds || bounds.some(Number.isFinite))
      .map(({ row, value, bounds }) => ({
        x: xOf(along.values[row]),
        y: value,
        ...(bounds && { bounds }),
      })),
  );
  const others = inputs.flatMap(({ name }, k) => (k === predictor ? [] : [`${name} = ${shortly(held[k])}`]));
  const yLabel = (categories ? "Probability of " : "") + labels[column];
  const caption =
    `${marksOf(outcomes)} The inner band is the ${percent(model.level)} confidence interval of the fit` +
    (prediction
      ? `, and the outer one the prediction interval${fitted.describeNewObservation(newdata)}.`
      : ".") +
    (others.length > 0 ? ` The fit holds ${listed(others, 150)}, though the dots do not.` : "");
  return {
    kind: "curve",
    title: `${yLabel} by ${along.name}`,
    caption: caption + note,
    xLabel: along.name,
    yLabel,
    points,
    curve,
  };
}

/** Says what each kind of mark stands for, and how many censored rows have it. */
function marksOf(outcomes: readonly Outcome[]): string {
  const censored = outcomes.flatMap(({ bounds }) => (bounds ? [bounds.map(Number.isFinite)] : []));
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

function isCategorical({ name, type }: Column, { variables }: Design): boolean {
  return (
    type !== "number" ||
    variables.some(
      ({ recipe, levels }) => levels.length > 0 && recipe.step === "column" && recipe.name === name,
    )
  );
}

/** The commonest category, or the median as a value that occurs. */
function typical(sorted: Float64Array, categorical: boolean): number {
  if (!categorical) return sorted[(sorted.length - 1) >> 1];
  const counts = new Map<number, number>();
  for (const value of sorted) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

function evenSteps(values: Float64Array): number[] {
  const { least, most } = valueRangeOf(values);
  return range(STEPS + 1).map((k) => least + ((most - least) * k) / STEPS);
}

function shortly(cell: Cell): string {
  return cellText(typeof cell === "number" && !Number.isInteger(cell) ? Number(cell.toPrecision(5)) : cell);
}
