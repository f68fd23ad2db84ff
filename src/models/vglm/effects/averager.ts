// Effects in a VGLM, whose mean μ is a curved function of its linear predictors η.
import { hasTrials, meanFollowsTrials } from "../../../families/contract/support";
import { readSamples } from "../../../families/response/samples";
import type { ReplayedDesign } from "../../../formula/rows/new-rows";
import { readObservedRows } from "../../../formula/rows/observed-rows";
import { type Grid, notAvailable } from "../../../table/cell";
import { hasColumn, type Table } from "../../../table/table";
import { type AveragedRows, readAveragedRows } from "../../effects/averaged-rows";
import { type Averager, firstProblem } from "../../effects/averager";
import { hasWideResponse, type VglmModel, vglmReferenceDf } from "../model";
import { fittedValuesOf } from "../predict/output-quantities";
import { predictorOn, VglmPredictor } from "../predict/predictor";
import { familyOf } from "../specification/linear-predictors";
import { noteRegressorFaults } from "../regressors";
import { averageContrasts, averageMeans } from "./contrasts";
import { ResponseRows } from "./response-rows";
import { averageSlopes } from "./slopes";

/** A row counts once for each of its weight and each of its trials. */
export function vglmAverager(model: VglmModel, data: Grid): Averager {
  let counted: ReturnType<typeof countTrials>;
  const averaged = readAveragedRows([model.design], data, {
    weights: model.observed.weights,
    of: (table) => (counted = countTrials(model, data, table))?.weights,
  });
  const { shares } = averaged;
  const predictor = predictorWithTrials(model, averaged, counted?.trials);
  const shown = fittedValuesOf(model, predictor.family);
  const fitsMedian = predictor.family.distribution.reporting?.fitsMedian;
  const quantities = model.responses.map((_, response) =>
    shown.filter((output) => output.response === response).map(({ quantity }) => quantity),
  );
  const responsesOn = (rows: ReplayedDesign): ResponseRows[] => {
    noteRegressorFaults(model, predictor.family, rows);
    return quantities.map(
      (own, response) => new ResponseRows(predictor, response, own, shares[response] ?? shares[0], rows),
    );
  };
  return {
    rows: averaged,
    labels: shown.map(({ name }) => (fitsMedian ? `${name} median` : predictor.meanLabel(name))),
    df: shown.map(() => vglmReferenceDf(model)),
    contrasts([held]) {
      const byResponse = responsesOn(held.at(0)).map((response) => averageContrasts(response, held));
      return byResponse[0].map((_, category) => byResponse.flatMap((effects) => effects[category]));
    },
    means: ([held]) => responsesOn(held.at(0)).flatMap((response) => averageMeans(response, held)),
    slope: ([rows], [derivative]) =>
      responsesOn(rows).flatMap((response, k) => {
        const problem = firstProblem([rows, derivative], response.shares);
        return problem === undefined
          ? averageSlopes(response, quantities[k], rows, derivative).map((average) =>
              response.effectOf(average),
            )
          : quantities[k].map(() => notAvailable(problem));
      }),
  };
}

/** A predictor whose own rows play no part. `trials` are each row's, where the data have the response's counts. */
function predictorWithTrials(
  model: VglmModel,
  { table, shares }: AveragedRows,
  trials?: Float64Array,
): VglmPredictor {
  const usual = predictorOn(model, [table.names, table.rows[shares[0].findIndex((share) => share > 0)]]);
  const followsRows = trials && usual.trials.unknown && meanFollowsTrials(usual.family.distribution.support);
  return followsRows ? new VglmPredictor(model, usual.rows, { label: "", on: (row) => trials[row] }) : usual;
}

/** For a response of several columns of counts, unless the data are new rows that have none. */
function countTrials(
  model: VglmModel,
  data: Grid,
  table: Table,
): { weights: Float64Array; trials: Float64Array } | undefined {
  const { design, observed } = model;
  const family = familyOf(model);
  const holdsCounts = hasTrials(family.distribution.support) && hasWideResponse(model);
  if (!holdsCounts || !observed.inputs.every(({ name }) => hasColumn(table, name))) return undefined;
  const { complete, positions } = readObservedRows(design, observed, data);
  if (complete.rowCount === 0) return undefined;
  const [sample] = readSamples(complete, family, model);
  const trials = Float64Array.from(positions, (position) => sample.trials?.[position] ?? 0);
  return { trials, weights: trials.map((count, row) => count && count * sample.weights[positions[row]]) };
}
