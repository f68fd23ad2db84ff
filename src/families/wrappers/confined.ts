import { refuse } from "../../errors";
import type { Distribution } from "../contract/distribution";
import type { Values } from "../contract/row";
import type { Interval } from "../contract/support";
import { truncated } from "./truncated";
import { withoutLeast } from "./without-least";

/** The parent within `bounds`, in its simplest form. Omitted counts at either end move the bound, and the rest are `gaps`. */
export function confined(
  whole: Distribution,
  bounds: Interval,
  omitted: Values,
): { parent: Distribution; gaps: Values } {
  const { range, discrete } = whole.support;
  let [lower, upper] = bounds;
  while (omitted.includes(lower)) lower++;
  while (omitted.includes(upper)) upper--;
  const gaps = omitted.filter((y) => y > lower && y < upper);
  if (lower >= upper) {
    refuse("The truncation leaves one value at most, so nothing can be estimated. Widen it.");
  }
  if (upper === range[1] && lower === range[0]) return { parent: whole, gaps };
  const isLeast = discrete && lower === range[0] + 1 && upper === range[1];
  return { parent: isLeast ? withoutLeast(whole) : truncated(whole, [lower, upper]), gaps };
}
