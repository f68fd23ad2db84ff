// Reads s() and te(), and places their knots.
import { counted, quote, refuse } from "../../../errors";
import { LIMITS } from "../../../limits";
import { sortedCopy } from "../../../numerics/sorting";
import { range } from "../../../numerics/vectors";
import type { Workspace } from "../../../numerics/workspace";
import { Settings } from "../../options/named-arguments";
import type { Source } from "../../rows/column-reader";
import { type Call, type Expression, format, isCall, label } from "../../syntax/expression";
import { checkCoefficientCount } from "../../syntax/terms";
import { checkDesignSize } from "../build-matrix";
import { freezeNumber } from "../learn-recipe";
import { evaluate, type Recipe } from "../recipe";
import { type SplineBasis, splineBasis, splineMeans } from "./cubic-spline";
import { smoothColumns, widthOfSmooth } from "./smooth";

const DEFAULT_KNOTS = { s: 10, te: 5 };
const LEAST_KNOTS = { natural: 3, cyclic: 4 };

export function isSmoothCall(expression: Expression): expression is Call {
  return isCall(expression, "s") || isCall(expression, "te");
}

/** Sorts a call's arguments into its variables and its settings. */
export function smoothSettings(call: Call): { variables: Expression[]; settings: Settings; by?: Expression } {
  const isVariable = ({ name }: Call["arguments"][number]): boolean => name === undefined || name === "x";
  const unnamed = call.arguments.filter(isVariable).map(({ value }) => value);
  const surface = isCall(call, "te");
  // VGAM's second argument is the degrees of freedom.
  const df = !surface && unnamed.length === 2 && unnamed[1].kind === "number" ? unnamed.splice(1) : [];
  if (unnamed.length !== (surface ? 2 : 1)) {
    refuse(
      `${quote(format(call))} has ${unnamed.length} columns. Write s(x) for a curve, or te(x, z) for a surface.`,
    );
  }
  const named = [
    ...call.arguments.filter((argument) => !isVariable(argument)),
    ...df.map((value) => ({ name: "df", value })),
  ];
  const settings = new Settings(
    named,
    surface ? ["k", "by", "bs"] : ["k", "by", "period", "df", "bs"],
    `${surface ? "te" : "s"}() argument`,
  );
  const basis = settings.word("bs");
  if (basis !== undefined && basis !== (settings.has("period") ? "cc" : "cr")) {
    const remedy =
      basis === "cc"
        ? "Give the period, as in s(day, period=365)."
        : basis === "re"
          ? "For groups, write (1 | g)."
          : "Remove bs.";
    refuse(`Smooths are cubic regression splines, so bs=${quote(basis)} cannot be used. ${remedy}`);
  }
  return { variables: unnamed, settings, by: settings.expression("by") };
}

/** A smooth that multiplies a number is not `centred`, since it then needs its constant. */
export function freezeSmooth(
  call: Call,
  source: Source,
  centred: boolean,
): { label: string; recipe: Recipe } {
  const { variables, settings } = smoothSettings(call);
  const name = variables.length > 1 ? "te" : "s";
  const [period, df] = [settings.number("period"), settings.number("df")];
  // The period is in the label, since a trend and a season are often smooths of the same column.
  const shown = variables.map((variable) => label(variable, source.spell));
  const text = `${name}(${shown.join(", ")}${period === undefined ? "" : `, period=${period}`})`;
  const inputs = variables.map((variable) => freezeNumber(variable, source, `${name}()`));
  const values = inputs.map((input) => evaluate(input, source)[0]);
  if (period !== undefined && !(period > 0 && period < Infinity)) {
    refuse(`The period of ${quote(text)} must be above 0, not ${period}.`);
  }
  if (df !== undefined && !(df >= 1 && df < LIMITS.knots)) {
    refuse(`df must be from 1 to ${LIMITS.knots - 1} in ${quote(text)}, not ${df}.`);
  }
  const least = period === undefined ? LEAST_KNOTS.natural : LEAST_KNOTS.cyclic;
  const asked = settings.numbers("k") ?? [
    Math.min(Math.max(DEFAULT_KNOTS[name], Math.ceil(2 * (df ?? 0))), LIMITS.knots),
  ];
  if (
    asked.length > inputs.length ||
    !asked.every((k) => Number.isInteger(k) && k >= least && k <= LIMITS.knots)
  ) {
    refuse(
      `k must be a whole number from ${least} to ${LIMITS.knots} in ${quote(text)}, not ${asked.join(", ")}.`,
    );
  }

  let saturated = true;
  const margins = values.map((own, m): SplineBasis | undefined => {
    const distinct = distinctBySorting(
      period === undefined ? own : own.map((x) => x - period * Math.floor(x / period)),
      source.table.workspace,
    );
    const [wanted, most] = [asked[m] ?? asked[0], distinct.length + Number(period !== undefined)];
    const k = Math.min(wanted, most);
    saturated &&= k === most;
    const few = `${shown[m]} has only ${counted(distinct.length, "distinct value")}`;
    if (k < least && (name === "te" || period !== undefined)) {
      refuse(`${few}, too few for ${quote(text)}. Use factor() instead.`);
    }
    if (k < wanted) {
      source.notes.push(`${few}, so ${text} ${k < least ? "is a straight line" : `has k=${k}`}.`);
    }
    if (k < least) return undefined;
    const knots = range(k).map((j) =>
      period === undefined ? quantileOf(distinct, j / (k - 1)) : (period * j) / (k - 1),
    );
    return splineBasis(Float64Array.from(knots), period !== undefined);
  });
  if (!margins.every((margin) => margin !== undefined)) return { label: text, recipe: inputs[0] };
  const width = widthOfSmooth({ margins }) - Number(centred);
  checkCoefficientCount(width);
  checkDesignSize(source.rowCount, width);
  if (df !== undefined && df > width) {
    refuse(`${quote(text)} can have at most ${width} degrees of freedom, not ${df}. Lower df, or raise k.`);
  }
  const means = centred ? meansOf(margins, values).slice(1) : undefined;
  return {
    label: text,
    recipe: {
      step: "smooth",
      label: text,
      inputs,
      margins,
      saturated,
      ...(means && { means }),
      ...(df !== undefined && { df }),
    },
  };
}

function distinctBySorting(values: Float64Array, workspace?: Workspace): Float64Array {
  const sorted = sortedCopy(values, workspace);
  return sorted.subarray(0, packDistinct(sorted));
}

/** Moves the distinct numbers to the front, and gives their count. */
function packDistinct(sorted: Float64Array): number {
  let count = 0;
  for (let i = 0; i < sorted.length && !Number.isNaN(sorted[i]); i++) {
    if (count === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  }
  return count;
}

function quantileOf(sorted: Float64Array, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.min(Math.floor(position), sorted.length - 2);
  return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

function meansOf(margins: SplineBasis[], values: Float64Array[]): Float64Array {
  return margins.length === 1
    ? splineMeans(margins[0], values[0])
    : Float64Array.from(smoothColumns({ margins }, values), meanOfKnown);
}

function meanOfKnown(column: Float64Array): number {
  let [total, count] = [0, 0];
  for (let row = 0; row < column.length; row++) {
    if (Number.isNaN(column[row])) continue;
    total += column[row];
    count++;
  }
  return count > 0 ? total / count : 0;
}
