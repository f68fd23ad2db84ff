// The entry of functions.js. It is a blocking script, because Excel fails a call made before its function is associated.
import { refuse, SpillfitError } from "../../src/errors";
import { readCell } from "../../src/table/cell";
import { type FunctionDeclaration, isFit } from "../declaration";
import type { Result } from "../sanitise";
import { FUNCTION_TABLE } from "../table";
import { Runner } from "../worker/runner";
import { activity, type RunningFormula, whileRunning } from "./activity";
import { BlankCheck, doubtText, withheld, zerosAsBlanks } from "./blank-check";
import { excelError, payloadOf } from "./payload";

const runner = new Runner().prepare();
const blankCheck = new BlankCheck();

/** Excel's error cells are Error objects, which would lose their code on the way into the worker. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return typeof value === "object" ? readCell(value) : value;
}

async function calculate(
  { name, arguments: declared }: FunctionDeclaration,
  given: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
  formula: RunningFormula,
): Promise<Result> {
  let cancelled = false;
  let stop: (() => void) | undefined;
  invocation.onCanceled = formula.cancel = () => {
    cancelled = true;
    stop?.();
  };
  const run = (values: unknown[], notes: string[] = []): Promise<Result> => {
    if (cancelled) refuse("The calculation was cancelled.", "#N/A");
    const running = runner.run("call", name, values, notes);
    stop = running.cancel;
    running.onProgress = (progress) => (formula.progress = progress);
    return running.result;
  };

  // A preview is made while the user types, when Excel answers no request.
  const isWanted = (): boolean => !cancelled && !invocation.isInValuePreview;
  const doubts = await blankCheck.restore(declared, given, invocation.parameterAddresses, isWanted);
  if (isFit(name)) return run(given, doubts.map(doubtText));

  // Any other result has no place for a note, and must keep its shape.
  const result = await run(given);
  for (const { kind, address } of isWanted() ? doubts : []) {
    if (kind === "unchecked" && address) activity.unchecked.add(address);
  }
  const suspect = doubts.filter(({ kind }) => kind === "suspect");
  if (suspect.length === 0) return result;
  return withheld(result, await run(zerosAsBlanks(given, suspect)).catch(() => []), suspect[0]);
}

async function invoke(declaration: FunctionDeclaration, passed: unknown[]): Promise<unknown[][]> {
  // The invocation comes last however many arguments the metadata that Excel has cached declares.
  const invocation = passed.pop() as CustomFunctions.CancelableInvocation;
  if (declaration.slow && invocation.isInValuePreview) return [["Press Enter to fit the model."]];
  try {
    const formula = { name: declaration.name, cancel: () => undefined };
    const result = await whileRunning(
      formula,
      calculate(declaration, passed.map(plain), invocation, formula),
    );
    return await payloadOf(
      result,
      typeof Office === "undefined" ? undefined : String(Office.context?.platform),
    );
  } catch (error) {
    throw excelError(error instanceof SpillfitError ? error : new SpillfitError(String(error)));
  } finally {
    for (const listener of activity.listeners) listener();
  }
}

for (const declaration of FUNCTION_TABLE) {
  CustomFunctions.associate(declaration.name, (...passed: unknown[]) => invoke(declaration, passed));
}
