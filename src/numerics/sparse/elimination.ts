// Cholesky factorisation of bordered cross-products in double-double arithmetic: each level first, then the border.
// It passes over collinear columns, as `projectColumns` does for a dense matrix.
import { WideVector } from "../linear-algebra/double-double";
import {
  backSubstitute,
  projectColumns,
  type Projection,
  type Projections,
} from "../linear-algebra/projections";
import { triangular } from "../vectors";
import type { BorderedPattern } from "./bordered-pattern";

/** One level's own columns, and the regression of its neighbours on them. */
export interface EliminatedLevel extends Pick<Projections, "independent" | "projections"> {
  /** Neighbour by neighbour, its coefficient on each independent member. */
  ties: Float64Array;
}

export interface Elimination {
  levels: EliminatedLevel[];
  /** The projections of the border's columns, once the levels are taken out of them. */
  border: Projections;
  /** The length of each unknown's column. */
  lengths: Float64Array;
  /** The projections of every level and of the border. */
  projections: Projection[];
}

/** The last `responseCount` unknowns are responses. The `excluded` ones are passed over, collinear or not. */
export function eliminate(
  pattern: BorderedPattern,
  products: WideVector,
  responseCount: number,
  excluded: ReadonlySet<number> = new Set(),
): Elimination {
  const { border, members, neighbours, starts } = pattern;
  const lengths = Float64Array.from({ length: pattern.size }, (_, unknown) =>
    Math.sqrt(products.high[pattern.address(unknown, unknown)]),
  );
  const remaining = products.slice(0, triangular(border.length, 0));
  const coordinates = new WideVector(
    members.reduce((most, own, level) => Math.max(most, own.length * neighbours[level].length), 0),
  );
  const levels = members.map((own, level): EliminatedLevel => {
    const met = neighbours[level];
    const rowStart = (member: number): number => starts[level] + member * (own.length + met.length);
    const { independent, projections, factor } = projectColumns(
      own.map((_, j) => products.view(rowStart(j), j + 1)),
      own.length,
      { isExcluded: (j) => excluded.has(own[j]) },
    );
    const rank = independent.length;
    for (let i = 0; i < rank; i++) {
      whiten(coordinates, products, rowStart(independent[i]) + own.length, met.length, factor, i);
      remaining.subtractSquare(met, coordinates, i, rank);
    }
    backSubstitute(factor, coordinates, met.length);
    return { independent, projections, ties: coordinates.high.slice(0, rank * met.length) };
  });
  remaining.normalise();
  const reduced = projectColumns(
    border.map((_, j) => remaining.view(triangular(j, 0), j + 1)),
    border.length - responseCount,
    { lengths: border.map((unknown) => lengths[unknown]), isExcluded: (j) => excluded.has(border[j]) },
  );
  return {
    levels,
    border: reduced,
    lengths,
    projections: [...levels, reduced].flatMap(({ projections }) => projections),
  };
}

/** Finds each neighbour's coordinate along the level's member i. Their products with it begin at `from`. */
function whiten(
  coordinates: WideVector,
  products: WideVector,
  from: number,
  count: number,
  factor: readonly WideVector[],
  i: number,
): void {
  for (let s = 0, first = 0; s < count; s++, first += factor.length) {
    coordinates.copy(first + i, products, from + s);
    if (i > 0) coordinates.subtractDot(first + i, factor[i], 0, coordinates, first, i);
    coordinates.divide(first + i, factor[i], i);
  }
}

/** The coefficient of every unknown in the regression of the border's column j on the independent columns. */
export function coefficientsOfBorderColumn(
  { border, members, neighbours, size }: BorderedPattern,
  { levels, border: reduced }: Elimination,
  j: number,
): Float64Array {
  const coefficients = new Float64Array(size);
  const residual = new Float64Array(border.length);
  residual[j] = 1;
  reduced.projections[j].coefficients.forEach((value, i) => {
    residual[reduced.independent[i]] = -value;
    coefficients[border[reduced.independent[i]]] = value;
  });
  levels.forEach(({ independent, ties }, level) =>
    independent.forEach((member, i) => {
      const met = neighbours[level];
      let total = 0;
      for (let s = 0; s < met.length; s++) total += ties[s * independent.length + i] * residual[met[s]];

      coefficients[members[level][member]] = total;
    }),
  );
  return coefficients;
}
