import { WARP_BREAKS } from "../datasets";
import { FOUR_PLACES, P_VALUE, type SheetPlan, TWO_PLACES } from "./plan";

export const checks: SheetPlan = {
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
  headers: ["A1:C1", "E1:M1", "E9:G9", "E24:K24", "E32:J32"],
  titles: ["E23", "E31"],
  faint: ["E19:F19"],
  rightAligned: ["A1:C55", "G1:L17", "G24:I29", "I32:J42"],
  numberFormats: [
    ...["G2:L7", "G13:G16"].map((range) => ({ range, format: FOUR_PLACES })),
    ...["G25:H29", "I33:I42"].map((range) => ({ range, format: TWO_PLACES })),
    ...["J2:J7", "J33:J42"].map((range) => ({ range, format: P_VALUE })),
  ],
  columnWidths: [54, 44, 58, 14, 120, 120, 440, 360, 80, 104, 84, 84, 420],
};
