// A VGLM's weights count rows. Weights that were meant as precisions then make up a sample size of their own.
import { counted, quote } from "../../../errors";
import type { Sample } from "../../../families/contract/row";
import { sum } from "../../../numerics/vectors";

/** A reciprocal, as in 1/se^2 or se^-2, may come out whole by chance. */
const RECIPROCAL = /^[\s(]*1\s*\/|\^[\s(]*-/;

/** Weights that are a binomial's trials have left `samples` by now, so they raise no warning. */
export function precisionWarnings(
  text: string | undefined,
  samples: readonly Sample[],
  rowsUsed: number,
): string[] {
  if (text === undefined) return [];
  const reciprocal = RECIPROCAL.test(text);
  const suspect = samples.find(({ weights }) =>
    weights.some((weight) => !isWhole(weight) || (reciprocal && weight > 1)),
  );
  if (!suspect) return [];
  const total = Number(sum(suspect.weights).toPrecision(4));
  return [
    `The weights ${quote(text)} look like precisions or sampling weights, but a VGLM takes them as repeats of a row: ` +
      `${counted(rowsUsed, "row")} count as ${total}. Unless that is so, the standard errors and tests are wrong. ` +
      "Add vcov=sandwich, or for a normal response use MLM.FIT, whose weights are precisions.",
  ];
}

function isWhole(weight: number): boolean {
  return Math.abs(weight - Math.round(weight)) <= 1e-9 * weight;
}
