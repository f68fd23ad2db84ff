import { TREES } from "../../functions/help/datasets";
import { parseNumber } from "../../src/table/reading/text-numbers";
import { call, expectRefusal, notesOf, numbers, statistic, table, withCell } from "../support/sheet";

const FORMULA = "Girth ~ Volume";
const coefficients = async (rows, formula = FORMULA) =>
  numbers("MODEL.COEF", await call("MLM.FIT", rows, formula));
const volumesAs = (change) =>
  TREES.map((row, index) => (index === 0 ? row : [row[0], row[1], change(row[2])]));
const termsOf = async (rows, formula) =>
  (await call("MODEL.COEF", await call("MLM.FIT", rows, formula), "matrix")).map(([term]) => term).slice(2);

test.each([
  ["a title and a blank row", [["Girth", "", ""], ["", "", ""], ...TREES]],
  ["a blank tail", [...TREES, [null, null, null], ["", "", ""]]],
  ["case and spaces in headers", [[" GIRTH\u00a0", "Height", "volume "], ...TREES.slice(1)]],
  ["numbers as text", volumesAs((value) => ` ${value}`)],
  ["decimal commas", volumesAs((value) => String(value).replace(".", ","))],
  ["currency signs", volumesAs((value) => `$${value}`)],
  ["formatted numbers", volumesAs((value) => ({ type: "FormattedNumber", basicValue: value }))],
  [
    "faults in a column that is not used",
    withCell(withCell(TREES, 2, 1, "tall"), 3, 1, { type: "Error", basicValue: "#REF!" }),
  ],
])("%s changes nothing", async (_, rows) => {
  expect(await coefficients(rows)).toEqual(await coefficients(TREES));
});

test.each([null, "", " ", "NA", "n/a", "#N/A", { type: "Empty" }, { type: "Error", basicValue: "#N/A" }])(
  "%j is missing, not zero",
  async (cell) => {
    expect(await coefficients(withCell(TREES, 5, 2, cell))).toEqual(
      await coefficients(TREES.filter((_, row) => row !== 5)),
    );
  },
);

test.each([
  ["a stray text", withCell(TREES, 5, 2, "1.4o"), ['"Volume"', '"1.4o"', "row 6"]],
  ["a stray text among numbers as text", withCell(volumesAs(String), 5, 2, "none"), ['"none"', "row 6"]],
  ["a stray TRUE", withCell(TREES, 5, 2, true), ['"TRUE"', "row 6"]],
  [
    "an error",
    withCell(TREES, 5, 0, { type: "Error", basicValue: "#DIV/0!" }),
    ['"Girth"', "#DIV/0!", "row 6"],
  ],
  ["an ambiguous comma", withCell(TREES, 5, 2, "1,234"), ['"1,234"', "decimals or thousands"]],
  ["a repeated header", withCell(TREES, 0, 1, "volume"), ['"Volume"', "2 columns"]],
  ["no header", TREES.slice(1), ["no header row"]],
  ["no rows", TREES.slice(0, 1), ["no rows"]],
  ["an empty column", volumesAs(() => ""), ["No row", "Volume"]],
  ["ragged rows", [...TREES, [1]], ["same length"]],
])("%s is refused", (_, rows, words) => expectRefusal(call("MLM.FIT", rows, FORMULA), ...words));

test.each([
  ["1,234.5", ".", 1234.5],
  ["1.234,5", ",", 1234.5],
  ["1 234", ",", 1234],
  ["-$3", ".", -3],
  ["−2e-3", ".", -0.002],
  ["12.5%", ".", 0.125],
  ["1,23", ".", NaN],
  ["1-2", ".", NaN],
  ["0x10", ".", NaN],
  [".", ".", NaN],
])("%s with the mark %s is %d", (text, mark, value) => expect(parseNumber(text, mark)).toBe(value));

describe("categories", () => {
  const y = [1, 2, 4, 8, 16, 32];

  test("are sorted and merged without regard to case, with a note", async () => {
    const rows = table({ g: ["b", "Cc", "a", " B", "cc", "a"], y });
    expect(await termsOf(rows, "y ~ g")).toEqual(["gb", "gCc"]);
    expect(notesOf(await call("MLM.FIT", rows, "y ~ g"))).toContain("merged: b, Cc");
    expect(await termsOf(rows, "y ~ factor(g, ref=CC)")).toEqual([
      "factor(g, ref = CC)a",
      "factor(g, ref = CC)b",
    ]);
  });

  test("NA is a category among codes, and missing among words", async () => {
    expect(await termsOf(table({ g: ["DE", "NA", "ZA", "DE", "NA", "ZA"], y }), "y ~ g")).toEqual([
      "gNA",
      "gZA",
    ]);
    const words = await call("MLM.FIT", table({ g: ["yes", "NA", "no", "yes", "NA", "no"], y }), "y ~ g");
    expect(await statistic(words, "dropped")).toEqual([2]);
  });

  test("factor() admits numbers mixed with text", async () => {
    const rows = table({ g: [1, 2, "3+", 1, 2, "3+"], y });
    expect(await termsOf(rows, "y ~ factor(g)")).toEqual(["factor(g)2", "factor(g)3+"]);
    await expectRefusal(call("MLM.FIT", rows, "y ~ g"), '"3+"', "factor()");
  });

  test("NA as a category is noted, and needs country or region codes", async () => {
    const fit = (first, second) =>
      call("MLM.FIT", table({ g: [first, "NA", second, first, "NA", second], y }), "y ~ g");
    expect(notesOf(await fit("EMEA", "APAC"))).toContain("NA is read as a code");
    expect(await statistic(await fit("OK", "FAIL"), "dropped")).toEqual([2]);
  });

  test("a column's type does not depend on the order of the terms", async () => {
    const x = [3, 1, 4, 1, 5, 9];
    const digits = table({ g: [1, 2, 10, "1", "02", 10], x, y });
    expect(await termsOf(digits, "y ~ factor(g) + g:x")).toEqual(["factor(g)2", "factor(g)10", "g:x"]);
    const codes = table({ g: ["1.1", "1.10", "2", "1.1", "1.10", "2"], x, y });
    expect(await termsOf(codes, "y ~ factor(g)")).toEqual(["factor(g)1.10", "factor(g)2"]);
    for (const formula of ["y ~ factor(g) + g:x", "y ~ g:x + factor(g)"]) {
      await expectRefusal(call("MLM.FIT", codes, formula), "every use");
    }
  });

  test("one that occurs only in dropped rows gets no coefficient", async () => {
    expect(await termsOf(table({ g: [..."abbccc"], y: ["", ...y.slice(1)] }), "y ~ g")).toEqual(["gc"]);
  });

  test("names of object members and markup stay plain text", async () => {
    const rows = [
      ["y", "__proto__", "<img src=x>"],
      ...y.map((value, i) => [value, i % 2 ? "constructor" : "=1+1", i * i]),
    ];
    expect(await termsOf(rows, "y ~ __proto__ + [<img src=x>]")).toEqual([
      "__proto__constructor",
      "<img src=x>",
    ]);
  });
});
