// The options of a fit that depend on whether its formula has smooth terms or groups.
import { refuse } from "../../errors";
import type { Design } from "../../formula/design/design";
import { hasPenalties } from "../../formula/design/term-roles";
import { choose } from "../../names";
import { PENALISED_METHODS, type PenalisedMethod } from "./model";

/** The method, which must be asked for only where there is something to penalise. */
export function readPenalisedMethod(
  design: Design,
  method: PenalisedMethod | undefined,
): PenalisedMethod | undefined {
  if (hasPenalties(design)) return choose(method ?? "reml", PENALISED_METHODS, "method");
  return (
    method &&
    refuse(
      "The option method applies to a formula with groups or smooth terms, such as (1 | g) or s(x). Remove it.",
    )
  );
}

export const NOT_ROBUST =
  "Robust and clustered errors do not go with smooth terms or groups. Remove vcov and cluster, or write ns(x, 4) for s(x) and cluster=g for (1 | g).";
