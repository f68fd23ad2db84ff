import { CRASH_TEST, SLEEP_STUDY } from "../datasets";
import type { ExamplePlan } from "./plan";

export const smooths: ExamplePlan = {
  name: "Smooths",
  values: [
    { at: "A1", rows: CRASH_TEST },
    { at: "D24", rows: [["New times", "95% prediction intervals"]] },
    { at: "D25", rows: [["ms"], [10], [20], [30], [40], [65]] },
    { at: "D32", rows: [["A second curve lets the scatter change with time too"]] },
    { at: "D57", rows: [["Its intervals are narrow before the impact"]] },
    { at: "D65", rows: [["Data: Silverman (1985)"]] },
    { at: "D67", rows: [["The first model's curve, to draw as a scatter chart"]] },
  ],
  formulas: [
    { at: "D1", formula: '=MLM.FIT(A1:B134, "accel ~ s(ms, k=20)")' },
    { at: "E25", formula: '=PREDICT.INTERVAL(D1#, D25:D30, "prediction", 0.95, "flag=TRUE")' },
    { at: "D33", formula: '=VGLM.FIT(A1:B134, "accel ~ s(ms, k=20); sd ~ s(ms)", "uninormal")' },
    { at: "E58", formula: "=PREDICT.INTERVAL(D33#, D25:D29)" },
    { at: "E68", formula: '=MODEL.CHART(D1#, A1:B134, "smooths")' },
  ],
  headers: ["A1:B1", "D25"],
  titles: ["D24:E24", "D32", "D57", "D67"],
  rightAligned: ["A1:B1", "D25:D30"],
  columnWidths: [48, 56, 14, 90, 96, 114, 116, 180, 72, 72, 72, 320],
};

export const groups: ExamplePlan = {
  name: "Groups",
  values: [
    { at: "A1", rows: SLEEP_STUDY },
    { at: "E25", rows: [["Two known drivers and a new one", "", "95% prediction intervals"]] },
    {
      at: "E26",
      rows: [
        ["subject", "days"],
        [308, 5],
        [309, 5],
        ["new", 5],
      ],
    },
    { at: "E31", rows: [["How far each driver's level and slope lie from the average"]] },
    { at: "E70", rows: [["Data: Belenky and others (2003)"]] },
  ],
  formulas: [
    { at: "E1", formula: '=MLM.FIT(A1:C181, "reaction ~ days + (days | subject)")' },
    { at: "G26", formula: "=PREDICT.INTERVAL(E1#, E26:F29)" },
    { at: "E32", formula: "=MODEL.GROUPS(E1#)" },
  ],
  headers: ["A1:C1", "E26:F26"],
  titles: ["E25:G25", "E31"],
  rightAligned: ["A1:C1", "E26:F29"],
  columnWidths: [56, 44, 70, 14, 186, 116, 76, 132, 134, 72, 80, 80, 320],
};
