import type { Settings } from "../../formula/options/named-arguments";
import type { Distribution } from "../contract/distribution";
import { rearranged } from "./reparameterised";

/** VGAM's lss: FALSE puts the first shape before the scale, as R's own distributions do. */
export function inOrder(distribution: Distribution, settings: Settings): Distribution {
  if (settings.flag("lss") ?? true) return distribution;
  const [scale, shape, ...others] = distribution.parameters.map(({ name }) => ({ from: name }));
  return rearranged(distribution, [shape, scale, ...others]);
}
