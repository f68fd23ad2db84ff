import fc from "fast-check";
import { addressOf, parseAddress, parseReference, referenceText } from "../../functions/address";
import { FUNCTION_TABLE } from "../../functions/table";
import {
  formulaText,
  parseCall,
  valueOperand,
  withoutPrefix,
  withPrefix,
} from "../../taskpane/sheet/cell-formula";
import { unusedSheetName } from "../../taskpane/sheet/insertion";
import { stylesFor } from "../../functions/styling";

const fit = (...operands) => ({ kind: "call", name: "MLM.FIT", operands });
const awkward = fc.string({
  unit: fc.constantFrom(...`"'&,()[]!# a1é\n`, "😀"),
  minLength: 1,
  maxLength: 700,
  size: "max",
});

test.each(FUNCTION_TABLE.map(({ example }) => example))("%s is read and written unchanged", (example) => {
  expect(formulaText(parseCall(example, "Data"), "Data")).toBe(example);
});

test("any text and any sheet's name survive a formula, in pieces of at most 255 characters", () => {
  fc.assert(
    fc.property(awkward, awkward, (text, name) => {
      const reference = { sheet: unusedSheetName(name, []), address: "$A$1:C9" };
      const call = fit({ kind: "reference", reference }, valueOperand(text));
      expect(parseCall(withoutPrefix(withPrefix(formulaText(call, "Home"), "SF"), "SF"), "Home")).toEqual(
        call,
      );
      for (const piece of formulaText(fit(valueOperand(text))).match(/"(?:[^"]|"")*"/g)) {
        expect(piece.length).toBeLessThanOrEqual(257);
        expect(piece.isWellFormed()).toBe(true);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a formula longer than Excel allows is refused", () => {
  expect(() => formulaText(fit(valueOperand("x".repeat(8100))))).toThrow("Excel allows 8192");
});

test("what only the host can calculate is kept as it was written", () => {
  const formula = '=MLM.FIT(HSTACK(A1:A9, C1:C9), "y ~ " & F1, Table1[[#Headers],[a\'[b]])';
  expect(parseCall(formula, "Data").operands.map(({ kind }) => kind)).toEqual([
    "foreign",
    "foreign",
    "reference",
  ]);
  expect(formulaText(parseCall(formula, "Data"), "Data")).toBe(formula);
  expect(parseCall("=MODEL.STATS(E1#) + MODEL.STATS(F1#)", "Data")).toBeUndefined();
});

test("the prefix goes on our functions only, and never inside text", () => {
  expect(withPrefix('=MODEL.COEF(MLM.FIT(SORT(A1:B9), "MLM.FIT(y)"))', "SF")).toBe(
    '=SF.MODEL.COEF(SF.MLM.FIT(SORT(A1:B9), "MLM.FIT(y)"))',
  );
});

test("addresses and sheets' names follow Excel's rules", () => {
  expect(["$b$2:A1", "XFD1048576", "B:C", "2:3"].map((text) => addressOf(parseAddress(text)))).toEqual([
    "A1:B2",
    "XFD1048576",
    "B1:C1048576",
    "A2:XFD3",
  ]);
  expect(["XFE1", "A0", "Data", "Table1"].map(parseAddress)).toEqual(Array(4).fill(undefined));
  expect(
    ["Sheet1", "Q1", "ABC1", "R1C1", "2024", "True", "a b"].map((sheet) =>
      referenceText({ sheet, address: "A1" }),
    ),
  ).toEqual(["Sheet1!A1", "'Q1'!A1", "'ABC1'!A1", "'R1C1'!A1", "'2024'!A1", "'True'!A1", "'a b'!A1"]);
  expect(parseReference("Costs", "Home")).toEqual({ address: "Costs", home: "Home" });
  const long = "x".repeat(31);
  expect([
    unusedSheetName("'a/b: [c]?'", []),
    unusedSheetName(`${long}y`, [long]),
    unusedSheetName("history", []),
  ]).toEqual(["a b c", `${"x".repeat(29)} 2`, "history 2"]);
});

test("no number format shows a small number as 0", () => {
  const result = [
    ["tiny", "mixed", "huge", "whole"],
    [2e-7, 3e-5, 4.5e9 + 0.5, 3],
    [3e-7, 12.5, 1.5, 4],
  ];
  expect(stylesFor(result, { row: 0, column: 0 }).numberFormats.map(({ format }) => format)).toEqual([
    "0.000E+00",
    "[>=0.001]0.0000;[<=-0.001]-0.0000;0.00E+00",
    "0.000E+00",
    "General",
  ]);
});
