import { TREES } from "../../functions/help/datasets";
import { call } from "../support/sheet";

const fit = (rows = TREES, formula = "Volume ~ Girth") => call("MLM.FIT", rows, formula);
const trimmed = (rows) => rows.map((row) => row.slice(0, row.findLastIndex((cell) => cell !== "") + 1));
const pageOf = async (...parts) => trimmed(await call("MODEL.PAGE", await fit(), ...parts));

test("results are stacked under their titles, with their figures unrounded and in line", async () => {
  const table = await call("MODEL.COEF", await fit());
  const page = await pageOf("First", table, "Second", [["Mean"], [1.5]]);
  expect(page.slice(0, 2)).toEqual([["First"], table[0]]);
  expect(page[3]).toEqual(table[2].with(5, "< 0.001"));
  expect(page.slice(4)).toEqual([[], ["Second"], ["", "", "Mean"], ["", "", 1.5]]);
});

test("the worst checks come first, each with its remedy, and a problem opens the page", async () => {
  const checks = [
    ["Check", "Verdict", "Finding", "Remedy", "Statistic", "p"],
    ["shape", "fine", "Straight.", "", 1, 0.5],
    ["spread", "problem", "It grows.", "Use logs.", 9, 0.002],
  ];
  expect(await pageOf("Checks", checks)).toEqual([
    ["Warning", "The checks below found a problem with: spread."],
    [],
    ["Checks"],
    ["Check", "Finding", "Verdict", "Statistic", "p"],
    ["Spread", "It grows. Remedy: Use logs.", "problem", 9, 0.002],
    ["Shape", "Straight.", "fine", 1, 0.5],
  ]);
});

test.each([["2025-01-01"], [2025]])("the period %p is a label, below one header", async (period) => {
  const forecast = [
    ["", "Sales", "Sales"],
    ["When", "fit", "lower"],
    [period, 3.5, 2.5],
  ];
  expect((await pageOf("Forecast", forecast)).slice(1)).toEqual([
    ["", "When", "Sales fit", "Sales lower"],
    ["", period, 3.5, 2.5],
  ]);
});

test("the fit's warnings open the page, and a part that has failed says so", async () => {
  const twice = TREES.map((row, k) => [...row, k === 0 ? "Twice" : 2 * row[0]]);
  const page = await call("MODEL.PAGE", await fit(twice, "Volume ~ Girth + Twice"), "Table", "#VALUE!");
  expect(page[0]).toEqual(["Warning", expect.stringContaining("Twice")]);
  expect(page.at(-1)).toEqual(["Warning", expect.stringContaining("gives #VALUE!")]);
});
