// The worked examples: the playground opens on them, and the task pane inserts them.
import { type Rows, TREES, WARP_BREAKS } from "./datasets";

/** A sheet to write, described so that any host can. Places are in A1 notation. */
export interface SheetPlan {
  name: string;
  values: { at: string; rows: Rows }[];
  formulas: { at: string; formula: string }[];
  /** Rows of column labels. */
  headers: string[];
  /** Cells that title the block below them. */
  titles: string[];
  /** Text that is only there for the functions to read. It is clipped to its cell. */
  faint: string[];
  /** Numbers and the labels above them. */
  rightAligned: string[];
  numberFormats: { range: string; format: string }[];
  /** In pixels, from column A. */
  columnWidths: number[];
}

const FOUR_PLACES = "0.0000";
const TWO_PLACES = "0.00";
const P_VALUE = "[<0.0001]0.0E+00;0.0000";

// The rows left free below each report give it room to grow when its formula gains a term.
const trees: SheetPlan = {
  name: "Trees",
  values: [
    { at: "A1", rows: TREES },
    { at: "E46", rows: [["Data: Ryan, Joiner and Ryan (1976)"]] },
    { at: "E26", rows: [["New trees", "95% prediction intervals"]] },
    { at: "E27", rows: [["Volume"], [15], [30], [60]] },
    { at: "F32", rows: [["Predictions with standard errors"]] },
    { at: "F38", rows: [["R² of Girth and Height"]] },
    { at: "F41", rows: [["Covariance of the residuals"]] },
  ],
  formulas: [
    { at: "E1", formula: '=MLM.FIT(A1:C32, "Girth + Height ~ Volume")' },
    { at: "F27", formula: "=PREDICT.INTERVAL(E1#, E27:E30)" },
    { at: "F33", formula: '=MLM.PREDICT(E1#, E27:E30, "se.fit=TRUE")' },
    { at: "F39", formula: '=MODEL.STATS(E1#, "r.squared")' },
    { at: "F42", formula: '=MODEL.VCOV(E1#, "residual")' },
  ],
  headers: ["A1:C1", "E1:M1", "E7:G7", "E27:K27", "F33:I33", "F42:H42"],
  titles: ["E26:F26", "F32", "F38", "F41"],
  faint: ["E21:F21"],
  rightAligned: ["A1:C1", "G1:L20", "E27:K30", "F33:I36", "G42:H42"],
  numberFormats: [
    { range: "G2:L5", format: FOUR_PLACES },
    { range: "J2:J5", format: P_VALUE },
    { range: "G11:G19", format: FOUR_PLACES },
    { range: "F28:K36", format: TWO_PLACES },
    { range: "F39:H44", format: FOUR_PLACES },
  ],
  columnWidths: [48, 54, 60, 14, 86, 84, 112, 114, 86, 120, 122, 66, 320],
};

const looms = ["A", "B"].flatMap((wool) => ["L", "M", "H"].map((tension) => [wool, tension]));

const breaks: SheetPlan = {
  name: "Warp breaks",
  values: [
    { at: "A1", rows: WARP_BREAKS },
    { at: "E44", rows: [["Data: Tippett (1950)"]] },
    { at: "E24", rows: [["New looms", "", "Expected breaks", "", "90% prediction intervals"]] },
    { at: "E25", rows: [["wool", "tension"], ...looms] },
    { at: "E33", rows: [["Rate ratios"]] },
  ],
  formulas: [
    { at: "E1", formula: '=VGLM.FIT(A1:C55, "breaks ~ wool + tension", "negbinomial")' },
    { at: "G25", formula: '=VGLM.PREDICT(E1#, E25:F31, "response", "se.fit=TRUE")' },
    { at: "I25", formula: '=PREDICT.INTERVAL(E1#, E25:F31, "prediction", 0.9)' },
    { at: "E34", formula: '=MODEL.COEF(E1#, "table", "exp=TRUE")' },
  ],
  headers: ["A1:C1", "E1:M1", "E8:G8", "E25:K25", "E34:L34"],
  titles: ["E24:I24", "E33"],
  faint: ["E18:F18"],
  rightAligned: ["A1:C55", "G1:L16", "G25:K31", "G34:L39"],
  numberFormats: [
    { range: "G2:L6", format: FOUR_PLACES },
    { range: "J2:J6", format: P_VALUE },
    { range: "G12:G15", format: FOUR_PLACES },
    { range: "G26:I31", format: TWO_PLACES },
    { range: "G35:L39", format: FOUR_PLACES },
    { range: "J35:J39", format: P_VALUE },
  ],
  columnWidths: [54, 44, 60, 14, 86, 84, 102, 94, 68, 124, 126, 66, 360],
};

export const EXAMPLES: readonly SheetPlan[] = [trees, breaks];

export function exampleHolding(formula: string): SheetPlan | undefined {
  return EXAMPLES.find(({ formulas }) => formulas.some((entry) => entry.formula === formula));
}
