// A chart as columns of numbers, from which a spreadsheet can draw a scatter chart of its own.
import { type Chart, MOST_POINTS, type Point } from "./chart";

/** No column is longer. A line has its two ends besides the points that were kept. */
export const MOST_PLOTTED = MOST_POINTS + 2;

/**
 * "data" and "fit" are lines, in the colours of the data and of the fit. "guide" is a line to judge by, and
 * "category" is one of several lines that each take a colour of their own.
 */
export type PlottedStyle = "dots" | "data" | "fit" | "inner" | "outer" | "guide" | "category";

export interface PlottedColumn {
  label: string;
  values: number[];
  /** A column without a style holds the x of those that follow it. */
  style?: PlottedStyle;
}

/** A chart as columns of dots and lines. It is undefined if the chart has an axis of names or a row's bounds. */
export function plottedColumns(chart: Chart): PlottedColumn[] | undefined {
  const xy = (points: Point<number | string>[], label: string, style: PlottedStyle): PlottedColumn[] => [
    { label: `${chart.xLabel} (${label})`, values: points.map(({ x }) => Number(x)) },
    { label, style, values: points.map(({ y }) => y) },
  ];
  const guide = (points: Point[], label: string, slope: number): PlottedColumn => ({
    label,
    style: "guide",
    values: points.map(({ x }) => slope * x),
  });
  switch (chart.kind) {
    case "curve": {
      const { curve, points } = chart;
      if (typeof curve[0].x === "string" || points.some(({ bounds }) => bounds)) return undefined;
      return [
        ...xy(points, "Data", "dots"),
        ...xy(curve, "Fit", "fit"),
        ...band(curve, "confidence", "confidence limit", "inner"),
        ...(chart.predicts ? band(curve, "prediction", "prediction limit", "outer") : []),
      ];
    }
    case "smooth":
      return [...xy(chart.curve, "Curve", "fit"), ...band(chart.curve, "limits", "limit", "inner")];
    case "forecast":
      return [
        ...xy(chart.history, "Data", "data"),
        ...xy(chart.fan, "Forecast", "fit"),
        ...band(chart.fan, "inner", "limit of the inner band", "inner"),
        ...band(chart.fan, "outer", "limit of the outer band", "outer"),
      ];
    case "roc":
      return [...xy(chart.curve, "Model", "fit"), guide(chart.curve, "Guessing", 1)];
    case "scatter":
      if (chart.points.some(({ censored }) => censored)) return undefined;
      return [
        ...xy(chart.points, chart.yLabel, "dots"),
        { ...guide(chart.points, "Expected", chart.slope), style: "fit" },
      ];
    case "survival":
      return [
        ...xy(chart.steps, "Data", "data"),
        ...xy(chart.curve, "Fit", "fit"),
        ...(chart.censored.length > 0 ? xy(chart.censored, "Censored", "dots") : []),
      ];
    case "chances":
      if (typeof chart.lines[0].curve[0].x === "string") return undefined;
      // The lines share the first one's x.
      return chart.lines.flatMap(({ label, curve }, k) => xy(curve, label, "category").slice(k && 1));
    case "calibration":
      return [
        ...xy(chart.classes, "Observed", "dots"),
        ...band(chart.classes, "limits", "limit", "outer"),
        guide(chart.classes, "Fitted", 1),
      ];
    case "funnel": {
      const [apex, { y, limits }] = chart.funnel;
      const sides = [{ x: limits[0], y }, apex, { x: limits[1], y }];
      return [...xy(chart.points, "Studies", "dots"), ...xy(sides, "Funnel", "outer")];
    }
    default:
      return undefined;
  }
}

function band<Name extends string>(
  points: Record<Name, number[]>[],
  name: Name,
  words: string,
  style: PlottedStyle,
): PlottedColumn[] {
  return ["Lower", "Upper"].map((end, k) => ({
    label: `${end} ${words}`,
    style,
    values: points.map((point) => point[name][k]),
  }));
}
