// Draws the charts that set a model against its data.
import * as Plot from "@observablehq/plot";
import { categoryAxis, numberAxis, ratioAxis, SHARES, xAxis } from "./axes";
import type { Look, Of } from "./look";
import { between, DASHED, dots, fittedLine, OPEN_MARK, OUTER_OPACITY, XY } from "./marks";

export function scatterOptions(chart: Of<"scatter">, look: Look): Plot.PlotOptions {
  const { points, slope } = chart;
  const ends = [Math.min, Math.max].map((end) => end(...points.map(({ x }) => x)));
  return {
    x: xAxis(chart, look),
    marks: [
      fittedLine(
        ends.map((x) => ({ x, y: x * slope })),
        look.accent,
      ),
      dots(points.filter(({ censored }) => !censored)),
      Plot.dot(
        points.filter(({ censored }) => censored),
        { ...OPEN_MARK, r: 2.5 },
      ),
    ],
  };
}

export function survivalOptions(chart: Of<"survival">, look: Look): Plot.PlotOptions {
  return {
    x: xAxis(chart, look),
    y: SHARES,
    marks: [
      fittedLine(chart.curve, look.accent),
      Plot.line(chart.steps, { ...XY, strokeWidth: 1.2 }),
      Plot.vector(chart.censored, { ...XY, length: 7, r: 0, shape: "spike", strokeWidth: 1 }),
    ],
  };
}

export function densityOptions(chart: Of<"density">, look: Look): Plot.PlotOptions {
  // A density that is infinite at an end would flatten the bars.
  const top = 2 * Math.max(...chart.bars.map(({ observed }) => observed));
  return {
    x: xAxis(chart, look),
    marks: [
      Plot.rectY(chart.bars, { x1: "from", x2: "to", y: "observed", fillOpacity: 0.3, insetLeft: 1 }),
      fittedLine(
        chart.curve.filter(({ y }) => y <= top),
        look.accent,
      ),
    ],
  };
}

export function probabilityOptions({ bars }: Of<"probabilities">, look: Look): Plot.PlotOptions {
  return {
    ...categoryAxis(
      bars.map(({ label }) => label),
      look,
    ),
    marks: [
      Plot.barY(bars, { x: "label", y: "observed", fillOpacity: 0.3 }),
      Plot.dot(bars, { x: "label", y: "fitted", fill: look.accent, r: 4 }),
    ],
  };
}

function diagonal(end: number): Plot.Line {
  return Plot.line([0, end], { x: (x) => x, y: (y) => y, ...DASHED });
}

export function rocOptions({ curve, area }: Of<"roc">, { accent }: Look): Plot.PlotOptions {
  return {
    x: SHARES,
    y: SHARES,
    marks: [
      Plot.areaY(curve, { x: "x", y1: 0, y2: "y", fill: accent, fillOpacity: OUTER_OPACITY }),
      diagonal(1),
      fittedLine(curve, accent),
      Plot.text([`Area under the curve: ${area.toFixed(2)}`], {
        frameAnchor: "bottom-right",
        dx: -6,
        dy: -8,
        fontWeight: 600,
      }),
    ],
  };
}

/** The axes stop short of 1 for a rare event. */
export function calibrationOptions({ classes }: Of<"calibration">, { accent }: Look): Plot.PlotOptions {
  const highest = Math.max(...classes.flatMap(({ x, y, limits }) => [x, y, limits[1] || 0]));
  const end = [0.05, 0.1, 0.25, 0.5].find((each) => each >= highest) ?? 1;
  const axis = { ...SHARES, domain: [0, end] };
  return {
    x: axis,
    y: axis,
    marks: [
      diagonal(end),
      Plot.ruleX(classes, { x: "x", ...between("limits"), stroke: accent, strokeWidth: 1.5 }),
      Plot.dot(classes, { ...XY, fill: accent, r: 3.5 }),
    ],
  };
}

export function funnelOptions({ points, funnel, ratios }: Of<"funnel">, look: Look): Plot.PlotOptions {
  const [, base] = funnel;
  const values = [...points.map(({ x }) => x), ...base.limits];
  const { y1: x1, y2: x2 } = between("limits");
  return {
    x: ratios ? ratioAxis(values, look.width - 6 * look.fontSize, look) : numberAxis(look.width, 80),
    y: { domain: [base.y, 0], nice: false },
    marks: [
      Plot.areaX(funnel, { y: "y", x1, x2, fill: look.accent, fillOpacity: OUTER_OPACITY }),
      fittedLine(funnel, look.accent),
      dots(points),
    ],
  };
}
