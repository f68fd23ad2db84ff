import { TREES } from "../datasets";
import type { ExamplePlan } from "./plan";

export const trees: ExamplePlan = {
  name: "Trees",
  values: [
    { at: "A1", rows: TREES },
    { at: "E46", rows: [["Data: Ryan, Joiner and Ryan (1976)"]] },
    { at: "E26", rows: [["New trees", "95% prediction intervals"]] },
    { at: "E27", rows: [["Volume"], [15], [30], [60]] },
    { at: "F32", rows: [["Predictions with standard errors"]] },
    { at: "F38", rows: [["R² of Girth and Height"]] },
    { at: "F41", rows: [["Covariance of the residuals"]] },
    { at: "F48", rows: [["Chance that a new tree reaches 14"]] },
    { at: "F54", rows: [["Total of the new trees"]] },
  ],
  formulas: [
    { at: "E1", formula: '=MLM.FIT(A1:C32, "Girth + Height ~ Volume")' },
    { at: "F27", formula: "=PREDICT.INTERVAL(E1#, E27:E30)" },
    { at: "F33", formula: '=MLM.PREDICT(E1#, E27:E30, "se.fit=TRUE")' },
    { at: "F39", formula: '=MODEL.STATS(E1#, "r.squared")' },
    { at: "F42", formula: '=MODEL.VCOV(E1#, "residual")' },
    { at: "F49", formula: "=PREDICT.PROBABILITY(E1#, E27:E30, 14)" },
    { at: "F55", formula: "=PREDICT.TOTAL(E1#, E27:E30)" },
  ],
  headers: ["A1:C1", "E27"],
  titles: ["E26:F26", "F32", "F38", "F41", "F48", "F54"],
  rightAligned: ["A1:C1", "E27:E30"],
  // The headers of the totals are too long for one line.
  rowHeights: Object.assign([], { 54: 36 }),
  styles: [{ range: "F55:K55", style: { wrap: true } }],
  columnWidths: [48, 54, 60, 14, 86, 90, 112, 114, 86, 120, 122, 66, 320],
};
