// Excel's recalculation of custom functions. A cell shows #BUSY! until its result arrives in a later batch, a
// change of its inputs cancels the call, and a new result raises onCalculated and never onChanged.
import { addressOf } from "../../../functions/address";
import { locate, parseFormula } from "./formula";
import { at, fullAddress, isErrorCell, keysOf, placeOf } from "./range";
import { sleep } from "./requests";

/** Microsoft's dispatcher holds a result for 50 ms, and leaves at least 200 ms between batches. */
const BATCH_MS = 250;

/**
 * Returns the function that recalculates. `functions` are the associated ones, and `metadata` is functions.json.
 * The `habits` are those that users have reported of some builds:
 * - `blanksAsZeros`: a blank cell reaches a function as 0;
 * - `keepsOldValues`: a cell shows its last result in place of #BUSY!;
 * - `firesEarly`: onCalculated fires when the calls are sent, and not when their results arrive.
 * While `host.held` is a promise, calls wait for it, as if they were slow.
 */
export function calculation(host, functions, metadata, habits = {}) {
  const { book } = host;
  const calls = new Map();

  const passed = (cell) => {
    if (isErrorCell(cell)) return { type: "Error", basicValue: cell.value };
    return cell?.value ?? (habits.blanksAsZeros ? 0 : null);
  };

  /** The tree with each reference's cells in it. */
  function withCells(node, home) {
    if (node.operands) return { ...node, operands: node.operands.map((each) => withCells(each, home)) };
    if (!node.reference) return node;
    const area = locate(book, node.reference, home);
    const rows = keysOf(area).map((line) => line.map((key) => passed(book.cells[key])));
    return { rows, address: fullAddress(area) };
  }

  async function evaluate(node, invocations) {
    if (!node.name) return node.rows ?? node.value;
    if (node.name === "NA") return [[{ code: "#N/A" }]];
    const { parameters } = metadata.functions.find(({ name }) => name === node.name);
    const values = await Promise.all(node.operands.map((each) => evaluate(each, invocations)));
    const given = parameters.map(({ dimensionality }, index) => {
      const value = values[index] ?? null;
      if (value === null || Array.isArray(value) === (dimensionality === "matrix")) return value;
      return Array.isArray(value) ? value[0][0] : [[value]];
    });
    const invocation = {
      parameterAddresses: parameters.map((_, index) => node.operands[index]?.address ?? ""),
    };
    invocations.push(invocation);
    return functions[node.name](...given, invocation);
  }

  function unspill(key) {
    const { sheet, ...place } = placeOf(key);
    const own = book.spills.find(
      (each) => each.sheet === sheet && each.address.startsWith(`${addressOf(place)}:`),
    );
    book.spills = book.spills.filter((each) => each !== own);
    for (const each of own ? keysOf(at(sheet, own.address)).flat() : []) {
      if (book.cells[each]?.spilled) delete book.cells[each];
    }
  }

  function show(key, rows) {
    unspill(key);
    const area = { ...placeOf(key), rows: rows.length, columns: rows[0].length };
    const keys = keysOf(area).flat();
    const isBlocked = keys.slice(1).some((each) => each in book.cells);
    const values = isBlocked
      ? ["#SPILL!"]
      : rows.flat().map((cell) => cell?.code ?? cell?.basicValue ?? cell ?? 0);
    values.forEach((value, index) => {
      if (index === 0) book.cells[key].value = value;
      else book.cells[keys[index]] = { value, spilled: true };
    });
    if (values.length > 1) book.spills.push({ sheet: area.sheet, address: addressOf(area) });
  }

  async function call(key, tree, made) {
    await host.held;
    const rows = await evaluate(tree, made.invocations).catch((error) => [[error]]);
    await sleep(BATCH_MS);
    if (calls.get(key) !== made) return;
    show(key, rows);
    recalculate();
    if (!habits.firesEarly) host.fire("onCalculated");
  }

  function recalculate() {
    let hasChanged = false;
    const formulas = Object.keys(book.cells).filter((key) => book.cells[key].formula);
    for (const key of new Set([...calls.keys(), ...formulas])) {
      const [cell, last] = [book.cells[key], calls.get(key)];
      const tree = cell?.formula && withCells(parseFormula(cell.formula), placeOf(key).sheet);
      const made = { cell, inputs: JSON.stringify(tree), invocations: [] };
      if (last && last.cell === cell && last.inputs === made.inputs) continue;
      hasChanged = true;
      for (const invocation of last?.invocations ?? []) invocation.onCanceled?.();
      if (!tree) {
        calls.delete(key);
        unspill(key);
        continue;
      }
      calls.set(key, made);
      if (!habits.keepsOldValues || last?.cell !== cell) show(key, [["#BUSY!"]]);
      if (!made.inputs.includes("#BUSY!")) void host.during(call(key, tree, made));
    }
    // The cells that refer to those above must follow them.
    if (hasChanged) recalculate();
    return hasChanged;
  }

  return () => recalculate() && host.fire("onCalculated");
}
