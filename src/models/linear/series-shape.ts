// Finds the season of a series, and whether its swings grow with its level.
import { fTail } from "../../numerics/special/probability";
import { mean, sum } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { readColumn } from "../../table/column";
import { inferType } from "../../table/column-type";
import { findColumn, readTable } from "../../table/table";

export interface SeriesShape {
  /** The rows in one season, or 0 if none shows. */
  season: number;
  /** The series changes by percentages, so its logarithm is steadier than it is. */
  relative: boolean;
}

const LONGEST_SEASON = 366;
/** Up to 365 lengths of season are tried, so one must be this significant. */
const SIGNIFICANCE = 1e-5;
/** A multiple of the season explains as much as the season, so each further mean must gain this much deviance. */
const COST_OF_MEAN = 3;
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

/** The length whose means, one for each place in the season, best explain the changes. It must come three times. */
function seasonOf(changes: Float64Array): number {
  const known = changes.filter(Number.isFinite);
  const [count, centre] = [known.length, mean(known)];
  const total = sum(known.map((change) => (change - centre) ** 2));
  let best = { season: 0, cost: Infinity };
  for (let season = 2; season <= Math.min(LONGEST_SEASON, (count + 1) / 3); season++) {
    const [sums, sizes] = [new Float64Array(season), new Float64Array(season)];
    changes.forEach((change, row) => {
      if (!Number.isFinite(change)) return;
      sums[row % season] += change - centre;
      sizes[row % season]++;
    });
    const between = sum(sums.map((own, place) => own ** 2 / sizes[place] || 0));
    const within = Math.max(total - between, Number.EPSILON * total);
    const p = fTail(between / (season - 1) / (within / (count - season)), season - 1, count - season);
    const cost = count * Math.log(within) + COST_OF_MEAN * season;
    if (p < SIGNIFICANCE && cost < best.cost) best = { season, cost };
  }
  return best.season;
}
