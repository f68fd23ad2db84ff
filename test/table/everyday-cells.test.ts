// Cells as other programs and hurried typists leave them.
import { slipWarning } from "../../src/table/warnings/slips";
import { sequence } from "../support/random";
import { call, expectClose, expectRefusal, numbers, statistic, withCell } from "../support/sheet";
import { shopWith } from "../support/shop";

const fit = (rows, formula) => call("MLM.FIT", rows, formula);
const warnings = async (rows, formula) => (await statistic(await fit(rows, formula), "warnings")).join("\n");

describe("as.Date()", () => {
  const iso = ({ when }) => when.toISOString();
  const serial = (year, month, day = 1) => Date.UTC(year, month, day) / 86_400_000 + 25_569;
  const ofMonth = ({ when }) => serial(when.getUTCFullYear(), when.getUTCMonth());
  const quarter = ({ when }) => Math.floor(when.getUTCMonth() / 3);

  test.each([
    ["2031-02", (row) => iso(row).slice(0, 7), ofMonth, serial(2031, 1)],
    ["Feb 2031", ({ when }) => when.toUTCString().slice(8, 16), ofMonth, serial(2031, 1)],
    [203102, (row) => +iso(row).slice(0, 7).replace("-", ""), ofMonth, serial(2031, 1)],
    [
      20310203,
      (row) => +iso(row).slice(0, 10).replaceAll("-", ""),
      (row) => Math.floor(row.Date),
      serial(2031, 1, 3),
    ],
    [
      "2031 Q2",
      (row) => `${iso(row).slice(0, 4)} Q${quarter(row) + 1}`,
      (row) => serial(row.when.getUTCFullYear(), 3 * quarter(row)),
      serial(2031, 3),
    ],
  ])("reads %s, and is proposed for it", async (later, typed, real, laterSerial) => {
    const rows = shopWith({ typed, real });
    const [model, expected] = [
      await fit(rows, "y ~ as.Date(typed) + quarter(typed)"),
      await fit(rows, "y ~ real + quarter(real)"),
    ];
    expectClose(
      await numbers("MLM.PREDICT", model, [["typed"], [later]]),
      await numbers("MLM.PREDICT", expected, [["real"], [laterSerial]]),
      1e-10,
    );
    expect(await warnings(rows, "y ~ typed")).toContain("as.Date(typed)");
    expect(await warnings(rows, "y ~ as.Date(typed)")).not.toContain("as.Date");
    expect(await warnings(rows, "y ~ factor(typed)")).not.toContain("as.Date");
    await expectRefusal(fit(rows, "y ~ typed + month(typed)"), "every use");
    await expectRefusal(fit(withCell(rows, 4, 7, 20231345), "y ~ as.Date(typed)"), "20231345", "row 5");
  });
});

test.each(["NaN", "nan", "null", "NULL"])(
  "%s is missing among numbers, and a word among words",
  async (mark) => {
    const rows = shopWith({ stored: ({ x }, row) => (row % 3 ? mark : x.toFixed(2)) });
    expect(await statistic(await fit(withCell(rows, 2, 1, mark), "y ~ x"), "n")).toEqual([119]);
    expect(await statistic(await fit(rows, "y ~ stored"), "n")).toEqual([40]);
    expect(await statistic(await fit(withCell(rows, 2, 3, mark), "y ~ g"), "n")).toEqual([120]);
  },
);

test.each([
  ["Total", "Leave rows of totals out"],
  ["Inf", "censored"],
])("%s among numbers is refused, and factor() is not proposed", async (cell, remedy) => {
  const refused = fit(withCell(shopWith(), 120, 1, cell), "y ~ x");
  await expectRefusal(refused, cell, remedy);
  await expect(refused).rejects.toMatchObject({ message: expect.not.stringContaining("factor") });
});

describe("a rare category", () => {
  function warningOf(labels, counts) {
    const values = Float64Array.from(counts.flatMap((count, k) => sequence(count, () => k)));
    return slipWarning({ name: "g", labels, values }, Int32Array.from(values.keys()), { rowsAbove: 1 });
  }

  test.each([
    ["North", "North."],
    ["South", "Sotuh"],
    ["North", "Ｎｏｒｔｈ"],
    ["West", "Wset"],
    ["SOUTH", "SOTUH"],
    ["New York", "NewYork"],
    ["Zürich", "Zurich"],
    ["Female", "Femal"],
    ["s101", "s-101"],
  ])("beside %s, %s may be a slip", (common, rare) => {
    expect(warningOf([common, rare], [30, 1])).toContain(
      `"${rare}" (row 32 of the range) may be a slip for "${common}"`,
    );
    expect(warningOf([common, rare], [30, 20])).toBeUndefined();
  });

  test.each([
    ["s101", "s102"],
    ["Store 12", "Store 21"],
    ["Group A", "Group B"],
    ["groupA", "groupB"],
    ["Type II", "Type III"],
    ["Iran", "Iraq"],
    ["Zambia", "Gambia"],
    ["North", "South"],
    ["Male", "Female"],
    ["A+", "A-"],
    ["AA", "AA+"],
    ["<5", ">5"],
    ["1-5 kg", "15 kg"],
    ["GOOGL", "GOOG"],
  ])("beside %s, %s is no slip", (common, rare) =>
    expect(warningOf([common, rare], [30, 1])).toBeUndefined(),
  );

  test("is found among ten thousand", () => {
    const doubled = (k) =>
      [...k.toString(26).padStart(3, "0")].map((digit) =>
        String.fromCharCode(97 + parseInt(digit, 26)).repeat(2),
      );
    const labels = [...sequence(9999, (k) => doubled(k).join("")), "Lisbon", "Lisbno"];
    const warning = warningOf(
      labels,
      labels.map((_, k) => (k % 2 || k === 9999 ? 6 : 1)),
    );
    expect(warning).toMatch(/"Lisbno".*"Lisbon".*same\.$/);
  });

  test("is named in the report, and keeps its own coefficient", async () => {
    const rows = withCell(shopWith(), 7, 3, "north.");
    expect(await warnings(rows, "y ~ g")).toContain('"north." (row 8');
    expect(await numbers("MODEL.COEF", await fit(rows, "y ~ g"), "matrix")).toHaveLength(5);
  });
});
