// Finds the season of a series, and whether its swings grow with its level.
import { readColumn } from "../../table/column";
import { inferType } from "../../table/column-type";
import type { Grid } from "../../table/cell";
import { findColumn, readTable } from "../../table/table";
import { mean, range, sum } from "../../numerics/vectors";

export interface SeriesShape {
  /** The rows in one season, or 0 if none shows. */
  season: number;
  /** The series changes by percentages, so its logarithm is steadier than it is. */
  relative: boolean;
}

const LONGEST_SEASON = 366;
/** A season's autocorrelation must be at least this, and this many standard errors above 0. */
const [LEAST_CORRELATION, STANDARD_ERRORS] = [0.25, 3.5];
/** A multiple of the season correlates about as well as the season, so the shortest lag this near the best wins. */
const NEARLY = 0.8;
/** The logarithm must gain this much log-likelihood. */
const CLEAR_GAIN = 2;

export function seriesShape(data: Grid, response: string): SeriesShape {
  const table = readTable(data, [response]);
  const index = findColumn(table, response, "the data");
  const { values } = readColumn(table, index, inferType(table, index, false).columnType);
  const known = values.filter(Number.isFinite);
  const isPositive = known.every((value) => value > 0);
  const season = seasonOf(differences(isPositive ? values.map(Math.log) : values, 1));
  // This is the normal log-likelihood of the changes from row to row. The Jacobian puts both series on one scale.
  const heightOf = (series: Float64Array): number => {
    const changes = differences(series, 1).filter(Number.isFinite);
    const centre = mean(changes);
    return (-changes.length / 2) * Math.log(mean(changes.map((change) => (change - centre) ** 2)));
  };
  const jacobian = sum(known.slice(1).map(Math.log));
  return {
    season,
    relative: isPositive && heightOf(values.map(Math.log)) - jacobian > heightOf(values) + CLEAR_GAIN,
  };
}

function differences(values: Float64Array, lag: number): Float64Array {
  return values.slice(lag).map((value, row) => value - values[row]);
}

/** A season must fit into the series three times. A gap counts as an average change. */
function seasonOf(changes: Float64Array): number {
  const centre = mean(changes.filter(Number.isFinite));
  const centred = changes.map((change) => change - centre || 0);
  const product = (lag: number): number =>
    sum(centred.subarray(lag).map((value, row) => value * centred[row]));
  const total = product(0);
  const lags = range(Math.min(LONGEST_SEASON, Math.floor((changes.length + 1) / 3)) + 1).slice(2);
  const correlations = lags.map((lag) => product(lag) / total);
  // Smooth changes correlate at every short lag, so a season is a peak that follows a trough below 0.
  const firstTrough = [product(1), ...correlations].findIndex((correlation) => correlation < 0) + 1;
  const peaks = correlations.map((correlation, k) =>
    firstTrough > 0 && lags[k] > firstTrough ? correlation : 0,
  );
  const best = Math.max(0, ...peaks);
  if (!(best > Math.max(LEAST_CORRELATION, STANDARD_ERRORS / Math.sqrt(changes.length)))) return 0;
  return lags[peaks.findIndex((peak, k) => peak >= NEARLY * best && !(peaks[k + 1] > peak))];
}
