// The inverse of a calculation from one column, as a chain of steps that each keep or reverse the order of values.
import { leavesOf, operationNamed, type Recipe } from "../design/recipe";

/** The least and the greatest of some values. Both are NaN where they are not known. */
export type Span = readonly [number, number];

export interface Step {
  apply(x: number): number;
  /** A value that `apply` cannot give comes back as the nearer end of its domain, which may be infinite. */
  invert(value: number): number;
  increasing: boolean;
  /** Set where the step is slope × x + intercept. */
  line?: { slope: number; intercept: number };
  /** Set where the step is a logarithm. */
  base?: number;
}

const LOG: Step = { apply: Math.log, invert: Math.exp, increasing: true, base: Math.E };

const PLUS_ONE: Step = {
  apply: (x) => x + 1,
  invert: (value) => value - 1,
  increasing: true,
  line: { slope: 1, intercept: 1 },
};

/** The steps from the column outwards, or undefined if they are not monotone over the column's values. */
export function stepsOf(recipe: Recipe, span: Span): Step[] | undefined {
  if (recipe.step === "column") return [];
  if (recipe.step === "operation" && recipe.operation === "log1p") {
    const inner = stepsOf(recipe.inputs[0], span);
    return inner && [...inner, PLUS_ONE, LOG];
  }
  const inputs = recipe.step === "transform" ? [recipe.input] : "inputs" in recipe ? recipe.inputs : [];
  const varying = inputs.filter((input) => leavesOf(input).length > 0);
  const inner = varying.length === 1 ? stepsOf(varying[0], span) : undefined;
  const step = inner && outerStep(recipe, varying[0], inner.reduce(imageOf, span));
  if (step) return [...inner, step];
  const searched = searchedStep(recipe, span);
  return searched && [searched];
}

function imageOf([least, most]: Span, { apply, increasing }: Step): Span {
  return increasing ? [apply(least), apply(most)] : [apply(most), apply(least)];
}

/** The last step of a recipe, where its inverse has a closed form. `span` is that of its one varying input. */
function outerStep(recipe: Recipe, varying: Recipe, span: Span): Step | undefined {
  if (recipe.step === "transform") {
    const [centre, spread] = recipe.learned.state;
    return recipe.transform === "scale" ? line(1 / spread, -centre / spread) : undefined;
  }
  if (recipe.step !== "operation" || recipe.inputs.length > 2) return undefined;
  const first = recipe.inputs[0] === varying;
  const other = recipe.inputs.find((input) => input !== varying);
  const c = other ? valueAndSlope(other, NaN)[0] : NaN;
  switch (recipe.operation) {
    case "+":
      return line(1, c);
    case "-":
      return first ? line(1, -c) : line(-1, c);
    case "*":
      return line(c, 0);
    case "/":
      return first ? line(1 / c, 0) : power(-1, span, c);
    case "^":
      return first ? power(c, span) : exponential(c);
    case "sqrt":
      return power(0.5, span);
    case "exp":
      return exponential(Math.E);
    case "log":
      return LOG;
    case "log2":
      return { apply: Math.log2, invert: (value) => 2 ** value, increasing: true, base: 2 };
    case "log10":
      return { apply: Math.log10, invert: (value) => 10 ** value, increasing: true, base: 10 };
    default:
      return undefined;
  }
}

function line(slope: number, intercept: number): Step | undefined {
  if (slope === 0 || !Number.isFinite(slope + intercept)) return undefined;
  return {
    apply: (x) => slope * x + intercept,
    invert: (value) => (value - intercept) / slope,
    increasing: slope > 0,
    line: { slope, intercept },
  };
}

function exponential(base: number): Step | undefined {
  if (!(base > 0) || base === 1) return undefined;
  return {
    apply: (x) => base ** x,
    invert: (value) => Math.log(Math.max(value, 0)) / Math.log(base),
    increasing: base > 1,
  };
}

