// A fitted meta-analysis on studies whose results are known: their residuals, and what their groups say of them.
import { refuse } from "../../errors";
import { isUsable, type NewRows } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { appendTo } from "../../numerics/grouping";
import {
  applied,
  invertPart,
  lowerRoot,
  type Square,
  squareOf,
  zeroSquare,
} from "../../numerics/linear-algebra/small-matrices";
import { once } from "../../numerics/remember";
import { addScaled, range, zeroColumns } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import type { Table } from "../../table/table";
import type { Fitted } from "../joint-equations";
import { classical, errorVectorOfCoefficient } from "../uncertainty/uncertainty";
import { combineRows, groupPosterior } from "./estimation/groups";
import { groupReader } from "./group-term";
import { gatherStudies } from "./long-form";
import { type MetaModel, UNPAIRED } from "./model";
import { fixedParts } from "./predict";
import { type Correlations, readWithin, type Within } from "./within";
import type { GivenWithin } from "./within-columns";

export interface Known {
  fitted: (Fitted | ErrorCell)[];
  reported: number[];
  /** The study's residuals, with 0 for an outcome that it does not report. */
  residuals: number[];
  /** W = (S + Ψ)⁻¹, padded with zeros, before the row's weight. */
  inverse: Square;
  /** The diagonal of S + Ψ, and of Γ if there are groups. */
  variances: number[];
  within: Square;
}

/** A study beside the others of its group. Without groups, u and C are 0. */
export interface KnownInGroup extends Known {
  /** u is the group's predicted effect. */
  groupEffect: number[];
  /** C is the covariance of the error in u, given the coefficients. */
  groupCovariance: Square;
  /** The error vectors of X·β + u, which moves less with the coefficients than X·β does. */
  errorVectors(): Float64Array[];
}

interface Group extends Pick<KnownInGroup, "groupEffect" | "groupCovariance"> {
  /** The error vectors of C·Σ W·X·β, which u gives back as the coefficients move. */
  absorbed: Float64Array[];
}

export class KnownStudies {
  /** The model with its own covariance: neither robust, nor scaled by Knapp and Hartung. */
  readonly model: MetaModel;
  readonly table: Table;
  readonly rows: NewRows;
  readonly valueAt: (row: number, outcome: number) => number;
  /** S is read only when it is first needed, since plain residuals do without it. */
  readonly covariances: () => Within;
  readonly coefficientErrorVectors: () => Float64Array[];
  private readonly fitted: (row: number) => (Fitted | ErrorCell)[];
  private readonly groups = once(() => this.readGroups());

  /** Without `given`, S comes from the columns that the fit used. */
  constructor(model: MetaModel, data: Grid, given?: GivenWithin, correlations?: Correlations) {
    if (model.long && given !== undefined) {
      refuse("In long form, S is read from the columns that the fit used. Leave that argument empty.");
    }
    const { rows, complete, positions, table } = readObservedRows(
      model.design,
      model.observed,
      gatherStudies(model, data),
      true,
    );
    const scale = model.knappHartung?.scale ?? 1;
    const root = model.uncertainty.root.map((column) => column.map((value) => value / scale));
    const uncertainty = { ...classical(model.uncertainty), root };
    this.model = { ...model, uncertainty };
    this.table = table;
    this.rows = rows;
    this.fitted = fixedParts(this.model, rows);
    this.valueAt = (row, outcome) => complete.responses[outcome].values[positions[row]];
    this.coefficientErrorVectors = once(() =>
      Array.from(model.coefficients, (_, index) => errorVectorOfCoefficient(uncertainty, index)),
    );
    this.covariances = once(() => {
      const { columns } = model.within;
      if (given === undefined && columns.length === 0) {
        refuse(
          "The model was fitted with S as a range without headers. Give S again where the function takes it, or refit with S as column names.",
        );
      }
      return readWithin(
        given ?? columns.join(", "),
        table,
        data.length,
        model.responses,
        correlations,
        model.within.correlations,
      );
    });
  }

  weightOf(row: number): number {
    return this.rows.weights[0]?.[row] ?? 1;
  }

