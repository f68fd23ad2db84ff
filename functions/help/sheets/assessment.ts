import { WARP_BREAKS } from "../datasets";
import type { ExamplePlan } from "./plan";

export const checks: ExamplePlan = {
  name: "Checks",
  values: [
    { at: "A1", rows: WARP_BREAKS },
    { at: "A57", rows: [["Data: Tippett (1950)"]] },
    { at: "E23", rows: [["How well does it predict looms that it has not seen?"]] },
    { at: "E31", rows: [["Can it be trusted? Try the remedy in E1."]] },
  ],
  formulas: [
    { at: "E1", formula: '=VGLM.FIT(A1:C55, "breaks ~ wool * tension", "poissonff")' },
    { at: "E24", formula: "=MODEL.VALIDATE(E1#, A1:C55)" },
    { at: "E32", formula: "=MODEL.CHECK(E1#, A1:C55)" },
  ],
  headers: ["A1:C1"],
  titles: ["E23", "E31"],
  rightAligned: ["A1:C55"],
  columnWidths: [54, 44, 58, 14, 120, 120, 440, 360, 80, 104, 84, 84, 420],
};
