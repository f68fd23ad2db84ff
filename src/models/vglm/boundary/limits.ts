// Which end of its range each diverging parameter runs to, and what the family says of that limit.
import type { Family } from "../../../families/call/family";
import type { Limit, Parameter } from "../../../families/contract/parameter";
import type { Interval } from "../../../families/contract/support";
import { readLink } from "../../../families/links/read-link";
import type { SearchResult } from "../search/newton";
import { type Drift, DRIFTING, FOLLOWING, largestDrift } from "./divergence";

const ENDS = ["low", "high"] as const;

/** A parameter, with the part of its domain that its link can reach. */
interface Ranged {
  parameter: Parameter;
  range: Interval;
}

/** What it means to run to one end, unless the link stops short of where the family's own link goes. */
export function limitAt({ parameter, range }: Ranged, end: (typeof ENDS)[number]): Limit | undefined {
  const side = ENDS.indexOf(end);
  const { image } = readLink({ kind: "text", value: parameter.link });
  const usual = [Math.max, Math.min][side](image[side], parameter.domain[side]);
  return range[side] === usual ? parameter.boundary?.[end] : undefined;
}

export interface Divergence {
  /** The ends of the range that it runs to. Different rows may run to different ends. */
  ends: number[];
  limit?: Limit;
}

/** Where a parameter runs to, or undefined if it stays where it is. */
export function divergenceOf(ranged: Ranged, drift: Drift): Divergence | undefined {
  const least = largestDrift([drift]) > DRIFTING ? DRIFTING : FOLLOWING;
  const ends = ENDS.filter((end) => drift[end] > least);
  if (ends.length === 0) return undefined;
  const reached = ends.flatMap((end) => limitAt(ranged, end) ?? []);
  return {
    ends: ends.map((end) => ranged.range[ENDS.indexOf(end)]),
    limit: reached.find(({ nested }) => !nested) ?? reached.at(0),
  };
}

/** Whether standard errors are valid, as they are not at some limits. */
export function isRegular({ status, drifts }: SearchResult, { distribution, ranges }: Family): boolean {
  const isIrregular = (drift: Drift, predictor: number): boolean => {
    const j = predictor % ranges.length;
    return (
      divergenceOf({ parameter: distribution.parameters[j], range: ranges[j] }, drift)?.limit?.others ===
      "irregular"
    );
  };
  return status !== "boundary" || !drifts.some(isIrregular);
}
