// What inference and the charts may ask of any fitted model. Each kind of model answers in the file fitted.ts of its
// own folder, and `fittedOf` chooses among them. A saved model stays plain data: this is only a view of it.
import type { Loss } from "../../families/contract/definition";
import type { Support } from "../../families/contract/support";
import type { Design } from "../../formula/design/design";
import type { Recipe } from "../../formula/design/recipe";
import type { ResponseScales } from "../../formula/response/response-scale";
import type { Source } from "../../formula/rows/column-reader";
import type { NewRows } from "../../formula/rows/new-rows";
import type { ErrorCell, Estimate, Grid } from "../../table/cell";
import type { Averager } from "../effects/averager";
import type { LinkedParameters } from "../effects/parameters";
import type { GivenWithin } from "../meta/within-columns";
import type {
  IntervalKind,
  IntervalRequest,
  Prediction,
  PredictionOptions,
  Value,
} from "../prediction/prediction";
import type { Predictive, Summands } from "../prediction/predictive";
import type { Likelihood, Refit } from "./likelihood";
import type { RowDiagnostics } from "./row-diagnostics";
import type { Specification } from "./specification";
import type { Summary } from "./summary";

/** Making one costs next to nothing, since each method does its work when it is called. */
export interface FittedModel {
  /** The model's name in a comparison: its formula, and its family if it has one. */
  label: string;
  summary(): Summary;
  /** The degrees of freedom that AIC charges for, variances included. They need not be a whole number. */
  parameterCount(): number;
  /** The denominator degrees of freedom of a joint Wald test, or Infinity for a chi-squared test. */
  referenceDf(): number;

  /** The design of the predictors. A system has one for each equation. */
  designs: Design[];
  /** The design that predicts one of `outcomes().labels`. */
  designOf(outcome: number): Design;
  /** The fixed terms of each design, with their coefficients. The summary has the smooths. */
  terms(): Term[][];
  linearStructure(): LinearStructure;
  outcomes(): Outcomes;

  /** The options of `intervals` and `sampler` that the model takes. Inference refuses the others. */
  predictionOptions: readonly (keyof PredictionOptions)[];
  /** Three columns for each response: the fit, the lower limit and the upper limit. */
  intervals(newdata: Grid | undefined, request: IntervalRequest): Prediction;
  /** How many intervals one row has, among which a simultaneous level is shared. */
  intervalCount(interval: IntervalKind): number;
  /** Words that complete "the prediction interval", such as " out of 5 trials". They may be empty. */
  describeNewObservation(newdata: Grid): string;
  sampler(newdata: Grid | undefined, options: PredictionOptions): Sampler;
  /** The distribution of each new observation, from which `intervals` takes its prediction limits. */
  predictive(newdata: Grid | undefined, options: PredictionOptions): Predictive;
  /** The new rows as parts of a total. A response with a curved one of the `scales` is added up in its column's units. */
  summands(newdata: Grid | undefined, options: PredictionOptions, scales?: ResponseScales): Summands;
  /** Residuals and influence on rows whose responses are known. They never use a robust covariance. */
  diagnostics(data: Grid): RowDiagnostics;
  /** Averages effects over the rows of the data. */
  averager(data: Grid): Averager;
  likelihood(): Likelihood;
  /** What the fit was asked for, with the means to fit it again. */
  specification(): Specification;

  // A model that lacks one of these capabilities leaves it out.
  /** Restores the likelihood from the training data. It refuses any other data. */
  refit?(data: Grid): Refit;
  leastSquares?(): LeastSquares;
  studies?: Studies;
  /** The column of a panel's periods, whose rows may come in any order. */
  time?: string;
  /** The residuals' mean square under the covariance that weighted a system, by which Theil divides Wald's F. */
  meanSquare?(): number;
  /** The effects of the groups, by term, then by effect, then by group. */
  groupEffects?(): GroupEffect[];
  smoothCurves?(): SmoothCurve[];
  /** Undefined unless the model has lags, and can forecast with nothing given about the periods to come. */
  series?(): Series | undefined;
  /** The parameters of a model whose means are not its linear predictors. */
  linkedParameters?(): LinkedParameters;
}

