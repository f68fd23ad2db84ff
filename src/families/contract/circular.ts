// An angle's distribution, cut open opposite its mean direction, so that an interval is an arc about that direction.
import type { Margin } from "./support";

export const TURN = 2 * Math.PI;

/** The angle from 0 to 2π that points the same way. */
export const wound = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

/** The distribution on the turn about `centre`, so that its values may be below 0 or above 2π. */
export function unwoundAbout(parent: Margin, centre: number): Margin {
  const cut = centre - Math.PI;
  const cdf: Margin["cdf"] = (y, parameters, context) => {
    const turns = (angle: number): number =>
      Math.floor(angle / TURN) + parent.cdf(wound(angle), parameters, context);
    return y <= cut ? 0 : y >= cut + TURN ? 1 : turns(y) - turns(cut);
  };
  return {
    ...parent,
    cdf,
    survival: (y, parameters, context) => 1 - cdf(y, parameters, context),
    quantile(probability, parameters, context) {
      const share = (parent.cdf(wound(cut), parameters, context) + probability) % 1;
      return cut + wound((share > 0 ? parent.quantile(share, parameters, context) : 0) - cut);
    },
  };
}
