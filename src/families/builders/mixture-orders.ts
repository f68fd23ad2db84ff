// VGAM's two ways to state an inflated or altered family, whose extra probability is its last parameter here.
import type { Distribution } from "../contract/distribution";
import { type Borrowed, rearranged } from "./reparameterised";

function borrowAll({ parameters }: Distribution): Borrowed[] {
  return parameters.map(({ name }) => ({ from: name }));
}

/** The mixture with its extra probability first, as in zipoisson. */
export function probabilityFirst(mixture: Distribution): Distribution {
  const borrowed = borrowAll(mixture);
  return rearranged(mixture, [...borrowed.slice(-1), ...borrowed.slice(0, -1)]);
}

/** The mixture with 1 minus that probability last and intercept-only, as in zipoissonff. */
export function complementLast(mixture: Distribution): Distribution {
  const borrowed = borrowAll(mixture);
  const { from } = borrowed[borrowed.length - 1];
  return rearranged(mixture, [
    ...borrowed.slice(0, -1),
    { from, name: `onem${from}`, complement: true, interceptOnly: true },
  ]);
}
