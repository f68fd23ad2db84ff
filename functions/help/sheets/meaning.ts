import { WARP_BREAKS } from "../datasets";
import { FOUR_PLACES, P_VALUE, type SheetPlan, TWO_PLACES } from "./plan";

export const meaning: SheetPlan = {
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
  headers: ["A1:C1", "E1:M1", "E8:G8", "E24:J24", "E30:L30", "E36:F36"],
  titles: ["E23", "E29", "E35"],
  faint: ["E18:F18"],
  rightAligned: ["A1:C55", "G1:L16", "G24:J27", "G30:L33"],
  numberFormats: [
    ...["G2:L6", "G12:G15"].map((range) => ({ range, format: FOUR_PLACES })),
    ...["G25:J27", "G31:K33"].map((range) => ({ range, format: TWO_PLACES })),
    ...["J2:J6", "L31:L33"].map((range) => ({ range, format: P_VALUE })),
  ],
  columnWidths: [54, 44, 58, 14, 190, 100, 100, 88, 88, 104, 80, 84, 84],
};
