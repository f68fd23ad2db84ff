import { attempt, listed, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { type Design, sumOffsets } from "../../../formula/design/design";
import { constant, operate, type Recipe } from "../../../formula/design/recipe";
import type { Frame } from "../../../formula/rows/training-frame";
import { exposureMultiples } from "./exposure";
import type { LinearPredictor } from "./linear-predictors";

export interface PlacedOffsets {
  /** The frame's, with each offset aimed at its linear predictors. */
  design: Design;
  /** One for each linear predictor, or none. */
  values: Float64Array[];
  warnings: string[];
}

/**
 * As in VGAM, a single offset goes to every linear predictor that follows its formula. With an `exposure`, the main
 * formula's last offset is its logarithm, of which each parameter gets the given multiple.
 */
export function placeOffsets(
  frame: Frame,
  family: Family,
  predictors: readonly LinearPredictor[],
  sides: readonly number[],
  exposure?: readonly number[],
): PlacedOffsets {
  const multiples = exposure && predictors.map((_, j) => exposure[j % exposure.length]);
  const { design, offsets, sideOfOffset, rowCount } = multiples ? spreadExposure(frame, multiples) : frame;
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
      offsets: design.offsets.map((recipes, offset) => aim(recipes, offset, constant(0))),
    },
    values: values.length === 1 ? predictors.map(() => values[0]) : values,
    warnings: [
      ...sharedOffsetWarning(family, sharing, predictors),
      ...(exposure ? repeatedExposureWarning(frame) : []),
    ],
  };
}

/** Gives the offset of the exposure a column for each linear predictor. */
function spreadExposure(frame: Frame, multiples: readonly number[]): Frame {
  const { design, offsets, sideOfOffset } = frame;
  const position = sideOfOffset.lastIndexOf(0);
  const [[recipe], [values]] = [design.offsets[position], offsets[position]];
  const recipes = multiples.map((value): Recipe => {
    if (value === 0) return constant(0);
    return value === 1 ? recipe : operate("*", "exposure", constant(value), recipe);
  });
  const columns = multiples.map((multiple) => values.map((value) => multiple * value));
  return {
    ...frame,
    design: { ...design, offsets: design.offsets.map((own, k) => (k === position ? recipes : own)) },
    offsets: offsets.map((own, k) => (k === position ? columns : own)),
  };
}

/** One offset for unlike parameters is rarely what was meant. It is likelier meant for the mean, or each component's. */
function sharedOffsetWarning(
  family: Family,
  sharing: readonly LinearPredictor[],
  predictors: readonly LinearPredictor[],
): string[] {
  const parameters = [...new Set(sharing.map(({ parameter }) => parameter))];
  if (parameters.length < 2) return [];
  const leading = parameters.filter(
    ({ uncertainty, interceptOnly }) => uncertainty !== "weak" && !interceptOnly,
  );
  const found = (family.distribution.mixing ? ["1", "2"] : [""]).flatMap(
    (number) => leading.find(({ name }) => name.endsWith(number)) ?? [],
  );
  const meant = found.length > 0 ? found : [parameters[0]];
  if (meant.length === parameters.length) return [];
  const example = predictors.map(({ parameter }) => (meant.includes(parameter) ? "value" : "0")).join(", ");
  return [
    `As in VGAM, the offset is added to every linear predictor: ${listed(sharing.map(({ label }) => label))}. ` +
      `To add it to ${meant.map(({ name }) => name).join(" and ")} alone, write offset(cbind(${example})).` +
      (attempt(() => exposureMultiples(family))
        ? " To multiply the mean by a column, use the option exposure."
        : ""),
  ];
}

/** Someone who knows both ways to give an exposure may use both, which squares it. */
function repeatedExposureWarning({ offsets, sideOfOffset }: Frame): string[] {
  const position = sideOfOffset.lastIndexOf(0);
  const [logged] = offsets[position];
  const isRepeat = (column: Float64Array): boolean => column.every((value, row) => value === logged[row]);
  return offsets.some((columns, k) => k !== position && columns.some(isRepeat))
    ? [
        "An offset is the logarithm of the exposure, so the exposure counts twice. Remove the offset or the exposure.",
      ]
    : [];
}
