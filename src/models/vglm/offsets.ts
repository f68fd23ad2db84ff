import { listed, refuse } from "../../errors";
import type { Frame } from "../../formula/frame";
import type { LinearPredictor } from "./structure";

/** As in VGAM, a single offset goes to every linear predictor. */
export function offsetsFor(
  { design, offsets }: Frame,
  predictors: readonly LinearPredictor[],
): Float64Array[] {
  const misfit = design.offsets.find(({ length }) => length !== 1 && length !== predictors.length);
  if (misfit) {
    refuse(
      `An offset has ${misfit.length} columns. Give one, or one for each of ${listed(predictors.map(({ label }) => label))}.`,
    );
  }
  return offsets.length === 1 ? predictors.map(() => offsets[0]) : offsets;
}

export function sharedOffsetWarning(
  { design }: Frame,
  perResponse: number,
  predictors: readonly LinearPredictor[],
): string[] {
  if (perResponse === 1 || design.offsets.every(({ length }) => length > 1)) return [];
  const example = predictors.map((_, j) => (j % perResponse === 0 ? "value" : "0")).join(", ");
  return [
    `As in VGAM, the offset is added to every linear predictor: ${listed(predictors.map(({ label }) => label))}. ` +
      `To add it to ${predictors[0].parameter.name} alone, write offset(cbind(${example})).`,
  ];
}
