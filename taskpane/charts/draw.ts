// A chart as SVG. This file is loaded apart from the pane, with Observable Plot.
import * as Plot from "@observablehq/plot";
import type { Chart, CurvePoint, DataPoint, Estimation } from "../../src/charts/chart";
import { clip } from "../../src/errors";

export interface Look {
  width: number;
  fontSize: number;
  /** Of the fit. The data and the axes take the colour of the text. */
  accent: string;
}

type Of<Kind extends Chart["kind"]> = Extract<Chart, { kind: Kind }>;

const LONGEST_LABEL = 20;
const CHARACTER_WIDTH = 0.58;
const OPEN_MARK = { x: "x", y: "y", stroke: "currentColor", strokeWidth: 1, strokeOpacity: 0.8 } as const;

export function draw(chart: Chart, look: Look): SVGSVGElement {
  const { width, fontSize } = look;
  const own = optionsFor(chart, look);
  return Plot.plot({
    width,
    height: Math.round(width * (width < 400 ? 0.85 : 0.62)),
    marginLeft: fontSize * 4.2,
    marginRight: fontSize * 1.4,
    marginTop: fontSize * 2.4,
    marginBottom: fontSize * 3.6,
    style: { fontSize: `${fontSize}px`, background: "none" },
    ...own,
    x: { label: clip(chart.xLabel, 40), labelAnchor: "center", labelArrow: "none", ...own.x },
    y: { label: clip(chart.yLabel, 40) || null, labelArrow: "none", ...own.y },
  }) as SVGSVGElement;
}

function optionsFor(chart: Chart, look: Look): Plot.PlotOptions {
  const { accent } = look;
  const numbers = { nice: true, ticks: Math.round(look.width / 90), tickFormat: tick };
  const y = { ...numbers, ticks: 6, grid: true };
  switch (chart.kind) {
    case "curve":
      return typeof chart.curve[0].x === "string"
        ? {
            y,
            ...categoryAxis(
              chart.curve.map(({ x }) => String(x)),
              look,
            ),
            marks: categoryMarks(chart, accent),
          }
        : { x: numbers, y, marks: curveMarks(chart, accent) };
    case "scatter": {
      const ends = [Math.min, Math.max].map((end) => end(...chart.points.map(({ x }) => x)));
      const line = Plot.line(
        ends.map((x) => [x, x * chart.slope]),
        { stroke: accent, strokeWidth: 2 },
      );
      const rings = Plot.dot(
        chart.points.filter(({ censored }) => censored),
        { ...OPEN_MARK, r: 2.5 },
      );
      return { x: numbers, y, marks: [line, dots(chart.points.filter(({ censored }) => !censored)), rings] };
    }
    case "survival":
      return {
        x: numbers,
        y: { ...y, domain: [0, 1] },
        marks: [
          Plot.line(chart.curve, { x: "x", y: "y", stroke: accent, strokeWidth: 2 }),
          Plot.line(chart.steps, { x: "x", y: "y", strokeWidth: 1.2 }),
          Plot.vector(chart.censored, { x: "x", y: "y", length: 7, r: 0, shape: "spike", strokeWidth: 1 }),
        ],
      };
    case "density": {
      const bars = Plot.rectY(chart.bars, {
        x1: "from",
        x2: "to",
        y: "observed",
        fillOpacity: 0.3,
        insetLeft: 1,
      });
      // A density that is infinite at an end would flatten the bars.
      const top = 2 * Math.max(...chart.bars.map(({ observed }) => observed));
      const curve = chart.curve.filter((point) => point.y <= top);
      return {
        x: numbers,
        y,
        marks: [bars, Plot.line(curve, { x: "x", y: "y", stroke: accent, strokeWidth: 2 })],
      };
    }
    case "probabilities":
      return {
        y,
        ...categoryAxis(
          chart.bars.map(({ label }) => label),
          look,
        ),
        marks: [
          Plot.barY(chart.bars, { x: "label", y: "observed", fillOpacity: 0.3 }),
          Plot.dot(chart.bars, { x: "label", y: "fitted", fill: accent, r: 4 }),
        ],
      };
    case "estimates":
      return { x: { ...numbers, ticks: Math.round(look.width / 110) }, ...estimateRows(chart.rows, look) };
  }
}

/** Without thousands separators, which would spoil years. */
function tick(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(10));
  return (
    size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("+", "") : String(rounded)
  ).replace(/^-/, "−");
}

function dots(points: DataPoint[]): Plot.Dot {
  const many = points.length > 300;
  return Plot.dot(points, {
    x: "x",
    y: "y",
    fill: "currentColor",
    r: many ? 1.5 : 2.5,
    fillOpacity: many ? 0.35 : 0.6,
  });
}