/** One term of a formula. */
export interface Term {
  label: string;
  /** The positions of its variables in the design. The intercept has none. */
  variables: number[];
  /** The positions of its coefficients in the summary, without the collinear ones. */
  coefficients: number[];
  /** The term's degrees of freedom, over all the responses. They need not be a whole number. */
  df: number;
}

/** How far one group lies from the average group in one of its effects. */
export interface GroupEffect {
  equation: string;
  /** The column that names the groups. */
  grouping: string;
  group: string;
  term: string;
  estimate: number;
  /** The error of predicting the effect, which allows for the error of the fixed coefficients. */
  standardError: Estimate;
}

/** One smooth's own share of its linear predictor. */
export interface SmoothCurve {
  equation: string;
  recipe: Recipe;
  /** The label of what multiplies the curve, or "". Where that has categories, the curve is that of `category`. */
  by: string;
  category?: string;
  /** The curve on each row of a source that has the recipe's columns. */
  at(source: Source): { estimate: number; standardError: number }[];
}

/** The rows of the data are periods, which the model can continue. */
export interface Series {
  /** The columns that the responses are made from. */
  columns: string[];
  /** Each response on every row up to the last that has any, with the first rows, which lags keep out of the fit. */
  values(data: Grid): Float64Array[];
  /** For each level, the forecast and its prediction limits, in three columns for each response. */
  forecast(periods: number, levels: readonly number[]): Prediction[];
}

/** What the model predicts, and the values that a response can take. */
export interface Outcomes {
  /** A label for each response, or for each of its categories, as the response residuals have them. */
  labels: string[];
  /** The categories of each response, if the responses are categorical. */
  categories?: string[][];
  /** A model with normal errors leaves it out. */
  support?: Support;
  /** Each row is one yes or no, and not a share of several trials. */
  yesOrNo?: boolean;
  censored: boolean;
  /** Set where the fitted values are not means. Each response then has a label for each level, which begins with its name. */
  fits?: Loss["fits"];
}

/** How the coefficients enter the linear predictors, which decides whether one model is nested in another. */
export interface LinearStructure {
  /** For each linear predictor, the position of its design in `designs`. */
  designIndices: number[];
  /** For each coefficient but the groups', its design column, and the multiple of it that each linear predictor gets. */
  coefficients(): {
    column: number;
    constraintColumn: readonly number[];
    /** Set where several columns, from that one on, share the coefficient: the multiples of each. */
    loadings?: number[][];
  }[];
  /** Linear restrictions C·β = c, given as the rows of C and one β that meets them. */
  restrictions?: { rows: Float64Array[]; solution: Float64Array };
}

/** Draws of new observations, at the model's estimates. */
export interface Sampler {
  labels: string[];
  rows: NewRows;
  /** For a row, a function that turns two uniform numbers for each label into one draw. */
  at(row: number): ((uniforms: number[]) => Value[]) | ErrorCell;
}

/**
 * A regression of every response on one design, whose t and F tests are exact. The model's `uncertainty` is then
 * (X'WX)⁻¹, which each pair of responses multiplies by its residual covariance.
 */
export interface LeastSquares {
  /** The names of the design's columns. */
  columns: string[];
  /** For each response, a coefficient for each column. */
  estimates: Float64Array[];
  residualDf: number;
  /** The residual standard deviation of each response. */
  sigmas: number[];
  residualCovariance: number[][];
}

/** The rows of the data are studies, each with a known sampling variance. */
export interface Studies {
  /** The true effect varies from study to study. */
  randomEffects: boolean;
  /** How much it varies was given, and not estimated. */
  assumedSpread: boolean;
  /** The studies that report an outcome. `within` is S, if it is not in the columns that the fit used. */
  reporting(data: Grid, outcome: number, within?: GivenWithin): ReportedEffect[];
}

export interface ReportedEffect {
  /** The study's position among the rows of data, from 0. */
  row: number;
  cells: Grid[number];
  estimate: number;
  /** The variance within the study. */
  samplingVariance: number;
  /** The variance within and between studies, whose reciprocal is the study's weight. */
  totalVariance: number;
}
