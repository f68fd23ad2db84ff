// Typed conversion between Univer's values and cells. Univer's own would turn blanks into 0 and "1-2" into a date.
import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import type { Result, ResultCell } from "../../functions/sanitise";
import { type Cell, errorCell, isSingle } from "../../src/table/cell";

function toCell(value: BaseValueObject | null | undefined | void): Cell {
  if (!value || value.isNull()) return null;
  return value.isError() ? errorCell(String(value.getValue())) : value.getValue();
}

export function toArgument(value: BaseValueObject): Cell | Cell[][] {
  if (!value.isArray()) return toCell(value);
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (__, column) => toCell(array.get(row, column))),
  );
}

function fromCell(cell: ResultCell): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  return typeof cell === "string"
    ? StringValueObject.create(cell)
    : ErrorValueObject.create(cell.code as ErrorType, cell.message);
}

export function fromResult(result: Result): BaseValueObject {
  if (isSingle(result)) return fromCell(result[0][0]);
  return ArrayValueObject.create({
    calculateValueList: result.map((row) => row.map(fromCell)),
    rowCount: result.length,
    columnCount: result[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}
