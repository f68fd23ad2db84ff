// Counts that are not whole. Weights may make them so, and robust errors need only their mean.
import type { Family } from "../../../families/call/family";
import { readFamily, withArgument } from "../../../families/call/read-family";
import { areWhole, roundCount } from "../../../families/contract/row";
import { FAMILIES } from "../../../families/registry";
import type { Frame } from "../../../formula/rows/training-frame";

export interface Reading {
  family: Family;
  notes: string[];
}

/** The family that can read the responses: `asked` itself, its form for rates, or with `robust` errors its quasi family. */
export function allowingFractions({ responses, weights }: Frame, asked: Family, robust: boolean): Reading {
  const asAsked = { family: asked, notes: [] };
  const quasi = FAMILIES.find((family) => family.quasi?.parent === asked.definition);
  const fractional = quasi && responses.find(({ values }) => !areWhole(values) && !values.every(isWhole));
  if (!quasi || !fractional || asked.settings.has("rates")) return asAsked;

  const isPair = asked.distribution.support.kind === "trials" && responses.length > 1;
  const weightsOf = (index: number): Float64Array | undefined => weights[index] ?? weights.at(0);
  const madeWhole = responses.every(({ values }, index) =>
    values.every((value, row) => isWhole(value * (weightsOf(index)?.[row] ?? 1))),
  );
  if (madeWhole && asked.definition.arguments?.includes("rates")) {
    return {
      family: readFamily(withArgument(asked, "rates", "TRUE")),
      notes: [
        `${fractional.name} is a rate, which its weights turn into counts. New rows that have the weights get limits to match.`,
      ],
    };
  }
  const hasTrials =
    madeWhole &&
    (!isPair || asked.settings.flag("multiple.responses")) &&
    weights.every((column) => column.every(isWhole));
  if (hasTrials || !robust || asked.settings.flag("bred")) return asAsked;
  return {
    family: readFamily(quasi.name + asked.text.slice(asked.name.length)),
    notes: [
      `${fractional.name} has fractions, so it is fitted as ${quasi.name}, which has the estimates of ${asked.name}.`,
    ],
  };
}

function isWhole(value: number): boolean {
  return Number.isInteger(value) || !Number.isNaN(roundCount(value));
}
