import { TREES, WARP_BREAKS } from "../../functions/help/datasets";
import { call, expectClose, expectRefusal, numbers, numbersOf } from "../support/sheet";

test("MODEL.CHART gives the data, then the fit and its limits, and pads with #N/A", async () => {
  const report = await call("MLM.FIT", TREES, "Volume ~ Girth + Height");
  const [header, ...rows] = await call("MODEL.CHART", report, TREES, "curve", null, "height");
  expect(header.slice(0, 5)).toEqual([
    "Height (Data)",
    "Data",
    "Height (Fit)",
    "Fit",
    "Lower confidence limit",
  ]);
  const shortest = [
    ["Girth", "Height"],
    [12.9, 63],
  ];
  const [confidence, prediction] = await Promise.all(
    ["confidence", "prediction"].map((kind) => numbers("PREDICT.INTERVAL", report, shortest, kind)),
  );
  expectClose(numbersOf([rows[0]]), [70, 10.3, 63, ...confidence, ...prediction.slice(1)], 1e-12);
  expect(rows[31].slice(0, 2)).toMatchObject([{ code: "#N/A" }, { code: "#N/A" }]);
});

test("MODEL.CHART gives as many periods as are asked for", async () => {
  const report = await call("MLM.FIT", TREES, "Volume ~ lag(Volume)");
  const [, ...rows] = await call("MODEL.CHART", report, TREES, "forecast", null, null, "periods=2");
  const forecast = await numbers("MLM.FORECAST", report, 2);
  expectClose(numbersOf(rows.slice(0, 3).map((row) => [row[3]])), [...forecast, null], 1e-12);
});

test.each([
  [["roc"], "has no chart"],
  [["curve"], "has categories"],
  [["curve", null, "wool"], "Use one of: tension"],
])("MODEL.CHART refuses %j", async (given, words) => {
  const report = await call("MLM.FIT", WARP_BREAKS, "breaks ~ tension");
  await expectRefusal(call("MODEL.CHART", report, WARP_BREAKS, ...given), words);
});
