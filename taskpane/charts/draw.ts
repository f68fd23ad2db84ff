// A chart as SVG. This file is loaded apart from the pane, with Observable Plot.
import * as Plot from "@observablehq/plot";
import type { Chart } from "../../src/charts/chart";
import { clip } from "../../src/errors";
import { numberAxis } from "./drawing/axes";
import {
  calibrationOptions,
  densityOptions,
  funnelOptions,
  probabilityOptions,
  rocOptions,
  scatterOptions,
  survivalOptions,
} from "./drawing/checks";
import { estimateOptions } from "./drawing/estimates";
import { chancesOptions, curveOptions, forecastOptions, smoothOptions } from "./drawing/fits";
import type { Look, Of } from "./drawing/look";

const OPTIONS: { [Kind in Chart["kind"]]: (chart: Of<Kind>, look: Look) => Plot.PlotOptions } = {
  curve: curveOptions,
  smooth: smoothOptions,
  chances: chancesOptions,
  forecast: forecastOptions,
  estimates: estimateOptions,
  funnel: funnelOptions,
  roc: rocOptions,
  calibration: calibrationOptions,
  scatter: scatterOptions,
  density: densityOptions,
  survival: survivalOptions,
  probabilities: probabilityOptions,
};

export function draw(chart: Chart, look: Look): SVGSVGElement {
  const { width, fontSize, height = Math.round(width * (width < 400 ? 0.85 : 0.62)) } = look;
  const own = optionsFor(chart.kind, chart, look);
  return Plot.plot({
    width,
    height,
    marginLeft: fontSize * 4.2,
    marginRight: fontSize * 1.6,
    marginTop: fontSize * 2.4,
    marginBottom: fontSize * (chart.dated && own.x?.label !== null ? 4.4 : 3.4),
    style: { fontSize: `${fontSize}px`, background: "none" },
    ...own,
    x: { label: clip(chart.xLabel, 44), labelAnchor: "center", labelArrow: "none", ...own.x },
    y: {
      label: clip(chart.yLabel, 44) || null,
      labelArrow: "none",
      grid: true,
      ...numberAxis(height, 45),
      ...own.y,
    },
  }) as SVGSVGElement;
}

function optionsFor<Kind extends Chart["kind"]>(kind: Kind, chart: Of<Kind>, look: Look): Plot.PlotOptions {
  return OPTIONS[kind](chart, look);
}
