import { TREES } from "../../functions/help/datasets";
import { sanitise } from "../../functions/sanitise";
import { call, expectRefusal, numbers, withCell } from "../support/sheet";

const coefficients = async (rows, ...given) => numbers("MODEL.COEF", await call("MLM.FIT", rows, ...given));

test("options may be text or a range, shortened and in any case", async () => {
  const expected = await coefficients(TREES, "Girth ~ Volume", "weights=Height, level=0.9");
  expect(expected).not.toEqual(await coefficients(TREES, "Girth ~ Volume"));
  expect(await coefficients(TREES, [["Girth ~ Volume"]], [["W='height', LEV=9 * 10"]])).toEqual(expected);
  const renamed = withCell(TREES, 0, 1, "Height (ft)");
  expect(
    await coefficients(renamed, "Girth ~ Volume", [
      ["weights", "Height (ft)"],
      ["", ""],
      ["level", 0.9],
    ]),
  ).toEqual(expected);
  expect(await coefficients(renamed, "Girth ~ Volume", "weights=[Height (ft)], level=.9")).toEqual(expected);
});

test("options text is read beside a blank cell, and a level may have a percent sign", async () => {
  const expected = await coefficients(TREES, "Girth ~ Volume", "weights=Height, level=0.9");
  expect(
    await coefficients(TREES, "Girth ~ Volume", [
      ["weights=Height", ""],
      ["level=90%", null],
      ["intercept", ""],
    ]),
  ).toEqual(expected);
  await expectRefusal(call("MLM.FIT", TREES, "Girth ~ Volume", [["wieghts", ""]]), "wieghts");
});

test("an omitted argument may be null or blank", async () => {
  const expected = await coefficients(TREES, "Girth ~ Volume");
  for (const omitted of [null, "", [[null]]]) {
    expect(await coefficients(TREES, "Girth ~ Volume", omitted)).toEqual(expected);
  }
});

test.each([
  [[TREES], ["formula", "=MLM.FIT("]],
  [
    [TREES, { type: "Error", basicValue: "#REF!" }],
    ["formula", "#REF!"],
  ],
  [
    [TREES, "Girth ~ Volume", "wieghts=Height"],
    ['"wieghts"', "weights"],
  ],
  [[TREES, "Girth ~ Volume", "Height"], ["name=value"]],
  [[TREES, "Girth ~ Volume", "level=0.9, level=0.8"], ["twice"]],
  [[TREES, "Girth ~ Volume", "level=0,9"], ["name=value"]],
  [
    [TREES, "Girth ~ Volume", "level=1:1e9"],
    ["level", "more than"],
  ],
  [
    [TREES, "Girth ~ Volume", "weights=Height - 70"],
    ["Height - 70", "-5", "row 3"],
  ],
  [[TREES, "Girth ~ Volume", [[1], [2]]], ["name=value"]],
  [[TREES, "Girth ~ Volume", [["level", 0.9, 1]]], ["two columns"]],
  [[TREES, "Girth ~ Volume", "", "level=0.9"], ["at most 3"]],
])("bad arguments %# are refused", (given, words) => expectRefusal(call("MLM.FIT", ...given), ...words));

test("the sanitiser leaves nothing that Excel would show as 0 or lose", () => {
  const result = sanitise([
    [NaN, -Infinity, null, undefined, -0],
    [1n, new Error("plain"), "=1+1"],
    new Float64Array([2]),
  ]);
  expect(result.map((row) => row.map((cell) => cell.code ?? cell))).toEqual([
    ["#NUM!", "#NUM!", "", "", 0],
    ["#VALUE!", "#VALUE!", "=1+1", "", ""],
    [2, "", "", "", ""],
  ]);
  expect(sanitise([])).toEqual([[""]]);
});

test("an option with a decimal comma is refused with the remedy", async () => {
  await expectRefusal(call("MLM.FIT", TREES, "Girth ~ Volume", "level=0,9"), "decimals with a point");
});
