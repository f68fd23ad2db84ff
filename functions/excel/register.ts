// The entry of functions.js. It is a blocking script, because Excel fails a call made before its function is associated.
import { SpillfitError } from "../../src/errors";
import { isError, readCell } from "../../src/table/cell";
import { type FunctionDeclaration, isFit } from "../declaration";
import { FUNCTION_TABLE } from "../table";
import { Runner } from "../worker/runner";
import { BlankCheck, doubtText } from "./blank-check";
import { checkPayload } from "./payload";

const runner = new Runner();
const blankCheck = new BlankCheck();

/** Only #VALUE! and #N/A may carry a message. */
function excelError({ code, message }: { code: string; message: string }): CustomFunctions.Error {
  const { invalidNumber, invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (code === "#NUM!") return new CustomFunctions.Error(invalidNumber);
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

/** Excel's error cells are Error objects, which would lose their code on the way into the worker. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return typeof value === "object" ? readCell(value) : value;
}

async function invoke(
  { name, slow, arguments: declared }: FunctionDeclaration,
  passed: unknown[],
): Promise<unknown[][]> {
  // The invocation comes last however many arguments the metadata that Excel has cached declares.
  const invocation = passed.pop() as CustomFunctions.CancelableInvocation;
  if (slow && invocation.isInValuePreview) return [["Press Enter to fit the model."]];
  let cancelled = false;
  invocation.onCanceled = () => (cancelled = true);
  try {
    const given = passed.map(plain);
    const doubts = await blankCheck.restore(declared, given, invocation.parameterAddresses);
    // Outside a report, a note on every calculated array would change the shape of results such as DIST.PDF's.
    const notes = doubts.filter(({ computed }) => isFit(name) || !computed).map(doubtText);
    const running = runner.run("call", name, given, notes);
    invocation.onCanceled = running.cancel;
    if (cancelled) running.cancel();
    const result = await running.result;
    checkPayload(result, typeof Office === "undefined" ? undefined : String(Office.context?.platform));
    return result.map((row) => row.map((cell) => (isError(cell) ? excelError(cell) : cell)));
  } catch (error) {
    throw excelError(error instanceof SpillfitError ? error : new SpillfitError(String(error)));
  }
}

for (const declaration of FUNCTION_TABLE) {
  CustomFunctions.associate(declaration.name, (...passed: unknown[]) => invoke(declaration, passed));
}
