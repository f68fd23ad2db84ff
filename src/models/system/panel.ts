// A panel in long form has a row for each unit, such as a firm, and each period. Each unit gets an equation with the
// same formula, and the errors of one period are correlated across the units.
import { counted, listed, quote, refuse } from "../../errors";
import { recipesOf } from "../../formula/design/design";
import { longestLag } from "../../formula/design/lags";
import { checkCoefficientCount } from "../../formula/syntax/terms";
import { LIMITS } from "../../limits";
import { range, select, sum } from "../../numerics/vectors";
import { type ErrorCell, notAvailable } from "../../table/cell";
import { sortLabels } from "../../table/label-order";
import { positionsAmong, requiredLabels, rowLabels } from "../../table/row-labels";
import { findColumn, hasColumn, rowLabel, type Table } from "../../table/table";
import type { Prediction } from "../prediction/prediction";
import type { EquationData } from "./equations";
import type { Panel, SystemFitOptions, SystemModel } from "./model";

/** What an equation has on the rows of the others. */
export const OTHER_UNIT = notAvailable("The row belongs to another equation of the panel.");

export function readPanel(
  table: Table,
  { panel, time, pooled = false }: SystemFitOptions,
): Panel | undefined {
  if (panel === undefined && time === undefined && !pooled) return undefined;
  if (panel === undefined || time === undefined) {
    refuse("A panel needs the columns of its units and its periods. Give both, as in panel=firm, time=year.");
  }
  const [unit, period] = [panel, time].map((name) => table.names[findColumn(table, name, "the data")]);
  return { unit, time: period, pooled };
}

/** Gives each unit the rows of the one equation that are its own. */
export function splitPanel(table: Table, panel: Panel, [whole, ...others]: EquationData[]): EquationData[] {
  const { frame, columns, response, weights } = whole;
  if (others.length > 0) refuse("A panel has one formula for all its units. Remove the other equations.");
  if (longestLag(recipesOf(frame.design)) > 0) {
    refuse(
      "In a panel, lag() would read another unit's rows. Put the earlier values in a column of their own.",
    );
  }
  const labels = requiredLabels(table, panel.unit);
  const units = sortLabels([...new Set(Array.from(frame.rows, (row) => labels[row]))]);
  if (units.length > LIMITS.equations) {
    refuse(
      `${quote(panel.unit)} has ${counted(units.length, "unit")}, over the limit of ${LIMITS.equations} equations. Use MLM.FIT, with + (1 | ${panel.unit}) in the formula.`,
    );
  }
  checkCoefficientCount(units.length * whole.regressors.length);
  const periods = periodsOf(table, panel, positionsAmong(units, labels)).positions;
  return units.map((label) => {
    const own = Int32Array.from(range(frame.rowCount).filter((at) => labels[frame.rows[at]] === label));
    return {
      ...whole,
      label,
      columns: columns.map((column) => select(column, own)),
      response: select(response, own),
      weights: weights && select(weights, own),
      periods: own.map((at) => periods[frame.rows[at]]),
      dropped: labels.filter((each) => each === label).length - own.length,
    };
  });
}

/** Each row's period as a position, and for each period the row of each unit. `units` are positions too, or -1. */
export function periodsOf(
  table: Table,
  panel: Panel,
  units: readonly number[],
): { positions: number[]; rows: number[][] } {
  const labels = requiredLabels(table, panel.time);
  const known = [...new Set(labels)];
  const [positions, rows] = [positionsAmong(known, labels), known.map((): number[] => [])];
  units.forEach((unit, row) => {
    if (rows[positions[row]][unit] !== undefined) {
      refuse(
        `The same ${quote(panel.unit)} has ${quote(labels[row])} as its ${quote(panel.time)} again in ${rowLabel(table, row)}. Keep one row for each unit and period.`,
      );
    }
    if (unit >= 0) rows[positions[row]][unit] = row;
  });
  return { positions, rows };
}

/** Each row's equation, or why it has none. */
export function unitsOf({ responses }: SystemModel, { unit }: Panel, table: Table): (number | ErrorCell)[] {
  const labels = rowLabels(table, unit);
  return positionsAmong(responses, labels).map((position, row) =>
    position >= 0
      ? position
      : notAvailable(
          `${quote(unit)} is ${quote(labels[row])}, which has no equation. Use one of: ${listed(responses)}.`,
        ),
  );
}

/** Each equation's share of each row in an average: its own rows, where the table names any. */
export function sharesOfUnits(
  model: SystemModel,
  table: Table,
  shares: Float64Array,
): Float64Array[] | undefined {
  if (!model.panel || !hasColumn(table, model.panel.unit)) return undefined;
  const units = unitsOf(model, model.panel, table);
  return model.responses.map((_, unit) => {
    const own = shares.map((share, row) => (units[row] === unit ? share : 0));
    const total = sum(own);
    return total > 0 ? own.map((share) => share / total) : shares;
  });
}

/** A sandwich adds up independent clusters, and the rows of a period are related. By default it is the cluster. */
export function panelCluster(
  table: Table,
  { time }: Panel,
  cluster: string | undefined,
  anyWillDo: boolean,
): string {
  if (cluster === undefined || anyWillDo) return cluster ?? time;
  const [periods, clusters] = [time, cluster].map((column) => rowLabels(table, column));
  const ofPeriod = new Map(periods.map((period, row) => [period, clusters[row]]));
  if (periods.some((period, row) => ofPeriod.get(period) !== clusters[row])) {
    refuse(
      `The clusters of ${quote(cluster)} split the rows of a ${quote(time)}, which are related. Cluster by that, or use OLS with pooled=TRUE.`,
    );
  }
  return cluster;
}

/** A panel's residuals in one column, since each row has only that of its own equation. */
export function ownResiduals({ equations, panel }: SystemModel, residuals: Prediction): Prediction {
  const [heading] = residuals.headings ?? [];
  if (!panel || !heading) return residuals;
  const { name } = equations[0].observed.responses[0];
  return {
    ...residuals,
    labels: [name],
    headings: [{ ...heading, label: name, subject: name }],
    rows: residuals.rows.map((cells) => cells && [cells.find((cell) => cell !== OTHER_UNIT) ?? OTHER_UNIT]),
  };
}
