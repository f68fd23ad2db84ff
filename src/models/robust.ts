// Robust and clustered covariances for any model: the sum of squares of each row's or cluster's pull on the estimates.
import { counted, quote, refuse } from "../errors";
import { checkDesignSize } from "../formula/design/build-matrix";
import { checkCoefficientCount } from "../formula/syntax/terms";
import { nameKey } from "../names";
import { coordinatesOf, factorise } from "../numerics/linear-algebra/least-squares";
import { range, zeroColumns } from "../numerics/vectors";
import { cellText, type Grid, isError, readCell } from "../table/cell";
import { findColumn, rowLabel, type Table } from "../table/table";
import type { ModelBase } from "./model";
import type { RowDiagnostics } from "./row-diagnostics";
import type { Uncertainty } from "./uncertainty";

export interface RobustRequest {
  /** Names it in the notes, as in "HC3". */
  method: string;
  /** The column whose values group the rows. */
  cluster?: string;
  /** Multiplies the covariance. Clusters add their own G / (G - 1). */
  scale?: number;
  /** Each row's pull is divided by (1 - leverage) to this power. */
  leveragePower?: number;
}

/** Below this, clustered errors are known to run small. */
const FEW_CLUSTERS = 30;

/** What `vcov=sandwich` and `cluster` ask for, if anything. */
export function sandwichRequest({
  vcov,
  cluster,
}: {
  vcov?: string;
  cluster?: string;
}): RobustRequest | undefined {
  return vcov === "sandwich" || cluster !== undefined ? { method: "sandwich", cluster } : undefined;
}

/** Gives a model robust errors. `diagnose` reads the training rows as the fitted model does. */
export function withRobustErrors<Fitted extends ModelBase & { uncertainty: Uncertainty }>(
  model: Fitted,
  table: Table,
  diagnose: (data: Grid) => RowDiagnostics,
  request: RobustRequest | undefined,
): Fitted {
  if (!request) return model;
  const { method, cluster, scale = 1, leveragePower = 0 } = request;
  const { rows, influence, leverages } = diagnose([table.names, ...table.rows]);
  const unitOf = cluster === undefined ? (row: number): number => row : clusterReader(table, cluster);
  const units = new Map<string | number, Float64Array>();
  for (const row of range(rows.count)) {
    const pull = rows.blank.has(row) || rows.problems.has(row) ? undefined : influence(row, true);
    if (
      !pull ||
      isError(pull) ||
      rows.weights.some(() => rows.weights.every((column) => column[row] === 0))
    ) {
      continue;
    }
    if (units.size === 0) checkCoefficientCount(pull.length);
    const room = leveragePower > 0 ? 1 - Number([leverages.at(row)].flat()[0]) : 1;
    if (!(room > 1e-10)) {
      refuse(
        `${method} is undefined, because ${rowLabel(table, row)} has a coefficient to itself. Use HC1, or merge its category with another.`,
      );
    }
    const total = units.get(unitOf(row)) ?? new Float64Array(pull.length);
    checkDesignSize(units.set(unitOf(row), total).size, pull.length);
    for (let k = 0; k < total.length; k++) total[k] += pull[k] / room ** leveragePower;
  }
  const count = units.size;
  if (count < 2) {
    refuse(
      `Robust errors need at least two ${cluster === undefined ? "rows" : `clusters, and ${quote(cluster)} has one`}. Check the data.`,
    );
  }

  const pulls = [...units.values()];
  const factorisation = factorise(
    range(pulls[0].length).map((k) => Float64Array.from(pulls, (pull) => pull[k])),
  );
  const factor = Math.sqrt(scale * (cluster === undefined ? 1 : count / (count - 1)));
  const robust = zeroColumns(factorisation.independent.length, pulls[0].length);
  for (const k of range(pulls[0].length)) {
    coordinatesOf(factorisation, k).forEach((value, j) => (robust[j][k] = factor * value));
  }
  const kind =
    cluster === undefined ? `robust (${method})` : `clustered by ${cluster}, in ${counted(count, "cluster")}`;
  return {
    ...model,
    uncertainty: { ...model.uncertainty, robust, ...(cluster !== undefined && { clusters: count }) },
    notes: [
      ...model.notes,
      `Standard errors are ${kind}. The fit statistics, and the spread of a new observation, are not.`,
    ],
    warnings: [
      ...model.warnings,
      ...(cluster !== undefined && count < FEW_CLUSTERS
        ? [`With only ${count} clusters, the standard errors are rough and tend to be too small.`]
        : []),
    ],
  };
}

/** Any value may name a cluster, and there may be any number of them. */
function clusterReader(table: Table, cluster: string): (row: number) => string {
  const index = findColumn(table, cluster, "the data");
  return (row) => {
    const cell = readCell(table.rows[row][index]);
    if (cell === null || isError(cell) || /^n\/a$/i.test(String(cell))) {
      refuse(
        `The cluster ${quote(cluster)} is missing in ${rowLabel(table, row)}. Fill it in, or remove the row.`,
      );
    }
    return nameKey(cellText(cell));
  };
}
