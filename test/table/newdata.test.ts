import reference from "../reference/linear.json";
import { call, expectRefusal, numbers, table } from "../support/sheet";

const { data } = reference;
let model;
let expected;
const predict = (rows, fitted = model) => call("MLM.PREDICT", fitted, rows);

beforeAll(async () => {
  model = await call("MLM.FIT", data, "y ~ log(b) + g");
  expected = (await predict(table({ b: [2], g: ["north"] })))[1];
});

test("columns are matched by name, in any order and case", async () => {
  expect(await predict(table({ G: ["NORTH "], other: ["x"], B: ["2"] }))).toEqual([["y"], expected]);
});

test("without a header they are matched by position, and the result has no header", async () => {
  expect(await predict([[2, "north"]])).toEqual([expected]);
  const categorical = await call("MLM.FIT", data, "y ~ g");
  expect(await predict([["north"], ["south"]], categorical)).toHaveLength(2);
  expect(await predict("north", categorical)).toEqual(
    (await predict([["g"], ["north"]], categorical)).slice(1),
  );
});

test("position is refused where the formula and the sheet disagree on the order", async () => {
  await expectRefusal(predict([[1, 2]], await call("MLM.FIT", data, "y ~ b + a")), "header row", "b, a");
});

test("a model without headers takes any header, by position", async () => {
  const bare = await call("MLM.FIT", [[1], [3], [5]], [[1], [2], [3]]);
  expect(await predict([["Dose"], [10]], bare)).toEqual([["y1"], [19]]);
  await expectRefusal(predict([[1, 2]], bare), "1 column", "have 2");
});

test.each([
  ["a missing column", table({ b: [2] }), ['"g"', "new data"]],
  ["other names", table({ p: [2], q: ["north"] }), ['"b"']],
  [
    "a repeated column",
    [
      ["b", "g", "b"],
      [2, "north", 3],
    ],
    ["2 columns", '"b"'],
  ],
  ["too few columns", [[2]], ["2 columns", "b, g"]],
  ["no new data", null, ["b, g", "training data"]],
])("%s is refused by name", (_, rows, words) => expectRefusal(predict(rows), ...words));

test("a bad row gives #N/A with its reason, in that row only", async () => {
  const rows = [
    ["Title", ""],
    ["b", "g"],
    [2, "west"],
    ["", "north"],
    ["", ""],
    [-1, "north"],
    ["two", "north"],
    [2, "north"],
  ];
  const result = await predict(rows);
  expect(result.map(([cell]) => cell.message ?? cell)).toEqual([
    "",
    "y",
    expect.stringContaining('unseen category "west"'),
    expect.stringContaining('"b" is missing in row 4'),
    "",
    expect.stringContaining('"log(b)" is undefined for -1'),
    expect.stringContaining('"two"'),
    expected[0],
  ]);
});

test("a number that was no level of a factor is unseen", async () => {
  const result = await predict(table({ k: [4, 5] }), await call("MLM.FIT", data, "y ~ factor(k)"));
  expect([typeof result[1][0], result[2][0].message]).toEqual([
    "number",
    expect.stringContaining('unseen category "5"'),
  ]);
});

test("text numbers are read with the training data's decimal mark", async () => {
  const fitted = await call("MLM.FIT", table({ x: ["1,5", "2,5", "3,5"], y: [3, 5, 7] }), "y ~ x");
  expect(await numbers("MLM.PREDICT", fitted, [["x"], ["1.000"]])).toEqual([2000]);
});

test("a model without predictors needs no new data", async () => {
  const mean = await call("MLM.FIT", table({ y: [1, 2, 6] }), "y ~ 1");
  expect(await predict(null, mean)).toEqual([["y"], [3]]);
  expect(await predict(table({ y: [7, 8] }), mean)).toEqual([["y"], [3], [3]]);
});

test("other rows never change how a text number is read", async () => {
  const fitted = await call("MLM.FIT", table({ x: [1, 2, 3], y: [2, 4, 6] }), "y ~ x");
  expect(await numbers("MLM.PREDICT", fitted, [["x"], ["1.500"]])).toEqual([3]);
  expect(await numbers("MLM.PREDICT", fitted, [["x"], ["1.500"], ["2,5"]])).toEqual([null, 5]);
});

test("a category that shares its column's name is not taken for a header", async () => {
  const rows = table({ Treatment: ["Control", "Treatment", "Control", "Treatment"], y: [1, 5, 3, 7] });
  const fitted = await call("MLM.FIT", rows, "y ~ Treatment");
  expect(await predict([["Control"], ["Treatment"], ["Control"]], fitted)).toEqual([[2], [6], [2]]);
  expect(await predict("Treatment", fitted)).toEqual([[6]]);
  expect(await predict(rows, fitted)).toEqual([["y"], [2], [6], [2], [6]]);
});

test("a bad first row is #N/A where it cannot be a header", async () => {
  const bare = await call("MLM.FIT", [[1], [5], [3], [7]], [["a"], ["b"], ["a"], ["b"]]);
  expect(await numbers("MLM.PREDICT", bare, [["c"], ["a"]])).toEqual([null, 2]);
  expect(await numbers("MLM.PREDICT", model, [["12 kg", "west"]])).toEqual([null]);
  await expectRefusal(predict([["b", 2]]), "no rows");
});

test("a later argument in the place of omitted new data is refused", async () => {
  const mean = await call("MLM.FIT", table({ y: [1, 2, 6] }), "y ~ 1");
  for (const misplaced of [0.9, "confidence"]) {
    await expectRefusal(call("PREDICT.INTERVAL", mean, misplaced), `"${misplaced}"`, "empty");
  }
});
