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
  /** Text that is only there for the functions to read. */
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

const trees: SheetPlan = {
  name: "Trees",
  values: [
    { at: "A1", rows: TREES },
    { at: "E24", rows: [["New trees", "Predictions with standard errors"]] },
    { at: "E25", rows: [["Volume"], [15], [30], [60]] },
    { at: "F30", rows: [["95% prediction intervals"]] },
    { at: "F36", rows: [["R² of Girth and Height"]] },
    { at: "F39", rows: [["Covariance of the residuals"]] },
    { at: "A34", rows: [["Data: Ryan, Joiner and Ryan (1976)"]] },
  ],
  formulas: [
    { at: "E1", formula: '=MLM.FIT(A1:C32, "Girth + Height ~ Volume")' },
    { at: "F25", formula: '=MLM.PREDICT(E1#, E25:E28, "se.fit=TRUE")' },
    { at: "F31", formula: "=PREDICT.INTERVAL(E1#, E25:E28)" },
    { at: "F37", formula: '=MODEL.STATS(E1#, "r.squared")' },
    { at: "F40", formula: '=MODEL.VCOV(E1#, "residual")' },
  ],
  headers: ["A1:C1", "E1:M1", "E7:G7", "E25:I25", "F31:K31", "F40:H40"],
  titles: ["E24:F24", "F30", "F36", "F39"],
  faint: ["E21:F21", "A34"],
  rightAligned: ["A1:C1", "G1:L20", "E25:I28", "F31:K34", "G40:H40"],
  numberFormats: [
    { range: "G2:L5", format: FOUR_PLACES },
    { range: "J2:J5", format: P_VALUE },
    { range: "G11:G19", format: FOUR_PLACES },
    { range: "F26:K34", format: TWO_PLACES },
    { range: "F37:H42", format: FOUR_PLACES },
  ],
  columnWidths: [56, 60, 66, 20, 90, 92, 112, 114, 92, 122, 124, 72, 340],
};

const breaks: SheetPlan = {
  name: "Warp breaks",
  values: [
    { at: "A1", rows: WARP_BREAKS },
    { at: "E19", rows: [["New looms", "", "Expected breaks", "", "90% prediction intervals"]] },
    {
      at: "E20",
      rows: [
        ["wool", "tension"],
        ...["A", "B"].flatMap((wool) => ["L", "M", "H"].map((tension) => [wool, tension])),
      ],
    },
    { at: "E28", rows: [["Rate ratios"]] },
    { at: "A57", rows: [["Data: Tippett (1950)"]] },
  ],
  formulas: [
    { at: "E1", formula: '=VGLM.FIT(A1:C55, "breaks ~ wool + tension", "negbinomial")' },
    { at: "G20", formula: '=VGLM.PREDICT(E1#, E20:F26, "response", "se.fit=TRUE")' },
    { at: "I20", formula: '=PREDICT.INTERVAL(E1#, E20:F26, "prediction", 0.9)' },
    { at: "E29", formula: '=MODEL.COEF(E1#, "table", "exp=TRUE")' },
  ],
  headers: ["A1:C1", "E1:M1", "E8:G8", "E20:K20", "E29:L29"],
  titles: ["E19:I19", "E28"],
  faint: ["E18:F18", "A57"],
  rightAligned: ["A1", "G1:L16", "G20:K26", "G29:L34"],
  numberFormats: [
    { range: "G2:L6", format: FOUR_PLACES },
    { range: "J2:J6", format: P_VALUE },
    { range: "G12:G15", format: FOUR_PLACES },
    { range: "G21:I26", format: TWO_PLACES },
    { range: "G30:L34", format: FOUR_PLACES },
    { range: "J30:J34", format: P_VALUE },
  ],
  columnWidths: [60, 50, 64, 20, 92, 88, 112, 100, 76, 126, 128, 72, 380],
};

export const EXAMPLES: readonly SheetPlan[] = [trees, breaks];

export function exampleHolding(formula: string): SheetPlan | undefined {
  return EXAMPLES.find(({ formulas }) => formulas.some((entry) => entry.formula === formula));
}
