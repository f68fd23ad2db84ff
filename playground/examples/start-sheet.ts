// The sheet that the playground opens on.
import type { Rows } from "../../functions/help/datasets";
import type { SheetPlan } from "../../functions/help/sheets/plan";

/** 48 made-up stores: floor area in square metres, and a week's advertising and sales. */
export const STORES: Rows = [
  ["Location", "Area", "Advertising", "Competitors", "Sales"],
  ["Mall", 370, 1400, 0, 42750],
  ["Mall", 250, 1800, 2, 33080],
  ["High street", 290, 1500, 4, 24430],
  ["Mall", 250, 2800, 1, 36390],
  ["High street", 250, 2000, 4, 24820],
  ["Retail park", 350, 1100, 4, 28230],
  ["High street", 870, 500, 2, 48350],
  ["High street", 420, 1300, 1, 31620],
  ["Retail park", 260, 2000, 0, 28390],
  ["Retail park", 720, 2600, 3, 50170],
  ["Mall", 760, 1300, 2, 56270],
  ["High street", 280, 2000, 2, 29040],
  ["Retail park", 810, 1200, 5, 48160],
  ["High street", 830, 1500, 1, 64390],
  ["Mall", 370, 1700, 4, 39160],
  ["Retail park", 580, 1200, 3, 42380],
  ["Retail park", 810, 2000, 5, 54150],
  ["Mall", 780, 2400, 1, 62710],
  ["High street", 570, 2200, 5, 37760],
  ["Retail park", 620, 200, 5, 40540],
  ["Mall", 390, 2100, 1, 38580],
  ["Mall", 340, 2500, 2, 38220],
  ["Mall", 680, 2900, 5, 56000],
  ["Retail park", 530, 600, 4, 37070],
  ["Retail park", 530, 2400, 4, 45880],
  ["Mall", 470, 600, 1, 39980],
  ["High street", 370, 900, 2, 34440],
  ["High street", 510, 1100, 0, 39400],
  ["High street", 710, 1900, 3, 45380],
  ["High street", 830, 2100, 0, 56830],
  ["Mall", 890, 1400, 4, 59280],
  ["Retail park", 690, 300, 2, 46420],
  ["High street", 440, 1600, 1, 38890],
  ["High street", 180, 2000, 1, 26010],
  ["Retail park", 300, 1300, 0, 33170],
  ["Mall", 370, 2200, 2, 39720],
  ["Mall", 640, 1700, 1, 55510],
  ["Mall", 790, 1700, 2, 61580],
  ["High street", 360, 500, 3, 24840],
  ["Retail park", 380, 1800, 0, 33080],
  ["High street", 850, 1300, 1, 53140],
  ["Retail park", 560, 2200, 1, 39240],
  ["Retail park", 510, 1800, 3, 41990],
  ["High street", 860, 1900, 3, 53720],
  ["Retail park", 460, 2100, 2, 41230],
  ["Retail park", 470, 800, 5, 25700],
  ["Mall", 210, 200, 2, 22110],
  ["Retail park", 620, 1600, 3, 44880],
];

export const STORES_FORMULA = "Sales ~ Area + Location + Advertising + Competitors";

export const startHere: SheetPlan = {
  name: "Start here",
  values: [
    {
      at: "A1",
      rows: [
        ["Start here: what will a new store sell in a week?"],
        [
          "1. Change a yellow cell, or any store's figures. The prediction follows, because it is a formula: select E7 to see it.",
        ],
        ["2. In the task pane, choose what to predict. It picks the model, explains it and checks it."],
        ["3. Press Open file or Paste cells to do the same with your own data."],
      ],
    },
    { at: "A6", rows: [["New stores", "", "", "", "Predicted sales, with 95% limits"]] },
    { at: "A7", rows: [STORES[0].slice(0, -1), ["Mall", 500, 1500, 2], ["High street", 300, 800, 1]] },
    { at: "A10", rows: [["48 stores (made-up data)"]] },
    { at: "F10", rows: [["A picture from the pane's Charts. Unlike the formulas, it does not update."]] },
    { at: "A12", rows: STORES },
    { at: "O10", rows: [["The model"]] },
  ],
  formulas: [
    { at: "O12", formula: `=MLM.FIT(A12:E60, "${STORES_FORMULA}")` },
    { at: "E7", formula: "=PREDICT.INTERVAL(O12#, A7:D9)" },
  ],
  headers: ["A7:G7", "A12:E12"],
  titles: ["A1", "A6:E6", "A10", "O10"],
  faint: [],
  rightAligned: ["B7:G7", "B12:E12"],
  numberFormats: [
    { range: "B8:G9", format: "#,##0" },
    { range: "B13:E60", format: "#,##0" },
  ],
  columnWidths: [
    92, 60, 88, 92, 84, 124, 124, 80, 80, 80, 80, 80, 80, 80, 120, 150, 96, 96, 96, 96, 96, 96, 320,
  ],
  // The thin blank row keeps the title out of the block that the pane takes as data.
  rowHeights: Object.assign([34], { 9: 32, 10: 14 }),
  styles: [
    { range: "A1", style: { size: 16 } },
    { range: "F10", style: { colour: "#616161" } },
    { range: "A8:D9", style: { fill: "#FFF9DB" } },
    { range: "E8:E9", style: { bold: true } },
  ],
};
