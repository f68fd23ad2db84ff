import { ARTICLES, MINERS, WARP_BREAKS } from "../datasets";
import type { ExamplePlan } from "./plan";

const looms = ["A", "B"].flatMap((wool) => ["L", "M", "H"].map((tension) => [wool, tension]));

export const breaks: ExamplePlan = {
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
  headers: ["A1:C1", "E25:F25"],
  titles: ["E24:I24", "E33"],
  rightAligned: ["A1:C55"],
  columnWidths: [54, 44, 60, 14, 86, 84, 102, 94, 68, 124, 126, 66, 360],
};

export const ordinal: ExamplePlan = {
  name: "Ordinal",
  values: [
    { at: "A1", rows: MINERS },
    { at: "A11", rows: [["Data: Ashford (1959)"]] },
    { at: "F21", rows: [["New miners", "Chance of each severity", "", "", "80% prediction sets"]] },
    { at: "F22", rows: [["years"], [10], [30], [50]] },
    { at: "F27", rows: [["One slope serves both thresholds"]] },
    { at: "F34", rows: [["Each row's pull on the coefficients"]] },
  ],
  formulas: [
    { at: "F1", formula: '=VGLM.FIT(A1:D9, "cbind(normal, mild, severe) ~ log(years)", "propodds")' },
    { at: "G22", formula: '=VGLM.PREDICT(F1#, F22:F25, "response")' },
    { at: "J22", formula: '=PREDICT.INTERVAL(F1#, F22:F25, "prediction", 0.8)' },
    { at: "F28", formula: "=MODEL.CONSTRAINTS(F1#)" },
    { at: "F35", formula: "=MODEL.INFLUENCE(F1#, A1:D9)" },
  ],
  headers: ["A1:D1", "F22"],
  titles: ["F21:J21", "F27", "F34"],
  rightAligned: ["A1:D1", "F22:F25"],
  columnWidths: [48, 56, 42, 54, 14, 116, 116, 92, 92, 122, 136, 160, 66, 420],
};

export const zeroInflated: ExamplePlan = {
  name: "Zero-inflated",
  values: [
    { at: "A1", rows: ARTICLES },
    { at: "A26", rows: [["Data: Long (1990)"]] },
    { at: "E21", rows: [["New students", "Chance of no article", "", "90% prediction intervals"]] },
    { at: "E22", rows: [["sex"], ["Men"], ["Women"]] },
    { at: "E26", rows: [["Residuals of the first rows"]] },
  ],
  formulas: [
    { at: "E1", formula: '=VGLM.FIT(A1:C24, "articles ~ sex", "zipoisson", "weights=students")' },
    { at: "F22", formula: '=VGLM.PREDICT(E1#, E22:E24, "response", "type.fitted=pobs0")' },
    { at: "H22", formula: '=PREDICT.INTERVAL(E1#, E22:E24, "prediction", 0.9)' },
    { at: "E27", formula: "=MODEL.RESIDUALS(E1#, A1:C7)" },
  ],
  headers: ["A1:C1", "E22"],
  titles: ["E21:H21", "E26"],
  rightAligned: ["B1:C1"],
  columnWidths: [58, 60, 68, 14, 110, 112, 86, 76, 128, 130, 66, 66, 320],
};

export const distributions: ExamplePlan = {
  name: "Distributions",
  values: [
    {
      at: "A1",
      rows: [
        ["Dagum incomes", ""],
        ["scale", 40],
        ["shape1.a", 3],
        ["shape2.p", 0.7],
      ],
    },
    { at: "D1", rows: [["income", "density", "cumulative", "", "probability", "quantile", "", "draws"]] },
    { at: "D2", rows: [10, 20, 30, 40, 60, 80, 120, 200].map((income) => [income]) },
    { at: "H2", rows: [[0.1], [0.25], [0.5], [0.75], [0.9]] },
  ],
  formulas: [
    { at: "E2", formula: '=DIST.PDF(D2:D9, "dagum", A2:B4)' },
    { at: "F2", formula: '=DIST.CDF(D2:D9, "dagum", A2:B4)' },
    { at: "I2", formula: '=DIST.INV(H2:H6, "dagum", A2:B4)' },
    { at: "K2", formula: '=DIST.RAND(8, "dagum", A2:B4, 2024)' },
    { at: "M1", formula: '=VGLM.FAMILIES("dagum")' },
  ],
  headers: ["A1:B1", "D1:F1", "H1:I1", "K1"],
  titles: [],
  rightAligned: ["D1:K1"],
  columnWidths: [72, 48, 14, 60, 64, 82, 14, 82, 68, 14, 60, 14, 58, 116, 170, 146, 132, 86, 420],
};
