import { formatNumbers } from "../../functions/excel/formatted-numbers";
import { TREES } from "../../functions/help/datasets";
import { parseCall } from "../../taskpane/sheet/cell-formula";
import { liveStyles } from "../../taskpane/sheet/styles/live-styles";
import { responseOf } from "../../taskpane/sheet/naming";
import { call } from "../support/sheet";

const fit = () => call("MLM.FIT", TREES, "Volume ~ Girth");
const areaOf = (result) => ({ row: 0, column: 4, rows: result.length, columns: result[0].length });

test("a result's numbers carry their formats and every digit, and its texts stay as they are", async () => {
  const report = await fit();
  const rows = report.map((cells) => [...cells]);
  formatNumbers(rows, report);
  expect(rows[2][2]).toEqual({ type: "FormattedNumber", basicValue: report[2][2], numberFormat: "0.0000" });
  expect(rows.map((cells) => cells.map((cell) => cell.basicValue ?? cell))).toEqual(report);
});

test("where numbers carry their formats, nothing that can move is fixed to a cell", async () => {
  const report = await fit();
  const { headers, faint, numberFormats, rules } = liveStyles(report, areaOf(report), "numbers");
  expect([headers, faint, numberFormats]).toEqual([["E1:M1"], [], []]);
  expect(rules.map(({ range, when }) => [range, when])).toEqual([
    ["E2:L517", '=AND($E1&$F1="",E2<>"",NOT($E2="Saved model"),COUNTIF($E2:$E$518,"Saved model")>0)'],
    ["E2:F517", '=$E2="Saved model"'],
    ["M2:M517", '=LEFT(M2,9)="Warning: "'],
  ]);
  expect(liveStyles(report, areaOf(report), undefined).headers).toEqual(["E1:M1", "E5:G5"]);
  expect(liveStyles(report, areaOf(report), "all").headers).toEqual([]);
});

test.each([
  ['"wage ~ a:b"', "wage"],
  ['"cbind(`Net pay`, Height) ~ 1"', "Net pay, Height"],
  ['"demand: consump ~ price; supply: q ~ price"', "consump"],
  ["F1", undefined],
])("the model of %s is named %s", (formula, name) => {
  expect(responseOf(parseCall(`=MLM.FIT(A1:C9, ${formula})`, "Data"))).toBe(name);
});
