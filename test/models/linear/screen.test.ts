import { call, table } from "../../support/sheet";

test("MLM.SCREEN uses each pair's own rows, and says what it cannot test", async () => {
  const rows = await call(
    "MLM.SCREEN",
    table({ y: [1, 3, 2, 5, 4] }),
    table({ a: [1, 2, 3, 4, 5], b: [2, "", 1, 4, 3], c: [..."xyxyx"], d: [1, 1, 1, 1, 1] }),
  );
  expect(rows.slice(1).map((row) => row[7])).toEqual([
    "From 5 rows.",
    "From 4 rows.",
    expect.stringContaining("categories"),
    expect.stringContaining("two different"),
  ]);
});
