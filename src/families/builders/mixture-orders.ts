// VGAM's two ways to state an inflated or altered family, whose extra probability is its last parameter here.
import type { Distribution } from "../contract/distribution";
import { type Borrowed, rearranged } from "./reparameterised";

function borrowAll({ parameters }: Distribution): Borrowed[] {
  return parameters.map(({ name }) => ({ from: name }));
}

/** As in zipoisson: the extra probability comes first. */
export function probabilityFirst(mixture: Distribution): Distribution {
  const borrowed = borrowAll(mixture);
  return rearranged(mixture, [...borrowed.slice(-1), ...borrowed.slice(0, -1)]);
}

/** As in zipoissonff: 1 minus that probability comes last, and is intercept-only. */
export function complementLast(mixture: Distribution): Distribution {
  const borrowed = borrowAll(mixture);
  const { from } = borrowed[borrowed.length - 1];
  return rearranged(mixture, [
    ...borrowed.slice(0, -1),
    { from, name: `onem${from}`, complement: true, interceptOnly: true },
  ]);
}
