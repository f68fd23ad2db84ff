// The marks that several kinds of chart share.
import * as Plot from "@observablehq/plot";
import type { DataPoint } from "../../../src/charts/chart";

export const XY = { x: "x", y: "y" } as const;
export const OPEN_MARK = { ...XY, stroke: "currentColor", strokeWidth: 1, strokeOpacity: 0.8 } as const;
export const DASHED = { strokeDasharray: "3 3", strokeOpacity: 0.6, strokeWidth: 1 } as const;
export const [INNER_OPACITY, OUTER_OPACITY] = [0.3, 0.15];

/** An endless limit, as the reciprocal of 0 is, leaves a gap in its band. */
function finite(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

export function fittedLine(points: Plot.Data, accent: string): Plot.Line {
  return Plot.line(points, { ...XY, stroke: accent, strokeWidth: 2 });
}

/** The channels of a pair of limits that each point has under this name. */
export function between<Name extends string>(
  name: Name,
): Record<"y1" | "y2", (point: Record<Name, number[]>) => number> {
  return { y1: (point) => finite(point[name][0]), y2: (point) => finite(point[name][1]) };
}

/** `count` is that of all the chart's dots, and `dx` shifts these sideways. */
export function dots(points: DataPoint[], count = points.length, dx = 0): Plot.Dot {
  const many = count > 300;
  return Plot.dot(points, {
    ...XY,
    dx,
    fill: "currentColor",
    r: many ? 1.5 : 2.5,
    fillOpacity: many ? 0.35 : 0.6,
  });
}

/** A censored row is a triangle that points to where its value lies, or a line between its two bounds. */
export function dataMarks(points: DataPoint[], count = points.length, dx = 0): Plot.Markish[] {
  const having = (lower: boolean, upper: boolean): DataPoint[] =>
    points.filter(
      ({ bounds }) => bounds && Number.isFinite(bounds[0]) === lower && Number.isFinite(bounds[1]) === upper,
    );
  const triangle = { ...OPEN_MARK, symbol: "triangle", r: 3, dx } as const;
  return [
    dots(
      points.filter(({ bounds }) => !bounds),
      count,
      dx,
    ),
    Plot.dot(having(true, false), triangle),
    Plot.dot(having(false, true), { ...triangle, rotate: 180 }),
    Plot.ruleX(having(true, true), {
      x: "x",
      y1: ({ bounds }: DataPoint) => bounds?.[0],
      y2: ({ bounds }: DataPoint) => bounds?.[1],
      dx,
      strokeOpacity: 0.5,
    }),
  ];
}
