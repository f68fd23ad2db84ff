import { type Grid, isError } from "../../table/cell";
import { predictGaussian, type PredictOptions } from "../gaussian/prediction";
import { type Prediction, predictRows } from "../prediction";
import type { MetaModel } from "./model";
import { KnownStudies } from "./studies";
import { summariseMeta } from "./summary";
import type { GivenWithin } from "./within";

export interface BlupOptions extends Pick<PredictOptions, "level" | "aggregate" | "vcov"> {
  /** S, if it is not in the columns that the fit used. */
  within?: GivenWithin;
  /** The correlations of the outcomes within a study. The default is the fit's. */
  Scor?: number | readonly number[];
  /** The standard error about the study's true effect. */
  seFit?: boolean;
  /** Adds limits for the study's true effect. */
  interval?: boolean;
  /** Appends each study's percentage weight in each coefficient. */
  studyWeights?: boolean;
}

/** Each study's best linear unbiased prediction. */
export function predictStudies(model: MetaModel, data: Grid, options: BlupOptions = {}): Prediction {
  const { within, Scor, seFit, interval, studyWeights, ...layout } = options;
  const studies = new KnownStudies(model, data, within, Scor === undefined ? undefined : [Scor].flat());
  const effects = predictGaussian(
    studies.predictor(),
    {
      ...layout,
      sePred: seFit,
      interval: "prediction",
      limits: !!interval,
    },
    { errorLabel: "se.fit" },
  );
  if (!studyWeights) return effects;
  const { coefficients } = summariseMeta(model);
  const weights = predictRows(
    studies.rows,
    coefficients.map(({ name }) => `weight % in ${name}`),
    (row) => {
      const shares = studies.shares(row);
      return isError(shares)
        ? shares
        : coefficients.map(({ standardError }, index) =>
            isError(standardError) ? standardError : shares[index],
          );
    },
  );
  return {
    ...effects,
    labels: [...effects.labels, ...weights.labels],
    rows: effects.rows.map((row, index) => row && [...row, ...(weights.rows[index] ?? [])]),
  };
}
