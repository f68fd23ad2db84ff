// Draws what a model expects: curves, smooths, the chances of categories, and forecasts.
import * as Plot from "@observablehq/plot";
import { categoryAxis, SHARES, xAxis } from "./axes";
import type { Look, Of } from "./look";
import { between, DASHED, dataMarks, fittedLine, INNER_OPACITY, OUTER_OPACITY, XY } from "./marks";
import { shortened, widthOfLongest } from "./text";

/** Okabe and Ito's colours, which people with any colour vision can tell apart, on white or on black. */
const CATEGORY_COLOURS = [
  "#0072b2",
  "#56b4e9",
  "#009e73",
  "#f0e442",
  "#e69f00",
  "#d55e00",
  "#cc79a7",
  "#999999",
];
/** The share of a category's width over which its dots are spread. */
const JITTER = 0.6;

export function curveOptions(chart: Of<"curve">, look: Look): Plot.PlotOptions {
  const { curve, points } = chart;
  const { accent } = look;
  const bands = (mark: typeof Plot.areaY | typeof Plot.barY): Plot.Markish[] => [
    mark(curve, { x: "x", ...between("prediction"), fill: accent, fillOpacity: OUTER_OPACITY }),
    mark(curve, { x: "x", ...between("confidence"), fill: accent, fillOpacity: INNER_OPACITY }),
  ];
  if (typeof curve[0].x === "number") {
    return {
      x: xAxis(chart, look),
      marks: [bands(Plot.areaY), dataMarks(points), fittedLine(curve, accent)],
    };
  }
  const width = (JITTER * 0.75 * (look.width - 6 * look.fontSize)) / (curve.length + 0.25);
  const strips = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((strip, _, { length }) =>
    dataMarks(
      points.filter((__, k) => (4 * k) % length === strip),
      points.length,
      (strip / (length - 1) - 0.5) * width,
    ),
  );
  return {
    ...categoryAxis(
      curve.map(({ x }) => String(x)),
      look,
    ),
    marks: [bands(Plot.barY), strips, Plot.tickY(curve, { ...XY, stroke: accent, strokeWidth: 2.5 })],
  };
}

export function smoothOptions(chart: Of<"smooth">, look: Look): Plot.PlotOptions {
  return {
    x: xAxis(chart, look),
    marks: [
      Plot.ruleY([0], DASHED),
      Plot.areaY(chart.curve, {
        x: "x",
        ...between("limits"),
        fill: look.accent,
        fillOpacity: INNER_OPACITY,
      }),
      fittedLine(chart.curve, look.accent),
      Plot.text(chart.rug, {
        x: (x) => x,
        text: () => "|",
        frameAnchor: "bottom",
        fontSize: 7,
        fillOpacity: 0.5,
      }),
    ],
  };
}

/** The categories are stacked from the first up, and the key at the right has them in the same order. */
export function chancesOptions(chart: Of<"chances">, look: Look): Plot.PlotOptions {
  const { lines } = chart;
  const { fontSize, width } = look;
  const labels = lines.map(({ label }) => shortened(label, 0.25 * width, look));
  const colours = lines.map((_, k) => {
    const spread = Math.round((k * 5) / Math.max(lines.length - 1, 1));
    return CATEGORY_COLOURS[lines.length <= 6 ? spread : k % CATEGORY_COLOURS.length];
  });
  const points = lines.flatMap(({ curve }, k) => curve.map((point) => ({ ...point, line: k })));
  const stacked = {
    ...XY,
    z: "line",
    fill: ({ line }: { line: number }) => colours[line],
    fillOpacity: 0.85,
  };
  const key = { y: (_: string, k: number) => (k + 0.5) / lines.length, frameAnchor: "right" } as const;
  const marginRight = widthOfLongest(labels, look) + 2.4 * fontSize;
  const xs = lines[0].curve.map(({ x }) => x);
  const categorical = typeof xs[0] === "string";
  const inner = { ...look, width: width - marginRight };
  return {
    ...(categorical ? categoryAxis(xs.map(String), inner) : { x: { ...xAxis(chart, inner), nice: false } }),
    y: { ...SHARES, grid: false },
    marginRight,
    color: { type: "identity" },
    marks: [
      (categorical ? Plot.barY : Plot.areaY)(points, stacked),
      Plot.dot(labels, {
        ...key,
        dx: fontSize,
        fill: (_, k) => colours[k],
        symbol: "square",
        r: 0.45 * fontSize,
      }),
      Plot.text(labels, { ...key, dx: 1.8 * fontSize, text: (label) => label, textAnchor: "start" }),
    ],
  };
}

/** The fan opens from the last value of the series. */
export function forecastOptions(chart: Of<"forecast">, look: Look): Plot.PlotOptions {
  const { accent } = look;
  const start = chart.history.slice(-1).map(({ x, y }) => ({ x, y, inner: [y, y], outer: [y, y] }));
  const fan = [...start, ...chart.fan];
  return {
    x: { ...xAxis(chart, look), nice: false, ...(chart.dated && { label: null }) },
    marks: [
      Plot.areaY(fan, { x: "x", ...between("outer"), fill: accent, fillOpacity: OUTER_OPACITY + 0.05 }),
      Plot.areaY(fan, { x: "x", ...between("inner"), fill: accent, fillOpacity: INNER_OPACITY }),
      Plot.line(chart.history, { ...XY, strokeWidth: 1.2 }),
      fittedLine(fan, accent),
    ],
  };
}
