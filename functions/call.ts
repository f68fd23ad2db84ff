import { quote, refuse, SpillfitError } from "../src/errors";
import { Arguments } from "./arguments";
import { isFit } from "./declaration";
import { type Result, sanitise } from "./sanitise";
import { FUNCTION_TABLE } from "./table";

export type FunctionName = (typeof FUNCTION_TABLE)[number]["name"];

/** Takes what cells give and resolves to rows of cells. It rejects with a SpillfitError. */
export type WorksheetFunction = (...given: unknown[]) => Promise<Result>;

/**
 * The one way in for every host. It throws nothing but a SpillfitError, since Excel drops other messages.
 * `doubts` are the host's own about the arguments. A report warns of them, and any other result gains a column.
 */
export function callFunction(
  name: string,
  given: readonly unknown[],
  doubts: readonly string[] = [],
): Result {
  try {
    const declaration =
      FUNCTION_TABLE.find((entry) => entry.name === name) ?? refuse(`There is no function ${quote(name)}.`);
    const result = sanitise(declaration.run(new Arguments(declaration, given, doubts)));
    if (doubts.length === 0 || isFit(name)) return result;
    return result.map((row, index) => [...row, index === 0 ? `Warning: ${doubts.join(" ")}` : ""]);
  } catch (error) {
    if (error instanceof SpillfitError) throw error;
    const failure = new SpillfitError(`${name} could not finish. Please report this fault: ${String(error)}`);
    failure.cause = error;
    throw failure;
  }
}

/** The worksheet functions by name. */
export const functions = Object.fromEntries(
  FUNCTION_TABLE.map(({ name }) => [name, async (...given: unknown[]) => callFunction(name, given)]),
) as Record<FunctionName, WorksheetFunction>;
