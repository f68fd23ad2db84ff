import { applied, product, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { dot, sum, transpose } from "../../numerics/vectors";
import { type ErrorCell, type Grid, isError } from "../../table/cell";
import { predictGaussian, type PredictOptions } from "../gaussian/prediction";
import type { GaussianPredictor } from "../gaussian/predictor";
import { momentsOf } from "../joint-equations";
import type { Heading } from "../prediction/heading";
import { type Prediction, predictRows } from "../prediction/prediction";
import { combineRows } from "./estimation/groups";
import { type MetaModel, referenceDfOf, UNPAIRED } from "./model";
import { KnownStudies } from "./studies";
import { summariseMeta } from "./summary";
import type { Correlations } from "./within";
import type { GivenWithin } from "./within-columns";

export interface BlupOptions extends Pick<PredictOptions, "level" | "aggregate" | "vcov" | "exp"> {
  /** S, if it is not in the columns that the fit used. */
  within?: GivenWithin;
  /** The correlations of the outcomes within a study. The default is the fit's. */
  Scor?: Correlations;
  /** The standard error about the study's true effect. */
  seFit?: boolean;
  /** Adds limits for the study's true effect. */
  interval?: boolean;
  /** Appends each study's percentage weight in each coefficient. */
  studyWeights?: boolean;
}

export interface StudyPredictions extends Prediction {
  /** Doubts about an S that was given here. Those about the fit's own are in the model. */
  warnings: string[];
}

/** Each study's best linear unbiased prediction. */
export function predictStudies(model: MetaModel, data: Grid, options: BlupOptions = {}): StudyPredictions {
  const { within, Scor, seFit, interval, studyWeights, ...layout } = options;
  const studies = new KnownStudies(model, data, within, Scor);
  const effects = predictGaussian(
    studyPredictor(studies),
    {
      ...layout,
      sePred: seFit,
      interval: "prediction",
      limits: !!interval,
    },
    { errorLabel: "se.fit" },
  );
  const warnings = within === undefined ? [] : studies.covariances().warnings;
  if (!studyWeights) return { ...effects, warnings };
  const { coefficients } = summariseMeta(model);
  const weights = predictRows(
    studies.rows,
    coefficients.map(({ name }): Heading => ({
      role: "study weight",
      label: `weight % in ${name}`,
      subject: name,
    })),
    (row) => {
      const shares = sharesOf(studies, row);
      return isError(shares)
        ? shares
        : coefficients.map(({ standardError }, index) =>
            isError(standardError) ? standardError : shares[index],
          );
    },
  );
  return {
    ...effects,
    warnings,
    labels: [...effects.labels, ...weights.labels],
    headings: [effects, weights].flatMap(({ headings = [] }) => headings),
    rows: effects.rows.map((row, index) => row && [...row, ...(weights.rows[index] ?? [])]),
  };
}

/** Riley and others (2018): each coefficient's variance splits over the studies as V·X'·W·X·V. In percent. */
function sharesOf(studies: KnownStudies, row: number): number[] | ErrorCell {
  const known = studies.inGroup(row);
  if (isError(known)) return known;
  const marginal = studies.errorVectorsOf(known);
  return studies.coefficientErrorVectors().map((own) => {
    const weighted = applied(
      known.inverse,
      known.errorVectors().map((vector) => dot(vector, own)),
    );
    const share = sum(weighted.map((value, j) => value * dot(marginal[j], own))) / dot(own, own);
    return 100 * studies.weightOf(row) * share;
  });
}

/**
 * Each study's true effects are X·β + u + B·(r - u), where B = Ψ·W and u is its group's effect. With E = I - B,
 * their error has the covariance Ψ - B·Ψ + E·(C + the covariance that β gives X·β + u)·E'.
 */
function studyPredictor(studies: KnownStudies): GaussianPredictor {
  const { responses, between, knappHartung } = studies.model;
  const size = responses.length;
  return {
    responses,
    df: responses.map(() => referenceDfOf(studies.model)),
    rows: studies.rows,
    noErrorReason: UNPAIRED,
    noCovarianceReason: UNPAIRED,
    moments(row) {
      const known = studies.inGroup(row);
      if (isError(known)) return known;
      const { fitted, reported, residuals, inverse, groupEffect, groupCovariance } = known;
      const over = (term: (m: number) => number): number => sum(reported.map(term));
      const shrinkage = squareOf(size, (j, k) => over((m) => between[j][m] * inverse[m][k]));
      const kept = squareOf(size, (j, k) => Number(j === k) - (reported.includes(k) ? shrinkage[j][k] : 0));
      const errors = combineRows(kept, known.errorVectors());
      const shrunk = fitted.map((own, j) => {
        if (isError(own)) return own;
        return {
          fit: own.fit + groupEffect[j] + over((m) => shrinkage[j][m] * (residuals[m] - groupEffect[m])),
          errorVector: () => errors[j].map((value) => value * (knappHartung?.scale ?? 1)),
        };
      });
      const ofGroup = product(kept, product(groupCovariance, transpose(kept)));
      const unknown = (j: number, k: number): number =>
        (between[j][k] - over((m) => shrinkage[j][m] * between[m][k]) + ofGroup[j][k]) /
        studies.weightOf(row);
      return momentsOf(shrunk, (j, k) => (j === k ? Math.max(unknown(j, j), 0) : unknown(j, k)));
    },
  };
}
