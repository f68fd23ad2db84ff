import { HORMONE, WARP_BREAKS } from "../datasets";
import type { ExamplePlan } from "./plan";

export const afterTheFit: ExamplePlan = {
  name: "Tests",
  values: [
    { at: "A1", rows: WARP_BREAKS },
    { at: "A57", rows: [["Data: Tippett (1950)"]] },
    { at: "E23", rows: [["Does each term matter?"]] },
    { at: "E28", rows: [["Are low and medium tension alike?"]] },
    { at: "E32", rows: [["Profile-likelihood limits"]] },
    { at: "E40", rows: [["Average effects, in breaks"]] },
    { at: "E46", rows: [["Is there an interaction?"]] },
    { at: "E51", rows: [["Which family fits best?"]] },
    { at: "E57", rows: [["Three draws for each of the first looms"]] },
  ],
  formulas: [
    { at: "E1", formula: '=VGLM.FIT(A1:C55, "breaks ~ wool + tension", "negbinomial")' },
    { at: "E24", formula: "=MODEL.ANOVA(E1#, A1:C55)" },
    { at: "E29", formula: '=MODEL.TEST(E1#, "tensionL = tensionM")' },
    { at: "E33", formula: "=MODEL.PROFILE(E1#, A1:C55)" },
    { at: "E41", formula: "=MODEL.EFFECTS(E1#, A1:C55)" },
    { at: "E47", formula: '=MODEL.COMPARE(E1#, VGLM.FIT(A1:C55, "breaks ~ wool * tension", "negbinomial"))' },
    {
      at: "E52",
      formula: '=VGLM.RANK(A1:C55, "breaks ~ wool + tension", "poissonff, negbinomial, genpoisson2")',
    },
    { at: "E58", formula: "=MODEL.SIMULATE(E1#, A1:C4, 3)" },
    { at: "E63", formula: '=MODEL.PAGE(E1#, "Coefficients", MODEL.COEF(E1#))' },
  ],
  headers: ["A1:C1"],
  titles: ["E23", "E28", "E32", "E40", "E46", "E51", "E57", "E63"],
  rightAligned: ["A1:C55"],
  columnWidths: [54, 44, 58, 14, 250, 100, 100, 88, 88, 104, 80, 84, 84],
};

export const series: ExamplePlan = {
  name: "Forecast",
  values: [
    { at: "A1", rows: HORMONE },
    { at: "A51", rows: [["Data: Diggle (1990)"]] },
    { at: "D22", rows: [["The next four samples"]] },
    { at: "D23", rows: [["t"], [49], [50], [51], [52]] },
    { at: "D29", rows: [["The trend alone"]] },
  ],
  formulas: [
    { at: "D1", formula: '=MLM.FIT(A1:B49, "level ~ lag(level, 1) + lag(level, 2) + t")' },
    { at: "E23", formula: '=MLM.FORECAST(D1#, D23:D27, "interval=prediction")' },
    { at: "D30", formula: "=MLM.SCREEN(B1:B49, A1:A49)" },
  ],
  headers: ["A1:B1", "D23"],
  titles: ["D22", "D29"],
  rightAligned: ["A1:B1", "D23:D27"],
  columnWidths: [40, 48, 14, 86, 96, 112, 114, 84, 70, 124, 70, 420],
};
