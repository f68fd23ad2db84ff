import { addressOf } from "../../functions/address";
import { TREES } from "../../functions/help/datasets";
import { rowsBelow } from "../../taskpane/sheet/rows-below";
import { cellsOf } from "../support/excel/model";
import { slowExcel } from "../support/pane";

async function below(address, tables = [], foreseeing) {
  // A note lies under a gap, and a longer column lies beside the data.
  const cells = {
    ...cellsOf("Data", [...TREES, [], ["Source"]]),
    ...cellsOf("Data", [...TREES, ...TREES], [0, 3]),
  };
  const { calculator } = slowExcel({ sheets: ["Data"], selection: ["Data", "A1"], cells, tables });
  const left = await rowsBelow(calculator, { sheet: "Data", address }, foreseeing);
  return left && [left.count, addressOf(left.whole), left.suitsTable];
}

test("the rows below a range are counted in its own columns, as far as the first gap", async () => {
  expect(await below("A1:C30")).toEqual([2, "A1:C32", true]);
  expect(await below("A1:C32")).toBeUndefined();
});

test("whole columns leave nothing out, and part of a table is not offered a second table", async () => {
  expect(await below("A:C")).toBeUndefined();
  expect(await below("A1:C31", [{ name: "Trees", address: "A1:C32" }])).toEqual([1, "A1:C32", false]);
});

test("a table is offered ahead of new rows only for a range that can be one", async () => {
  expect(await below("A1:C32", [], true)).toEqual([0, "A1:C32", true]);
  expect(await below("A:C", [], true)).toBeUndefined();
  expect(await below("A1:C32", [{ name: "Trees", address: "A1:C32" }], true)).toBeUndefined();
});
