// Excel's own scatter charts, bound to cells. The newest call here, an axis's number format, is of ExcelApi 1.8.
import { rangeOf, request } from "../../functions/excel/requests";
import type { PlottedStyle } from "../../src/charts/plotted";
import { type BoundChart, CHART_SIZE, SHEET_COLOURS, type Workbook } from "../workbook";
import { POINTS_PER_PIXEL } from "./styles";

const INK = "#424242";

const LINES: Record<
  Exclude<PlottedStyle, "dots">,
  Partial<Pick<Excel.ChartLineFormat, "color" | "lineStyle" | "weight">>
> = {
  data: { color: INK, lineStyle: "Continuous", weight: 1 },
  fit: { color: SHEET_COLOURS.title, lineStyle: "Continuous", weight: 2 },
  inner: { color: SHEET_COLOURS.title, lineStyle: "Continuous", weight: 1 },
  outer: { color: SHEET_COLOURS.title, lineStyle: "Dash", weight: 1 },
  guide: { color: SHEET_COLOURS.faint, lineStyle: "Dash", weight: 1 },
  // Excel gives each series its next colour.
  category: { lineStyle: "Continuous", weight: 2 },
};

export function excelCharts(): Pick<Workbook, "addChart"> {
  if (!Office.context.requirements?.isSetSupported("ExcelApi", "1.8")) return {};
  return {
    addChart: (cell, bound) =>
      request(async (context) => {
        const { charts } = context.workbook.worksheets.getItem(cell.sheet);
        const chart = charts.add("XYScatter", rangeOf(context, bound.series[0].y), "Columns");
        chart.series.load("items/name");
        await context.sync();
        try {
          // A chart must be made from some range, of which Excel guesses series.
          for (const guessed of [...chart.series.items].reverse()) guessed.delete();
          for (const series of bound.series) addSeries(context, chart, series);
          label(chart, bound);
          chart.setPosition(rangeOf(context, cell));
          chart.width = CHART_SIZE.width * POINTS_PER_PIXEL;
          chart.height = CHART_SIZE.height * POINTS_PER_PIXEL;
          await context.sync();
        } catch (error) {
          // A chart with only some of its series would mislead.
          chart.delete();
          await context.sync();
          throw error;
        }
      }),
  };
}

function addSeries(
  context: Excel.RequestContext,
  chart: Excel.Chart,
  { label: name, style, x, y }: BoundChart["series"][number],
): void {
  const series = chart.series.add(name);
  series.setValues(rangeOf(context, y));
  series.setXAxisValues(rangeOf(context, x));
  if (style === "dots") {
    series.markerStyle = "Circle";
    series.markerSize = 4;
    series.markerBackgroundColor = INK;
    series.markerForegroundColor = INK;
  } else {
    series.chartType = "XYScatterLinesNoMarkers";
    Object.assign(series.format.line, LINES[style]);
  }
}

function label({ title, legend, axes }: Excel.Chart, bound: BoundChart): void {
  title.text = bound.title;
  legend.visible = true;
  legend.position = "Bottom";
  axes.categoryAxis.title.text = bound.xLabel;
  axes.valueAxis.title.text = bound.yLabel;
  // Labels would otherwise lie across the dots, where the axes cross at 0.
  axes.categoryAxis.tickLabelPosition = "Low";
  axes.valueAxis.tickLabelPosition = "Low";
  axes.categoryAxis.numberFormat = bound.dated ? "yyyy-mm-dd" : "General";
  axes.valueAxis.numberFormat = "General";
  if (bound.downwards) {
    axes.valueAxis.reversePlotOrder = true;
    // The high end of a reversed axis is at the bottom.
    axes.categoryAxis.tickLabelPosition = "High";
  }
}
