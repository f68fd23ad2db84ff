// Excel.Range, over a book whose cells are held by "Sheet!row,column".
import { addressOf, overlap, parseAddress } from "../../../functions/address";

/** In the order of Excel's ERROR.TYPE, which gives #BUSY! the number of #GETTING_DATA. */
export const ERRORS =
  "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #BUSY! #SPILL! #CONNECT! #BLOCKED! #UNKNOWN! #FIELD! #CALC!".split(
    " ",
  );

export const at = (sheet, address) => ({ sheet, ...parseAddress(address) });
export const fullAddress = (area) => `'${area.sheet.replaceAll("'", "''")}'!${addressOf(area)}`;
export const isErrorCell = (cell) => !!cell && !cell.isText && ERRORS.includes(cell.value);

export const keysOf = ({ sheet, row, column, rows, columns }) =>
  Array.from({ length: rows }, (_, down) =>
    Array.from({ length: columns }, (__, across) => `${sheet}!${row + down},${column + across}`),
  );

export function placeOf(key) {
  const [, sheet, row, column] = /^(.*)!(\d+),(\d+)$/s.exec(key);
  return { sheet, row: Number(row), column: Number(column), rows: 1, columns: 1 };
}

export const placesOn = (book, sheet) =>
  Object.keys(book.cells)
    .filter((key) => key.startsWith(`${sheet}!`))
    .map(placeOf);

export function usedArea(book, sheet) {
  const places = placesOn(book, sheet);
  const [rows, columns] = ["row", "column"].map((axis) =>
    places.reduce((most, place) => Math.max(most, place[axis] + 1), 1),
  );
  return { sheet, row: 0, column: 0, rows, columns };
}

export function failure(code, message = code) {
  throw Object.assign(new Error(message), { code });
}

/** The cell that typing this makes. A formula has no result until something calculates it. */
export function typedCell(typed) {
  if (typeof typed !== "string") return { value: typed };
  if (/^[=+-]/.test(typed)) return { formula: typed, value: "#BUSY!" };
  return typed.startsWith("'#")
    ? { value: typed.slice(1), isText: true }
    : { value: typed.replace(/^'/, "") };
}

function typeOf(cell) {
  if (!cell) return "Empty";
  if (cell.entity || isErrorCell(cell)) return "Error";
  return { number: "Double", boolean: "Boolean", string: "String" }[typeof cell.value];
}

function blankFormat() {
  const edges = {};
  return { font: {}, fill: {}, edges, borders: { getItem: (edge) => (edges[edge] ??= {}) } };
}

/** A cell with an `entity` is a linked data type that shows that text. */
export function makeRange(book, context, area) {
  const { wrap, defer } = context;
  const { cells, errorNames = {} } = book;
  const { sheet, row, column, rows, columns } = area;
  const range = (changes) => makeRange(book, context, { ...area, ...changes });
  const map = (read) => keysOf(area).map((line) => line.map((key) => read(cells[key])));
  const valueOf = (cell) =>
    isErrorCell(cell) ? (errorNames[cell.value] ?? cell.value) : (cell?.value ?? "");
  const spill = book.spills.map((each) => at(each.sheet, each.address)).find((each) => overlap(each, area));
  const isAnchor = spill?.row === row && spill.column === column;
  const nothing = () => wrap({ isNullObject: true });
  const address = addressOf(area);

  const made = wrap({
    isNullObject: false,
    address: fullAddress(area),
    rowIndex: row,
    rowCount: rows,
    left: 48 * column,
    top: 15 * row,
    get values() {
      return map(valueOf);
    },
    get text() {
      return map((cell) => cell?.entity ?? String(valueOf(cell)));
    },
    get formulas() {
      return map((cell) => (cell?.spilled ? "" : (cell?.formula ?? cell?.value ?? "")));
    },
    get valueTypes() {
      return map(typeOf);
    },
    area: () => area,
    getResizedRange: (down, across) => range({ rows: rows + down, columns: columns + across }),
    getBoundingRect: (other) => range({ rows: other.area().row + other.area().rows - row }),
    getSurroundingRegion: () => range(regionOf(book, area)),
    getTables: () =>
      wrap({
        items: book.tables
          .filter((table) => overlap(at(table.sheet ?? book.sheets[0], table.address), area))
          .map(({ name }) => ({ name, showHeaders: true })),
      }),
    getSpillParentOrNullObject: () =>
      spill && !isAnchor ? range({ ...spill, rows: 1, columns: 1 }) : nothing(),
    getSpillingToRangeOrNullObject: () => (isAnchor ? range(spill) : nothing()),
    select: () =>
      defer(() => {
        book.selection = [sheet, address];
        book.emit("onSelectionChanged");
      }),
    clear: (what) => what === "All" && defer(() => store(map(() => ""))),
  });

  function store(given) {
    if (given.length !== rows || given[0].length !== columns) failure("InvalidArgument", "The sizes differ.");
    keysOf(area).forEach((line, down) =>
      line.forEach((key, across) => {
        if (given[down][across] === "") delete cells[key];
        else cells[key] = typedCell(given[down][across]);
      }),
    );
    book.emit("onChanged");
  }

  const format = Object.assign(wrap({ columnWidth: book.widths[column] ?? 48 }), blankFormat());
  const entry = { sheet, address, format };
  const conditionalFormats = {
    add(type) {
      const added = { sheet, address, type, custom: { rule: {}, format: blankFormat() } };
      defer(() => book.rules.push(added));
      return added;
    },
  };
  book.ranges.push(entry);
  const proxy = new Proxy(made, {
    get(target, name) {
      if (name === "load") return (names) => (target.load(names), proxy);
      if (name === "values") book.reads.push(rows * columns);
      if (name === "conditionalFormats") return conditionalFormats;
      return name === "format" ? format : target[name];
    },
    set(_, name, given) {
      entry[name] = given;
      if (name === "values" || name === "formulas") defer(() => store(given), given);
      return true;
    },
  });
  return proxy;
}

/** The block around a cell, out to the first empty row and column on each side. */
function regionOf(book, cell) {
  const holdsAny = (area) => keysOf(area).some((line) => line.some((key) => key in book.cells));
  let { row, column, rows, columns } = cell;
  for (let before; before !== rows + columns;) {
    before = rows + columns;
    const edge = (changes) => holdsAny({ ...cell, row, column, rows, columns, ...changes });
    while (edge({ row: row + rows, rows: 1 })) rows++;
    while (edge({ column: column + columns, columns: 1 })) columns++;
    while (edge({ row: row - 1, rows: 1 })) [row, rows] = [row - 1, rows + 1];
    while (edge({ column: column - 1, columns: 1 })) [column, columns] = [column - 1, columns + 1];
  }
  return { row, column, rows, columns };
}
