import { GUM_TRIALS, MINERS, TREES } from "../../functions/help/datasets";
import { TASKS } from "../../functions/worker/tasks";
import reference from "../reference/charts.json";
import survival from "../reference/survival.json";
import { sequence } from "../support/random";
import { call, expectClose, numbers } from "../support/sheet";

const { data } = reference;
const telling = async (rows, name, ...given) =>
  TASKS.tellingChart(await call(name, rows, ...given), { data: rows });

test.each([
  ["curve", "Volume by Girth", TREES, "MLM.FIT", "log(Volume) ~ Height + Girth"],
  ["density", "Distribution of Volume", TREES, "MLM.FIT", "Volume ~ 1"],
  ["curve", "Probability of", data, "VGLM.FIT", "I(count > 2) ~ x", "binomialff"],
  ["roc", "ROC curve", data, "VGLM.FIT", "I(count > 2) ~ x + z", "binomialff"],
  ["estimates", "Ratios for count", data, "VGLM.FIT", "count ~ x", "poissonff", "exposure=trials"],
  ["estimates", "Coefficients for y", data, "MLM.FIT", "y ~ lag(y) + x"],
  ["estimates", "Coefficients for y", data, "MLM.FIT", "y ~ factor(z)"],
  ["chances", "by years", MINERS, "VGLM.FIT", "cbind(normal, mild, severe) ~ years", "propodds"],
  ["survival", "Survival curve of time", survival.data, "VGLM.FIT", "time ~ x", "weibullR", "censor=event"],
  ["estimates", "Forest plot of PD", GUM_TRIALS, "META.FIT", "PD ~ 1", "var_PD"],
])("the telling chart is of the kind %s, titled %s", async (kind, title, ...fit) => {
  expect(await telling(...fit)).toMatchObject({ kind, title: expect.stringContaining(title) });
});

test("of many coefficients, the telling chart keeps the clearest", async () => {
  const rows = [
    ["y", "g", "days"],
    ...sequence(90, (k) => [k % 30 === 29 ? 90 : 5 + (k % 4), `g${k % 30}`, 1 + (k % 2)]),
  ];
  const chart = await telling(rows, "VGLM.FIT", "y ~ g", "poissonff", "exposure=days");
  expect([chart.rows.length, chart.caption.includes("12 clearest of 29")]).toEqual([12, true]);
  expect(chart.rows.map(({ label }) => label)).toContain("g: g29 vs g0");
});

test("the chances of the categories make 1 at every step", async () => {
  const { lines } = await telling(MINERS, "VGLM.FIT", "cbind(normal, mild, severe) ~ years", "multinomial");
  expect(lines.map(({ label }) => label)).toEqual(["normal", "mild", "severe"]);
  const totals = lines[0].curve.map((_, k) => lines.reduce((total, { curve }) => total + curve[k].y, 0));
  expectClose(
    totals,
    totals.map(() => 1),
    1e-12,
  );
});

/** Excel's serial numbers of the first days of January 2022, December 2023 and January 2024. */
const [START, END, NEXT] = [44562, 45261, 45292];
const monthly = (label, header = "When") => [
  [header, "Sales"],
  ...sequence(24, (k) => [label(2022 + Math.floor(k / 12), (k % 12) + 1), 100 + 3 * k + 9 * Math.sin(k * k)]),
];
const serial = (year, month) => Date.UTC(year, month - 1) / 864e5 + 25569;

describe("a fan chart", () => {
  test("has MLM.FORECAST's limits in the data's units, after every row of the series", async () => {
    const rows = monthly(serial);
    const report = await call("MLM.FIT", rows, "log(Sales) ~ lag(log(Sales), 2)");
    const { history, fan, yLabel } = TASKS.tellingChart(report, {
      data: [...rows, [NEXT, null]],
      periods: 3,
    });
    expect(yLabel).toBe("Sales");
    expectClose(
      history.map(({ y }) => y),
      rows.slice(1).map(([, sales]) => sales),
      1e-12,
    );
    for (const [band, level] of [
      ["inner", 80],
      ["outer", 95],
    ]) {
      const logs = await numbers("MLM.FORECAST", report, 3, `interval=prediction, level=${level}`);
      expectClose(
        fan.flatMap((point) => [point.y, ...point[band]]),
        logs.map(Math.exp),
        1e-12,
      );
    }
    expect(() => TASKS.tellingChart(report, { data: rows, periods: 0 })).toThrow("whole number from 1");
  });

  test.each([
    ["serial numbers", serial, [true, START, END, NEXT]],
    ["text with the month first", (year, month) => `${month}/1/${year}`, [true, START, END, NEXT]],
    ["text with the day first", (year, month) => `1/${month}/${year}`, [true, START, END, NEXT]],
    [
      "months as text",
      (year, month) => `${year}-${String(month).padStart(2, "0")}`,
      [true, START, END, NEXT],
    ],
    ["plain numbers", (year, month) => 12 * (year - 2021) + month, [false, 13, 36, 37]],
    ["nothing that continues", () => "shop", [false, 1, 24, 25]],
  ])("places periods that are labelled by %s", async (_, label, expected) => {
    const { dated, history, fan } = await telling(monthly(label), "MLM.FIT", "Sales ~ lag(Sales)");
    expect([dated, history[0].x, history.at(-1).x, fan[0].x]).toEqual(expected);
  });
});

test.each([
  [true, "When", serial],
  [true, "When", (year, month) => `${year}-${month}-15`],
  [true, "Order date", (year, month) => serial(year, month) + month],
  [false, "Salary", (year, month) => serial(year, month) + month],
])("dated is %s for a curve along %s", async (dated, header, label) => {
  expect((await telling(monthly(label, header), "MLM.FIT", `Sales ~ ${header}`)).dated).toBe(dated);
});

test("a reciprocal's limits come back in order, and an endless one is left open", async () => {
  const { curve } = await telling(TREES, "MLM.FIT", "I(1 / Volume) ~ Girth");
  const [{ y, prediction }] = curve;
  expect([prediction[0] < y, y < prediction[1], curve.at(-1).prediction[1]]).toEqual([true, true, Infinity]);
});