/** multiple × x^exponent. Unless the exponent is odd and positive, it is monotone only on one side of 0. */
function power(exponent: number, [least, most]: Span, multiple = 1): Step | undefined {
  if (exponent === 1) return line(multiple, 0);
  if (exponent === 0 || multiple === 0 || Number.isNaN(exponent + multiple)) return undefined;
  const apply = (x: number): number => multiple * x ** exponent;
  if (exponent % 2 === 1) {
    return {
      apply,
      invert: (value) => Math.sign(value / multiple) * Math.abs(value / multiple) ** (1 / exponent),
      increasing: multiple > 0,
    };
  }
  const side = !Number.isInteger(exponent) || least >= 0 ? 1 : most <= 0 ? -1 : 0;
  if (side === 0) return undefined;
  return {
    apply,
    invert: (value) => side * Math.max(value / apply(side), 0) ** (1 / exponent),
    increasing: side * apply(side) * exponent > 0,
  };
}

/** Both are NaN for a recipe that jumps, or that is more than arithmetic. */
function valueAndSlope(recipe: Recipe, x: number): [number, number] {
  if (recipe.step === "column") return [x, 1];
  if (recipe.step === "constant") return [recipe.value, 0];
  if (recipe.step !== "operation" || recipe.inputs.length > 2) return [NaN, NaN];
  const operation = operationNamed(recipe.operation);
  const inputs = recipe.inputs.map((input) => valueAndSlope(input, x));
  const [[a, da], [b, db]] = [inputs[0], inputs[inputs.length - 1]];
  if (operation.limit && leavesOf(recipe).length > 0) return [NaN, NaN];
  return [operation.apply(a, b), operation.derivative(a, b, da, db)];
}

/** At so many points between the column's extremes, a calculation without a closed inverse must be monotone. */
const CHECKED_POINTS = 1000;

/** A calculation that is still monotone this many spans away from the data is taken to be so without end. */
const FAR = 1e15;

/** Inverts by bisection what has no closed form here, such as log(y / (1 - y)), which names its column twice. */
function searchedStep(recipe: Recipe, [least, most]: Span): Step | undefined {
  const apply = (x: number): number => valueAndSlope(recipe, x)[0];
  const direction = Math.sign(apply(most) - apply(least));
  const rising = (x: number): number => direction * apply(x);
  const point = (k: number): number =>
    k === CHECKED_POINTS ? most : least + ((most - least) * k) / CHECKED_POINTS;
  for (let k = 0; k < CHECKED_POINTS; k++) if (!(rising(point(k)) < rising(point(k + 1)))) return undefined;

  const continues = (from: number, to: number): boolean => {
    const [value, slope] = valueAndSlope(recipe, to);
    const gain = Math.sign(to - from) * (direction * value - rising(from));
    return Number.isFinite(value) && gain >= 0 && direction * slope >= 0;
  };
  /** The last point of the monotone stretch on one side of the data, and the end of the domain there. */
  const reach = (start: number, side: number): { last: number; end: number } => {
    let [good, stride] = [start, (side * (most - least)) / CHECKED_POINTS];
    for (; continues(good, good + stride); stride *= 2) {
      good += stride;
      if (Math.abs(stride) > FAR * (most - least)) return { last: good, end: side * Infinity };
    }
    const last = bisect(good, good + stride, continues);
    return { last, end: Math.abs(last) < 1e-150 ? 0 : Number(last.toPrecision(12)) };
  };
  const [low, high] = [reach(least, -1), reach(most, 1)];
  const [lowest, highest] = [rising(low.last), rising(high.last)];
  return {
    apply,
    invert(value) {
      const target = direction * value;
      if (Number.isNaN(target)) return NaN;
      if (target <= lowest) return low.end;
      return target >= highest ? high.end : bisect(low.last, high.last, (_, x) => rising(x) <= target);
    },
    increasing: direction > 0,
  };
}

/** The last number on the way from `good` to `bad` that passes a test, which is also given the last to have passed. */
function bisect(good: number, bad: number, passes: (last: number, x: number) => boolean): number {
  let [near, far] = [good, bad];
  for (let middle; (middle = near / 2 + far / 2) !== near && middle !== far;) {
    if (passes(near, middle)) near = middle;
    else far = middle;
  }
  return near;
}
