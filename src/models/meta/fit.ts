import { counted, listed, quote, refuse } from "../../errors";
import { expandedColumns } from "../../formula/design/build-matrix";
import { designColumns } from "../../formula/design/design";
import { readTraining } from "../../formula/rows/fit-input";
import { buildFrame, type Frame } from "../../formula/rows/training-frame";
import { checkCoefficientCount } from "../../formula/syntax/terms";
import { LIMITS } from "../../limits";
import { choose } from "../../names";
import { leastSquares } from "../../numerics/linear-algebra/least-squares";
import { zeroSquare } from "../../numerics/linear-algebra/small-matrices";
import { widthOfMatrix } from "../../numerics/sparse/design-matrix";
import { range, sum } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { type Block, blockOf, jointOf } from "../linear-equations";
import { responsesLessOffsets } from "../linear/fit";
import { soleWeights } from "../linear/model";
import { type FitOptions, readLevel } from "../model";
import { sandwichRequest, withRobustErrors } from "../robust";
import { collinearityWarnings } from "../uncertainty";
import { type Between, byMoments, byVarianceComponents } from "./estimation/between";
import { byLikelihood } from "./estimation/likelihood";
import {
  coefficientName,
  type Heterogeneity,
  META_METHODS,
  type MetaMethod,
  type MetaModel,
  type Structure,
  STRUCTURES,
} from "./model";
import { coordinatesOfRow, Pool, type Pooled, type Study } from "./estimation/pooling";
import { metaDiagnostics } from "./residuals";
import { parameterise } from "./estimation/structures";
import { settleBetween } from "./estimation/warnings";
import { type GivenWithin, readWithin, type Within } from "./within";

export interface MetaFitOptions extends Omit<FitOptions, "intercept"> {
  /** The default is "reml". */
  method?: MetaMethod;
  /** The structure of the between-study covariance. The default is "unstr". */
  bscov?: Structure;
  /** The assumed within-study correlation, where S holds only variances: one, or one for each pair of outcomes. */
  Scor?: number | readonly number[];
  /** Standard errors that do not rely on S and Ψ being right. */
  vcov?: "sandwich";
}

const TOO_UNEQUAL =
  "The studies' variances are too unequal to be pooled. Check S for a value in the wrong units.";

/**
 * Fits a meta-analysis or meta-regression of one or several outcomes.
 * @param formula such as "cbind(a, b) ~ year".
 * @param within S: each study's covariance matrix as its lower triangle, such as "var_a, cov_ab, var_b", or a range.
 */
export function fitMeta(
  data: Grid,
  formula: string,
  within: GivenWithin,
  options: MetaFitOptions = {},
): MetaModel {
  const level = readLevel(options.level);
  const method = choose(options.method ?? "reml", META_METHODS, "method");
  const structure = choose(options.bscov ?? "unstr", STRUCTURES, "bscov");
  if (structure !== "unstr" && method !== "reml" && method !== "ml") {
    refuse(`bscov=${structure} applies to the methods reml and ml, not ${method}. Change one of them.`);
  }
  const training = readTraining(data, formula);
  if (training.formula.others.length > 0) {
    refuse("A meta-analysis has one formula for all its outcomes. Remove the ; and what follows.");
  }
  const size = training.formula.responses.length;
  if (size > LIMITS.outcomes) {
    refuse(`There are ${size} outcomes, over the limit of ${LIMITS.outcomes}. Use fewer.`);
  }
  const frame = buildFrame(training, options.weights, true);
  checkCoefficientCount(size * widthOfMatrix(frame.matrix));
  const responses = frame.responses.map(({ name }) => name);
  const correlations = options.Scor === undefined ? undefined : [options.Scor].flat();
  const covariances = readWithin(within, training.table, data.length, responses, correlations);
  const { studies, blocks, logWeights } = readStudies(frame, covariances);
  const studyCounts = range(size).map((j) => studies.filter(({ reported }) => reported.includes(j)).length);
  if (method !== "fixed") {
    checkReplication(responses, studyCounts, blocks, parameterise(structure, size).commonScale);
  }

  const pool = new Pool(studies, blocks);
  const fixed = pool.at(zeroSquare(size)) ?? refuse(TOO_UNEQUAL);
  const estimate = estimateBetween(pool, fixed, method, structure);
  const settled = settleBetween(estimate, pool, responses, method, structure);
  const pooled = pool.at(settled.between) ?? refuse(TOO_UNEQUAL);
  const terms = designColumns(frame.design).map(({ name }) => name);
  const partial = studies.filter(({ reported }) => reported.length < size).length;
  const model: MetaModel = {
    kind: "meta",
    training: frame.training,
    formula: training.formula.text,
    responses,
    design: frame.design,
    observed: frame.observed,
    level,
    rowsUsed: frame.rowCount,
    rowsDropped: frame.dropped,
    notes: [
      ...covariances.notes,
      ...(options.weights === undefined ? [] : [`Weights: ${options.weights}.`]),
      ...(partial > 0
        ? [`Kept for the outcomes that they report: ${counted(partial, "row")} with some missing.`]
        : []),
      ...frame.notes,
    ],
    warnings: [
      ...new Set([...covariances.warnings, ...frame.warnings]),
      ...settled.warnings,
      ...blocks.flatMap(({ aliases, factorisation }, j) =>
        collinearityWarnings(
          terms.map((term) => coefficientName(responses, responses[j], term)),
          { aliases, ...factorisation },
        ),
      ),
    ],
    method,
    structure,
    within: covariances.source,
    ...jointOf(blocks, pooled.gamma, pooled.root),
    between: settled.between,
    betweenParameters: settled.parameters,
    studyCounts,
    heterogeneity: [
      { statistic: fixed.squares, df: pool.valueCount - pool.owners.length },
      ...range(size).map((j) => ownHeterogeneity(pool, j)),
    ],
    logLikelihood:
      method === "mm" || method === "vc"
        ? NaN
        : pool.logLikelihood(pooled, method === "reml") + logWeights / 2,
    iterations: estimate.iterations,
    converged: estimate.converged,
  };
  const request = sandwichRequest(options);
  if (request && typeof within !== "string") {
    refuse("Robust errors need S as the names of columns in the data. Give it that way.");
  }
  return withRobustErrors(model, training.table, (rows) => metaDiagnostics(model, rows), request);
}