/** A censored row is a triangle that points to where its value lies, or a line between its two bounds. */
function dataMarks(points: DataPoint[]): Plot.Markish[] {
  const having = (lower: boolean, upper: boolean): DataPoint[] =>
    points.filter(
      ({ bounds }) => bounds && Number.isFinite(bounds[0]) === lower && Number.isFinite(bounds[1]) === upper,
    );
  const triangle = { ...OPEN_MARK, symbol: "triangle", r: 3 } as const;
  return [
    dots(points.filter(({ bounds }) => !bounds)),
    Plot.dot(having(true, false), triangle),
    Plot.dot(having(false, true), { ...triangle, rotate: 180 }),
    Plot.ruleX(having(true, true), {
      x: "x",
      y1: ({ bounds }: DataPoint) => bounds?.[0],
      y2: ({ bounds }: DataPoint) => bounds?.[1],
      strokeOpacity: 0.5,
    }),
  ];
}

const limits = (band: "confidence" | "prediction"): Record<"y1" | "y2", (point: CurvePoint) => number> => ({
  y1: (point) => point[band][0],
  y2: (point) => point[band][1],
});

function curveMarks({ curve, points }: Of<"curve">, accent: string): Plot.Markish[] {
  return [
    Plot.areaY(curve, { x: "x", ...limits("prediction"), fill: accent, fillOpacity: 0.15 }),
    Plot.areaY(curve, { x: "x", ...limits("confidence"), fill: accent, fillOpacity: 0.3 }),
    dataMarks(points),
    Plot.line(curve, { x: "x", y: "y", stroke: accent, strokeWidth: 2 }),
  ];
}

function categoryMarks({ curve, points }: Of<"curve">, accent: string): Plot.Markish[] {
  return [
    Plot.barY(curve, { x: "x", ...limits("prediction"), fill: accent, fillOpacity: 0.15 }),
    Plot.barY(curve, { x: "x", ...limits("confidence"), fill: accent, fillOpacity: 0.3 }),
    dataMarks(points),
    Plot.tickY(curve, { x: "x", y: "y", stroke: accent, strokeWidth: 2 }),
  ];
}

/** Labels that would collide are slanted. */
function categoryAxis(labels: string[], { width, fontSize }: Look): Plot.PlotOptions {
  const longest =
    Math.min(Math.max(...labels.map(({ length }) => length)), LONGEST_LABEL) * fontSize * CHARACTER_WIDTH;
  const every = Math.ceil((labels.length * fontSize * 1.3) / (width - 6 * fontSize));
  const slanted = ((longest + 3) * labels.length) / every > width - 6 * fontSize;
  return {
    marginBottom: fontSize * 3.6 + (slanted ? longest * 0.7 : 0),
    x: {
      type: "band",
      domain: labels,
      ticks: labels.filter((_, k) => k % every === 0),
      padding: 0.25,
      tickRotate: slanted ? -45 : 0,
      tickFormat: (label: string) => clip(label, LONGEST_LABEL),
    },
  };
}

function estimateRows(rows: Estimation[], { width, fontSize, accent }: Look): Plot.PlotOptions {
  const room = Math.floor((0.42 * width) / (fontSize * CHARACTER_WIDTH));
  const labels = rows.map(({ label }) => clip(label, room));
  const y = (_: Estimation, index: number): number => index;
  const isForest = rows.some(({ weight }) => weight !== undefined);
  const colour = ({ pooled }: Estimation): string => (pooled || !isForest ? accent : "currentColor");
  return {
    height: (rows.length * 2 + 5) * fontSize,
    marginTop: fontSize,
    marginLeft: Math.max(...labels.map(({ length }) => length)) * fontSize * CHARACTER_WIDTH + 14,
    y: { type: "point", domain: [...rows.keys()], tickFormat: (index: number) => labels[index], tickSize: 0 },
    r: { type: "identity" },
    color: { type: "identity" },
    symbol: { type: "identity" },
    marks: [
      Plot.ruleX([0], { strokeDasharray: "3 3", strokeOpacity: 0.6 }),
      Plot.ruleY(rows, {
        y,
        x1: (row) => row.limits[0],
        x2: (row) => row.limits[1],
        stroke: colour,
        strokeWidth: 1.5,
      }),
      Plot.dot(rows, {
        y,
        x: "estimate",
        fill: colour,
        r: ({ weight, pooled }: Estimation) =>
          pooled ? 6 : weight === undefined ? 3.5 : Math.max(1.5, 6 * Math.sqrt(weight)),
        symbol: ({ pooled }: Estimation) => (pooled ? "diamond" : isForest ? "square" : "circle"),
      }),
    ],
  };
}
