// What a distribution keeps of the one that it is built from. Every wrapper and builder gets its traits here.
import { amended } from "../contract/amended";
import type {
  Boundary,
  Distribution,
  FittedConventions,
  Mathematics,
  Numerics,
  Reporting,
  Traits,
} from "../contract/distribution";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Context, Quantity, Values } from "../contract/row";
import type { Interval } from "../contract/support";

/** How a distribution is built from its parent. */
export interface Derivation {
  /**
   * What becomes of the response. It may stay the same, go through a rising function, be confined to a part of its
   * range, or be mixed with a point mass.
   */
  response: "same" | "transformed" | "confined" | "mixed";
  /** The ends of the new support, from the parent's. */
  ends?(ends: Interval): Interval;
  /** A row as the parent takes it. Without this, the parent's parameters come first and are unchanged. */
  parentRow?(parameters: Values, context: Context): [parameters: Values, context: Context];
  /** With `parentRow`: the new position of each of the parent's parameters that is kept as it is, or else -1. */
  positions?: readonly number[];
  /** The same construction on another parent. */
  rebuild(parent: Distribution): Distribution;
}

/** Every field must be named, so that a new trait does not compile until it has a rule below. */
type Ruled<T> = { [Field in keyof Required<T>]: T[Field] };

/** The parent's traits that still hold, restated for the new parameters and response. */
export function inheritedTraits(parent: Traits, derivation: Derivation): Traits {
  const { response, parentRow, positions, rebuild, ends: moveEnds = (same) => same } = derivation;
  const { saturated, ends, tied, mixing, boundary = {}, numerics = {}, reporting = {}, vgam = {} } = parent;
  const { edge, irregular } = boundary;
  const { smoothed } = numerics;
  const same = response === "same";
  const restated = <T>(of: (parameters: Values, context: Context) => T): typeof of =>
    parentRow ? (parameters, context) => of(...parentRow(parameters, context)) : of;
  const describingResponse = (quantities?: Readonly<Record<string, Quantity>>): typeof quantities =>
    same && quantities
      ? Object.fromEntries(Object.entries(quantities).map(([name, quantity]) => [name, restated(quantity)]))
      : undefined;
  // A mixture's median is often just its point mass, so its mean is shown unless it has none.
  const keepsMedian = response !== "mixed" || reporting.meanless;
  const keepsMean = response !== "transformed";

  return {
    saturated:
      same && saturated
        ? (y, parameters, context) =>
            saturated(y, ...(parentRow?.(parameters, context) ?? [parameters, context]))
        : undefined,
    ends: ends && restated((parameters, context) => moveEnds(ends(parameters, context))),
    tied: parentRow
      ? tied?.map((group) => group.map((j) => positions?.[j] ?? -1).filter((j) => j >= 0))
      : tied,
    censored: parent.censored,
    mixing: mixing && {
      share: (k, ...row) => mixing.share(k, ...(parentRow?.(...row) ?? row)),
      width: (k, ...row) => mixing.width(k, ...(parentRow?.(...row) ?? row)),
      // A parameter that is held tells the components apart.
      exchange: parentRow ? undefined : mixing.exchange,
    },
    boundary: {
      // A barrier's derivatives are in the parent's parameters, so the default barrier takes its place.
      edge: edge && { ...edge, slack: restated(edge.slack), barrier: undefined },
      irregular: irregular && { ...irregular, at: restated(irregular.at) },
      // The rows at a point mass say nothing of the other parameters. A corner has no curvature to show that by.
      levelRidge: boundary.levelRidge ?? (response === "mixed" && !smoothed ? "observed" : undefined),
      ifFailed: boundary.ifFailed,
    } satisfies Ruled<Boundary>,
    numerics: {
      integratesMean: numerics.integratesMean,
      integratesInformation: numerics.integratesInformation,
      differenced: numerics.differenced,
      smoothed: smoothed && ((width) => rebuild(smoothed(width))),
      // These are written for the parent's own density and linear predictors. A builder may restate the first.
      direct: undefined,
      draw: undefined,
    } satisfies Ruled<Numerics>,
    reporting: {
      meanNeeds: keepsMean ? reporting.meanNeeds : undefined,
      meanless: keepsMean && reporting.meanless,
      fitsMedian: keepsMedian && reporting.fitsMedian,
      derived: describingResponse(reporting.derived),
      kendall: same ? reporting.kendall : undefined,
      inclusion: same ? reporting.inclusion : undefined,
    } satisfies Ruled<Reporting>,
    vgam: {
      fitted: describingResponse(vgam.fitted),
      fittedByDefault: same ? vgam.fittedByDefault : undefined,
      percentiles: keepsMedian ? vgam.percentiles : undefined,
      quantileLink: same && !parentRow ? vgam.quantileLink : undefined,
    } satisfies Ruled<FittedConventions>,
  } satisfies Ruled<Traits>;
}

/** A distribution built from `parent`: its own mathematics, over the traits that it inherits. */
export function derivedFrom(parent: Traits, derivation: Derivation, own: Mathematics): Distribution {
  return withNumericalDefaults(amended({ ...own, ...inheritedTraits(parent, derivation) }, own));
}
