// Draws of new observations from a VGLM, by inverting each row's distribution function.
import type { RowParameters } from "../../../families/evaluation/row-parameters";
import { LARGEST_SEED, seededUniforms } from "../../../numerics/random";
import { standardNormalQuantile } from "../../../numerics/special/probability";
import { range, sum } from "../../../numerics/vectors";
import { type ErrorCell, finiteOr, type Grid, isError } from "../../../table/cell";
import type { Sampler } from "../../contract/fitted-model";
import { TOO_LARGE } from "../../model";
import type { Value } from "../../prediction/prediction";
import type { VglmModel } from "../model";
import { errorsOfNewGroups } from "../smoothing/describe";
import { inheritedTrials } from "./inherited-trials";
import { predictorOn } from "./predictor";
import { type RowEstimate, shiftedState } from "./row-estimate";

export function vglmSampler(model: VglmModel, newdata: Grid | undefined, trials?: string): Sampler {
  const predictor = predictorOn(model, newdata, trials ?? inheritedTrials(model, newdata));
  const { quantile, support } = predictor.family.distribution;
  const joint = support.kind === "joint" ? support : undefined;
  const ofNewGroups = errorsOfNewGroups(model, predictor.rows.matrix);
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
          const { length } = rowEstimate.etas;
          const errors = range(length).map((j) => ofNewGroups?.(row, response * length + j) ?? []);
          const state = inNewGroup(rowEstimate, errors, uniforms[uniforms.length - 1]);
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

/** The row's parameters in a new group, whose effects are drawn from a stream that the spare uniform number seeds. */
function inNewGroup(rowEstimate: RowEstimate, errors: readonly number[][], spare: number): RowParameters {
  if (errors.every((own) => own.every((error) => error === 0))) return rowEstimate.state;
  const uniform = seededUniforms(Math.floor(spare * LARGEST_SEED));
  const normals = errors[0].map(() => standardNormalQuantile(uniform()));
  return shiftedState(rowEstimate, (j) => sum(errors[j].map((error, k) => error * normals[k])));
}
