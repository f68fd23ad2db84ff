// The type "quantiles" of VGLM.PREDICT.
import { refuse } from "../../../errors";
import { endsAt } from "../../../families/contract/expectation";
import type { Quantity } from "../../../families/contract/row";
import { atomsOf, marginsOf } from "../../../families/contract/support";
import type { ResponseScales } from "../../../formula/response/response-scale";
import { notAvailable } from "../../../table/cell";
import { percent } from "../../model";
import { distributionOutput, type Output } from "./output-quantities";
import type { VglmPredictor } from "./predictor";
import { deltaError } from "./row-estimate";

const STEP_FUNCTION =
  "The quantile of a count or category moves in whole steps, so it has no standard error.";

const ON_ATOM = "This quantile is a value that many rows share, so it has no standard error.";

/** A column for each response and percentile. One that `scales` will reverse gets the percentile from its other end. */
export function quantileOutputs(
  { model, family, trials }: VglmPredictor,
  percentiles: readonly number[],
  scales?: ResponseScales,
): Output[] {
  const { distribution } = family;
  const { support } = distribution;
  if (support.kind === "categories" && !support.ordered) {
    refuse(
      `The categories of ${family.name} have no order, so they have no quantiles. Use the type response, or PREDICT.INTERVAL.`,
    );
  }
  const margins =
    marginsOf(support)?.map((margin) => ({ ...margin, response: 0 })) ??
    model.responses.map((name, response) => ({ ...distribution, name, response }));
  return margins.flatMap(({ name, response, quantile }) =>
    percentiles.map((asked) => {
      const percentile = scales?.get(name)?.increasing === false ? 100 - asked : asked;
      const [level, suffix] = [percent(asked / 100), trials.label];
      return distributionOutput(
        { role: "quantile", label: `${name} ${level}${suffix}`, subject: name, level, suffix },
        response,
        (rowEstimate) => {
          const at: Quantity = (parameters, context) =>
            percentile % 100 === 0
              ? endsAt(distribution, parameters, context)[percentile / 100] / context.trials
              : quantile(percentile / 100, parameters, context) / context.trials;
          const number = at(rowEstimate.state.parameters, rowEstimate.state);
          if (!support.discrete && !atomsOf(support).includes(number)) {
            return { value: number, error: () => deltaError(rowEstimate, at) };
          }
          return {
            value:
              support.kind === "categories"
                ? { number, text: model.categories[response][number - 1] }
                : number,
            error: () => notAvailable(support.discrete ? STEP_FUNCTION : ON_ATOM),
          };
        },
      );
    }),
  );
}
