// Draws of new observations from a VGLM, by inverting each row's distribution function.
import { range } from "../../../numerics/vectors";
import { type ErrorCell, finiteOr, type Grid, isError } from "../../../table/cell";
import type { Sampler } from "../../fitted-model";
import { TOO_LARGE } from "../../model";
import type { Value } from "../../prediction";
import type { VglmModel } from "../model";
import { inheritedTrials } from "./inherited-trials";
import { predictorOn } from "./predictor";

export function vglmSampler(model: VglmModel, newdata: Grid | undefined, trials?: string): Sampler {
  const predictor = predictorOn(model, newdata, trials ?? inheritedTrials(model, newdata));
  const { quantile, support } = predictor.family.distribution;
  const joint = support.kind === "joint" ? support : undefined;
  return {
    labels: (joint?.margins.map(({ name }) => name) ?? model.responses).map(
      (name) => name + predictor.trials.label,
    ),
    rows: predictor.rows,
    at(row) {
      const estimates = model.responses.map((_, response) => predictor.estimateAt(row, response));
      return (uniforms) =>
        estimates.flatMap((rowEstimate, response): Value[] => {
          const failure = isError(rowEstimate) ? rowEstimate : rowEstimate.problem;
          if (failure || isError(rowEstimate)) {
            return range(joint?.margins.length ?? 1).map(() => failure as ErrorCell);
          }
          const { state } = rowEstimate;
          const drawn = joint?.draw(uniforms, state.parameters, state) ?? [
            quantile(uniforms[response], state.parameters, state),
          ];
          return drawn.map((y) =>
            support.kind === "categories"
              ? { number: y, text: model.categories[response][y - 1] }
              : finiteOr(y / state.trials, TOO_LARGE),
          );
        });
    },
  };
}
