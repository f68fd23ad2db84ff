import fc from "fast-check";
import { TREES } from "../../../functions/help/datasets";
import reference from "../../reference/linear.json";
import {
  call,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  table,
  withCell,
} from "../../support/sheet";

const { data, newdata } = reference;
const slice = (rows, from, to) => rows.map((row) => row.slice(from, to));
const matrixOf = async (model) => numbers("MODEL.COEF", await model, "matrix");

describe("two ranges", () => {
  const [responses, predictors] = [slice(TREES, 0, 2), slice(TREES, 2)];

  test("fit as the formula does, with or without headers", async () => {
    const expected = await matrixOf(call("MLM.FIT", TREES, "Girth + Height ~ Volume"));
    expect(await matrixOf(call("MLM.FIT", responses, predictors))).toEqual(expected);
    const bare = await call("MLM.FIT", responses.slice(1), predictors.slice(1));
    expect(await matrixOf(bare)).toEqual(expected);
    expect((await call("MODEL.COEF", bare, "matrix"))[0]).toEqual(["Term", "y1", "y2"]);
  });

  test("may run across, as in LINEST", async () => {
    const across = (column) => [TREES.map((row) => row[column])];
    const model = await call("MLM.FIT", across(0), [...across(1), ...across(2)]);
    expect(await matrixOf(model)).toEqual(await matrixOf(call("MLM.FIT", TREES, "Girth ~ Height + Volume")));
  });

  test("say when they found no headers, and take Na as one", async () => {
    expect(notesOf(await call("MLM.FIT", responses.slice(1), predictors.slice(1)))).toContain(
      "the first row is data",
    );
    expect(
      await statistic(await call("MLM.FIT", responses, withCell(predictors, 0, 0, "Na")), "dropped"),
    ).toEqual([0]);
  });

  test("take intercept=FALSE", async () => {
    const expected = await matrixOf(call("MLM.FIT", TREES, "Girth + Height ~ 0 + Volume"));
    expect(await matrixOf(call("MLM.FIT", responses, predictors, "intercept=FALSE"))).toEqual(expected);
    await expectRefusal(call("MLM.FIT", TREES, "Girth ~ Volume", "intercept=FALSE"), "0 + x");
  });

  test("keep a first row of categories as data", async () => {
    const model = await call("MLM.FIT", slice(data, 8, 9).slice(1), slice(data, 3, 5).slice(1));
    expect(await matrixOf(model)).toEqual(await matrixOf(call("MLM.FIT", data, "y ~ g + h")));
  });

  test("are refused when they do not line up", async () => {
    await expectRefusal(call("MLM.FIT", responses, predictors.slice(1)), "32 rows", "31");
    await expectRefusal(
      call("MLM.FIT", responses.slice(0, -1), predictors.slice(1)),
      "Girth",
      "both with headers",
    );
    await expectRefusal(call("MLM.FIT", responses.slice(1), predictors.slice(0, -1)), "Volume", "row 1");
    await expectRefusal(call("MLM.FIT", responses, slice(TREES, 1)), "Height", "overlap");
  });
});

describe("collinearity", () => {
  test("the term is named, and is #N/A in every result", async () => {
    const model = await call("MLM.FIT", data, "y ~ a + b + I(a - 2 * b) + c");
    const [intercept, a, b, c] = await matrixOf(call("MLM.FIT", data, "y ~ a + b + c"));
    expectClose(await matrixOf(model), [intercept, a, b, null, c], 1e-13);
    expect(model[4].slice(2, 8).map((cell) => cell.code)).toEqual(Array(6).fill("#N/A"));
    expect(model[4][2].message).toContain("I(a - 2 * b) is collinear");
    expect(notesOf(model)).toContain("not estimated: I(a - 2 * b)");
    expect((await call("MODEL.VCOV", model))[4].slice(1).map((cell) => cell.code)).toEqual(
      Array(5).fill("#N/A"),
    );
    expect(await statistic(model, "df.residual")).toEqual([56]);
  });

  test("a combination of categories that was never seen is not predicted", async () => {
    const model = await call(
      "MLM.FIT",
      table({ g: [..."aaaabb"], h: [..."uuvvuu"], y: [1, 3, 5, 7, 10, 12] }),
      "y ~ g * h",
    );
    const [, seen, unseen] = await call("MLM.PREDICT", model, table({ g: ["b", "b"], h: ["u", "v"] }));
    expectClose(seen, [11], 1e-14);
    expect(unseen[0].message).toContain("gb:hv");
  });

  test("a nearly collinear term is kept and flagged, and predictions keep their errors", async () => {
    const rows = table({
      day: TREES.slice(1).map((row) => 45_000 + row[0] / 16),
      y: TREES.slice(1).map((row) => row[2]),
    });
    const raw = await call("MLM.FIT", rows, "y ~ day + I(day^2)");
    expect(notesOf(raw)).toContain("Nearly collinear with earlier terms: I(day^2)");
    const orthogonal = await call("MLM.FIT", rows, "y ~ poly(day, 2)");
    expectClose(
      await numbers("PREDICT.INTERVAL", raw, rows),
      await numbers("PREDICT.INTERVAL", orthogonal, rows),
      0,
      1e-4,
    );
  });
});

