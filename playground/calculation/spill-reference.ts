// Univer parses the spill reference E1# but always answers #VALUE!. This supplies the missing method.
// It relies on Univer's internals, so the version is pinned and the browser tests cover it.
import {
  type BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  type FunctionVariantType,
  LexerNode,
  SuffixNodeFactory,
} from "@univerjs/preset-sheets-core";
import type { IRange, Injector } from "@univerjs/presets";

interface RangeMaker {
  _createRange(range: IRange): BaseReferenceObject;
}

export function enableSpillReferences(injector: Injector): void {
  const token = new LexerNode();
  token.setToken("#");
  const node = injector.createInstance(SuffixNodeFactory).checkAndCreateNodeType(token);
  const prototype = Object.getPrototypeOf(node) as { _handlerPound?: typeof spillOf };
  if (typeof prototype._handlerPound !== "function") {
    throw new Error("This version of Univer cannot be taught E1#.");
  }
  prototype._handlerPound = spillOf;
}

/** An anchor with no spill gives a reference to itself. An error would drop the dependency and leave cells stale. */
function spillOf(operand: FunctionVariantType): FunctionVariantType {
  const anchor = operand as BaseReferenceObject;
  if (!operand.isReferenceObject() || !anchor.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const head = anchor.getCellByPosition();
  if (head.isError() && head.getValue() === ErrorType.SPILL) return anchor;

  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  const recalculated = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const range =
    anchor.getCurrentRuntimeActiveArrayFormulaRange()?.[row]?.[column] ??
    (recalculated ? undefined : anchor.getCurrentActiveArrayFormulaRange()?.[row]?.[column]);
  return range ? (anchor as unknown as RangeMaker)._createRange({ ...range }) : anchor;
}
