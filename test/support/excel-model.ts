/**
 * As much of Excel's object model as the pane uses, over cells held by "Sheet!row,column". It calculates nothing.
 * `wrap` makes each object, so that office-addin-mock can insist on load and sync. The function refers to nothing
 * outside itself, so that a page can run its text.
 */
export function excelModel(
  book,
  wrap = (object) => ({
    load() {
      return this;
    },
    ...object,
  }),
) {
  const { sheets, cells = {}, spills = [], tables = [], names = {}, widths = {} } = book;
  const record = Object.assign(book, {
    cells,
    spills,
    widths,
    ranges: [],
    shapes: [],
    defined: [],
    listeners: [],
    reads: [],
  });
  const letters = (column) =>
    (column > 25 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
  const corner = (text) => {
    const [, name, row] = /([A-Z]+)(\d+)/.exec(text);
    return [row - 1, [...name].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1];
  };
  const box = (address) => {
    const [[row, column], [lastRow, lastColumn] = [row, column]] = address.split(":").map(corner);
    return [row, column, lastRow - row + 1, lastColumn - column + 1];
  };
  const holds = ([top, left, rows, columns], row, column) =>
    row >= top && row < top + rows && column >= left && column < left + columns;
  const missing = () => {
    throw Object.assign(new Error("The requested resource doesn't exist."), { code: "ItemNotFound" });
  };
  const nothing = () => wrap({ isNullObject: true });
  const placesOn = (sheet) =>
    Object.keys(cells).flatMap((key) =>
      key.startsWith(`${sheet}!`)
        ? [
            key
              .slice(sheet.length + 1)
              .split(",")
              .map(Number),
          ]
        : [],
    );
  const events = { add: (listener) => (record.listeners.push(listener), { remove() {} }) };

  function range(sheet, row, column, rows = 1, columns = 1) {
    const keys = () =>
      Array.from({ length: rows }, (_, down) =>
        Array.from({ length: columns }, (__, across) => `${sheet}!${row + down},${column + across}`),
      );
    const map = (read) => keys().map((line) => line.map((key) => read(cells[key])));
    const address = `${letters(column)}${row + 1}:${letters(column + columns - 1)}${row + rows}`;
    const spill = spills.find((each) => each.sheet === sheet && holds(box(each.address), row, column));
    const isAnchor = spill && box(spill.address).slice(0, 2).join() === [row, column].join();
    const made = wrap({
      isNullObject: false,
      address: `'${sheet.replaceAll("'", "''")}'!${address}`,
      rowIndex: row,
      rowCount: rows,
      left: 48 * column,
      top: 15 * row,
      values: map((cell) => cell?.value ?? ""),
      formulas: map((cell) => (cell?.spilled ? "" : (cell?.formula ?? cell?.value ?? ""))),
      valueTypes: map((cell) => (cell ? "String" : "Empty")),
      getResizedRange: (down, across) => range(sheet, row, column, rows + down, columns + across),
      getBoundingRect: (other) => range(sheet, row, column, other.end() - row, columns),
      end: () => row + rows,
      getSurroundingRegion: () => used(sheet),
      getTables: () =>
        wrap({
          items: tables
            .filter((table) => holds(box(table.address), row, column))
            .map(({ name }) => ({ name, showHeaders: true })),
        }),
      getSpillParentOrNullObject: () =>
        spill && !isAnchor ? range(sheet, ...box(spill.address).slice(0, 2)) : nothing(),
      getSpillingToRangeOrNullObject: () => (isAnchor ? range(sheet, ...box(spill.address)) : nothing()),
      select: () => (record.selection = [sheet, address]),
      clear: (what) =>
        what === "All" &&
        keys()
          .flat()
          .forEach((key) => delete cells[key]),
    });
    const format = wrap({ columnWidth: widths[column] ?? 48 });
    const entry = { sheet, address, format: Object.assign(format, { font: {}, fill: {} }) };
    record.ranges.push(entry);
    return new Proxy(made, {
      get(target, name) {
        if (name === "values") record.reads.push(rows * columns);
        return name === "format" ? format : target[name];
      },
      set(target, name, given) {
        if (name !== "values" && name !== "formulas") {
          return Reflect.set(name === "numberFormat" ? entry : target, name, given);
        }
        if (given.length !== rows || given[0].length !== columns) throw new Error("The sizes differ.");
        entry[name] = given;
        keys().forEach((line, down) =>
          line.forEach((key, across) => {
            const text = given[down][across];
            if (text === "") delete cells[key];
            else if (/^[=+-]/.test(text) && typeof text === "string") {
              cells[key] = { formula: text, value: "#BUSY!" };
            } else cells[key] = { value: typeof text === "string" ? text.replace(/^'/, "") : text };
          }),
        );
        return true;
      },
    });
  }

  function used(sheet) {
    const [rows, columns] = [0, 1].map((axis) =>
      placesOn(sheet).reduce((most, place) => Math.max(most, place[axis] + 1), 1),
    );
    return range(sheet, 0, 0, rows, columns);
  }

  const worksheet = (name) => ({
    name,
    activate() {},
    getRange: (address) => range(name, ...box(address)),
    getCell: (row, column) => range(name, row, column),
    getRangeByIndexes: (...indexes) => range(name, ...indexes),
    getUsedRange: () => used(name),
    tables: {
      add(cells, hasHeaders) {
        record.defined.push({ cells, hasHeaders });
        return wrap({ name: "Table7" });
      },
    },
    names: {
      add(defined, cells) {
        record.defined.push({ cells, sheet: name, name: defined });
        return wrap({ name: defined });
      },
    },
    shapes: { addImage: (png) => record.shapes[record.shapes.push({ png }) - 1] },
    findAllOrNullObject(text) {
      const found = placesOn(name).filter(
        ([row, column]) => cells[`${name}!${row},${column}`].value === text,
      );
      const areas = wrap({
        items: found.map(([row, column]) => ({
          address: `'${name.replaceAll("'", "''")}'!${letters(column)}${row + 1}`,
        })),
      });
      return found.length === 0 ? nothing() : { isNullObject: false, areas };
    },
  });

  return () => ({
    getSelectedRange: () => range(record.selection[0], ...box(record.selection[1])),
    onSelectionChanged: events,
    names: {
      getItem: (name) =>
        names[name] ? { getRange: () => range(sheets[0], ...box(names[name])) } : missing(),
    },
    tables: {
      getItem(name) {
        const [row, column, rows, columns] = box(
          (tables.find((table) => table.name === name) ?? missing()).address,
        );
        return {
          getHeaderRowRange: () => range(sheets[0], row, column, 1, columns),
          // The last row is a total.
          getDataBodyRange: () => range(sheets[0], row + 1, column, rows - 2, columns),
        };
      },
    },
    worksheets: wrap({
      items: sheets.map(worksheet),
      getItem: (name) => (sheets.includes(name) ? worksheet(name) : missing()),
      add: (name) => sheets.push(name),
      onChanged: events,
    }),
  });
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
