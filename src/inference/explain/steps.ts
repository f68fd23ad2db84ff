// How a number enters a model, and so what change in it a sentence should speak of.
import { type Design, recipesOf } from "../../formula/design/design";
import { columnsRead, leavesOf, type Recipe, widthOf } from "../../formula/design/recipe";
import { type Span, stepsOf } from "../../formula/response/monotone-steps";
import { clamp, moments, range, sampleQuantiles, select } from "../../numerics/vectors";
import { couldBeSerial, isoDate } from "../../table/dates/text-dates";
import { categoryLabel, type Predictor, type Scenarios } from "../scenarios/scenarios";
import { placesOf, plain } from "./numbers";

/** A change in one predictor on every row. */
export interface Step {
  /** The words before "goes with". */
  lead: string;
  from: (value: number) => number;
  to: (value: number) => number;
}

/** How a number is spread over the rows, and how its values are written. */
export interface NumberProfile {
  deviation: number;
  isDate: boolean;
  quantiles(shares: readonly number[]): number[];
  /** The nearest value that is short to write and within the data. */
  round(value: number): number;
  write(value: number): string;
}

const DATE_STEPS = [
  ["year", 365.25],
  ["month", 365.25 / 12],
  ["week", 7],
  ["day", 1],
] as const;

export function profileNumber({ name, column }: Predictor, { shares, designs }: Scenarios): NumberProfile {
  const used = Int32Array.from(range(shares.length).filter((row) => shares[row] > 0));
  const [values, weights] = [select(column.values, used), select(shares, used)];
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const { deviation } = moments(values, weights);
  // A sheet passes a date as a bare number, so its header or its use must show what it is.
  const isUsedAsDate = designs.some(({ variables }) =>
    variables.some(({ label }) =>
      ["month", "quarter", "weekday", "year"].some((part) => label.startsWith(`${part}(${name}`)),
    ),
  );
  const isNamedAsDate = /date|(\b|_)(day|week|month|quarter|period)(\b|_)/i.test(column.origin ?? name);
  const isDate =
    !!column.dates ||
    !!column.dateOrder ||
    ((isUsedAsDate || isNamedAsDate) && least > 20_000 && couldBeSerial(most));
  const places = placesOf(deviation, 2);
  const kept = isDate ? 0 : values.every(Number.isInteger) ? Math.min(places, 0) : places;
  return {
    deviation,
    isDate,
    quantiles: (wanted) => sampleQuantiles(values, weights, wanted),
    round: (value) =>
      clamp(Number((Math.round(value * 10 ** kept) / 10 ** kept).toPrecision(12)), least, most),
    write: (value) => (isDate ? isoDate(value) : plain(Number(value.toPrecision(6)))),
  };
}

/** The step of a number that enters as a straight line or as its logarithm, and its size in standard deviations. */
export function stepOf(
  predictor: Predictor,
  design: Design,
  profile: NumberProfile,
): (Step & { deviations: number }) | undefined {
  const { name } = predictor;
  const reads = (recipe: Recipe): boolean => recipe.step !== "group" && columnsRead(recipe).includes(name);
  const isSquared = design.terms.some(
    (parts) => parts.filter(({ variable }) => reads(design.variables[variable].recipe)).length > 1,
  );
  if (isSquared) return undefined;
  const [least, middle, most] = profile.quantiles([0, 0.5, 1]);
  const shapes = recipesOf(design)
    .flatMap((recipe) => (recipe.step === "bind" ? recipe.inputs : [recipe]))
    .filter(reads)
    .map((recipe) => shapeOf(recipe, name, [least, most]));

  if (shapes.every((shape) => shape === "log")) {
    const [low, high] = profile.quantiles([0.16, 0.84]);
    const spread = Math.log(high / low) / 2 || profile.deviation / Math.abs(middle);
    const rise = spread < 0.05 ? 0.01 : 0.1;
    const deviations = Math.log1p(rise) / Math.abs(spread);
    return { lead: `${100 * rise}% more ${name}`, from: (x) => x, to: (x) => x * (1 + rise), deviations };
  }
  if (!shapes.every((shape) => shape === "line")) return undefined;
  const [lead, size] = unitStep(name, profile, most - least);
  // A step that is centred on each row agrees with the average slope.
  return { lead, from: (x) => x - size / 2, to: (x) => x + size / 2, deviations: size / profile.deviation };
}

function shapeOf(recipe: Recipe, name: string, span: Span): "line" | "log" | "curve" {
  const isOwn = widthOf(recipe) === 1 && leavesOf(recipe).every((leaf) => leaf.name === name);
  const steps = isOwn ? stepsOf(recipe, span) : undefined;
  if (!steps) return "curve";
  const bent = steps.filter(({ line }) => !line);
  if (bent.length === 0) return "line";
  const isUnshifted = steps.slice(0, steps.indexOf(bent[0])).every(({ line }) => line?.intercept === 0);
  return bent.length === 1 && bent[0].base !== undefined && isUnshifted ? "log" : "curve";
}

/** One unit, unless that is far from the size of the usual differences between rows. */
function unitStep(
  name: string,
  { deviation, isDate }: NumberProfile,
  span: number,
): [lead: string, size: number] {
  if (isDate) {
    const [unit, days] = DATE_STEPS.find(([, length]) => span >= 1.5 * length) ?? DATE_STEPS[3];
    return [`Each ${unit} later in ${name}`, days];
  }
  const unit = /^(year|month|week|day|hour|minute)s?(\(.*\))?$/i.exec(name)?.[1].toLowerCase();
  const isUnit = (deviation >= 0.4 && deviation < 50) || deviation === 0;
  if (isUnit) return [unit ? `Each extra ${unit}` : `Each extra unit of ${name}`, 1];
  const size = 10 ** Math.floor(Math.log10(2 * deviation));
  return [`Each extra ${plain(size)} of ${name}`, size];
}

/** A category, or one of the few values of a number. */
export function valueLabel(predictor: Predictor, value: number): string {
  return predictor.categories ? categoryLabel(predictor, value) : plain(Number(value.toPrecision(8)));
}
