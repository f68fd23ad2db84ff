// The original units of any model's responses.
import { type ResponseScale, responseScale } from "../../formula/response/response-scale";
import type { Model } from "../any-model";

export interface ScaledResponse {
  /** The response as the formula has it, such as "log(wage)". */
  name: string;
  /** The scale is undefined where the response has no way back to one column, as I(a / b) has not. */
  scale?: ResponseScale;
}

/** One for each column on the left of the model's formulas. Counts of successes and bounds have two for a response. */
export function responseScales(model: Model): ScaledResponse[] {
  const parts = "equations" in model ? model.equations : [model];
  return parts.flatMap(({ observed }) =>
    observed.responses.map((response) => ({
      name: response.name,
      scale: responseScale(response, model.training),
    })),
  );
}
