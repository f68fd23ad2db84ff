// Arithmetic on one value at a time, shared by constants and columns. NaN stands for missing.

import { dateOfSerial, LAST_SERIAL } from "../../table/dates/text-dates";

/** An operation on one value ignores `b`. */
export interface Operation {
  apply(a: number, b: number): number;
  /** The result's rate of change as a and b move at the rates da and db. At a corner it is one-sided. */
  derivative(a: number, b: number, da: number, db: number): number;
  /** For an operation that jumps: its result just after a and b have begun to move at those rates. */
  limit?(a: number, b: number, da: number, db: number): number;
  /** Set where the result changes only by jumping. */
  stepwise?: boolean;
}

/** The chain rule. An input that does not move adds nothing, even where the partial derivative is infinite. */
function chain(partial: number, rate: number): number {
  return rate === 0 ? 0 : partial * rate;
}

function smooth(apply: (x: number) => number, slope: (x: number) => number): Operation {
  return { apply, derivative: (x, _, dx) => chain(slope(x), dx) };
}

/** Far more than the rounding of a, and far less than any step. */
const NUDGE = 1e-13;

function steps(apply: (a: number, b: number) => number): Operation {
  return {
    apply,
    derivative: () => 0,
    limit: (a, b, da) => apply(a + Math.sign(da) * NUDGE * (Math.abs(a) || 1), b),
    stepwise: true,
  };
}

export const FUNCTIONS = new Map<string, Operation>([
  ["log", smooth(Math.log, (x) => 1 / x)],
  ["log2", smooth(Math.log2, (x) => Math.LOG2E / x)],
  ["log10", smooth(Math.log10, (x) => Math.LOG10E / x)],
  ["log1p", smooth(Math.log1p, (x) => 1 / (1 + x))],
  ["exp", smooth(Math.exp, Math.exp)],
  ["sqrt", smooth(Math.sqrt, (x) => 0.5 / Math.sqrt(x))],
  ["sin", smooth(Math.sin, Math.cos)],
  ["cos", smooth(Math.cos, (x) => -Math.sin(x))],
  ["floor", steps(Math.floor)],
  ["abs", { apply: Math.abs, derivative: (x, _, dx) => Math.sign(x || dx) * dx }],
]);

export const ARITHMETIC = new Map<string, Operation>([
  ["+", { apply: (a, b) => a + b, derivative: (_a, _b, da, db) => da + db }],
  ["-", { apply: (a, b) => a - b, derivative: (_a, _b, da, db) => da - db }],
  ["*", { apply: (a, b) => a * b, derivative: (a, b, da, db) => b * da + a * db }],
  ["/", { apply: (a, b) => a / b, derivative: (a, b, da, db) => (da - (a / b) * db) / b }],
  [
    "^",
    {
      apply: (a, b) => a ** b,
      derivative: (a, b, da, db) =>
        chain(b === 0 ? 0 : b * a ** (b - 1), da) + chain(a === 0 && b > 0 ? 0 : a ** b * Math.log(a), db),
    },
  ],
]);

/** Where the two sides of a comparison are equal, their rates of change decide it. */
function comparison(holds: (a: number, b: number) => boolean): Operation {
  return {
    apply: (a, b) => +holds(a, b),
    derivative: () => 0,
    stepwise: true,
    limit: (a, b, da, db) => +(a === b ? holds(da, db) : holds(a, b)),
  };
}

function connective(holds: (a: boolean, b: boolean) => boolean): Operation {
  return {
    apply: (a, b) => +holds(a !== 0, b !== 0),
    derivative: () => 0,
    stepwise: true,
    limit: (a, b, da, db) => +holds(a !== 0 || da !== 0, b !== 0 || db !== 0),
  };
}

export const COMPARISONS = new Map<string, Operation>([
  ["<", comparison((a, b) => a < b)],
  [">", comparison((a, b) => a > b)],
  ["<=", comparison((a, b) => a <= b)],
  [">=", comparison((a, b) => a >= b)],
  ["==", comparison((a, b) => a === b)],
  ["!=", comparison((a, b) => a !== b)],
]);

/** The operations that give 1 for true and 0 for false. */
export const LOGIC = new Map<string, Operation>([
  ...COMPARISONS,
  ["&", connective((a, b) => a && b)],
  ["|", connective((a, b) => a || b)],
]);

/** At a tie, the rates decide which of the two is about to be chosen. */
function extreme(pick: (a: number, b: number) => number): Operation {
  return {
    apply: (a, b) => pick(a, b),
    derivative: (a, b, da, db) => (a === b ? pick(da, db) : pick(a, b) === a ? da : db),
  };
}

/** Excel keeps 15 digits, so it rounds 2.675 up although the nearest double lies below that. */
function round(x: number, digits: number): number {
  const [times, over] = digits < 0 ? [1, 10 ** -digits] : [10 ** digits, 1];
  const size = (Math.abs(x) * times) / over;
  return size >= 1e15 ? x : (Math.sign(x) * Math.round(Number(size.toPrecision(15))) * over) / times + 0;
}

const remainder = (a: number, b: number): number => a - b * Math.floor(a / b);

/** The operations that have corners or jumps. */
export const PIECEWISE = new Map<string, Operation>([
  ["min", extreme(Math.min)],
  ["max", extreme(Math.max)],
  ["round", steps(round)],
  [
    "%%",
    {
      apply: remainder,
      derivative: (a, b, da, db) => da - Math.floor(a / b) * db,
      limit: (a, b, da, db) => remainder(a, b) || ((da - (a / b) * db) / b < 0 ? b : 0),
    },
  ],
]);

function calendar(part: (date: Date, b: number) => number): Operation {
  return steps((serial, b) => (Math.abs(serial) < LAST_SERIAL ? part(dateOfSerial(serial), b) : NaN));
}

/** Parts of a date, numbered as in Excel. A week starts on Sunday, or on Monday where b is 2. */
export const CALENDAR = new Map<string, Operation>([
  ["year", calendar((date) => date.getUTCFullYear())],
  ["quarter", calendar((date) => Math.floor(date.getUTCMonth() / 3) + 1)],
  ["month", calendar((date) => date.getUTCMonth() + 1)],
  ["weekday", calendar((date, b) => (b === 2 ? date.getUTCDay() || 7 : date.getUTCDay() + 1))],
  ["hour", calendar((date) => date.getUTCHours())],
]);
