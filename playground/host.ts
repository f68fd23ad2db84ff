// Hosts the worksheet functions in Univer, through the same worker as in Excel.
import {
  BaseFunction,
  type BaseValueObject,
  type ErrorValueObject,
  FunctionType,
  type IFunctionInfo,
  IFunctionService,
} from "@univerjs/preset-sheets-core";
import { BooleanNumber, type FUniver, type Injector } from "@univerjs/presets";
import type { FunctionDeclaration } from "../functions/declaration";
import { argumentHelp } from "../functions/excel/metadata";
import type { Result } from "../functions/sanitise";
import { FUNCTION_TABLE } from "../functions/table";
import { Runner, type Running } from "../functions/worker/runner";
import { SpillfitError } from "../src/errors";
import { errorCell } from "../src/table/cell";
import { ErrorLog, type Place } from "./error-log";
import { enableSpillReferences } from "./spill-reference";
import { fromResult, toArgument } from "./values";

export class Host {
  readonly errors = new ErrorLog();
  private readonly runner = new Runner();
  private readonly running = new Set<Running>();

  constructor(api: FUniver, injector: Injector) {
    enableSpillReferences(injector);
    for (const declaration of FUNCTION_TABLE) {
      // This gives the autocomplete entry. Its executor is replaced, because it guesses types and lets errors escape.
      api.getFormula().registerAsyncFunction(declaration.name, () => Promise.resolve(""), {
        description: describe(declaration),
      });
      injector.get(IFunctionService).registerExecutors(new HostedFunction(declaration.name, this));
    }
  }

  cancel(): void {
    for (const call of this.running) call.cancel();
  }

  async call(name: string, place: Place, values: BaseValueObject[]): Promise<BaseValueObject> {
    const start = performance.now();
    const result = innerRefusal(values) ?? (await this.run(name, values));
    this.errors.record(place, result);
    const spill = fromResult(result);
    // The browser's profiler and bench/browser.mjs observe this. It is cleared so that entries do not pile up.
    performance.measure("spillfit", { start, detail: name });
    performance.clearMeasures("spillfit");
    return spill;
  }

  /** Never rejects: an exception would stop Univer from recalculating. */
  private async run(name: string, values: BaseValueObject[]): Promise<Result> {
    const call = this.runner.run("call", name, values.map(toArgument));
    this.running.add(call);
    try {
      return await call.result;
    } catch (error) {
      const { code, message } = error instanceof SpillfitError ? error : new SpillfitError(String(error));
      return [[errorCell(code, message)]];
    } finally {
      this.running.delete(call);
    }
  }
}

/** A nested call's refusal has no cell of its own to show it, so the outer call passes it on. */
function innerRefusal(values: BaseValueObject[]): Result | undefined {
  const refusal = values.find(
    (value) => value.isError() && (value as ErrorValueObject).getErrorContent() !== "",
  );
  return (
    refusal && [[errorCell(String(refusal.getValue()), (refusal as ErrorValueObject).getErrorContent())]]
  );
}

class HostedFunction extends BaseFunction {
  private readonly host: Host;

  constructor(name: string, host: Host) {
    super(name);
    this.host = host;
  }

  override isAsync(): boolean {
    return true;
  }

  override isArgumentsIgnoreNumberPattern(): boolean {
    return true;
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const place = { sheet: this.subUnitId ?? "", row: this.row, column: this.column };
    // Univer awaits the result of an async function, though its types do not say so.
    return this.host.call(String(this.name), place, values) as unknown as BaseValueObject;
  }
}

function describe(declaration: FunctionDeclaration): IFunctionInfo {
  return {
    functionName: declaration.name,
    functionType: FunctionType.Statistical,
    abstract: declaration.summary,
    description: `${declaration.summary} ${declaration.result}`,
    functionParameter: declaration.arguments.map((argument) => {
      const choices = argument.choices
        ? ` Choices: ${argument.choices.map(({ name }) => name).join(", ")}.`
        : "";
      return {
        name: argument.name,
        detail: argumentHelp(declaration, argument) + choices,
        example: argument.name,
        require: argument.optional ? BooleanNumber.FALSE : BooleanNumber.TRUE,
        repeat: BooleanNumber.FALSE,
      };
    }),
  };
}
