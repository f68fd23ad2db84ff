import { functions } from "../../functions/call";
import { sequence } from "../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, table, warningsOf } from "../support/sheet";

const y = [3, 5, 4, 9, 8, 12];
const fit = (x, formula = "y ~ x") => call("MLM.FIT", table({ y, x }), formula);
const same = async (x, clean, formula) =>
  expectClose(
    await numbers("MODEL.COEF", await fit(x, formula)),
    await numbers("MODEL.COEF", await fit(clean, formula)),
    1e-12,
  );

/** 3, 4 and 25 April and 1, 2 and 13 May 2025. */
const SERIALS = [45_750, 45_751, 45_772, 45_778, 45_779, 45_790];

describe("dates", () => {
  test.each([
    [["2025-04-03", "2025/4/4", "2025.04.25", "2025-05-01", "2025-05-02T00:00:00Z", "2025-05-13 00:00"]],
    [["03/04/2025", "04/04/2025", "25/04/2025", "1.5.2025", "02-05-2025", "13/05/2025"]],
    [["4/3/2025", "4/4/2025", "4/25/2025", "5/1/2025", "5/2/2025", "5/13/2025 12:00 AM"]],
    [["3 Apr 2025", "April 4, 2025", "25-Apr-2025", "1st May 2025", "May 2 2025", "13 MAY 2025"]],
    [[45_750, "2025-04-04", 45_772, 45_778, "2 May 2025", { type: "FormattedNumber", basicValue: 45_790 }]],
  ])("%j are their serial numbers", (dates) => same(dates, SERIALS));

  test("times are shares of a day, and new rows keep the training data's order", async () => {
    const model = await fit([
      "03/04/2025",
      "04/04/2025",
      "25/04/2025",
      "01/05/2025",
      "02/05/2025",
      "13/05/2025",
    ]);
    expect(notesOf(model)).toContain("read as dates, with the day first");
    const predict = (cells) => numbers("MLM.PREDICT", model, table({ x: cells }));
    expect(await predict(["05/04/2025 6:00 pm", "04/25/2025"])).toEqual([
      ...(await predict([45_752.75])),
      null,
    ]);
  });

  test.each([
    [sequence(6, (k) => `03/0${k + 4}/2025`), '"03/04/2025"', "row 2", "either way round"],
    [sequence(6, (k) => `25/0${k + 4}/25`), '"25/04/25"', "row 2", "two digits"],
    [["25/04/2025", ...sequence(5, (k) => `04/2${k}/2025`)], '"04/20/2025"', "row 3", "day first"],
    [[...sequence(5, (k) => `2025-02-2${k}`), "2025-02-30"], '"2025-02-30"', "row 7", "not a number"],
    [[1, 2, 3, "2025-04-03", 5, 6], '"2025-04-03"', "row 5", "not a number"],
    [[45_720, 45_751, "25/04/2025", 45_662, 45_693, "13/05/2025"], '"25/04/2025"', '"x"', "swapped"],
  ])("%j are refused", (dates, ...words) => expectRefusal(fit(dates), ...words));

  test("factor() keeps them as categories", async () => {
    const report = await fit(
      sequence(6, (k) => `03/0${4 + (k % 2)}/2025`),
      "y ~ factor(x)",
    );
    expect(report[2][1]).toBe("factor(x)03/05/2025");
  });
});

describe("yes and no", () => {
  const flags = [true, false, false, true, true, false];
  const words = ["Yes", "no", "No ", "yes", "YES", "no"];

  test.each(["y ~ x", "y ~ I(2 * x)", "x ~ y"])(
    "are TRUE and FALSE in %s, alone or mixed with them",
    async (formula) => {
      await same(words, flags, formula);
      await same(words.with(0, true), flags, formula);
    },
  );

  test("either spelling serves in new rows, and yes stays 1 in residuals", async () => {
    const rows = table({ x: [true, "yes", false, "No"] });
    expect(await numbers("MLM.PREDICT", await fit(words), rows)).toEqual(
      await numbers("MLM.PREDICT", await fit(flags), rows),
    );
    expectClose(
      await numbers("MODEL.RESIDUALS", await fit(words, "x ~ 1"), table({ x: ["yes"] })),
      [0.5],
      1e-12,
    );
  });
});

