// One parameter of a distribution.
import type { LinkName } from "../links/links";
import type { Quantity } from "./row";
import { type Interval, POSITIVE } from "./support";

export interface Parameter {
  /** VGAM's name. Its link is set with l<name>, and its starting value with i<name>. */
  name: string;
  domain: Interval;
  link: LinkName | `${LinkName}(${string})`;
  /** It has only an intercept unless the user says otherwise, as in VGAM's default `zero`. */
  interceptOnly?: boolean;
  /** The mathematics takes its logarithm, since separation would overflow the parameter itself. */
  inLogs?: boolean;
  /** It is the ratio of a share to a baseline share, so its link is always the multilogit. */
  ratio?: boolean;
  /** It is the scale of a location-scale family, raised to this power: 2 for a variance. */
  scalePower?: 1 | 2;
  /**
   * How intervals carry its uncertainty, where a normal error on its link would mislead. Data can leave a weak one
   * almost free, so its effect is linearised. With "reciprocal" the likelihood is regular in 1 / parameter, even at
   * infinity, so the error is taken on that scale.
   */
  uncertainty?: "weak" | "reciprocal";
  boundary?: ParameterBoundary;
  vgam?: ParameterSpelling;
}

/** What happens as an estimate runs to the low or the high end of its range. */
export interface ParameterBoundary {
  low?: Limit;
  high?: Limit;
  /** The distribution nears its limit exponentially, by a factor of e for each such step, however far the end is. */
  decay?: number;
  /** The size of a step that changes the distribution, for a location that can run to infinity. */
  stride?: Quantity;
}

/** What it means when an estimate runs to an end of its range. */
export interface Limit {
  /** What has happened, and what to do. */
  advice: string;
  /** The family tends to a simpler one there, which goes on giving intervals. */
  nested?: boolean;
  /** What becomes of the other parameters: they run along a ridge with it, cease to matter, or lose their errors. */
  others?: "follow" | "idle" | "irregular";
}

/** How VGAM writes a parameter, where that does not follow from its name. */
export interface ParameterSpelling {
  /** Its names in older versions of VGAM. */
  formerly?: readonly string[];
  /** The argument that sets its link, where that is neither l<name> nor the shared `link`. "" if there is none. */
  linkArgument?: string;
  /** With several responses it is labelled E[response] instead of being numbered. */
  labelledByResponse?: boolean;
}

/** A parameter above 0 with a log link, and no limits or spellings of its own. */
export function positiveParameter(name: string, interceptOnly = false): Parameter {
  return { name, domain: POSITIVE, link: "loglink", interceptOnly };
}
