import { GUM_TRIALS } from "../datasets";
import { FOUR_PLACES, P_VALUE, type SheetPlan, TWO_PLACES } from "./plan";

export const trials: SheetPlan = {
  name: "Meta-analysis",
  values: [
    { at: "A1", rows: GUM_TRIALS },
    { at: "A8", rows: [["Data: Berkey and others (1998)"]] },
    { at: "H30", rows: [["The true effects in a new trial"]] },
    { at: "H34", rows: [["Each trial shrunk towards the others, and its weight"]] },
  ],
  formulas: [
    { at: "H1", formula: '=META.FIT(A1:F6, "cbind(PD, AL) ~ 1", "var_PD, cov_PD_AL, var_AL")' },
    { at: "H31", formula: '=META.PREDICT(H1#, , "interval=prediction")' },
    { at: "H35", formula: '=META.BLUP(H1#, A1:F6, , "study.weights=TRUE")' },
  ],
  headers: ["A1:F1", "H1:P1", "H5:J5", "H31:M31", "H35:K35"],
  titles: ["H30", "H34"],
  faint: ["H25:I25"],
  rightAligned: ["A1:F1", "J1:O23", "H31:M32", "H35:K40"],
  numberFormats: [
    { range: "J2:O3", format: FOUR_PLACES },
    { range: "M2:M3", format: P_VALUE },
    { range: "J8", format: FOUR_PLACES },
    { range: "J10:J20", format: P_VALUE },
    { range: "J21:J23", format: FOUR_PLACES },
    { range: "H32:M40", format: TWO_PLACES },
  ],
  columnWidths: [60, 42, 46, 58, 82, 58, 14, 86, 100, 172, 172, 100, 102, 62, 62, 420],
};
