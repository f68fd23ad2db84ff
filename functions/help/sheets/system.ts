import { FOOD_MARKET } from "../datasets";
import { FOUR_PLACES, P_VALUE, type SheetPlan, TWO_PLACES } from "./plan";

export const market: SheetPlan = {
  name: "Supply and demand",
  values: [
    { at: "A1", rows: FOOD_MARKET },
    {
      at: "A23",
      rows: [
        ["Equations"],
        ["demand: consump ~ price + income"],
        ["supply: consump ~ price + farmPrice + trend"],
      ],
    },
    { at: "A27", rows: [["Data: Kmenta (1986)"]] },
    { at: "G31", rows: [["New markets", "", "Demand, with 95% prediction intervals"]] },
    {
      at: "G32",
      rows: [
        ["price", "income"],
        [95, 100],
        [105, 100],
      ],
    },
  ],
  formulas: [
    { at: "G1", formula: '=SYSTEM.FIT(A1:E21, A24:A25, "3SLS", "inst=~ income + farmPrice + trend")' },
    { at: "I32", formula: '=SYSTEM.PREDICT(G1#, G32:H34, "equation=demand, interval=prediction")' },
  ],
  headers: ["A1:E1", "G1:O1", "G10:I10", "G32:K32"],
  titles: ["A23", "G31:I31"],
  faint: ["G26:H26"],
  rightAligned: ["A1:E1", "I1:N24", "G32:K34"],
  numberFormats: [
    { range: "I2:N8", format: FOUR_PLACES },
    { range: "L2:L8", format: P_VALUE },
    { range: "I13:I24", format: FOUR_PLACES },
    { range: "I33:K34", format: TWO_PLACES },
  ],
  columnWidths: [68, 60, 56, 72, 44, 14, 106, 106, 72, 130, 132, 66, 66, 66, 320],
};
