// The options of a fit, and what they ask of the search.
import { refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { type FitOptions, type OffsetOption, type PenalisedOptions, readIterations } from "../../model";
import { DEFAULT_EPSILON, type SearchControl } from "../search/newton";
import { DEFAULT_CONTROL } from "../solve";
import type { GivenConstraints } from "./constraints";
import type { SideColumns } from "./side-columns";

export interface VglmFitOptions extends FitOptions, OffsetOption, PenalisedOptions, SideColumns {
  /** A column or a calculation, such as the years that each row was watched, that multiplies the mean. */
  exposure?: string;
  /** The order of a text response's categories. For binomialff: failure, then success. */
  levels?: readonly string[];
  constraints?: GivenConstraints;
  /** Which information gives the standard errors, or "sandwich" for robust ones. The default is "expected". */
  vcov?: InformationKind | "sandwich";
  /** The most iterations from one start. The default is 200. */
  maxit?: number;
  /** Can tighten the test of convergence, but not loosen it. */
  epsilon?: number;
  /** The share of each Newton step that is tried first. The default is 1. */
  stepsize?: number;
  /** Lists the log-likelihood of each iteration in the notes. */
  trace?: boolean;
  /** For `rankFamilies` alone, which needs only the log-likelihood, and deals with a search that is stopped. */
  screening?: boolean;
}

/** VGAM's oim=TRUE works with the observed information, so its standard errors come from that. */
export function readInformation(
  { name, settings, distribution }: Family,
  { vcov }: VglmFitOptions,
  isCensored: boolean,
): InformationKind {
  const oim = settings.flag("oim");
  if (distribution.numerics?.smoothed && (oim || vcov === "observed")) {
    refuse(`The density of ${name} has a corner, so it has no observed information. Use the expected.`);
  }
  if (isCensored && vcov === "expected") {
    refuse(
      "The expected information depends on how rows come to be censored, which is unknown. Remove vcov.",
    );
  }
  if (oim && vcov === "expected") {
    refuse("oim=TRUE asks for the observed information, but vcov for the expected. Remove one.");
  }
  const isSlow = distribution.numerics?.integratesInformation && vcov !== "expected";
  return oim || isCensored || isSlow || vcov === "observed" ? "observed" : "expected";
}

export function readControl({
  maxit = DEFAULT_CONTROL.maxit,
  epsilon = DEFAULT_EPSILON,
  stepsize = DEFAULT_CONTROL.stepsize,
}: VglmFitOptions): SearchControl {
  readIterations(maxit, "maxit");
  if (!(epsilon > 0)) refuse(`epsilon must be above 0, not ${epsilon}.`);
  if (!(stepsize > 0 && stepsize <= 1)) refuse(`stepsize must be above 0 and at most 1, not ${stepsize}.`);
  return { maxit, epsilon: Math.min(epsilon, DEFAULT_EPSILON), stepsize };
}
