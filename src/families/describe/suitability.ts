// Which families can describe a response, judged by its values alone.
import type { ColumnType } from "../../table/column";
import type { ValueRange } from "../../table/profile";
import { defaultMathematics } from "../call/arguments";
import { logistic } from "../continuous/real/logistic";
import type { FamilyDefinition } from "../contract/definition";
import { admits, type Support } from "../contract/support";
import { FAMILIES } from "../registry";

export interface ResponseProfile extends ValueRange {
  type: ColumnType["type"];
}

/** More whole numbers than this are not offered as categories. */
const FEW = 12;

/** The families whose support holds every response, with the closest support first. */
export function suitedFamilies(responses: readonly ResponseProfile[]): FamilyDefinition[] {
  if (responses.length === 0) return [];
  // On two values the name logistic means binomialff, which is offered under its own name.
  const twoValued = responses.every(({ distinct }) => distinct === 2);
  return FAMILIES.filter((family) => !(twoValued && family === logistic))
    .map((family) => ({
      family,
      // The support of a family with a required argument depends on it.
      looseness: looseness(defaultMathematics(family).support, responses) + (family.required ? 0.5 : 0),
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
