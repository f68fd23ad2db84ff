// Hosts the worksheet functions in Univer, through the same worker as in Excel.
import {
  BaseFunction,
  type BaseValueObject,
  ERROR_TYPE_SET,
  type ErrorType,
  type ErrorValueObject,
  FunctionType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { BooleanNumber, type FUniver, type Injector } from "@univerjs/presets";
import type { FunctionDeclaration } from "../../functions/declaration";
import { type RunningFormula, whileRunning } from "../../functions/excel/activity";
import { argumentHelp } from "../../functions/excel/metadata";
import type { Result } from "../../functions/sanitise";
import { FUNCTION_TABLE } from "../../functions/table";
import type { Runner, Running } from "../../functions/worker/runner";
import { SpillfitError } from "../../src/errors";
import { errorCell } from "../../src/table/cell";
import { ErrorLog, type Place } from "./error-log";
import { BUSY, type Calculation, SlowCalls, type StartedCall } from "./slow-calls";
import { enableSpillReferences } from "./spill-reference";
import { fromResult, toArgument } from "./values";

export class Host {
  readonly errors = new ErrorLog();
  private readonly runner: Runner;
  private readonly running = new Set<Running>();
  private readonly slowCalls: SlowCalls;
  private readonly calculation: Calculation;

  constructor(api: FUniver, injector: Injector, runner: Runner) {
    this.runner = runner;
    this.calculation = calculationOf(api);
    this.slowCalls = new SlowCalls(this.calculation);
    api.getFormula().calculationEnd(() => this.slowCalls.endRound());
    // Univer would otherwise read a busy cell as text, which SUM passes over.
    ERROR_TYPE_SET.add(BUSY.code as ErrorType);
    enableSpillReferences(injector);
    // Univer's registerAsyncFunction would guess the arguments' types, let errors escape, and calculate every sheet.
    injector.get(IDescriptionService).registerDescriptions(FUNCTION_TABLE.map(describe));
    injector
      .get(IFunctionService)
      .registerExecutors(...FUNCTION_TABLE.map(({ name }) => new HostedFunction(name, this)));
  }

  /** Whether a call is running, which a slow one goes on doing after the grid's calculation has ended. */
  get busy(): boolean {
    return this.running.size > 0;
  }

  cancel(): void {
    for (const call of this.running) call.cancel();
  }

  recalculate(place: Place): void {
    this.calculation.recalculate(place);
  }

  async call(name: string, place: Place, values: BaseValueObject[]): Promise<BaseValueObject> {
    const start = performance.now();
    const given = values.map(toArgument);
    const refusal = innerRefusal(values);
    const result = await this.slowCalls.answer(place, name, given, () =>
      refusal ? { result: Promise.resolve(refusal), cancel: () => undefined } : this.start(name, given),
    );
    this.errors.record(place, result);
    const spill = fromResult(result);
    // The browser's profiler and bench/browser.mjs observe this. It is cleared so that entries do not pile up.
    performance.measure("spillfit", { start, detail: name });
    performance.clearMeasures("spillfit");
    return spill;
  }

  /** The call's result never rejects: an exception would stop Univer from recalculating. */
  private start(name: string, given: unknown[]): StartedCall {
    const call = this.runner.run("call", name, given);
    this.running.add(call);
    const formula: RunningFormula = { name, cancel: call.cancel };
    call.onProgress = (progress) => (formula.progress = progress);
    const result = whileRunning(formula, call.result)
      .catch((error: unknown): Result => {
        const { code, message } = error instanceof SpillfitError ? error : new SpillfitError(String(error));
        return [[errorCell(code, message)]];
      })
      .finally(() => this.running.delete(call));
    return { result, cancel: call.cancel };
  }
}

function calculationOf(api: FUniver): Calculation {
  // A request during a calculation would make Univer abandon it and begin again, so it waits for the end.
  let calculating = false;
  const waiting: (Place | undefined)[] = [];
  api.getFormula().calculationStart(() => (calculating = true));
  api.getFormula().calculationEnd(() => {
    calculating = false;
    for (const place of waiting.splice(0)) calculation.recalculate(place);
  });
  const calculation: Calculation = {
    formulaAt({ sheet: id, row, column }) {
      const sheet = api.getActiveWorkbook()?.getSheetBySheetId(id);
      const exists = sheet && row < sheet.getMaxRows() && column < sheet.getMaxColumns();
      return exists ? sheet.getRange(row, column).getFormula() : "";
    },
    recalculate(place) {
      if (calculating) return void waiting.push(place);
      if (!place) return api.getFormula().executeCalculation();
      const { sheet: sheetId, row, column } = place;
      const range = { startRow: row, endRow: row, startColumn: column, endColumn: column };
      const dirtyRanges = [{ unitId: api.getActiveWorkbook()?.getId(), sheetId, range }];
      void api.executeCommand(
        SetTriggerFormulaCalculationStartMutation.id,
        { dirtyRanges },
        { onlyLocal: true },
      );
    },
  };
  return calculation;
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