  residuals(row: number): Estimate[] {
    return this.fitted(row).map((fitted, j) => {
      if (isError(fitted)) return fitted;
      const value = this.valueAt(row, j);
      return Number.isNaN(value)
        ? notAvailable(`This study does not report ${this.model.responses[j]}.`)
        : value - fitted.fit;
    });
  }

  at(row: number): Known | ErrorCell {
    const { between, groups } = this.model;
    const fitted = this.fitted(row);
    const reported = range(fitted.length).filter((j) => !Number.isNaN(this.valueAt(row, j)));
    const undetermined = reported.map((j) => fitted[j]).find(isError);
    if (undetermined) return undetermined;
    const within = this.covariances().at(row, reported);
    if (typeof within === "string") return notAvailable(within);
    const total = squareOf(fitted.length, (j, k) => within[j][k] + between[j][k]);
    const part = invertPart(total, reported, 1e-15);
    if (typeof part === "number") return notAvailable(UNPAIRED);
    const residuals = this.residuals(row).map((value) => (isError(value) ? 0 : value));
    return {
      fitted,
      reported,
      residuals,
      within,
      inverse: part.inverse,
      variances: total.map((line, j) => line[j] + (groups?.covariance[j][j] ?? 0)),
    };
  }

  /** The rows that a fit would use: those with a result, all that it needs, and a weight above 0. */
  usable(): { row: number; known: Known }[] {
    return range(this.rows.count).flatMap((row) => {
      const known = isUsable(this.rows, row) ? this.at(row) : undefined;
      return known && !isError(known) && known.reported.length > 0 && this.weightOf(row) > 0
        ? [{ row, known }]
        : [];
    });
  }

  /** The error vectors of X·β, with zeros for an outcome that has no prediction. */
  errorVectorsOf({ fitted }: Known): Float64Array[] {
    const { length } = this.model.uncertainty.root;
    return fitted.map((each) => (isError(each) ? new Float64Array(length) : each.errorVector()));
  }

  /** A group's effect is predicted from its rows in these data. */
  inGroup(row: number): KnownInGroup | ErrorCell {
    const known = this.at(row);
    if (isError(known)) return known;
    const group = this.groups()(row);
    if (isError(group)) return group;
    const { groupEffect, groupCovariance, absorbed } = group;
    const errorVectors = once(() =>
      this.errorVectorsOf(known).map((vector, j) => vector.map((value, a) => value - absorbed[j][a])),
    );
    return { ...known, groupEffect, groupCovariance, errorVectors };
  }

  private readGroups(): (row: number) => Group | ErrorCell {
    const { groups, responses, uncertainty } = this.model;
    const size = responses.length;
    const unobserved: Group = {
      groupEffect: range(size).fill(0),
      groupCovariance: groups?.covariance ?? zeroSquare(size),
      absorbed: zeroColumns(size, uncertainty.root.length),
    };
    if (!groups) return () => unobserved;

    const groupAt = groupReader(this.table, groups.column);
    const members = new Map<string, Known[]>();
    for (const { row, known } of this.usable()) {
      const key = groupAt(row);
      if (!isError(key)) appendTo(members, key, known);
    }
    const root = lowerRoot(groups.covariance);
    const predicted = new Map([...members].map(([key, own]) => [key, this.predictGroup(own, root)]));
    return (row) => {
      const key = groupAt(row);
      return isError(key) ? key : (predicted.get(key) ?? unobserved);
    };
  }

  private predictGroup(members: readonly Known[], root: Square): Group | ErrorCell {
    const inverses = members.map(({ inverse }) => inverse);
    const covariance = groupPosterior(root, inverses)?.covariance;
    if (!covariance) return notAvailable("The variances in this group are too unequal. Check their units.");
    const pull = range(root.length).fill(0);
    const design = zeroColumns(root.length, this.model.uncertainty.root.length);
    for (const known of members) {
      applied(known.inverse, known.residuals).forEach((value, j) => (pull[j] += value));
      combineRows(known.inverse, this.errorVectorsOf(known)).forEach((row, j) =>
        addScaled(design[j], 1, row),
      );
    }
    return {
      groupEffect: applied(covariance, pull),
      groupCovariance: covariance,
      absorbed: combineRows(covariance, design),
    };
  }
}
