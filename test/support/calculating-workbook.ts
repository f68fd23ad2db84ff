import { overlap, parseAddress } from "../../functions/address";
import { callFunction } from "../../functions/call";
import { Calculator } from "../../taskpane/sheet/calculator";
import { parseCall } from "../../taskpane/sheet/cell-formula";
import { placeOf } from "./excel/range";
import { IN_PROCESS } from "./pane";

const isRange = (operand) => operand.kind === "reference" || operand.kind === "call";

/**
 * A workbook in memory that calculates our functions, with the faults that it is given:
 * `pass(rows, { operand, index })` alters a range on its way to a function, or throws the cell's error;
 * `doubt(operand)` says that a range came without its address; `show(cell)` alters a result's cell;
 * `spoil(rows, formula)` alters a whole result; `busyReads` is how many reads a formula takes; and `workbook` replaces members.
 */
export function calculatingWorkbook(faults = {}) {
  const {
    pass = (rows) => rows,
    doubt = () => false,
    show = (cell) => cell,
    spoil = (rows) => rows,
    busyReads = 0,
  } = faults;
  const sheets = new Map([["Data", new Map([["0,0", "mine"]])]]);
  const [spills, names] = [new Map(), new Map()];
  let busy = 0;

  const read = ({ sheet, row, column, rows, columns }) =>
    Array.from({ length: rows }, (_, down) =>
      Array.from(
        { length: columns },
        (__, across) => sheets.get(sheet).get(`${row + down},${column + across}`) ?? "",
      ),
    );
  function store(sheet, at, rows) {
    const { row, column } = parseAddress(at);
    rows.forEach((cells, down) =>
      cells.forEach((cell, across) =>
        sheets.get(sheet).set(`${row + down},${column + across}`, cell.code ?? cell),
      ),
    );
    return { sheet, row, column, rows: rows.length, columns: rows[0].length };
  }
  const locate = ({ sheet, address }) =>
    names.get(address) ?? spills.get(`${sheet}!${address}`) ?? { sheet, ...parseAddress(address) };
  function evaluate({ name, operands }) {
    const given = operands.map((operand, index) =>
      isRange(operand)
        ? pass(operand.kind === "call" ? evaluate(operand) : read(locate(operand.reference)), {
            operand,
            index,
          })
        : operand.value,
    );
    return callFunction(name, given, operands.filter(isRange).some(doubt) ? ["The zeros are in doubt."] : []);
  }
  function resultOf(formula, sheet) {
    if (formula === "=NA()") return [["#N/A"]];
    const call = parseCall(formula, sheet);
    try {
      return call ? evaluate(call) : read({ sheet, ...parseAddress(formula.slice(1)) });
    } catch (error) {
      return [[error.code]];
    }
  }

  const workbook = {
    prefix: "",
    describeHost: () => "a test",
    sheetNames: async () => [...sheets.keys()],
    addSheet: async (name) => void sheets.set(name, new Map()),
    select: async () => {},
    makeRoom: async () => {},
    addPicture: async () => {},
    find: async (text) =>
      [...sheets].flatMap(([sheet, cells]) =>
        [...cells].flatMap(([key, cell]) => (cell === text ? [placeOf(`${sheet}!${key}`)] : [])),
      ),
    values: async (area) => (busy-- > 0 ? [["#BUSY!"]] : read(area)),
    async define(area, kind) {
      names.set(`my_${kind}`, area);
      return { address: `my_${kind}` };
    },
    async clear(area) {
      for (const key of sheets.get(area.sheet).keys()) {
        const [row, column] = key.split(",").map(Number);
        if (overlap(area, { ...area, row, column, rows: 1, columns: 1 })) sheets.get(area.sheet).delete(key);
      }
    },
    async write(sheet, { values, formulas }) {
      for (const { at, rows } of values) store(sheet, at, rows);
      for (const { at, formula } of formulas) {
        const rows = spoil(resultOf(formula, sheet), formula).map((row) => row.map(show));
        spills.set(`${sheet}!${at}#`, store(sheet, at, rows));
        busy = busyReads;
      }
    },
    ...faults.workbook,
  };

  return { calculator: new Calculator(workbook, IN_PROCESS), sheets };
}
