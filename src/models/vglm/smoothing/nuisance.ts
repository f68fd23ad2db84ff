// A parameter such as a spread, which has no smooth and no groups, is estimated by the marginal likelihood, as the
// variances are. Left among the coefficients that are integrated out, it would be fitted to the shrunken residuals and
// come out too small, by half with two rows to a group.
import { dot } from "../../../numerics/vectors";
import type { Coordinates } from "../coordinates/coordinates";
import type { ObjectiveTerm } from "../likelihood/objective";

/** The coordinates that enter only linear predictors without a penalty. */
export function nuisanceCoordinates({ groups, mapping }: Coordinates): number[] {
  const penalised = new Set(mapping.penalised);
  const unknownsOf = ({ dense, indexed }: (typeof groups)[number]): number[] =>
    [...dense, ...indexed].flatMap(({ columns }) => [...columns].filter((unknown) => unknown >= 0));
  const shrunk = groups.filter((group) => unknownsOf(group).some((unknown) => penalised.has(unknown)));
  return groups
    .filter(({ constraintColumn }) =>
      constraintColumn.every(
        (multiple, j) => multiple === 0 || shrunk.every((group) => group.constraintColumn[j] === 0),
      ),
    )
    .flatMap(unknownsOf);
}

/** The term slopes'·γ, which stands for -log det (H + S) / 2 along those coordinates. */
export function tiltTerm(slopes: Float64Array): ObjectiveTerm {
  return (
    {
      coordinates: {
        mapping: { pattern },
      },
    },
    { gamma },
    { information },
  ) => ({
    value: dot(slopes, gamma),
    derivatives: information && { score: slopes, information: { pattern, entries: new Float64Array() } },
  });
}
