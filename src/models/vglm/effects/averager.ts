// Effects in a VGLM, whose mean μ is a curved function of its linear predictors η.
import type { ReplayedDesign } from "../../../formula/rows/new-rows";
import { notAvailable } from "../../../table/cell";
import { type Averager, firstProblem } from "../../averager";
import { fittedValuesOf } from "../predict/output-quantities";
import type { VglmPredictor } from "../predict/predictor";
import { averageContrasts } from "./contrasts";
import { ResponseRows } from "./response-rows";
import { averageSlopes } from "./slopes";

/** `shares` has one column, or one for each response. `predictor` is on any rows, and supplies the trials. */
export function vglmAverager(predictor: VglmPredictor, shares: Float64Array[]): Averager {
  const { model } = predictor;
  const shown = fittedValuesOf(model, predictor.family);
  const { fitsMedian } = predictor.family.distribution;
  const quantities = model.responses.map((_, response) =>
    shown.filter((output) => output.response === response).map(({ quantity }) => quantity),
  );
  const responsesOn = (rows: ReplayedDesign): ResponseRows[] =>
    quantities.map(
      (own, response) => new ResponseRows(predictor, response, own, shares[response] ?? shares[0], rows),
    );
  return {
    labels: shown.map(({ name }) => (fitsMedian ? `${name} median` : predictor.meanLabel(name))),
    df: shown.map(() => Infinity),
    contrasts([held]) {
      const byResponse = responsesOn(held.at(0)).map((response) => averageContrasts(response, held));
      return byResponse[0].map((_, category) => byResponse.flatMap((effects) => effects[category]));
    },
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
