// The one chart that says most about a model.
import { hasLags, termInputs } from "../inference/inputs";
import { predictInterval } from "../inference/predict/intervals";
import { fittedOf, type Model } from "../models/any-model";
import { responseScales } from "../models/prediction/response-scales";
import { range, sum } from "../numerics/vectors";
import type { Grid } from "../table/cell";
import { valueRangeOf } from "../table/profile";
import { type Chart, drawable, evenlySpaced } from "./chart";
import { chartChoices, type ChartName } from "./choices";
import { coefficientChart, coefficientEquations } from "./estimates/coefficients";
import { averageGroup, axesOf, type Axis, MOST_CATEGORIES, rowsAlong } from "./fit/held-predictors";
import { chartOf, type ChartOptions, type ChartRequest } from "./index";
import { outcomesOf } from "./outcomes";

/** A predictor's importance is judged at this many of its values, evenly spread over the rows. */
const PROBES = 20;
/** A compact figure has room to name so many. */
const MOST_COEFFICIENTS = 12;

/** A chart of the model's first subject, with the choices that ask for it again. */
export type TellingChart = Chart & Required<Pick<ChartRequest, "name" | "predictor">>;

/** Coefficients that have a name as ratios are drawn so, unless `exp` is false. Studies are ratios only if it is true. */
export function tellingChart(model: Model, options: ChartOptions): TellingChart {
  const { name, predictor = 0 } = tellingChoice(model, options.data);
  const exp = options.exp ?? !fittedOf(model).studies;
  const chart =
    name === "coefficients"
      ? coefficientChart(model, coefficientEquations(model)[0], exp, MOST_COEFFICIENTS)
      : chartOf(model, { ...options, name, subject: 0, predictor, exp });
  return { ...chart, name, predictor };
}

function tellingChoice(model: Model, data?: Grid): Pick<ChartRequest, "name" | "predictor"> {
  const offered = new Set(chartChoices(model).map(({ name }) => name));
  const first = (...names: ChartName[]): { name: ChartName } => ({
    name: names.find((name) => offered.has(name)) ?? "coefficients",
  });
  if (!data) return first();
  if (offered.has("forecast") || offered.has("forest")) return first("forecast", "forest");
  if (offered.has("survival") && isLifetime(model)) return first("survival");
  if (hasLags(model)) return first();
  if (!offered.has("curve")) return first("groups", "survival", "distribution");

  const average = averageGroup(model);
  const design = fittedOf(average).designOf(0);
  const inTerms = termInputs([design], design).map(({ name }) => name);
  if (inTerms.length === 0) return design.inputs.length > 0 ? first("curve") : first();
  const outcomes = outcomesOf(model, data, 0);
  // Dots at 0 and 1 say little of several predictors together, and counts with an exposure mostly show the exposure.
  const isYesOrNo = outcomes.every(({ trials, value }) => trials === 1 && (value === 0 || value === 1));
  if (isYesOrNo && inTerms.length > 1) return first("roc");
  if (inTerms.length < design.inputs.length) return first("smooths");

  const axes = axesOf(
    design,
    data,
    outcomes.map(({ row }) => row),
  );
  const spreads = axes.map((axis) =>
    inTerms.includes(axis.input.name) && !(axis.categorical && axis.steps.length > MOST_CATEGORIES)
      ? spreadAlong(average, axes, axis)
      : NaN,
  );
  const predictor = spreads.indexOf(valueRangeOf(spreads).most);
  return predictor < 0 ? first() : { ...first("chances", "curve"), predictor };
}

/** A censored response that can be negative, as in a tobit model, is no time. */
function isLifetime(model: Model): boolean {
  const { support } = fittedOf(model).outcomes();
  const [{ scale }] = responseScales(model);
  return !support?.discrete && (support?.range[0] === 0 || !!scale?.logarithm);
}

/** The variance of the first response's fit as one predictor runs over its own values, added up over any categories. */
function spreadAlong(model: Model, axes: readonly Axis[], along: Axis): number {
  const newdata = rowsAlong(axes, along, evenlySpaced([...along.used], PROBES));
  const { outcomes, predictionOptions } = fittedOf(model);
  const equation = predictionOptions.includes("equation") ? model.responses[0] : undefined;
  const { rows } = predictInterval(model, newdata, { interval: "confidence", equation });
  const variances = range(outcomes().categories?.[0].length ?? 1).map((column) => {
    const fits = rows.map((row) => drawable(row?.[3 * column])).filter(Number.isFinite);
    const mean = sum(fits) / fits.length;
    // A slope that is large only for being uncertain, as a collinear one is, tells nothing.
    const errors = rows.map(
      (row) => (drawable(row?.[3 * column + 2]) - drawable(row?.[3 * column + 1])) / 4 || 0,
    );
    const noise = sum(errors.map((error) => error ** 2)) / errors.length - Math.min(...errors) ** 2;
    return sum(fits.map((fit) => (fit - mean) ** 2)) / fits.length - noise;
  });
  return sum(variances);
}
