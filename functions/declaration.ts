import type { Arguments } from "./arguments";
import type { RawResult } from "./sanitise";

export interface Described {
  name: string;
  help: string;
}

export interface OptionDeclaration extends Described {
  /** The option's value names a column, a calculation or a label, so a range of options passes it on as typed. */
  perRow?: boolean;
  /** A short form that released workbooks may hold, which stays its own although a newer option begins alike. */
  abbreviation?: string;
}

export interface ArgumentDeclaration extends Described {
  /** A range takes rows of cells, and a single value too. */
  shape: "range" | "text" | "value";
  optional?: boolean;
  /** The values that are suggested as the user types. */
  choices?: readonly Described[];
}

/** All that is known about a worksheet function. Excel's metadata and all the help are made from these. */
export interface FunctionDeclaration<Name extends string = string> {
  name: Name;
  summary: string;
  /** What the result holds. */
  result: string;
  arguments: readonly ArgumentDeclaration[];
  options?: readonly OptionDeclaration[];
  /** A formula from one of the worked examples. */
  example: string;
  /** The function can take long, so Excel's preview does not run it while the user types. */
  slow?: boolean;
  run(given: Arguments): RawResult;
}

/** Whether the function spills a report with a saved model. */
export function isFit(name: string): boolean {
  return name.endsWith(".FIT");
}
