import { sequence } from "../support/random";
import { call } from "../support/sheet";

const serial = (text) => Date.parse(text) / 86_400_000 + 25_569;
const SALES = [3, 5, 4, 8, 6, 9, 7, 12];
const series = (name, times) => [[name, "sales"], ...times.map((time, k) => [time, SALES[k] ?? null])];
const months = (write) => sequence(8, (k) => write(String(k + 5).padStart(2, "0")));
const days = (list) => list.map((day) => `2024-03-${String(day).padStart(2, "0")}`);
const MONTH_ENDS = sequence(8, (k) => Date.UTC(2023, k + 5, 0) / 86_400_000 + 25_569);

async function forecast(data, formula = "sales ~ lag(sales)", newdata = 2) {
  const model = await call("MLM.FIT", data, formula);
  const [dated, plain] = [
    await call("MLM.FORECAST", model, newdata, null, data),
    await call("MLM.FORECAST", model, newdata),
  ];
  expect(dated.map((row) => row.slice(1))).toEqual(plain);
  return dated.map(([first]) => first);
}

test.each([
  ["months as text", "Month", months((month) => `2024-${month}-01`), ["2025-01-01", "2025-02-01"]],
  ["months as dates", "When", months((month) => serial(`2024-${month}-15`)), ["2025-01-15", "2025-02-15"]],
  ["months with the day first", "Month", months((month) => `01/${month}/2024`), ["2025-01-01", "2025-02-01"]],
  ["month ends", "When", MONTH_ENDS, ["2024-01-31", "2024-02-29"]],
  ["months without a day", "Month", months((month) => `2024-${month}`), ["2025-01", "2025-02"]],
  ["quarters", "Quarter", sequence(8, (k) => `${2023 + (k >> 2)} Q${(k % 4) + 1}`), ["2025 Q1", "2025 Q2"]],
  ["weeks", "When", sequence(8, (k) => serial("2024-01-01") + 7 * k), ["2024-02-26", "2024-03-04"]],
  ["days", "Date", days([1, 2, 3, 4, 5, 6, 7, 8]).map(serial), ["2024-03-09", "2024-03-10"]],
  ["working days", "When", days([6, 7, 8, 11, 12, 13, 14, 15]).map(serial), ["2024-03-18", "2024-03-19"]],
  [
    "hours",
    "Time",
    sequence(8, (k) => `2024-03-01 ${16 + k}:00`),
    ["2024-03-02 00:00:00", "2024-03-02 01:00:00"],
  ],
  ["years", "Year", sequence(8, (k) => 2017 + k), [2025, 2026]],
  ["numbers that only look like dates", "Order", sequence(8, (k) => 45_001 + k), [45_009, 45_010]],
  ["rows dated beyond the last response", "Year", sequence(11, (k) => 2017 + k), [2025, 2026]],
])("a forecast continues %s", async (_, name, times, expected) => {
  expect(await forecast(series(name, times))).toEqual([name, ...expected]);
});

test("uneven dates are not continued, and dates that run backwards are refused", async () => {
  const uneven = days([1, 2, 5, 9, 10, 17, 20, 28]);
  expect(await forecast(series("Date", uneven))).toEqual(["Periods ahead", 1, 2]);
  await expect(forecast(series("Date", uneven.toReversed()))).rejects.toThrow("newest to oldest");
});

test("dates are preferred to a trend, and line up with rows of future predictors", async () => {
  const data = series(
    "Month",
    months((month) => `2024-${month}-01`),
  ).map((row, k) => [k || "t", ...row]);
  expect(await forecast(data, "log(sales) ~ lag(log(sales)) + t", [["t"], [9], [10]])).toEqual([
    "Month",
    "2025-01-01",
    "2025-02-01",
  ]);
});
