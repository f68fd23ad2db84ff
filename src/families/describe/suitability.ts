// Which families can describe a response, judged by its values alone.
import type { Response } from "../../formula/rows/responses";
import type { ColumnType } from "../../table/column";
import { type ValueRange, valueRangeOf } from "../../table/profile";
import { defaultMathematics } from "../call/arguments";
import { logistic } from "../continuous/real/logistic";
import { tweedie } from "../continuous/tweedie/tweedie";
import type { FamilyDefinition } from "../contract/definition";
import { admits, type Support } from "../contract/support";
import { FAMILIES, SPECIALISED } from "../registry";

export interface ResponseProfile extends ValueRange {
  type: ColumnType["type"];
}

/** More whole numbers than this are not offered as categories. */
const FEW = 12;
/** Whole numbers that reach beyond this may be rounded amounts. */
const LARGE_COUNT = 100;

/** The families to try first, from the most particular to the most general. */
const USUAL = [
  ...["binomialff", "poissonff", "negbinomial", "zipoisson", "propodds", "multinomial", "betaff"],
  ...["gamma2", "lognormal", "weibullR", "tweedie", "uninormal", "studentt3"],
];
const MOST_PROPOSED = 5;

export function profilesOf(responses: readonly Response[]): ResponseProfile[] {
  return responses.map(({ type, values, levels }) => ({
    type: levels.length > 0 ? "text" : type,
    ...valueRangeOf(values),
  }));
}

/** The names of a few well-known families that suit the responses. */
export function usualFamilies(responses: readonly ResponseProfile[]): string[] {
  const suited = suitedFamilies(responses).map(({ name }) => name);
  return USUAL.filter((name) => suited.includes(name)).slice(0, MOST_PROPOSED);
}

/** The families whose support holds every response, with the closest support first. */
export function suitedFamilies(responses: readonly ResponseProfile[]): FamilyDefinition[] {
  if (responses.length === 0) return [];
  // On two values the name logistic means binomialff, which is offered under its own name.
  const twoValued = responses.every(({ distinct }) => distinct === 2);
  // Tweedie's density can form spikes at small whole numbers, which would flatter its fit to counts.
  const amountsWithZeros = responses.every(
    ({ least, most, whole }) => least === 0 && (!whole || most > LARGE_COUNT),
  );
  return FAMILIES.filter(
    (family) =>
      !SPECIALISED.includes(family) &&
      !(twoValued && family === logistic) &&
      (amountsWithZeros || family !== tweedie),
  )
    .map((family) => ({
      family,
      // The support of a family with a required argument depends on it.
      looseness:
        looseness(defaultMathematics(family).support, responses) +
        (family.required || family.quasi ? 0.5 : 0),
    }))
    .filter((entry) => entry.looseness < Infinity)
    .sort((a, b) => a.looseness - b.looseness)
    .map(({ family }) => family);
}

/** 0 for a support made for such values, more for one that merely holds them, and Infinity if it does not. */
function looseness(support: Support, responses: readonly ResponseProfile[]): number {
  const { kind, range, discrete } = support;
  const [{ type, least, most, whole, distinct }] = responses;
  const alone = responses.length === 1;
  const numeric = responses.every((response) => response.type !== "text");
  const counts = numeric && responses.every((response) => response.whole && response.least >= 0);
  if (kind === "joint") {
    const holds = discrete
      ? counts
      : numeric && responses.every((response) => response.least > range[0] && response.most < range[1]);
    return holds && support.accepts(responses.length) ? 1.5 : Infinity;
  }
  if (kind === "categories") {
    if (!alone) return counts ? 1 : Infinity;
    return distinct >= 2 && (type === "text" || (whole && distinct <= FEW)) ? 2 : Infinity;
  }
  if (kind === "trials") {
    const twoOutcomes = type === "text" ? distinct === 2 : whole && least >= 0 && most <= 1;
    return (alone ? twoOutcomes : counts && responses.length === 2) ? 0 : Infinity;
  }
  const inside = (response: ResponseProfile): boolean =>
    (response.whole || !discrete) && admits(support, response.least) && admits(support, response.most);
  if (!numeric || !responses.every(inside)) return Infinity;
  if (kind === "angle" || kind === "mixed") return 6;
  return discrete ? 1 : 5 - range.filter(Number.isFinite).length;
}
