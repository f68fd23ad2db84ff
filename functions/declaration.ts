import type { Arguments } from "./arguments";
import type { RawResult } from "./sanitise";
import type { Signature } from "./signature";

export type { ArgumentDeclaration, Described, OptionDeclaration } from "./signature";

/** All that is known about a worksheet function. Excel's metadata and all the help are made from these. */
export interface FunctionDeclaration<Name extends string = string> extends Signature {
  name: Name;
  summary: string;
  /** What the result holds. */
  result: string;
  /** The function can take long, so Excel's preview does not run it while the user types. */
  slow?: boolean;
  run(given: Arguments): RawResult;
}

/** Whether the function spills a report with a saved model. */
export function isFit(name: string): boolean {
  return name.endsWith(".FIT");
}
