// Refits a meta-analysis without each study in turn, to show whether its conclusion rests on one of them.
import { refuse, SpillfitError } from "../../../errors";
import { unitEntry } from "../../../numerics/sparse/sparse-vector";
import { criticalValue, twoSidedTail } from "../../../numerics/special/probability";
import { sum } from "../../../numerics/vectors";
import { inSteps } from "../../../progress";
import {
  type ErrorCell,
  type Estimate,
  finiteOr,
  type Grid,
  isError,
  notAvailable,
} from "../../../table/cell";
import { rowLabels, rowNames } from "../../../table/row-labels";
import type { Listing } from "../../contract/listing";
import { readLevel } from "../../model";
import { isAliased, undetermined } from "../../uncertainty/aliases";
import { errorOfCoefficient } from "../../uncertainty/uncertainty";
import { estimate, poolOf, type StudyTable } from "../estimation/estimate";
import { readEstimator } from "../estimator";
import {
  type Estimator,
  type MetaEstimates,
  type MetaFitOptions,
  type MetaModel,
  referenceDfOf,
} from "../model";
import { iSquared, summariseMeta } from "../summary";
import { trainingStudies } from "./training-studies";

/** The work grows with the square of this count. */
const MOST_ESTIMATES = 1000;

export interface LeaveOutOptions {
  /** The level of the limits: 0.95 or 95. The default is the fit's. */
  level?: number;
  /** Gives the estimate and its limits as ratios, for effects that are logarithms. */
  exp?: boolean;
}

/** A row for each study and coefficient, from a fit without that study. `data` are the training data. */
export function leaveOut(model: MetaModel, data: Grid, options: LeaveOutOptions = {}): Listing {
  const { responses, method, structure, groups } = model;
  if (model.uncertainty.robust) {
    refuse(
      "Leaving studies out does not keep robust errors. Fit the model without vcov and cluster for this.",
    );
  }
  if (sum(model.studyCounts) > MOST_ESTIMATES) {
    refuse(
      `The studies report ${sum(model.studyCounts)} estimates, over the limit of ${MOST_ESTIMATES} for refitting without each. Use MODEL.INFLUENCE.`,
    );
  }
  if (model.rowsUsed < 2) refuse("The model has one study, so none can be left out. Add studies.");
  const level = readLevel(options.level ?? model.level);
  const test = model.knappHartung ? "knha" : "z";
  const asked: MetaFitOptions = { ...model.asked?.options, method, bscov: structure, test, level };
  const estimator = readEstimator(asked, responses, groups?.column);
  const { rows, table, tableOf } = trainingStudies(model, data);
  const { rowsAbove } = table;
  const studies = model.long && rowLabels(table, model.long.study);
  const names = studies
    ? rows.map((row) => studies[row])
    : rowNames(rows.map((row) => data[rowsAbove + row]));
  const { coefficients } = summariseMeta(model);
  const numbers = [
    options.exp ? "exp(Estimate)" : "Estimate",
    "Std. error",
    "Lower",
    "Upper",
    "tau",
    "I2",
    "p",
  ];
  if (groups) numbers.push("group.sd");

  const cellsOf = (refitted: MetaEstimates, index: number): Estimate[] | ErrorCell => {
    const { uncertainty } = refitted;
    // A lost rank can change what the other coefficients mean, as when the reference category goes.
    const lostRank = uncertainty.aliases.length > model.uncertainty.aliases.length;
    if (
      isAliased(uncertainty, index) ||
      (lostRank && undetermined(uncertainty, unitEntry(index)) !== undefined)
    ) {
      return notAvailable(`Without this study, ${coefficients[index].name} cannot be told from other terms.`);
    }
    const [value, error] = [refitted.coefficients[index], errorOfCoefficient(uncertainty, index)];
    const df = referenceDfOf(refitted);
    const margin = criticalValue(level, df) * error;
    const shown = (effect: number): Estimate =>
      options.exp ? finiteOr(Math.exp(effect), "The ratio is too large to hold. Remove exp=TRUE.") : effect;
    const j = responses.indexOf(coefficients[index].equation);
    return [
      shown(value),
      error,
      shown(value - margin),
      shown(value + margin),
      Math.sqrt(refitted.between[j][j]),
      iSquared(refitted.heterogeneity[j + 1]),
      twoSidedTail(value / error, df),
      ...(refitted.groups ? [Math.sqrt(refitted.groups.covariance[j][j])] : []),
    ];
  };
  return {
    header: [...numbers, "Left out", "Term"],
    rows: inSteps("Study", rows, (row, position) => {
      const refitted = refit(tableOf(rows.filter((other) => other !== row)), estimator);
      return coefficients.map(({ name, estimate: whole }, index) => {
        const cells = isError(whole) ? whole : isError(refitted) ? refitted : cellsOf(refitted, index);
        const study = names?.[position] ?? `Row ${rowsAbove + row + 1}`;
        return [...(isError(cells) ? numbers.map(() => cells) : cells), study, name];
      });
    }).flat(),
  };
}

/** A fit that is refused without one study fails only that study's rows. */
function refit(table: StudyTable, estimator: Estimator): MetaEstimates | ErrorCell {
  try {
    const { estimates } = estimate(poolOf(table, estimator.responses), estimator);
    return estimates.converged ? estimates : notAvailable("Without this study, the fit does not converge.");
  } catch (error) {
    if (error instanceof SpillfitError) return notAvailable(`Without this study: ${error.message}`);
    throw error;
  }
}
