import { at, column, data, linear, newdata } from "../../support/inference-data";
import { sequence } from "../../support/random";
import {
  call,
  expectClose,
  expectRefusal,
  isErrorCell,
  numbers,
  statistic,
  table,
  withCell,
} from "../../support/sheet";

describe("lags", () => {
  test("a gap drops only the rows that need it", async () => {
    const model = await call("MLM.FIT", withCell(data, 10, at("x"), ""), "y ~ lag(x, 2)");
    const shifted = table({ y: column("y").slice(2), x: column("x").with(9, "").slice(0, -2) });
    expect(await statistic(model, "dropped")).toEqual([3]);
    expect(await numbers("MODEL.COEF", model)).toEqual(
      await numbers("MODEL.COEF", await call("MLM.FIT", shifted, "y ~ x")),
    );
  });

  test("the first forecast is a prediction, and the intervals widen from there", async () => {
    const model = await linear("series ~ lag(series)");
    const forecasts = (await call("MLM.FORECAST", model, 5, "interval=prediction")).slice(1);
    const [, , next] = await call("PREDICT.INTERVAL", model, [["series"], [column("series").at(-1)], [0]]);
    expectClose(forecasts[0], next, 1e-12);
    const widths = forecasts.map(([, lower, upper]) => upper - lower);
    expect(widths.slice(1).map((width, k) => width > widths[k])).toEqual([true, true, true, true]);
  });

  test("an exact series goes on exactly, past future rows in the training range", async () => {
    const y = [1, 2];
    while (y.length < 9) y.push(0.5 + 1.3 * y.at(-2) + 1.7 * y.at(-1));
    const model = await call(
      "MLM.FIT",
      table({ y: [...y.slice(0, 6), "NA"], foo: sequence(7, () => 1) }),
      "y ~ lag(y, -1) + lag(y, -2)",
    );
    expectClose(
      await numbers("MLM.FORECAST", model, table({ y: ["NA", "NA", "NA"], foo: [1, 1, 1] })),
      y.slice(6),
      1e-9,
    );
  });

  test("a gap in the future spoils that forecast and those that it feeds", async () => {
    const rows = await call(
      "MLM.FORECAST",
      await linear("series ~ lag(series, 2) + g"),
      table({ g: ["a", "n/a", "b", "c", "a"] }),
    );
    expect(rows.slice(1).map(([cell]) => isErrorCell(cell))).toEqual([false, true, false, true, false]);
  });
});

test.each([
  ["MLM.FORECAST", () => linear("y ~ x"), [newdata], "no lag()"],
  ["MLM.FORECAST", () => linear("log(z) ~ lag(z)"), [3], "lag(log(y))"],
])("%s refuses: %#", async (name, model, given, words) =>
  expectRefusal(call(name, await model(), ...given), words),
);

test("a forecast that leaves a calculation's range blames no row of the user's", async () => {
  const series = table({ y: [9, 7.9, 6.9, 5.6, 4.4, 3, 1.2] });
  const forecast = await call("MLM.FORECAST", await call("MLM.FIT", series, "y ~ sqrt(lag(y))"), 6);
  expect(forecast.at(-1)[0]).toMatchObject({ code: "#N/A" });
  expect(forecast.flat().find(isErrorCell).message).toMatch(/is undefined for -[\d.]+\. Correct/);
});
