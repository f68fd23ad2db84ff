import { CRASH_TEST, SLEEP_STUDY } from "../datasets";
import { FOUR_PLACES, P_VALUE, type SheetPlan, TWO_PLACES } from "./plan";

export const smooths: SheetPlan = {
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
  headers: [
    "A1:B1",
    "D1:L1",
    "D4:I4",
    "D7:F7",
    "D25:H25",
    "D33:L33",
    "D37:I37",
    "D41:F41",
    "E58:G58",
    "E68:I68",
  ],
  titles: ["D24:E24", "D32", "D57", "D67"],
  faint: ["D18:E19", "D50:E52"],
  rightAligned: ["A1:B1", "F1:K16", "D25:G30", "F33:K48", "E58:G62", "E68:H129"],
  numberFormats: [
    { range: "F2:K2", format: FOUR_PLACES },
    { range: "F5:H5", format: TWO_PLACES },
    { range: "I2:I5", format: P_VALUE },
    { range: "F10:F16", format: FOUR_PLACES },
    { range: "E26:G30", format: TWO_PLACES },
    { range: "F34:K35", format: FOUR_PLACES },
    { range: "F38:H39", format: TWO_PLACES },
    { range: "I34:I39", format: P_VALUE },
    { range: "F44:F47", format: FOUR_PLACES },
    { range: "E59:G62", format: TWO_PLACES },
    { range: "E69:H129", format: TWO_PLACES },
  ],
  columnWidths: [48, 56, 14, 90, 96, 114, 116, 180, 72, 72, 72, 320],
};

export const groups: SheetPlan = {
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
  headers: ["A1:C1", "E1:M1", "E5:G5", "E26:I26", "E32:L32"],
  titles: ["E25:G25", "E31"],
  faint: ["E20:F21"],
  rightAligned: ["A1:C1", "G1:L18", "E26:I29", "I32:L68"],
  numberFormats: [
    { range: "G2:L3", format: FOUR_PLACES },
    { range: "J2:J3", format: P_VALUE },
    { range: "G8:G18", format: FOUR_PLACES },
    { range: "G27:I29", format: TWO_PLACES },
    { range: "I33:L68", format: TWO_PLACES },
  ],
  columnWidths: [56, 44, 70, 14, 186, 116, 76, 132, 134, 72, 80, 80, 320],
};