/** Each outcome has its own basis, over the studies that report it. */
function readStudies(
  frame: Frame,
  within: Within,
): { studies: Study[]; blocks: Block[]; logWeights: number } {
  const outcomes = responsesLessOffsets(frame, "A meta-analysis needs each study's estimate as a number.");
  const weights = soleWeights(frame.weights);
  const scaled = (column: Float64Array, j: number): Float64Array =>
    column.map((value, row) => (Number.isNaN(outcomes[j][row]) ? 0 : value * Math.sqrt(weights?.[row] ?? 1)));
  const columns = expandedColumns(frame.matrix);
  const blocks = outcomes.map((_, j) => blockOf(columns.map((column) => scaled(column, j))));
  const empty = blocks.findIndex(({ basis }) => basis.length === 0);
  if (empty >= 0) {
    refuse(`No usable study reports ${quote(frame.responses[empty].name)}. Fill it in or leave it out.`);
  }
  const values = outcomes.map(scaled);
  const studies = range(frame.rowCount).map((row): Study => {
    const reported = range(outcomes.length).filter((j) => !Number.isNaN(outcomes[j][row]));
    const matrix = within.at(frame.rows[row], reported);
    return {
      reported,
      outcomes: values.map((column) => column[row]),
      within: typeof matrix === "string" ? refuse(matrix) : matrix,
      coordinates: coordinatesOfRow(blocks, row),
    };
  });
  return {
    studies,
    blocks,
    logWeights: sum(studies.map(({ reported }, row) => reported.length * Math.log(weights?.[row] ?? 1))),
  };
}

function checkReplication(
  outcomes: readonly string[],
  counts: readonly number[],
  blocks: readonly Block[],
  shared: boolean,
): void {
  const saturated = outcomes.filter((_, j) => counts[j] <= blocks[j].basis.length);
  if (saturated.length === outcomes.length || (saturated.length > 0 && !shared)) {
    refuse(
      `There are no more studies than coefficients for ${listed(saturated)}, so the between-study variance cannot be estimated. Add studies, drop terms, or use method=fixed.`,
    );
  }
}

function estimateBetween(pool: Pool, fixed: Pooled, method: MetaMethod, structure: Structure): Between {
  switch (method) {
    case "fixed":
      return { between: zeroSquare(pool.size), iterations: 0, converged: true };
    case "mm":
      return byMoments(pool, fixed);
    case "vc":
      return byVarianceComponents(pool, fixed);
    default:
      return byLikelihood(pool, fixed, structure, method === "reml");
  }
}

/** Q from the outcome's own fixed-effect fit, as in a meta-analysis of it alone. */
function ownHeterogeneity({ studies, owners }: Pool, outcome: number): Heterogeneity {
  const reporting = studies.filter(({ reported }) => reported.includes(outcome));
  const column = (value: (study: Study) => number): Float64Array => Float64Array.from(reporting, value);
  const basis = [...owners.keys()]
    .filter((a) => owners[a] === outcome)
    .map((a) => column(({ coordinates }) => coordinates[a]));
  const fit = leastSquares(
    basis,
    [column(({ outcomes }) => outcomes[outcome])],
    column(({ within }) => 1 / within[outcome][outcome]),
  );
  return { statistic: fit.responses[0].residualLength ** 2, df: reporting.length - basis.length };
}
