// Draws a row for each estimate: its name, its interval and, where there is room, its numbers.
import * as Plot from "@observablehq/plot";
import type { Estimation } from "../../../src/charts/chart";
import { clamp, sum } from "../../../src/numerics/vectors";
import { valueRangeOf } from "../../../src/table/profile";
import { numberAxis, ratioAxis, tick } from "./axes";
import type { Look, Of } from "./look";
import { DASHED } from "./marks";
import { shortened, widthOfLongest } from "./text";

/** The height of a row, in multiples of the font's size. */
const ROW = { usual: 1.8, least: 1.02 };
const [GAP, NARROWEST_PLOT] = [8, 70];

interface Row extends Estimation {
  /** From the top of the plot, in pixels. */
  y: number;
  /** It has room for text. */
  named: boolean;
}

export function estimateOptions(chart: Of<"estimates">, look: Look): Plot.PlotOptions {
  const { width, fontSize, accent } = look;
  const isForest = chart.rows.some(({ weight }) => weight !== undefined);
  const [marginTop, marginBottom] = [fontSize * (isForest ? 1.4 : 0.4), fontSize * 3.2];
  const { rows, depth } = placeRows(
    chart.rows,
    (look.height ?? Infinity) - marginTop - marginBottom,
    fontSize,
  );
  const named = rows.filter((row) => row.named);

  const numbers = named.map(numbersOf);
  const weights = named.map(({ weight }) =>
    weight === undefined ? "" : `${(100 * weight).toFixed(weight < 0.01 ? 1 : 0)}%`,
  );
  const weightWidth = weights.some(Boolean) ? 3 * fontSize : 0;
  // Other charts than a forest plot give their numbers only if the names keep their room.
  const fullNames = widthOfLongest(
    named.map(({ label }) => label),
    look,
  );
  const numberWidth = widthOfLongest(numbers, look) + GAP;
  const numbered = isForest || width - fullNames - numberWidth > 1.6 * NARROWEST_PLOT;
  const marginRight = numbered ? numberWidth + weightWidth : 1.4 * fontSize;
  const nameWidth = Math.min(
    fullNames,
    0.55 * width,
    Math.max(width - marginRight - NARROWEST_PLOT - GAP, 0.2 * width),
  );
  const labels = named.map(({ label }) => shortened(label, nameWidth, look));
  const marginLeft = nameWidth + GAP;
  const length = width - marginLeft - marginRight;

  const heaviest = Math.max(...rows.map(({ weight = 0 }) => weight));
  const largest = clamp(depth / rows.length / 2.2, 1.5, 6);
  const colour = ({ pooled }: Row): string => (pooled || !isForest ? accent : "currentColor");
  const column = (texts: string[], options: Plot.TextOptions): Plot.Text =>
    Plot.text(named, {
      y: "y",
      text: (_, k) => texts[k],
      fontWeight: (({ pooled }: Row) => (pooled ? 600 : 400)) as never,
      ...options,
    });
  const atRight = (dx: number): Plot.TextOptions => ({
    frameAnchor: "right",
    dx,
    fontVariant: "tabular-nums",
  });
  const heading = (text: string, dx: number): Plot.Text =>
    Plot.text([text], { frameAnchor: "top-right", dx, dy: -1.3 * fontSize, fillOpacity: 0.75 });
  return {
    height: marginTop + depth + marginBottom,
    marginTop,
    marginBottom,
    marginLeft,
    marginRight,
    x: chart.ratios
      ? ratioAxis(
          rows.flatMap(({ estimate, limits }) => [estimate, ...limits]),
          length,
          look,
        )
      : { ...numberAxis(length, 60), nice: false, inset: 4 },
    y: { axis: null, grid: false, nice: false, domain: [depth, 0] },
    r: { type: "identity" },
    color: { type: "identity" },
    symbol: { type: "identity" },
    marks: [
      Plot.ruleX([Number(!!chart.ratios)], DASHED),
      Plot.ruleY(rows, {
        y: "y",
        x1: (row) => row.limits[0],
        x2: (row) => row.limits[1],
        stroke: colour,
        strokeWidth: 1.3,
      }),
      Plot.dot(rows, {
        y: "y",
        x: "estimate",
        fill: colour,
        r: ({ weight, pooled }: Row) =>
          pooled
            ? 0.4 * fontSize
            : weight === undefined
              ? Math.min(3.5, largest)
              : Math.max(1.2, largest * Math.sqrt(weight / heaviest)),
        symbol: ({ pooled }: Row) => (pooled ? "diamond" : isForest ? "square" : "circle"),
      }),
      column(labels, { frameAnchor: "left", dx: -marginLeft }),
      numbered
        ? [column(numbers, atRight(marginRight - weightWidth)), column(weights, atRight(marginRight))]
        : [],
      isForest
        ? [
            heading("Estimate (limits)", marginRight - weightWidth),
            weightWidth ? heading("Wt", marginRight) : [],
          ]
        : [],
    ],
  };
}

/** Rows that do not fit in the `room` are squeezed together and lose their text. Pooled rows keep theirs. */
function placeRows(
  rows: readonly Estimation[],
  room: number,
  fontSize: number,
): { rows: Row[]; depth: number } {
  const pitch = clamp(room / rows.length, ROW.least * fontSize, ROW.usual * fontSize);
  const pooledCount = rows.filter(({ pooled }) => pooled).length;
  const squeezed = Math.min(pitch, (room + 0.5 - pooledCount * pitch) / (rows.length - pooledCount));
  const heights = rows.map(({ pooled }) => (pooled ? pitch : squeezed));
  return {
    rows: rows.map((row, k) => ({
      ...row,
      y: sum(heights.slice(0, k)) + heights[k] / 2,
      named: heights[k] === pitch,
    })),
    depth: sum(heights),
  };
}

/** An estimate and its limits, with the decimals that give the interval's width two or three digits. */
function numbersOf({ estimate, limits }: Estimation): string {
  if (Number.isNaN(estimate)) return "";
  const { least, most } = valueRangeOf([estimate, ...limits]);
  const power = Math.floor(Math.log10(most - least || Math.abs(estimate) || 1));
  const decimals = Math.max((power < 0 ? 1 : 2) - power, 0);
  const text = (value: number): string =>
    decimals > 5 || Math.abs(value) >= 1e6
      ? tick(Number(value.toPrecision(3)))
      : value.toFixed(decimals).replace("-", "−");
  return text(estimate) + (limits.some(Number.isNaN) ? "" : ` (${limits.map(text).join(", ")})`);
}
