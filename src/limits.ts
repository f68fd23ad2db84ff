/** Input past one of these is refused before anything of that size is allocated. */
export const LIMITS = {
  rows: 1_048_576,
  /** Of a sheet, and so of a result. */
  columns: 16_384,
  /** Besides those of the largest factor. */
  coefficients: 2000,
  /** Of the largest factor, with its interactions: in all, and for each of its categories. */
  factorCoefficients: 200_000,
  coefficientsPerLevel: 100,
  /** Rows times the numbers in each row of a design: 2 GB. */
  designCells: 250_000_000,
  levels: 10_000,
  /** Of one smooth, in one variable. */
  knots: 200,
  /** Of a categorical response. Each pair of them has a weight on every row. */
  categories: 100,
  equations: 100,
  /** Of a meta-analysis. Their covariance has 210 parameters. */
  outcomes: 20,
  /** Rows that lag() looks back. */
  lag: 1000,
  /** Of a forecast that is given only their number. */
  periods: 10_000,
  /** Of a result with a column for each coefficient. */
  matrixCells: 30_000_000,
  simulatedCells: 10_000_000,
  textLength: 8192,
  nesting: 64,
  /** Operations chained in one variable, as in I(a + b + c). */
  operations: 256,
  /** Numbers in one constant, as in 1:100. */
  constantLength: 100_000,
} as const;
