// Outliers: are some rows further from their predictions than chance allows, or does one row steer the fit?

import { twoSidedTail } from "../../numerics/special/probability";
import { dot, range, sum } from "../../numerics/vectors";
import { rowPlace, rowsOfRange } from "../../table/table";
import { type Check, type Description, judge, rounded, share, type Test } from "./check";
import { entry, nearerZero, type Series } from "./evidence/series";
import { forResponse, residualDfOf, type Subject } from "./evidence/subject";
import { isUnbounded, newFamilies } from "./suggestions";

/** The shares of all the squared error that the outlying rows hold. */
const SIZES = [0.002, 0.05] as const;
/** A row is named if the chance of any row so far out is below this. */
const NAMED = 0.05;
/** Cook's distance of a row that moves the estimates to about the edge of their 50% region. */
const STEERING = 1;
/** Among more rows than this, one that fits well does not steer the estimates. */
const MOST_ROWS_TO_STEER = 5000;

export const outliers: Check = (subject) =>
  judge(
    subject.series().flatMap((series) => [distanceTest(subject, series), steeringTest(subject, series)]),
    "No row is far enough from its prediction to matter.",
  );

/** Each row's distance in standard deviations, judged by the other rows. */
function distancesOf(subject: Subject, series: Series): number[] | undefined {
  const { rows, bounds, squares, weights, outcome } = series;
  if (subject.fitted.leastSquares) {
    return rows.map((row) => Number(entry(subject.diagnostics.residuals.studentized.at(row), outcome)) || 0);
  }
  // Where all the rows vary too much, that is the fault, and not any one of them.
  const [total, count] = [dot(squares, weights), sum(weights)];
  return bounds?.map(
    (ends, i) => nearerZero(ends) / Math.sqrt(Math.max((total - squares[i]) / (count - 1), 1)),
  );
}

function distanceTest(subject: Subject, series: Series): Test | undefined {
  const { weights, squares, outcomes } = series;
  const df = subject.fitted.leastSquares ? residualDfOf(subject, series) : Infinity;
  const distances = distancesOf(subject, series);
  if (!distances || df < 3) return undefined;
  const count = sum(weights);
  const chanceOf = (i: number): number => Math.min(count * twoSidedTail(distances[i], df), 1);
  const order = range(distances.length).sort((a, b) => Math.abs(distances[b]) - Math.abs(distances[a]));
  const far = order.slice(
    0,
    Math.max(
      order.findIndex((i) => !(chanceOf(i) < NAMED)),
      1,
    ),
  );
  const size = sum(far.map((i) => weights[i] * squares[i])) / dot(squares, weights);
  const [worst] = far;
  return {
    p: chanceOf(worst),
    size,
    sizes: SIZES,
    statistic: Math.abs(distances[worst]),
    describe() {
      const places = far.map((i) => rowPlace(subject.table, series.rows[i]));
      const { value, fitted } = outcomes[worst];
      const detail =
        series.scale === "classes" || typeof fitted !== "number"
          ? `had an outcome that the model all but rules out`
          : `has ${subject.fitted.likelihood().responses[series.outcome] ?? series.label} of ${Number(value.toPrecision(4))} where ${Number(fitted.toPrecision(3))} is predicted, ${rounded(Math.abs(distances[worst]))} standard deviations away`;
      const others = far.length > 1 ? ` Also far out: ${rowsOfRange(places.slice(1))}.` : "";
      const holders = far.length > 1 ? `These ${far.length} rows hold` : "It holds";
      const error = subject.fitted.leastSquares ? "squared error" : "standardised squared error";
      return advice(
        subject,
        places,
        `Row ${places[0]} of the range ${detail}.${others} ${holders} ${share(size)} of all the ${error}.`,
      );
    },
  };
}

function steeringTest(subject: Subject, series: Series): Test | undefined {
  const { rows, weights, outcome } = series;
  // A row that stands for many cases ought to steer the fit.
  if (rows.length > MOST_ROWS_TO_STEER || weights.some((weight) => weight > 1)) return undefined;
  const { cooks } = subject.diagnostics;
  const column = Math.min(outcome, cooks.labels.length - 1);
  const distances = rows.map((row) => Number(entry(cooks.at(row), column)) || 0);
  const distance = Math.max(...distances);
  if (distance < STEERING) return undefined;
  const place = rowPlace(subject.table, rows[distances.indexOf(distance)]);
  return {
    size: 0,
    sizes: [0, Infinity],
    statistic: distance,
    describe: () => ({
      finding: `Row ${place} of the range steers the estimates${forResponse(subject, series)}: they would be quite different without it (Cook's distance ${rounded(distance)}).`,
      rows: [place],
      suggestions: [
        {
          purpose: `Check ${rowsOfRange([place])} for a mistake, and see whether your conclusions hold without it`,
        },
      ],
    }),
  };
}

function advice(subject: Subject, rows: number[], finding: string): Description {
  const look = `Check ${rows.length > 1 ? "those rows" : rowsOfRange(rows)} for mistakes`;
  return {
    finding,
    rows,
    suggestions: [
      ...(isUnbounded(subject) && rows.length > 1
        ? newFamilies(subject, `${look}. If the data are right, give extreme rows less say`, "studentt3")
        : []),
      { purpose: `${look}, and correct or clear any that you find` },
    ],
  };
}
