import { TREES } from "../datasets";
import { FOUR_PLACES, P_VALUE, type SheetPlan, TWO_PLACES } from "./plan";

export const trees: SheetPlan = {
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
  headers: ["A1:C1", "E1:M1", "E7:G7", "E27:K27", "F33:I33", "F42:H42", "F49:G49", "F55:K55"],
  titles: ["E26:F26", "F32", "F38", "F41", "F48", "F54"],
  faint: ["E21:F21"],
  rightAligned: ["A1:C1", "G1:L20", "E27:K30", "F33:I36", "G42:H42", "F49:K52", "F55:K56"],
  numberFormats: [
    { range: "G2:L5", format: FOUR_PLACES },
    { range: "J2:J5", format: P_VALUE },
    { range: "G11:G19", format: FOUR_PLACES },
    { range: "F28:K36", format: TWO_PLACES },
    { range: "F39:H44", format: FOUR_PLACES },
    { range: "F50:G52", format: FOUR_PLACES },
    { range: "F56:K56", format: TWO_PLACES },
  ],
  columnWidths: [48, 54, 60, 14, 86, 84, 112, 114, 86, 120, 122, 66, 320],
};
