// The way between a calculated response, such as log(y), and the units of its column.
import { nameKey } from "../../names";
import { leavesOf } from "../design/recipe";
import type { Observed } from "../rows/observed-rows";
import type { TrainingSummary } from "../rows/training-summary";
import { parseExpression } from "../syntax/parser";
import { type Step, stepsOf } from "./monotone-steps";

export interface ResponseScale {
  /** The column whose units are the original ones. */
  column: string;
  /** False where the response is the column itself. */
  transformed: boolean;
  /** Where this is false, as for 1/y, a lower limit comes back as an upper one. */
  increasing: boolean;
  /**
   * A value of the response in the column's units. Quantiles carry over, and means do not. A value that the calculation
   * cannot give comes back as the nearer end of `domain`: a negative sqrt(y) is 0, and a negative 1/y is Infinity.
   */
  toOriginal(value: number): number;
  /** A value of the column as the response has it. Beyond `domain` it is infinite, on the side that keeps the order. */
  fromOriginal(value: number): number;
  /** The least and the greatest result of `toOriginal`. A finite end takes all the probability beyond it. */
  domain: [number, number];
  /** Set where the response only changes the column's unit or origin: what 1 of the response is in the column's units. */
  unit?: number;
  /** Set where adding 1 to the response multiplies the column plus `shift` by `base`. For log(y) they are e and 0. */
  logarithm?: { base: number; shift: number };
}

/**
 * The scale of one response. It is undefined unless the response is a calculation from one column that keeps or reverses
 * the order of the training values. Their range also says which root of y^2, or which branch of 1/y, is meant.
 */
export function responseScale(
  response: Observed["responses"][number],
  training?: TrainingSummary,
): ResponseScale | undefined {
  if (!("recipe" in response)) {
    const written = parseExpression(response.text, "formula");
    return written.kind === "name" ? scaleOf(written.name, []) : undefined;
  }
  const { recipe, categorical, name } = response;
  if (categorical) return scaleOf(name, []);
  const leaves = leavesOf(recipe);
  const key = nameKey(leaves[0].name);
  if (leaves.some((leaf) => leaf.step !== "column" || leaf.lag || nameKey(leaf.name) !== key)) {
    return undefined;
  }
  const range = training?.ranges.find((each) => nameKey(each.name) === key);
  const steps = stepsOf(recipe, [range?.least ?? NaN, range?.most ?? NaN]);
  return steps && scaleOf(leaves[0].name, steps);
}

function scaleOf(column: string, steps: readonly Step[]): ResponseScale {
  const increasing = steps.reduce((soFar, step) => soFar === step.increasing, true);
  // Adding 0 turns a negative zero into zero.
  const toOriginal = (value: number): number => steps.reduceRight((x, { invert }) => invert(x), value) + 0;
  const beyond = increasing ? Infinity : -Infinity;
  const [least, most] = [toOriginal(-beyond), toOriginal(beyond)];
  const whole = lineOf(steps);
  return {
    column,
    transformed: steps.length > 0,
    increasing,
    toOriginal,
    fromOriginal(value) {
      const result = steps.reduce((x, { apply }) => apply(x), value);
      const undefinedHere = !Number.isFinite(result) || Math.abs(value) === Infinity;
      if (value < least || (value === least && undefinedHere)) return -beyond;
      return value > most || (value === most && undefinedHere) ? beyond : result;
    },
    domain: [least, most],
    unit: whole && 1 / whole.slope,
    logarithm: logarithmOf(steps),
  };
}

/** The one straight line that the steps make, if each of them is one. */
function lineOf(steps: readonly Step[]): Step["line"] {
  let whole = { slope: 1, intercept: 0 };
  for (const { line } of steps) {
    if (!line) return undefined;
    whole = { slope: line.slope * whole.slope, intercept: line.slope * whole.intercept + line.intercept };
  }
  return whole;
}

function logarithmOf(steps: readonly Step[]): ResponseScale["logarithm"] {
  const position = steps.findIndex(({ base }) => base !== undefined);
  const base = steps[position]?.base;
  const [inner, outer] = [lineOf(steps.slice(0, position)), lineOf(steps.slice(position + 1))];
  if (base === undefined || !inner || !outer) return undefined;
  return { base: base ** (1 / outer.slope), shift: inner.intercept / inner.slope };
}

/** The scales of a model's calculated responses, by the label that its predictions give each. */
export type ResponseScales = ReadonlyMap<string, ResponseScale>;

/** Whether only the response's median, and not its mean, can be given in its column's units. */
export function needsMedian(scales: ResponseScales | undefined, response: string): boolean {
  const scale = scales?.get(response);
  return !!scale && scale.unit === undefined;
}
