// A family once its call has been read.
import type { Settings } from "../../formula/options/named-arguments";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Interval } from "../contract/support";
import type { NamedLink } from "../links/read-link";

export interface Family {
  name: string;
  /** The name as the call has it, which may be shortened. */
  typedName: string;
  /** The call with every name in full, so that a saved model stays unambiguous when families and links are added. */
  text: string;
  definition: FamilyDefinition;
  distribution: Distribution;
  links: NamedLink[];
  /** For each parameter, the part of its domain that its link can reach. */
  ranges: Interval[];
  settings: Settings;
}
