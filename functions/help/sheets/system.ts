import { FOOD_MARKET } from "../datasets";
import type { ExamplePlan } from "./plan";

export const market: ExamplePlan = {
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
  headers: ["A1:E1", "G32:H32"],
  titles: ["A23", "G31:I31"],
  rightAligned: ["A1:E1", "G32:H34"],
  columnWidths: [68, 60, 56, 72, 44, 14, 106, 110, 72, 130, 132, 66, 66, 66, 320],
};
