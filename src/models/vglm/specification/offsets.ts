import { listed, refuse } from "../../../errors";
import { type Design, sumOffsets } from "../../../formula/design/design";
import type { Frame } from "../../../formula/rows/training-frame";
import type { LinearPredictor } from "./linear-predictors";

export interface PlacedOffsets {
  /** The frame's, with each offset aimed at its linear predictors. */
  design: Design;
  /** One for each linear predictor, or none. */
  values: Float64Array[];
  warnings: string[];
}

/** As in VGAM, a single offset goes to every linear predictor that follows its formula. */
export function placeOffsets(
  { design, offsets, sideOfOffset, rowCount }: Frame,
  predictors: readonly LinearPredictor[],
  sides: readonly number[],
): PlacedOffsets {
  const misfit = design.offsets.find(({ length }) => length !== 1 && length !== predictors.length);
  if (misfit) {
    refuse(
      `An offset has ${misfit.length} columns. Give one, or one for each of ${listed(predictors.map(({ label }) => label))}.`,
    );
  }
  const aim = <Item>(columns: Item[], offset: number, none: Item): Item[] =>
    columns.length > 1 || sides.every((side) => side === sideOfOffset[offset])
      ? columns
      : sides.map((side) => (side === sideOfOffset[offset] ? columns[0] : none));
  const values = sumOffsets(
    offsets.map((columns, offset) => aim(columns, offset, new Float64Array(rowCount))),
  );

  const single = offsets.flatMap((columns, offset) => (columns.length === 1 ? [sideOfOffset[offset]] : []));
  const sharing = predictors.filter((_, j) => sides[j] === 0 && single.includes(0));
  return {
    design: {
      ...design,
      offsets: design.offsets.map((recipes, offset) => aim(recipes, offset, { step: "constant", value: 0 })),
    },
    values: values.length === 1 ? predictors.map(() => values[0]) : values,
    warnings: sharedOffsetWarning(sharing, predictors),
  };
}

/** One offset for unlike parameters is rarely what was meant. */
function sharedOffsetWarning(
  sharing: readonly LinearPredictor[],
  predictors: readonly LinearPredictor[],
): string[] {
  if (new Set(sharing.map(({ parameter }) => parameter)).size < 2) return [];
  const { parameter } =
    sharing.find((each) => each.parameter.uncertainty !== "weak" && !each.parameter.interceptOnly) ??
    sharing[0];
  const example = predictors.map((each) => (each.parameter === parameter ? "value" : "0")).join(", ");
  return [
    `As in VGAM, the offset is added to every linear predictor: ${listed(sharing.map(({ label }) => label))}. ` +
      `To add it to ${parameter.name} alone, write offset(cbind(${example})).`,
  ];
}
