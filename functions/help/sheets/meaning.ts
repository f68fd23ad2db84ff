import { WARP_BREAKS } from "../datasets";
import type { ExamplePlan } from "./plan";

export const meaning: ExamplePlan = {
  name: "Meaning",
  values: [
    { at: "A1", rows: WARP_BREAKS },
    { at: "A57", rows: [["Data: Tippett (1950)"]] },
    { at: "E23", rows: [["Mean breaks at each tension"]] },
    { at: "E29", rows: [["Which tensions differ?"]] },
    { at: "E35", rows: [["What the model says"]] },
  ],
  formulas: [
    { at: "E1", formula: '=VGLM.FIT(A1:C55, "breaks ~ wool + tension", "negbinomial")' },
    { at: "E24", formula: '=MODEL.MEANS(E1#, A1:C55, "tension")' },
    { at: "E30", formula: '=MODEL.MEANS(E1#, A1:C55, "tension", "compare=pairs")' },
    { at: "E36", formula: "=MODEL.EXPLAIN(E1#, A1:C55)" },
  ],
  headers: ["A1:C1"],
  titles: ["E23", "E29", "E35"],
  rightAligned: ["A1:C55"],
  columnWidths: [54, 44, 58, 14, 190, 100, 100, 88, 88, 104, 80, 84, 84],
};
