// The stand-in for office.js in a page. `window.host` is the tests' way in, and acts as the user does.
import { calculation } from "./calculation";
import { at, keysOf, typedCell } from "./range";
import { slowHost } from "./requests";

class FunctionError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

export function install({ book, metadata, habits, officeTheme, visibilityMode = "Taskpane" }) {
  const host = slowHost(book, {
    onBusy: (isBusy) => document.documentElement.toggleAttribute("data-running", isBusy),
  });
  const associated = {};
  const recalculate = calculation(host, associated, metadata, habits);
  book.emit = (name) => {
    host.fire(name);
    if (name === "onChanged") queueMicrotask(recalculate);
  };
  const platform = "OfficeOnline";
  const visibilityHandlers = [];
  const keysAt = (address) => keysOf(at(book.selection[0], address));

  Object.assign(host, {
    associated,
    read: (address) => keysAt(address).map((line) => line.map((key) => book.cells[key]?.value ?? null)),
    entered(address) {
      const cell = book.cells[keysAt(address)[0][0]];
      return cell?.formula ?? String(cell?.value);
    },
    select(address, sheet = book.selection[0]) {
      book.selection = [sheet, address];
      host.fire("onSelectionChanged");
    },
    type(address, typed) {
      book.cells[keysAt(address)[0][0]] = typedCell(typed);
      book.emit("onChanged");
    },
    /** Changes a cell as a formula's new result does, with no edit. */
    refresh(address, value) {
      book.cells[keysAt(address)[0][0]] = { value };
      recalculate();
      host.fire("onCalculated");
    },
    addSheet(sheet, cells) {
      book.sheets.push(sheet);
      Object.assign(book.cells, cells);
      host.select("A1", sheet);
    },
    /** The sheet must hold no formula, and none may refer to it. */
    rename(name) {
      const [old, address] = book.selection;
      book.sheets[book.sheets.indexOf(old)] = name;
      for (const key of Object.keys(book.cells).filter((each) => each.startsWith(`${old}!`))) {
        book.cells[name + key.slice(old.length)] = book.cells[key];
        delete book.cells[key];
      }
      book.selection = [name, address];
      host.fire("onNameChanged");
    },
    holdResults: () => void (host.held = new Promise((resolve) => (host.releaseResults = resolve))),
    setVisibility: (mode) => visibilityHandlers.forEach((handler) => handler({ visibilityMode: mode })),
  });

  Object.assign(window, {
    host,
    Excel: { run: host.run },
    CustomFunctions: {
      associate: (name, run) => (associated[name] = run),
      Error: FunctionError,
      ErrorCode: { invalidNumber: "#NUM!", invalidValue: "#VALUE!", notAvailable: "#N/A" },
    },
    Office: {
      PlatformType: { OfficeOnline: platform },
      context: {
        requirements: {
          isSetSupported: (name, version) =>
            Number(version.split(".")[1]) <= { CustomFunctionsRuntime: 4, ExcelApi: 12 }[name],
        },
        officeTheme,
        platform,
        diagnostics: { platform, version: "16.0.1" },
      },
      addin: { onVisibilityModeChanged: async (handler) => void visibilityHandlers.push(handler) },
      onReady: (ready) =>
        setTimeout(() => {
          recalculate();
          ready({ platform, addin: { visibilityMode } });
          host.isReady = true;
        }),
    },
  });
}
