// Each response on each predictor alone, with p-values adjusted for their number.
import { counted, quote, refuse } from "../../errors";
import { Source } from "../../formula/rows/column-reader";
import { LIMITS } from "../../limits";
import { adjustedValues } from "../../numerics/special/adjusted-p";
import { criticalValue, twoSidedTail } from "../../numerics/special/probability";
import { dot, keepRows, mean, norm, range } from "../../numerics/vectors";
import { type ErrorCell, type Grid, isError, notAvailable } from "../../table/cell";
import { areNoAndYes, type Column } from "../../table/column";
import { joinRanges } from "../../table/paired-ranges";
import { isBlankColumn } from "../../table/table";
import type { Listing } from "../contract/listing";
import { limitHeaders, readLevel } from "../model";

export const ADJUSTMENTS = ["holm", "BH", "bonferroni"] as const;

export interface ScreenOptions {
  level?: number;
  /** The default is "holm". */
  adjust?: (typeof ADJUSTMENTS)[number];
}

export function screen(
  responses: Grid,
  predictors: Grid,
  { level: given, adjust = "holm" }: ScreenOptions = {},
): Listing {
  const level = readLevel(given);
  const { table, responseCount } = joinRanges(responses, predictors);
  const source = new Source(table, "the data");
  const [left, right] = [range(responseCount), range(table.names.length).slice(responseCount)].map(
    (indices) =>
      indices
        .filter((index) => !isBlankColumn(table, index))
        .map((index) => source.use(table.names[index], false)),
  );
  source.refuseFaultyCells();
  if (left.length * right.length >= LIMITS.rows) {
    refuse(
      `${left.length} responses and ${right.length} predictors give more rows than a sheet has. Use fewer.`,
    );
  }
  const pairs = left.flatMap((y) => right.map((x) => ({ y, x, line: slopeOf(y, x) })));
  const adjusted = adjustedValues(
    pairs.flatMap(({ line }) => (isError(line) ? [] : [line.p])),
    adjust,
  );
  const fullest = pairs.reduce((most, { line }) => Math.max(most, isError(line) ? 0 : line.count), 0);
  let tested = 0;
  return {
    header: [
      "Response",
      "Predictor",
      "Slope",
      ...limitHeaders(level),
      "p",
      `Adjusted p (${adjust})`,
      "Notes",
    ],
    rows: pairs.map(({ y, x, line }, row) => {
      if (isError(line)) return [y.name, x.name, ...range(5).map(() => line), line.message];
      const { slope, error, p, count } = line;
      const margin = criticalValue(level, count - 2) * error;
      return [
        y.name,
        x.name,
        slope,
        slope - margin,
        slope + margin,
        p,
        adjusted[tested++],
        row === 0 || count < fullest ? `From ${counted(count, "row")}.` : "",
      ];
    }),
  };
}

/** The simple regression of a response on one predictor, on the rows that have both. */
function slopeOf(
  response: Column,
  predictor: Column,
): { slope: number; error: number; p: number; count: number } | ErrorCell {
  const text = [response, predictor].find(({ type, labels }) => type === "text" && !areNoAndYes(labels));
  if (text) {
    return notAvailable(
      `${quote(text.name)} holds categories, which have no slope. Use a FIT function and MODEL.ANOVA.`,
    );
  }
  const rows = Int32Array.from(
    range(response.values.length).filter(
      (row) => !Number.isNaN(response.values[row] + predictor.values[row]),
    ),
  );
  const [y, x] = [response, predictor].map(({ values }) => {
    const used = keepRows(values, rows);
    const centre = mean(used);
    return used.map((value) => value - centre);
  });
  const length = norm(x);
  if (rows.length < 3 || length === 0) {
    return notAvailable(`${quote(predictor.name)} needs at least three rows, with two different values.`);
  }
  const slope =
    dot(
      x.map((value) => value / length),
      y,
    ) / length;
  const error = norm(y.map((value, row) => value - slope * x[row])) / Math.sqrt(rows.length - 2) / length;
  if (slope === 0 && error === 0) return notAvailable(`${quote(response.name)} does not vary.`);
  return { slope, error, p: twoSidedTail(slope / error, rows.length - 2), count: rows.length };
}
