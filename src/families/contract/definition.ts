// A family's entry in the registry: its name, its arguments, and how they make a distribution.
import type { Settings } from "../../formula/options/named-arguments";
import type { Distribution, Mathematics } from "./distribution";

export interface FamilyDefinition {
  name: string;
  summary: string;
  /** Its own arguments, beyond the links, the starting values and those common to all families. */
  arguments?: readonly string[];
  /** Arguments that it cannot do without, with example values. The first may be given without its name. */
  required?: string;
  /** An argument that the response settles unless it is given. `warning` completes "scale is taken as 3, ...". */
  learned?: { argument: string; from(least: number, most: number): number; warning: string };
  /** A warning that its arguments or the first response call for, whatever the fit. */
  caution?(settings: Settings, response: Float64Array): string | undefined;
  /** Its mean is a function of the columns of the option form2. */
  hasRegressors?: boolean;
  /** Its mean is not a straight line in the columns of form2. */
  curvesInRegressors?: boolean;
  /** The least value that a column of form2 may have, in the fit and on new rows. */
  leastRegressor?: number;
  /**
   * A term's constraint matrix, by columns, for `size` parameters. `holds` says whether an argument that is written as
   * `parallel` is, such as drop.b=FALSE ~ 1, is true of the term.
   */
  constraint?(
    size: number,
    holds: (argument: string, byDefault: string) => boolean,
    settings: Settings,
  ): number[][];
  /**
   * Set where the mean fixes the variance, so that fits are checked for overdispersion. The check follows the score of
   * `parameter`, or the counts of categories. `wider` is a family with a dispersion of its own.
   */
  fixedVariance?: { parameter?: string; wider?: string };
  /** The wrapper's name and its own arguments as written, where this is a wrapper, or `combines` several families. */
  wrapping?: { name: string; arguments: readonly string[]; combines?: boolean };
  /** The parameters that the call holds at known values. */
  held?: Readonly<Record<string, number>>;
  /**
   * It keeps the mean of `parent`, and its variance up to a dispersion, but names no distribution. Its `logDensity` is
   * the parent's, and serves only for estimates and deviances. `lacking` refuses whatever needs more.
   */
  quasi?: { parent: FamilyDefinition; lacking: string };
  /** It minimises a loss at each of several levels, and names no distribution. Each level is fitted as a response. */
  loss?: Loss;
  vgam?: CallConventions;
  /** `categories` are the response's, or the names of its joint columns or regressors, once they are known. */
  create(settings: Settings, categories?: readonly string[]): Mathematics;
}

/** What a regression of quantiles or expectiles minimises. Its `logDensity` serves only for estimates. */
export interface Loss {
  fits: "quantile" | "expectile";
  levels(settings: Settings): number[];
  /** The words that follow the response's name, such as "90% quantile". */
  label(level: number): string;
  /** The loss of one residual, without scaling or smoothing. */
  of(residual: number, level: number): number;
  /** The remedy where smoothing has moved a quantile. */
  ifBiased?: string;
  lacking: string;
}

/** The refusal of whatever needs a whole distribution. Undefined for a family that has one. */
export function lackingOf({ quasi, loss }: FamilyDefinition): string | undefined {
  return (quasi ?? loss)?.lacking;
}

/** These flags change the likelihood of a plain family, so no wrapper, combination or censoring takes them. */
export const PLAIN_FLAGS: readonly string[] = ["bred", "rates"];

/** How VGAM reads a call to this family, where that differs from the rest. */
export interface CallConventions {
  /** Another name that it answers to. */
  alias?: string;
  /** The arguments that may be given in this order without their names. */
  positional?: readonly string[];
  /** One argument, `link`, serves every parameter. */
  sharedLink?: boolean;
  /** A call with any of these older arguments means another family. */
  olderForm?: { arguments: readonly string[]; family: string };
  /** Whether `parallel` ties the intercepts too. By default only its formula form does. */
  parallelIntercepts?: "always" | "never";
  /** Every slope is parallel, by definition. */
  alwaysParallel?: boolean;
  /** Further arguments that cannot be shortened, which leaves the short forms their meanings. */
  inFull?: readonly string[];
  /** Why it refuses several response columns, and what to do. */
  oneResponse?: string;
}

/** One of the families of a combination. */
export interface Component {
  name: string;
  /** Its call, with every name in full. */
  text: string;
  /** Its parameters have the links that the call gave them, and names that end in the component's number. */
  distribution: Distribution;
}

/** What makes one family of several. */
export interface Combiner {
  name: string;
  summary: string;
  example: string;
  /** They may be given in this order without their names. Any that come before the families are required. */
  arguments: readonly string[];
  /** Those of the arguments that are families. */
  families: readonly string[];
  /** Further arguments, which need their names and reach `combine` in `settings`. */
  options?: readonly string[];
  /** `own` has the values of `arguments`, and `categories` the names of any joint columns once they are known. */
  combine(
    components: Component[],
    own: Settings,
    settings: Settings,
    categories?: readonly string[],
  ): Mathematics;
}
