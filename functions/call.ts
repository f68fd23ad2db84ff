import { quote, refuse, SpillfitError } from "../src/errors";
import { Arguments } from "./arguments";
import { type Result, sanitise } from "./sanitise";
import { FUNCTION_TABLE } from "./table";

export type FunctionName = (typeof FUNCTION_TABLE)[number]["name"];

/** Takes what cells give and resolves to rows of cells. It rejects with a SpillfitError. */
export type WorksheetFunction = (...given: unknown[]) => Promise<Result>;

/**
 * The one way in for every host. It throws nothing but a SpillfitError, since Excel drops other messages.
 * `doubts` are the host's own about the arguments. A report warns of them in its Notes.
 */
export function callFunction(
  name: string,
  given: readonly unknown[],
  doubts: readonly string[] = [],
): Result {
  try {
    const declaration =
      FUNCTION_TABLE.find((entry) => entry.name === name) ?? refuse(`There is no function ${quote(name)}.`);
    return sanitise(declaration.run(new Arguments(declaration, given, doubts)));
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
