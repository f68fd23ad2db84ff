// Cells as a function would get them. `Range.values` gives a linked data type, such as a stock, as an error, and
// may give errors in the user's language.
import { type Area, cornerOf } from "../../functions/address";
import { inHalves, rangeOf, request } from "../../functions/excel/requests";
import { isError, readCell } from "../../src/table/cell";
import type { Value } from "../workbook";

/** The errors in the order of Excel's ERROR.TYPE, which is the same in every language. */
const ERROR_TYPES =
  "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #GETTING_DATA #SPILL! #CONNECT! #BLOCKED! #UNKNOWN! #FIELD! #CALC!".split(
    " ",
  );

const isUnclear = (value: Value): value is string =>
  typeof value === "string" && value.startsWith("#") && value !== "#N/A";

export function readValues(area: Area): Promise<Value[][]> {
  return inHalves(area, async (part) => {
    const values: Value[][] | null = await request(async (context) => {
      const range = rangeOf(context, part);
      range.load("values");
      await context.sync();
      return range.values;
    });
    // Past its limits Excel may give null in place of an error.
    if (!values) throw new Error("Excel did not return the cells. Try a smaller range.");
    return values.some((row) => row.some(isUnclear)) ? readClosely(part) : values;
  });
}

function readClosely(area: Area): Promise<Value[][]> {
  return request(async (context) => {
    const range = rangeOf(context, area);
    range.load("values,valueTypes,text");
    await context.sync();
    const { valueTypes, text } = range;
    const questions = new Map<Value, Excel.FunctionResult<number>>();
    const isForeign = (value: Value, down: number, across: number): boolean =>
      valueTypes[down][across] === "Error" && isUnclear(value) && !isError(readCell(value));
    const rows = (range.values as Value[][]).map((cells, down) =>
      cells.map((value, across) => {
        if (!isUnclear(value) || valueTypes[down][across] === "String") return value;
        const shown = text[down][across];
        if (shown !== "" && !shown.startsWith("#")) return shown;
        if (isForeign(value, down, across) && !questions.has(value)) {
          const cell = rangeOf(context, {
            ...cornerOf(area),
            row: area.row + down,
            column: area.column + across,
          });
          questions.set(value, context.workbook.functions.error_Type(cell).load("value"));
        }
        return value;
      }),
    );
    if (questions.size === 0) return rows;
    await context.sync();
    return rows.map((cells, down) =>
      cells.map((value, across) =>
        isForeign(value, down, across) ? codeOf(questions.get(value)?.value) : value,
      ),
    );
  });
}

/** A cell that has lost its error since it was read was still being calculated. */
function codeOf(type: unknown): string {
  return typeof type === "number" ? (ERROR_TYPES[type - 1] ?? "#UNKNOWN!") : "#BUSY!";
}
