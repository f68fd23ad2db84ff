// Which data the pane takes when the selection moves.
import { dataAt } from "../../taskpane/sheet/selected-data";

const CELL = { sheet: "Data", row: 0, column: 8, rows: 1, columns: 1 };

test.each([
  ["I1", false],
  ["I1:K1", false],
  ["I1:I2", true],
  ["Sales[[#Headers],[#Data]]", true],
])("a filled cell whose block is %s stands for data: %s", async (address, isData) => {
  const workbook = { values: async () => [["Title"]], dataAround: async () => ({ sheet: "Data", address }) };
  expect((await dataAt(workbook, CELL)) !== undefined).toBe(isData);
});
