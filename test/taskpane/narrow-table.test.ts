import { narrowed } from "../../taskpane/controls/narrow-table";
import { intervalTexts } from "../../taskpane/controls/result-table";
import { WAGES } from "../support/job-data";
import { call } from "../support/sheet";

const fit = (formula) => call("MLM.FIT", WAGES, formula);

test.each(["labels=plain", "labels=default"])(
  "with %s, coefficients keep their estimate, p-value and limits, under their equation",
  async (labels) => {
    const table = await call("MODEL.COEF", await fit("cbind(wage, ID) ~ education"), "table", labels);
    const { header, rows, omitted } = narrowed(table);
    expect(header).toEqual([1, 2, 5, 6, 7].map((column) => table[0][column]));
    expect(omitted).toEqual(table[0].slice(3, 5));
    expect(rows.map(({ cells }) => cells.length)).toEqual([1, 5, 5, 1, 5, 5]);
    expect(rows[2].cells).toEqual(["education", table[2][2], "< 0.001", ...table[2].slice(6)]);
  },
);

test("a sentence goes below its row, and its response above", async () => {
  const table = await call("MODEL.VALIDATE", await fit("wage ~ education"), WAGES);
  const { header, rows } = narrowed(table);
  expect(header).toEqual(table[0].filter((name) => !["Response", "Meaning", "Notes"].includes(name)));
  expect(rows[0].cells).toEqual(["wage"]);
  expect(rows.slice(1).map(({ notes }) => notes)).toEqual(
    table.slice(1).map((cells) => cells.slice(-2).filter(Boolean)),
  );
});

test("the only labels stay, however long or alike they are", () => {
  const long = "a category with a name that runs to more than forty characters";
  expect(
    narrowed([
      ["Group", "Total"],
      [long, 1],
      [long, 2],
    ]).rows[1].cells,
  ).toEqual([long, 2]);
});

test("a predictor and its comparison share a cell", async () => {
  const { rows } = narrowed(await call("MODEL.EFFECTS", await fit("wage ~ gender"), WAGES));
  expect([rows[1].cells[0], rows[1].cells.length]).toEqual(["gender: male vs female", 5]);
});

test.each([
  [
    [8.0213, -1.4612, 17.5],
    ["8.02", "-1.46", "17.50"],
  ],
  [
    [23.37, 14, 34],
    ["23.4", "14", "34"],
  ],
  [
    [1000.0012, 1000.0001, 1000.0023],
    ["1,000.0012", "1,000.0001", "1,000.0023"],
  ],
])("the interval %j has one number of decimals", (cells, texts) => {
  expect(intervalTexts(cells)).toEqual(texts);
});
