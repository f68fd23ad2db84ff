// A chart as columns of numbers, from which a spreadsheet can draw a scatter chart of its own.
import { type Chart, MOST_POINTS, type Point } from "./chart";

/** No column is longer. A line has its two ends besides the points that were kept. */
export const MOST_PLOTTED = MOST_POINTS + 2;

/** "data" and "fit" are lines, in the colours of the data and of the fit. "guide" is a line to judge by. */
export type PlottedStyle = "dots" | "data" | "fit" | "inner" | "outer" | "guide";

export interface PlottedColumn {
  label: string;
  values: number[];
  /** A column without a style holds the x of those that follow it. */
  style?: PlottedStyle;
}

/** Undefined for a chart that dots and lines cannot show, as they cannot show categories or censored rows. */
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
