// Robust and clustered covariances for any model: the sum of squares of each row's or cluster's pull on the estimates.
import { counted, quote, refuse } from "../../errors";
import { checkDesignSize } from "../../formula/design/build-matrix";
import { isUsable } from "../../formula/rows/new-rows";
import { checkCoefficientCount } from "../../formula/syntax/terms";
import { nameKey } from "../../names";
import { appendTo } from "../../numerics/grouping";
import { coordinatesOf, factorise } from "../../numerics/linear-algebra/least-squares";
import { rankOf } from "../../numerics/sparse/covariance/inverse-root";
import { combineSparse, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { range, zeroColumns } from "../../numerics/vectors";
import { type ErrorCell, type Grid, isError } from "../../table/cell";
import { groupLabel } from "../../table/row-labels";
import { findColumn, rowLabel, type Table } from "../../table/table";
import type { RowDiagnostics } from "../contract/row-diagnostics";
import type { ModelBase } from "../model";
import { checkRobustSize, eliminatedSandwich } from "./eliminated-sandwich";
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
  /** A weight counts independent repeats of its row, where otherwise the row is one unit however heavy. */
  repeats?: boolean;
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
  const { uncertainty } = model;
  const width = rankOf(uncertainty) + uncertainty.aliases.length;
  if (uncertainty.eliminated && cluster === undefined) checkRobustSize(Infinity, width);
  const { rows, influence, score, leverages } = diagnose([table.names, ...table.rows]);
  const unitOf = cluster === undefined ? (row: number): number => row : clusterReader(table, cluster);

  /** Gives each training row's pull or score to `add`, with the multiple that its leverage asks for. */
  const forEachRow = <Pull>(
    pullOf: (row: number, weighted: boolean) => Pull | ErrorCell,
    add: (unit: string | number, pull: Pull, multiple: number) => void,
  ): void => {
    for (const row of range(rows.count)) {
      const pull = isUsable(rows, row) ? pullOf(row, true) : undefined;
      const weightless = rows.weights.length > 0 && rows.weights.every((column) => column[row] === 0);
      if (!pull || isError(pull) || weightless) continue;
      const room = leveragePower > 0 ? 1 - Number([leverages.at(row)].flat()[0]) : 1;
      if (!(room > 1e-10)) {
        refuse(
          `${method} is undefined, because ${rowLabel(table, row)} has a coefficient to itself. Use HC1, or merge its category with another.`,
        );
      }
      const repeats = request.repeats && rows.weights.length === 1 ? rows.weights[0][row] : 1;
      add(unitOf(row), pull, 1 / room ** leveragePower / Math.sqrt(repeats));
    }
  };
  const scores = new Map<string | number, SparseVector[]>();
  const pulls = new Map<string | number, Float64Array>();
  let responses = 1;
  if (uncertainty.eliminated && score) {
    forEachRow(score, (unit, own, multiple) => {
      const scaled = multiple === 1 ? own : combineSparse([own], [multiple]);
      appendTo(scores, unit, scaled);
      // A linear model's responses each have a set of coefficients, one after another.
      for (const index of own.indices) responses = Math.max(responses, Math.floor(index / width) + 1);
    });
  } else {
    forEachRow(influence, (unit, pull, multiple) => {
      if (pulls.size === 0) checkCoefficientCount(pull.length);
      const total = pulls.get(unit) ?? new Float64Array(pull.length);
      checkDesignSize(pulls.set(unit, total).size, pull.length);
      for (let k = 0; k < total.length; k++) total[k] += multiple * pull[k];
    });
  }
  const count = scores.size + pulls.size;
  if (count < 2) {
    refuse(
      `Robust errors need at least two ${cluster === undefined ? "rows" : `clusters, and ${quote(cluster)} has one`}. Check the data.`,
    );
  }

  const factor = Math.sqrt(scale * (cluster === undefined ? 1 : count / (count - 1)));
  const roots =
    scores.size > 0
      ? eliminatedSandwich(uncertainty, [...scores.values()], { responses, width }, factor)
      : { robust: rootOfPulls([...pulls.values()], factor) };
  const kind =
    cluster === undefined ? `robust (${method})` : `clustered by ${cluster}, in ${counted(count, "cluster")}`;
  return {
    ...model,
    uncertainty: { ...uncertainty, ...roots, ...(cluster !== undefined && { clusters: count }) },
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

/** A triangular root of the pulls' sum of squares, times `factor`. */
function rootOfPulls(pulls: readonly Float64Array[], factor: number): Float64Array[] {
  const { length } = pulls[0];
  const factorisation = factorise(range(length).map((k) => Float64Array.from(pulls, (pull) => pull[k])));
  const root = zeroColumns(factorisation.independent.length, length);
  for (const k of range(length)) {
    coordinatesOf(factorisation, k).forEach((value, j) => (root[j][k] = factor * value));
  }
  return root;
}

/** Any value may name a cluster, and there may be any number of them. */
function clusterReader(table: Table, cluster: string): (row: number) => string {
  const index = findColumn(table, cluster, "the data");
  return (row) => {
    const label = groupLabel(table.rows[row][index]);
    if (label === undefined) {
      refuse(
        `The cluster ${quote(cluster)} is missing in ${rowLabel(table, row)}. Fill it in, or remove the row.`,
      );
    }
    return nameKey(label);
  };
}
