import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { refuse } from "../errors";

export const LARGEST_SEED = 2 ** 31 - 1;

/** Uniform numbers strictly between 0 and 1. Workbooks depend on each seed's stream, so it must not change. */
export function seededUniforms(seed = 1): () => number {
  if (!Number.isInteger(seed) || Math.abs(seed) > LARGEST_SEED) {
    refuse(`The seed is ${seed}. Give a whole number no larger than ${LARGEST_SEED}.`);
  }
  const generator = mersenne(seed);
  return () => uniformFloat64(generator) || 2 ** -54;
}
