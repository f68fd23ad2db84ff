// As much of Excel's object model as Spillfit uses. It calculates nothing, and knows nothing of time.
import { chartsOn } from "./charts";
import { addressOf } from "../../../functions/address";
import {
  at,
  ERRORS,
  failure,
  fullAddress,
  isErrorCell,
  keysOf,
  makeRange,
  placesOn,
  usedArea,
} from "./range";

const missing = () => failure("ItemNotFound", "The requested resource doesn't exist.");

/**
 * Fills in a book, which also records what is done to it. Besides `sheets` and `cells` it may have:
 * - `spills` and `tables`, with their addresses. A table's last row is a total, unless `hasTotal` is false;
 * - `names`, the workbook's by name and a sheet's own by "Sheet!name";
 * - `hidden`, the hidden sheets; `errorNames`, the errors in the user's language; and `listSeparator`.
 */
export function openBook(book) {
  const defaults = { cells: {}, spills: [], tables: [], names: {}, widths: {}, hidden: [], emit() {} };
  const records = { ranges: [], rules: [], shapes: [], charts: [], defined: [], listeners: [], reads: [] };
  return Object.assign(book, { ...defaults, ...book, ...records });
}

/** The cells of a table that one specifier stands for. */
function tablePart(book, table, specifier) {
  const whole = at(table.sheet ?? book.sheets[0], table.address);
  const body = { ...whole, row: whole.row + 1, rows: whole.rows - (table.hasTotal === false ? 1 : 2) };
  const parts = { "#All": whole, "#Headers": { ...whole, rows: 1 }, "#Data": body };
  if (specifier in parts) return parts[specifier];
  const index = keysOf(parts["#Headers"])[0].findIndex((key) => book.cells[key]?.value === specifier);
  return index < 0 ? failure("InvalidArgument") : { ...body, column: whole.column + index, columns: 1 };
}

/** In the `context`, `wrap` makes each object insist on load and sync, and `defer` holds a change until the sync. */
export function workbookOf(book, context) {
  const { wrap, defer } = context;
  const range = (area) => makeRange(book, context, area);
  const nothing = () => wrap({ isNullObject: true });
  const tableNamed = (name) => book.tables.find((table) => table.name === name);
  const event = (name) => ({
    add(handler) {
      const listener = { name, handler };
      defer(() => book.listeners.push(listener));
      return { context, remove: () => (book.listeners = book.listeners.filter((each) => each !== listener)) };
    },
  });
  function names(sheet) {
    const item = (name) => {
      const address = book.names[sheet === undefined ? name : `${sheet}!${name}`];
      return (
        address && wrap({ isNullObject: false, getRange: () => range(at(sheet ?? book.sheets[0], address)) })
      );
    };
    return {
      getItem: (name) => item(name) ?? missing(),
      getItemOrNullObject: (name) => item(name) ?? nothing(),
      add(name, cells) {
        book.defined.push({ sheet, name });
        defer(() => (book.names[`${sheet}!${name}`] = addressOf(cells.area())));
        return wrap({ name });
      },
    };
  }
  function table(name) {
    const found = tableNamed(name);
    return (
      found &&
      wrap({
        isNullObject: false,
        worksheet: { getRange: (address) => worksheet(found.sheet ?? book.sheets[0]).getRange(address) },
        getHeaderRowRange: () => range(tablePart(book, found, "#Headers")),
        getDataBodyRange: () => range(tablePart(book, found, "#Data")),
      })
    );
  }

  const worksheet = (sheet) => ({
    name: sheet,
    visibility: book.hidden.includes(sheet) ? "Hidden" : "Visible",
    activate: () => book.hidden.includes(sheet) && failure("InvalidOperation"),
    getRange(address) {
      const [, name, specifier] = /^(\w+)\[\[?(.*?)\]?\]$/.exec(address) ?? [];
      if (!name) return range(at(sheet, address));
      if (address.includes("],[") && book.listSeparator === ";") failure("InvalidArgument");
      return range(tablePart(book, tableNamed(name), specifier));
    },
    getCell: (row, column) => range({ sheet, row, column, rows: 1, columns: 1 }),
    getRangeByIndexes: (row, column, rows, columns) => range({ sheet, row, column, rows, columns }),
    getUsedRange: () => range(usedArea(book, sheet)),
    pageLayout: {},
    names: names(sheet),
    tables: {
      add(cells, hasHeaders) {
        book.defined.push({ hasHeaders });
        const address = addressOf(cells.area());
        defer(() => book.tables.push({ name: "Table7", sheet, address, hasTotal: false }));
        return wrap({ name: "Table7" });
      },
    },
    charts: chartsOn(book, context, sheet),
    shapes: {
      addImage(png) {
        const shape = { sheet, png };
        defer(() => book.shapes.push(shape), png);
        return shape;
      },
    },
    findAllOrNullObject(text) {
      const found = (book.hidden.includes(sheet) ? [] : placesOn(book, sheet)).filter(
        (place) => book.cells[keysOf(place)[0][0]].value === text,
      );
      const areas = wrap({ items: found.map((place) => ({ address: fullAddress(place) })) });
      return found.length === 0 ? nothing() : { isNullObject: false, areas };
    },
  });

  return {
    getSelectedRange: () => range(at(...book.selection)),
    onSelectionChanged: event("onSelectionChanged"),
    names: names(),
    tables: {
      getItem: (name) => table(name) ?? missing(),
      getItemOrNullObject: (name) => table(name) ?? nothing(),
    },
    functions: {
      error_Type: (cells) =>
        wrap({
          get value() {
            const cell = book.cells[keysOf(cells.area())[0][0]];
            return isErrorCell(cell) ? ERRORS.indexOf(cell.value) + 1 : null;
          },
        }),
    },
    worksheets: wrap({
      get items() {
        return book.sheets.map(worksheet);
      },
      getItem: (name) => (book.sheets.includes(name) ? wrap(worksheet(name)) : missing()),
      add: (name) => defer(() => book.sheets.push(name)),
      ...Object.fromEntries(
        ["onChanged", "onCalculated", "onDeleted", "onNameChanged"].map((name) => [name, event(name)]),
      ),
    }),
  };
}

/** Rows as the cells of a sheet. */
export function cellsOf(sheet, rows, [top, left] = [0, 0], extra = {}) {
  return Object.fromEntries(
    rows.flatMap((cells, row) =>
      cells.flatMap((value, column) =>
        value === "" ? [] : [[`${sheet}!${top + row},${left + column}`, { value, ...extra }]],
      ),
    ),
  );
}
