// Arithmetic on one value at a time, shared by constants and columns. NaN stands for missing.

export type Operation = (a: number, b: number) => number;

export const FUNCTIONS = new Map<string, (x: number) => number>([
  ["log", Math.log],
  ["log2", Math.log2],
  ["log10", Math.log10],
  ["log1p", Math.log1p],
  ["exp", Math.exp],
  ["sqrt", Math.sqrt],
  ["abs", Math.abs],
]);

export const ARITHMETIC = new Map<string, Operation>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
]);

/** These give 1 for true and 0 for false. */
export const LOGIC = new Map<string, Operation>([
  ["<", (a, b) => +(a < b)],
  [">", (a, b) => +(a > b)],
  ["<=", (a, b) => +(a <= b)],
  [">=", (a, b) => +(a >= b)],
  ["==", (a, b) => +(a === b)],
  ["!=", (a, b) => +(a !== b)],
  ["&", (a, b) => +(a !== 0 && b !== 0)],
  ["|", (a, b) => +(a !== 0 || b !== 0)],
]);
