// The columns that the search works with. A design column is replaced by what is left of it once earlier columns are
// taken out, so that neither units nor correlated predictors cost digits. That keeps the model the same only if the
// earlier columns can enter the linear predictors in the same way, so it is done for each constraint column apart.
import { reachOf } from "../../../numerics/extent";
import { groupBy } from "../../../numerics/grouping";
import {
  factoriseQuickly,
  inverseFactor,
  inversePowerOfTwo,
  leastSquares,
  orthonormalBasis,
} from "../../../numerics/linear-algebra/least-squares";
import type { ColumnSet } from "../../../numerics/sparse/design-matrix";
import { combineSparse, type SparseVector, unitEntry } from "../../../numerics/sparse/sparse-vector";
import type { StackedDesign, StackedSet } from "../../../numerics/sparse/stacked-design";
import { type Columns, range } from "../../../numerics/vectors";
import type { Workspace } from "../../../numerics/workspace";

/** The column sets that enter the linear predictors through one constraint column. */
export interface BasisGroup {
  constraintColumn: readonly number[];
  dense: ColumnSet[];
  indexed: ColumnSet[];
}

export interface SearchBasis {
  groups: BasisGroup[];
  /** The columns of the upper triangular T in β = T·γ. Each ends with its diagonal entry. */
  transform: SparseVector[];
}

/** A numeric column, and the coefficients that put it into the linear predictors through a given constraint column. */
interface Entry {
  values: Float64Array;
  coefficients: SparseVector;
  /** The column's set, if it has a coefficient for exactly that constraint column. */
  own?: StackedSet;
}

/**
 * No column of the design may be collinear. Penalised ones stay as they are, since the penalty is on their scale, and
 * so do those whose parts lie in several groups.
 */
export function searchBasis(design: StackedDesign, workspace: Workspace): SearchBasis {
  const transform = range(design.size).map(unitEntry);
  const isFree = ({ penalised, part }: StackedSet): boolean => !penalised && !part;
  const byColumn = groupBy(
    design.sets.filter((set) => !set.cells && isFree(set)),
    ({ values }) => values,
  );
  const groups = groupBy(design.sets, ({ constraintColumn }) => constraintColumn.join());
  const orthonormal = orthonormaliser(workspace);
  const entries = groups.map((sets) => entriesFor(sets, byColumn));
  // The longest list goes first, so that a list with which it begins can share its columns.
  for (const list of [...entries].sort((a, b) => b.length - a.length)) {
    orthonormal(list.map(({ values }) => values));
  }

  return {
    transform,
    groups: groups.map((sets, group) => {
      const basis = orthonormal(entries[group].map(({ values }) => values));
      const dense = entries[group].flatMap(({ own }, j) => {
        if (!own || !basis[j]) return own ?? [];
        transform[own.columns[0]] = combineSparse(
          entries[group].slice(0, j + 1).map(({ coefficients }) => coefficients),
          basis[j].multiples,
        );
        return { ...own, values: basis[j].values };
      });
      const kept = sets.filter((set) => !isFree(set));
      const byFactors = groupBy(
        sets.filter((set) => set.cells && isFree(set)),
        ({ cells }) => cells,
      );
      return {
        constraintColumn: sets[0].constraintColumn,
        dense: [...dense, ...kept.filter(({ cells }) => !cells)],
        indexed: [
          ...byFactors.flatMap((sharingCells) => orthogonalWithinCells(sharingCells, transform)),
          ...kept.filter(({ cells }) => cells),
        ],
      };
    }),
  };
}

/** The group's own numeric columns, and the earlier ones that may be taken out of them. */
function entriesFor(group: readonly StackedSet[], byColumn: readonly StackedSet[][]): Entry[] {
  const members = new Set(group);
  const owns = byColumn.map((sets) => sets.find((set) => members.has(set)));
  const last = owns.reduce((latest, own, j) => (own ? j : latest), -1);
  return byColumn.slice(0, last + 1).flatMap((sets, j): Entry[] => {
    const [own, { values }] = [owns[j], sets[0]];
    if (own) return [{ values, own, coefficients: unitEntry(own.columns[0]) }];
    const multiples = expressed(group[0].constraintColumn, sets);
    const indices = sets.map(({ columns }) => columns[0]);
    const earlier = indices.every((index) =>
      owns.slice(j).every((later) => !later || index < later.columns[0]),
    );
    return multiples && earlier ? [{ values, coefficients: { indices, values: multiples } }] : [];
  });
}

/** The multiples of the sets' constraint columns that add up to the target, if there are any. */
function expressed(target: readonly number[], sets: readonly StackedSet[]): number[] | undefined {
  const columns = sets.map(({ constraintColumn }) => constraintColumn);
  if (target.some((value, j) => value !== 0 && columns.every((column) => column[j] === 0))) return undefined;
  const [fit] = leastSquares(
    columns.map((column) => Float64Array.from(column)),
    [Float64Array.from(target)],
  ).responses;
  return fit.residualLength === 0 ? [...fit.coefficients] : undefined;
}

interface Orthonormal {
  values: Float64Array;
  /** The multiple of each column of the list that goes into it, up to its own. */
  multiples: Float64Array;
}

/** Gives the orthonormal column for each of a list, or undefined where there is too little left of it. */
function orthonormaliser(workspace: Workspace): (columns: Columns) => (Orthonormal | undefined)[] {
  const known: [Columns, (Orthonormal | undefined)[]][] = [];
  return (columns) => {
    const longer = known.find(([list]) => columns.every((column, j) => column === list[j]));
    if (longer) return longer[1];
    const factorisation = factoriseQuickly(columns);
    const [basis, inverse] = [
      orthonormalBasis(columns, factorisation, workspace),
      inverseFactor(factorisation),
    ];
    const result = new Array<Orthonormal | undefined>(columns.length);
    factorisation.independent.forEach((j, k) => (result[j] = { values: basis[k], multiples: inverse[k] }));
    known.push([columns, result]);
    return result;
  };
}

/** Gram-Schmidt inside each cell, which centres the x of `g:x` on each category's own mean. It updates `transform`. */
function orthogonalWithinCells(sets: readonly ColumnSet[], transform: SparseVector[]): ColumnSet[] {
  const done: ColumnSet[] = [];
  for (const set of sets) {
    const { cells = new Int32Array(), columns } = set;
    const scale = inversePowerOfTwo(reachOf(set.values));
    const values = scale === 1 && done.length === 0 ? set.values : set.values.map((value) => value * scale);
    for (const unknown of columns) if (unknown >= 0) transform[unknown].values[0] = scale;
    for (const earlier of done) {
      const [products, squares] = [new Float64Array(columns.length), new Float64Array(columns.length)];
      for (let row = 0; row < cells.length; row++) {
        products[cells[row]] += values[row] * earlier.values[row];
        squares[cells[row]] += earlier.values[row] ** 2;
      }
      const slopes = products.map((product, cell) => {
        const [own, other] = [columns[cell], earlier.columns[cell]];
        if (other < 0 || own < other || squares[cell] === 0) return 0;
        const slope = product / squares[cell];
        transform[own].indices.unshift(...transform[other].indices);
        transform[own].values.unshift(...transform[other].values.map((value) => -slope * value));
        return slope;
      });
      for (let row = 0; row < cells.length; row++) values[row] -= slopes[cells[row]] * earlier.values[row];
    }
    done.push({ ...set, values });
  }
  return done;
}
