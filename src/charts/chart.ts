// What a chart shows, as plain numbers and text. The task pane draws it.
import { range } from "../numerics/vectors";

interface Labelled {
  title: string;
  /** How to read it, and anything that was left out. */
  caption: string;
  xLabel: string;
  yLabel: string;
  /** Each x is a date, as Excel's serial number. */
  dated?: boolean;
  /** Each x is a ratio, to be drawn on a logarithmic axis. */
  ratios?: boolean;
}

export interface Point<X = number> {
  x: X;
  y: number;
}

/** The ends of an interval. An end is NaN where there is no limit. */
export type Limits = [lower: number, upper: number];

/** A row of the data. If it is censored, `y` is only known to lie within `bounds`, whose open end is infinite. */
export interface DataPoint extends Point<number | string> {
  bounds?: [lower: number, upper: number];
}

export interface Residual extends Point {
  /** The row is censored, so its residual is drawn at random from those that its bounds allow. */
  censored?: boolean;
}

export interface CurvePoint extends Point<number | string> {
  confidence: Limits;
  prediction: Limits;
}

export interface Bar {
  from: number;
  to: number;
  observed: number;
}

export interface Estimation {
  label: string;
  estimate: number;
  limits: Limits;
  /** The row summarises the studies above it. */
  pooled?: boolean;
  /** A study's share of the total weight. */
  weight?: number;
}

export interface Band extends Point {
  limits: Limits;
}

export interface ForecastPoint extends Point {
  inner: Limits;
  outer: Limits;
}

export type Chart = Labelled &
  (
    | { kind: "curve"; points: DataPoint[]; curve: CurvePoint[]; predicts: boolean }
    | { kind: "smooth"; curve: Band[]; rug: number[] }
    | { kind: "chances"; lines: { label: string; curve: Point<number | string>[] }[] }
    | { kind: "forecast"; history: Point[]; fan: ForecastPoint[] }
    | { kind: "estimates"; rows: Estimation[] }
    | { kind: "funnel"; points: Point[]; funnel: Band[] }
    | { kind: "roc"; curve: Point[]; area: number }
    | { kind: "calibration"; classes: Band[] }
    | { kind: "scatter"; points: Residual[]; slope: 0 | 1 }
    | { kind: "density"; bars: Bar[]; curve: Point[] }
    | { kind: "survival"; steps: Point[]; censored: Point[]; curve: Point[] }
    | { kind: "probabilities"; bars: { label: string; observed: number; fitted: number }[] }
  );

export const MOST_POINTS = 2000;
const MOST_ROWS = 100;
const KEPT_AT_EACH_END = 100;

/** Keeps at most 2,000 points, evenly spaced in order of y and with the outliers. The note tells the reader so. */
export function thinned<Each extends { y: number }>(points: Each[]): { points: Each[]; note: string } {
  if (points.length <= MOST_POINTS) return { points, note: "" };
  const sorted = [...points].sort((a, b) => a.y - b.y);
  const middle = sorted.slice(KEPT_AT_EACH_END, -KEPT_AT_EACH_END);
  return {
    points: [
      ...sorted.slice(0, KEPT_AT_EACH_END),
      ...evenlySpaced(middle, MOST_POINTS - 2 * KEPT_AT_EACH_END),
      ...sorted.slice(-KEPT_AT_EACH_END),
    ],
    note: ` ${MOST_POINTS} of the ${points.length} rows are drawn, the most extreme included.`,
  };
}

export function evenlySpaced<Item>(items: Item[], most: number): Item[] {
  return items.length <= most
    ? items
    : range(most).map((k) => items[Math.floor(((k + 0.5) * items.length) / most)]);
}

/** A line through few enough of the corners to draw. It keeps both ends. */
export function thinnedLine(corners: Point[]): Point[] {
  return [corners[0], ...evenlySpaced(corners.slice(1, -1), MOST_POINTS), corners[corners.length - 1]];
}

export function firstRows(rows: Estimation[]): { rows: Estimation[]; note: string } {
  const note = rows.length > MOST_ROWS ? ` The first ${MOST_ROWS} of ${rows.length} are drawn.` : "";
  return { rows: rows.slice(0, MOST_ROWS), note };
}

/** A value that cannot be given is not drawn. */
export function drawable(value: unknown): number {
  return typeof value === "number" ? value : NaN;
}