test("without residual degrees of freedom, the errors are #N/A with the reason", async () => {
  const model = await call("MLM.FIT", table({ x: [1, 2], y: [1, 3] }), "y ~ x");
  expect(await numbers("MODEL.COEF", model, "se")).toEqual([null, null]);
  const [, [fit, lower]] = await call("PREDICT.INTERVAL", model, [["x"], [3]]);
  expect([fit, lower.message]).toEqual([5, expect.stringContaining("as many coefficients as rows")]);
});

test("an exact fit is flagged, and has no t or likelihood", async () => {
  const model = await call("MLM.FIT", table({ x: [1, 2, 3, 4], y: [0.4, 0.5, 0.6, 0.7] }), "y ~ x");
  expect(notesOf(model)).toContain("The fit is exact for y");
  expectClose(
    await numbers("MODEL.COEF", model),
    [0.3, 0, null, null, 0.3, 0.3, 0.1, 0, null, null, 0.1, 0.1],
    1e-14,
  );
  expect(await numbers("MODEL.STATS", model, "logLik")).toEqual([null]);
});

test("a constant response has no R²", async () => {
  const model = await call("MLM.FIT", table({ x: [1, 2, 4], y: [0.1, 0.1, 0.1] }), "y ~ x");
  expect(await numbers("MODEL.STATS", model, "r.squared")).toEqual([null]);
});

test("with an offset, R² is that of the response minus the offset", async () => {
  const [offset, moved] = [
    await call("MLM.FIT", data, "y ~ a + offset(b)"),
    await call("MLM.FIT", data, "y - b ~ a"),
  ];
  expect(await statistic(offset, "r.squared")).toEqual(await statistic(moved, "r.squared"));
});

test("the joint log-likelihood is one response's plus the other's given the first", async () => {
  const logLik = async (formula) =>
    (await statistic(await call("MLM.FIT", data, formula, "weights=w"), "logLik"))[0];
  expectClose([await logLik("y + z ~ a")], [(await logLik("y ~ a")) + (await logLik("z ~ a + y"))], 1e-13);
});

test("rows with missing values are counted and placed, and blank rows are not", async () => {
  const rows = [...withCell(withCell(TREES, 3, 0, ""), 7, 2, "NA"), ["", "", ""], TREES[1]];
  const model = await call("MLM.FIT", rows, "Girth + Height ~ Volume");
  expect([await statistic(model, "n"), await statistic(model, "dropped")]).toEqual([[30], [2]]);
  expect(notesOf(model)).toContain("Girth (1), Volume (1): rows 4, 8 of the range");
});

test("the order of rows and columns, and the units, do not change predictions", async () => {
  const formula = "y + z ~ poly(a, 2) * g + ns(b, 3)";
  const expected = await numbers("PREDICT.INTERVAL", await call("MLM.FIT", data, formula), newdata);
  const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
  const property = fc.asyncProperty(
    shuffled(data.slice(1)),
    shuffled([...data[0].keys()]),
    fc.integer({ min: -60, max: 60 }),
    async (rows, order, power) => {
      const changed = (cells) =>
        cells.map((row) =>
          order.map((j) => (j < 2 && typeof row[j] === "number" ? row[j] * 10 ** power : row[j])),
        );
      const model = await call("MLM.FIT", changed([data[0], ...rows]), formula);
      expectClose(await numbers("PREDICT.INTERVAL", model, changed(newdata)), expected, 1e-10);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