test("numbers may have accountants' brackets, Indian groups, wide digits and a currency's letters", async () => {
  await same(
    ["(1,200.50)", "1,23,456", "１２.５", "US$3", "1’000.5", "−4"],
    [-1200.5, 123_456, 12.5, 3, 1000.5, -4],
  );
  await expectRefusal(fit(["$1", "$2", "€3", "$4", "$5", "$6"]), '"€3"', "row 4", "one currency");
});

test("invisible marks in a header, and titles above two ranges, change nothing", async () => {
  const x = [1, 2, 3, 4, 6, 7];
  const expected = await numbers("MODEL.COEF", await fit(x));
  const marked = await call("MLM.FIT", table({ "\ufeffy": y, "x\u200b\u00a0": x }), "y ~ x");
  const titled = await call(
    "MLM.FIT",
    [["Sales, 2025"], [""], ...table({ y })],
    [[""], [""], ...table({ x })],
  );
  for (const model of [marked, titled]) expect(await numbers("MODEL.COEF", model)).toEqual(expected);
});

test("the blank tail of a whole column gives no rows of predictions", async () => {
  const rows = [["x"], [1], [""], [2], ...sequence(20_000, () => [null])];
  expect(await call("MLM.PREDICT", await fit(SERIALS), rows)).toHaveLength(4);
});

describe("a total in the last row", () => {
  const rows = table({
    name: [..."abcde", ""],
    y: [3, 5, 4, 9, 8, 29],
    x: [1, 2, 3, 4, 6, 16],
    v: [1, 1, 2, 2, 1, 3],
  });

  test.each([
    ["MLM.FIT", "y ~ x"],
    ["VGLM.FIT", "y ~ x", "poissonff"],
    ["SYSTEM.FIT", "y ~ x; v ~ x"],
    ["META.FIT", "y ~ x", "v"],
  ])("is warned about by %s", async (name, ...given) => {
    expect(await warningsOf(call(name, rows, ...given))).toContain(
      "(row 7 of the range) looks like a total: it is the sum of the others in y, x",
    );
    expect(await warningsOf(call(name, rows.slice(0, -1), ...given))).not.toContain("total");
  });

  test("is known by its label, but not by a chance sum", async () => {
    expect(await warningsOf(call("MLM.FIT", rows.with(6, ["Average", 5.8, 3.2, 1]), "y ~ x"))).toContain(
      'labelled "Average"',
    );
    expect(await warningsOf(call("MLM.FIT", table({ y: [1, 2, 3], x: [2, 1, 7] }), "y ~ x"))).toBe("");
  });
});

test("too many rows, or rows times coefficients, are refused", async () => {
  const row = [1, 2];
  await expectRefusal(
    functions["MLM.FIT"]([["y", "x"], ...Array(1_048_576).fill(row)], "y ~ x"),
    "1048577 rows",
    "limit",
  );
  const groups = sequence(1000, (k) => [k, k]);
  await expectRefusal(
    functions["MLM.FIT"](
      [["y", "x"], ...sequence(300_000, (k) => groups[k % 1000])],
      "y ~ poly(x, 30):ns(x, 30)",
    ),
    "250 million",
  );
});

test("identifiers and crossed splines are refused without being counted out", async () => {
  const rows = [["y", "x", "id"], ...sequence(22_000, (k) => [k % 3, k, `id${k}`])];
  for (const formula of ["y ~ id", "y ~ factor(x)"]) {
    await expectRefusal(call("MLM.FIT", rows, formula), "more than 20000 categories");
  }
  await expectRefusal(call("MLM.FIT", rows, "y ~ ns(x, df=200) * bs(x, df=200)"), "2000 coefficients");
});
