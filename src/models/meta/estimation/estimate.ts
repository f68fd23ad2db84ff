// From the studies' numbers to a meta-analysis's estimates. A fit comes here, and so does each refit without a study.
import { quote, refuse } from "../../../errors";
import { type Square, zeroSquare } from "../../../numerics/linear-algebra/small-matrices";
import { criticalValue } from "../../../numerics/special/probability";
import { type Columns, range, sum } from "../../../numerics/vectors";
import { blockOf, jointOf } from "../../joint-equations";
import type { Estimator, KnappHartung, MetaEstimates } from "../model";
import { type Between, byMoments, byVarianceComponents } from "./between";
import { heterogeneityOf, singleOutcomeOf } from "./heterogeneity";
import { byLikelihood } from "./likelihood";
import { groupLevels } from "./pooled-groups";
import { coordinatesOfRow, Pool, type Pooled, type Study } from "./pooling";
import { checkGroups, checkReplication } from "./replication";
import { settleBetween, settleGroups } from "./warnings";

const TOO_UNEQUAL =
  "The studies' variances are too unequal to be pooled. Check S for a value in the wrong units.";

/** Each list has an entry for each study. */
export interface StudyTable {
  /** The columns of the design. */
  predictors: Columns;
  /** Each outcome less its offset, with NaN where a study does not report it. */
  outcomes: Columns;
  within: readonly Square[];
  weights?: Float64Array;
  groups?: readonly string[];
}

/** Each outcome has its own basis, over the studies that report it. */
export function poolOf(table: StudyTable, responses: readonly string[]): Pool {
  const { predictors, outcomes, within, weights } = table;
  const scaled = (column: Float64Array, j: number): Float64Array =>
    column.map((value, row) => (Number.isNaN(outcomes[j][row]) ? 0 : value * Math.sqrt(weights?.[row] ?? 1)));
  const blocks = outcomes.map((_, j) => blockOf(predictors.map((column) => scaled(column, j))));
  const empty = blocks.findIndex(({ basis }) => basis.length === 0);
  if (empty >= 0) refuse(`No usable study reports ${quote(responses[empty])}. Fill it in or leave it out.`);
  const values = outcomes.map(scaled);
  const studies = within.map((matrix, row): Study => ({
    reported: reportedIn(outcomes, row),
    outcomes: values.map((column) => column[row]),
    within: matrix,
    coordinates: coordinatesOfRow(blocks, row),
    weight: weights?.[row] ?? 1,
    group: table.groups?.[row],
  }));
  return new Pool(studies, blocks);
}

export function reportedIn(outcomes: Columns, row: number): number[] {
  return range(outcomes.length).filter((j) => !Number.isNaN(outcomes[j][row]));
}

/** The pool of fixed effects, whose sum of squares is Cochran's Q. */
export function fixedEffects(pool: Pool): Pooled {
  return pool.at(zeroSquare(pool.size)) ?? refuse(TOO_UNEQUAL);
}

export function estimate(pool: Pool, estimator: Estimator): { estimates: MetaEstimates; warnings: string[] } {
  const { responses, method, structure, test, level, groupColumn } = estimator;
  if (method !== "fixed" && structure !== "fixed") checkReplication(pool, responses, estimator);
  const residualDf = pool.valueCount - pool.owners.length;
  const df = groupColumn === undefined ? residualDf : checkGroups(pool, responses, estimator, groupColumn);

  const fixed = fixedEffects(pool);
  const found = estimateBetween(pool, fixed, estimator);
  const settled = settleBetween(found, pool, estimator);
  const grouped =
    found.across && groupColumn !== undefined
      ? settleGroups(found.across, pool, estimator, groupColumn)
      : undefined;
  const pooled = pool.at(settled.between, grouped?.covariance) ?? refuse(TOO_UNEQUAL);
  const adjustment = test === "knha" ? knappHartung(pooled.squares, residualDf, df) : undefined;
  const root = pooled.root.map((column) => column.map((value) => value * (adjustment?.scale ?? 1)));
  const logWeights = sum(pool.studies.map(({ reported, weight }) => reported.length * Math.log(weight)));
  const narrowed =
    adjustment && adjustment.scale * criticalValue(level, df) < criticalValue(level, Infinity)
      ? [
          "The studies agree more closely than their errors predict, so test=knha gives narrower intervals than the default. Report the wider ones.",
        ]
      : [];
  return {
    estimates: {
      ...jointOf(pool.blocks, pooled.gamma, root),
      between: settled.between,
      betweenParameters: settled.parameters + (grouped?.parameters ?? 0),
      ...(grouped && {
        groups: {
          column: grouped.column,
          covariance: grouped.covariance,
          levels: groupLevels(pool, pooled, root),
        },
      }),
      ...(adjustment && { knappHartung: adjustment }),
      studyCounts: responses.map((_, j) => pool.reporting(j).length),
      heterogeneity: [
        { statistic: fixed.squares, df: residualDf },
        ...responses.map((_, j) => heterogeneityOf(singleOutcomeOf(pool, j))),
      ],
      logLikelihood:
        method === "mm" || method === "vc"
          ? NaN
          : pool.logLikelihood(pooled, method === "reml") + logWeights / 2,
      iterations: found.iterations,
      converged: found.converged,
    },
    warnings: [...settled.warnings, ...(grouped?.warnings ?? []), ...narrowed],
  };
}

function estimateBetween(pool: Pool, fixed: Pooled, estimator: Estimator): Between {
  const { method, structure, assumed } = estimator;
  if (assumed && structure === "fixed") return { between: assumed, iterations: 0, converged: true };
  switch (method) {
    case "fixed":
      return { between: zeroSquare(pool.size), iterations: 0, converged: true };
    case "mm":
      return byMoments(pool, fixed);
    case "vc":
      return byVarianceComponents(pool, fixed, estimator);
    default:
      return byLikelihood(pool, fixed, estimator);
  }
}

/**
 * Knapp and Hartung (2003) scale the covariance by the weighted mean square of the residuals. Jackson and Riley
 * (2014) do the same for several outcomes.
 */
function knappHartung(squares: number, residualDf: number, df: number): KnappHartung {
  if (residualDf <= 0 || !(squares > 1e-20)) {
    refuse("test=knha takes its errors from the residuals, and the fit is exact. Add studies, or remove it.");
  }
  return { scale: Math.sqrt(squares / residualDf), df };
}
