// Arithmetic on one value at a time, shared by constants and columns. NaN stands for missing.

/** An operation on one value ignores `b`. */
export interface Operation {
  apply(a: number, b: number): number;
  /** The result's rate of change as a and b move at the rates da and db. At a corner it is one-sided. */
  derivative(a: number, b: number, da: number, db: number): number;
  /** For an operation that jumps: its result just after a and b have begun to move at those rates. */
  limit?(a: number, b: number, da: number, db: number): number;
}

/** The chain rule. An input that does not move adds nothing, even where the partial derivative is infinite. */
function chain(partial: number, rate: number): number {
  return rate === 0 ? 0 : partial * rate;
}

function smooth(apply: (x: number) => number, slope: (x: number) => number): Operation {
  return { apply, derivative: (x, _, dx) => chain(slope(x), dx) };
}

export const FUNCTIONS = new Map<string, Operation>([
  ["log", smooth(Math.log, (x) => 1 / x)],
  ["log2", smooth(Math.log2, (x) => Math.LOG2E / x)],
  ["log10", smooth(Math.log10, (x) => Math.LOG10E / x)],
  ["log1p", smooth(Math.log1p, (x) => 1 / (1 + x))],
  ["exp", smooth(Math.exp, Math.exp)],
  ["sqrt", smooth(Math.sqrt, (x) => 0.5 / Math.sqrt(x))],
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
    limit: (a, b, da, db) => +(a === b ? holds(da, db) : holds(a, b)),
  };
}

function connective(holds: (a: boolean, b: boolean) => boolean): Operation {
  return {
    apply: (a, b) => +holds(a !== 0, b !== 0),
    derivative: () => 0,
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

/** These give 1 for true and 0 for false. */
export const LOGIC = new Map<string, Operation>([
  ...COMPARISONS,
  ["&", connective((a, b) => a && b)],
  ["|", connective((a, b) => a || b)],
]);
