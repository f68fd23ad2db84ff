// Egger and others (1997): where small studies report other effects than large ones, the funnel plot is lopsided.
import { refuse } from "../../../errors";
import { leastSquares } from "../../../numerics/linear-algebra/least-squares";
import { twoSidedTail } from "../../../numerics/special/probability";
import { type ErrorCell, type Grid, isError, notAvailable } from "../../../table/cell";
import type { Listing } from "../../contract/listing";
import { poolOf } from "../estimation/estimate";
import { type SingleOutcome, singleOutcomeOf } from "../estimation/heterogeneity";
import type { MetaModel } from "../model";
import { trainingStudies } from "./training-studies";

/** With fewer studies the test has too little power to be of use (Sterne and others, 2011). */
const FEW_STUDIES = 10;

interface Egger {
  p: number;
  t: number;
  df: number;
  slope: number;
  error: number;
}

const COLUMNS = { p: "p", t: "t", df: "df", slope: "Slope", error: "Std. error" } as const;

/** Egger's test for each outcome, given the model's predictors. `data` are the training data. */
export function testAsymmetry(model: MetaModel, data: Grid): Listing {
  if (model.groups || model.uncertainty.clusters) {
    refuse(
      "Egger's test needs independent rows, and these have groups or clusters. Add the standard error to the formula instead, as in + sqrt(Variance), and read its p.",
    );
  }
  const { rows, tableOf } = trainingStudies(model, data);
  const pool = poolOf(tableOf(rows), model.responses);
  const keys = Object.keys(COLUMNS) as (keyof Egger)[];
  return {
    header: [...Object.values(COLUMNS), "Outcome", "Notes"],
    rows: model.responses.map((outcome, j) => {
      const test = egger(singleOutcomeOf(pool, j));
      const notes = isError(test) ? "" : findingOf(test, model.studyCounts[j]);
      return [...keys.map((key) => (isError(test) ? test : test[key])), outcome, notes];
    }),
  };
}

/** Regresses the effects on the predictors and their standard errors, weighted by 1 / variance. */
function egger({ basis, values, variances }: SingleOutcome): Egger | ErrorCell {
  const df = values.length - basis.length - 1;
  if (df < 1) return notAvailable(`The test needs at least ${basis.length + 2} studies. Add studies.`);
  const { independent, projections, responses, nearlyCollinear } = leastSquares(
    [...basis, variances.map(Math.sqrt)],
    [values],
    variances.map((variance) => 1 / variance),
  );
  if (!independent.includes(basis.length) || nearlyCollinear.includes(basis.length)) {
    return notAvailable(
      "The standard errors are all equal, or follow from the predictors, so there is no test.",
    );
  }
  const [{ coefficients, residualLength }] = responses;
  if (residualLength === 0) return notAvailable("The regression is exact, so there is no test.");
  const slope = coefficients[basis.length];
  const error = residualLength / Math.sqrt(df) / projections[basis.length].residual;
  return { p: twoSidedTail(slope / error, df), t: slope / error, df, slope, error };
}

function findingOf({ p, slope }: Egger, studyCount: number): string {
  const finding =
    p < 0.05
      ? `Less precise studies report ${slope > 0 ? "higher" : "lower"} effects. Selective publication is one possible cause.`
      : "There is no clear asymmetry at the 5% level, which does not rule out selective publication.";
  return studyCount < FEW_STUDIES ? `${finding} With only ${studyCount} studies, the test is weak.` : finding;
}
