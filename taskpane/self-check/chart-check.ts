import { addressOf, cornerOf } from "../../functions/address";
import { notAvailable } from "../../src/table/cell";
import { bind } from "../charts/live-chart";
import type { Check } from "./check";

const ROWS = [["x", "Dots", "Line"], ...[1, 2, 4, 8].map((x) => [x, x, x])];
/** A funnel plot takes every setting that the other charts do, and a reversed axis besides. */
const LABELS = { kind: "funnel", title: "The self-check's chart", xLabel: "x", yLabel: "y" } as const;
/** The chart lies to the right of the checks' cells. */
const CHART_COLUMN = 12;

/** Its cells end as those of MODEL.CHART do, in #N/A and then in blanks. Only a person can see what Excel draws. */
export const CHART_CHECK: Check = {
  title: "A chart follows its cells",
  async run(sheet) {
    if (!sheet.workbook.addChart) return "Charts go in only as pictures here.";
    const area = await sheet.put([...ROWS, ROWS[0].map(() => notAvailable(""))]);
    const columns = [undefined, "dots" as const, "fit" as const].map((style, k) => ({
      label: String(ROWS[0][k]),
      style,
      values: [],
    }));
    const cell = { ...cornerOf(area), column: CHART_COLUMN };
    await sheet.workbook.addChart(cell, bind(LABELS, columns, area, area.rows + 1));
    const last = { ...cornerOf(area), row: area.row + ROWS.length - 1, column: 1 };
    return `The chart at ${addressOf(cell)} must show four dots on a straight line that falls to the right. Type 0 in ${addressOf(last)}, and the last dot must jump to the top.`;
  },
};
