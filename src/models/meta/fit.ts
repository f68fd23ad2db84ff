import { counted, listed, quote, refuse } from "../../errors";
import { expandedColumns } from "../../formula/design/build-matrix";
import { columnNames } from "../../formula/design/design";
import { offsetNotes, withOffsetOption } from "../../formula/rows/offset-option";
import { buildFrame, type Frame } from "../../formula/rows/training-frame";
import { soleWeights, weightNotes } from "../../formula/rows/weights";
import { checkCoefficientCount } from "../../formula/syntax/terms";
import { LIMITS } from "../../limits";
import { pairsOf } from "../../numerics/linear-algebra/small-matrices";
import { widthOfMatrix } from "../../numerics/sparse/design-matrix";
import { type Grid, isError } from "../../table/cell";
import { findColumn, type Table } from "../../table/table";
import { askedOf } from "../contract/specification";
import { responsesLessOffsets } from "../linear/fit";
import { collinearityWarnings } from "../uncertainty/aliases";
import { type RobustRequest, sandwichRequest, withRobustErrors } from "../uncertainty/robust";
import { estimate, poolOf, reportedIn, type StudyTable } from "./estimation/estimate";
import { singleOutcomeOf, tauLimitsOf } from "./estimation/heterogeneity";
import { readEstimator } from "./estimator";
import { groupReader, splitGroupTerm } from "./group-term";
import { readStudyRows } from "./long-form";
import { coefficientName, type MetaFitOptions, type MetaModel } from "./model";
import { metaDiagnostics } from "./residuals";
import { checksumOf, readWithin, type Within } from "./within";
import type { GivenWithin } from "./within-columns";

/**
 * Fits a meta-analysis or meta-regression of one or several outcomes.
 * @param formula such as "cbind(a, b) ~ year", or "y ~ 1 + (1 | lab)" where rows share a lab.
 * @param within S: each study's covariance matrix as its lower triangle, such as "var_a, cov_ab, var_b", or a range.
 */
export function fitMeta(
  data: Grid,
  formula: string,
  within: GivenWithin,
  options: MetaFitOptions = {},
): MetaModel {
  return fitOutcomes(data, formula, within, options);
}

/** `outcomes` are those of a model in long form that is being fitted again. */
export function fitOutcomes(
  data: Grid,
  formula: string,
  given: GivenWithin,
  options: MetaFitOptions,
  outcomes?: string[],
): MetaModel {
  const { training, within, long } = readStudyRows(data, formula, given, options, outcomes);
  const { table } = training;
  if (training.formula.others.length > 0) {
    refuse("A meta-analysis has one formula for all its outcomes. Remove the ; and what follows.");
  }
  const { predictors, group } = splitGroupTerm(training.formula.predictors);
  const groupColumn = group === undefined ? undefined : table.names[findColumn(table, group, "the data")];

  const size = training.formula.responses.length;
  if (size > LIMITS.outcomes) {
    refuse(`There are ${size} outcomes, over the limit of ${LIMITS.outcomes}. Use fewer.`);
  }
  const frame = buildFrame(
    withOffsetOption({ ...training, formula: { ...training.formula, predictors } }, options.offset),
    options.weights,
    true,
  );
  checkCoefficientCount(size * widthOfMatrix(frame.matrix));
  const responses = frame.responses.map(({ name }) => name);
  const estimator = readEstimator(options, responses, groupColumn);
  const covariances = readWithin(within, table, data.length, responses, options.Scor);
  const studies = readStudies(frame, table, covariances, groupColumn);
  const request = robustRequest(options, table, frame.rows, groupColumn);
  if (request && typeof within !== "string") {
    refuse("Robust errors need S as the names of columns in the data. Give it that way.");
  }

  const pool = poolOf(studies, responses);
  const { estimates, warnings } = estimate(pool, estimator);
  const { method, structure, assumed, level } = estimator;
  const terms = columnNames(frame.design);
  const partial = pool.studies.filter(({ reported }) => reported.length < size).length;
  const model: MetaModel = {
    kind: "meta",
    asked: askedOf(options),
    training: frame.training,
    formula: training.formula.text,
    responses,
    design: frame.design,
    observed: frame.observed,
    level,
    rowsUsed: frame.rowCount,
    rowsDropped: frame.dropped,
    notes: [
      ...(long
        ? [`The rows of each ${long.study} are one study, whose results stand beside its first row.`]
        : []),
      ...covariances.notes,
      ...(assumed
        ? [
            `Assumed between studies (${structure === "cor" ? "Psicor" : "Psifix"}): ${listed(
              pairsOf(size, structure !== "cor").map(([j, k]) => assumed[j][k]),
              500,
            )}.`,
          ]
        : []),
      ...offsetNotes(options.offset),
      ...weightNotes(options.weights),
      ...(partial > 0
        ? [`Kept for the outcomes that they report: ${counted(partial, "row")} with some missing.`]
        : []),
      ...frame.notes,
    ],
    warnings: [
      ...new Set([...covariances.warnings, ...frame.warnings]),
      ...warnings,
      ...pool.blocks.flatMap(({ aliases, factorisation }, j) =>
        collinearityWarnings(
          terms.map((term) => coefficientName(responses, responses[j], term)),
          { aliases, ...factorisation },
        ),
      ),
    ],
    method,
    structure,
    within: { ...covariances.source, checksum: checksumOf(studies.within, frame.rows) },
    ...(long && { long }),
    ...estimates,
    ...(method !== "fixed" &&
      structure !== "fixed" &&
      !estimates.groups && {
        tauLimits: responses.map((_, j) => tauLimitsOf(singleOutcomeOf(pool, j), level)),
      }),
  };
  return withRobustErrors(model, table, (rows) => metaDiagnostics(model, rows), request);
}

function readStudies(frame: Frame, table: Table, within: Within, groupColumn?: string): StudyTable {
  const outcomes = responsesLessOffsets(frame, "A meta-analysis needs each study's estimate as a number.");
  const groupAt = groupColumn === undefined ? undefined : groupReader(table, groupColumn);
  return {
    predictors: expandedColumns(frame.matrix),
    outcomes,
    within: Array.from(frame.rows, (row, position) => {
      const matrix = within.at(row, reportedIn(outcomes, position));
      return typeof matrix === "string" ? refuse(matrix) : matrix;
    }),
    weights: soleWeights(frame.weights),
    groups:
      groupAt &&
      Array.from(frame.rows, groupAt).map((group) => (isError(group) ? refuse(group.message) : group)),
  };
}

/** A sandwich adds up independent units, so a group's rows must lie in one cluster. By default it is the group. */
function robustRequest(
  options: MetaFitOptions,
  table: Table,
  rows: Int32Array,
  groupColumn?: string,
): RobustRequest | undefined {
  const request = sandwichRequest(options);
  if (!request || groupColumn === undefined) return request;
  const cluster = request.cluster ?? groupColumn;
  const [groupAt, clusterAt] = [groupColumn, cluster].map((column) => groupReader(table, column));
  const clusters = new Map<unknown, string>();
  for (const row of rows) {
    const own = clusterAt(row);
    if (isError(own)) continue;
    if ((clusters.get(groupAt(row)) ?? own) !== own) {
      refuse(
        `The clusters of ${quote(cluster)} split a group of ${quote(groupColumn)}, whose rows are related. Cluster by the groups, or by a column that holds them whole.`,
      );
    }
    clusters.set(groupAt(row), own);
  }
  return { ...request, cluster };
}
