// Cholesky factorisation of bordered cross-products in double-double arithmetic: each level first, then the border.
// It passes over collinear columns, as `projectColumns` does for a dense matrix.
import { WideVector } from "../../linear-algebra/double-double";
import {
  backSubstitute,
  projectColumns,
  type Projection,
  type Projections,
} from "../../linear-algebra/projections";
import { triangular } from "../../vectors";
import { subtractSquares } from "../bordered/level-rows";
import type { BorderedPattern } from "../bordered/pattern";

/** The factorisation of one level's own columns. */
export type EliminatedLevel = Pick<Projections, "independent" | "projections">;

export interface Elimination {
  levels: EliminatedLevel[];
  /**
   * The regression of each level's neighbours on its independent members, in the layout of the pattern's `levelRows`.
   * The rows of those members come first in their level, and the others are 0.
   */
  ties: Float64Array;
  /** The projections of the border's columns, once the levels are taken out of them. */
  border: Projections;
  /** The length of each unknown's column. */
  lengths: Float64Array;
  /** The projections of every level and of the border. */
  projections: Projection[];
}

export interface EliminationOptions {
  /** The last so many unknowns are responses. */
  responseCount: number;
  /** The levels' share of the border may be summed in double precision. */
  rounded: boolean;
  /** The unknowns to pass over, collinear or not. */
  excluded?: ReadonlySet<number>;
}

const [FIRST, NONE] = [[0], new Float64Array()];

export function eliminate(
  pattern: BorderedPattern,
  products: WideVector,
  { responseCount, rounded, excluded = new Set() }: EliminationOptions,
): Elimination {
  const { border, members, neighbours, starts, workspace, tieCount } = pattern;
  const lengths = new Float64Array(pattern.size).map((_, unknown) =>
    Math.sqrt(products.high[pattern.address(unknown, unknown)]),
  );
  const remaining = products.slice(0, triangular(border.length, 0));
  const [whitened, ties] = [workspace.column(tieCount), workspace.column(tieCount)];
  const coordinates = new WideVector(
    members.reduce((most, own, level) => Math.max(most, own.length * neighbours[level].length), 0),
  );
  let at = 0;
  const ofSoleMember = (level: number): EliminatedLevel => {
    const length = lengths[members[level][0]];
    const count = neighbours[level].length;
    divideRow(whitened, at, products.high, starts[level] + 1, count, length);
    divideRow(ties, at, products.high, starts[level] + 1, count, products.high[starts[level]]);
    const projection = { coordinates: NONE, coefficients: NONE, residual: length, magnitude: length };
    return { independent: FIRST, projections: [projection] };
  };
  const ofMembers = (level: number): EliminatedLevel => {
    const [own, met] = [members[level], neighbours[level]];
    const rowStart = (member: number): number => starts[level] + member * (own.length + met.length);
    const { independent, projections, factor } = projectColumns(
      own.map((_, j) => products.view(rowStart(j), j + 1)),
      own.length,
      { isExcluded: (j) => excluded.has(own[j]) },
    );
    const rank = independent.length;
    for (let i = 0; i < rank; i++) {
      whiten(coordinates, products, rowStart(independent[i]) + own.length, met.length, factor, i);
      if (!rounded) remaining.subtractSquare(met, coordinates, i, rank);
    }
    transposeInto(whitened, at, coordinates.high, met.length, rank);
    backSubstitute(factor, coordinates, met.length);
    transposeInto(ties, at, coordinates.high, met.length, rank);
    return { independent, projections };
  };
  const levels = members.map((own, level) => {
    // Most levels have one member, which in double precision needs only divisions.
    const isSimple = rounded && own.length === 1 && lengths[own[0]] > 0 && !excluded.has(own[0]);
    const eliminated = isSimple ? ofSoleMember(level) : ofMembers(level);
    at += own.length * neighbours[level].length;
    return eliminated;
  });
  if (rounded) subtractSquares(remaining.high, pattern.levelRows, whitened);
  remaining.normalise();
  const reduced = projectColumns(
    border.map((_, j) => remaining.view(triangular(j, 0), j + 1)),
    border.length - responseCount,
    { lengths: border.map((unknown) => lengths[unknown]), isExcluded: (j) => excluded.has(border[j]) },
  );
  return {
    levels,
    ties,
    border: reduced,
    lengths,
    projections: [...levels, reduced].flatMap(({ projections }) => projections),
  };
}

function divideRow(
  target: Float64Array,
  to: number,
  source: Float64Array,
  from: number,
  count: number,
  divisor: number,
): void {
  for (let s = 0; s < count; s++) target[to + s] = source[from + s] / divisor;
}

function transposeInto(
  target: Float64Array,
  to: number,
  source: Float64Array,
  height: number,
  width: number,
): void {
  for (let s = 0; s < height; s++) {
    for (let i = 0; i < width; i++) target[to + i * height + s] = source[s * width + i];
  }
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
  { levels, ties, border: reduced }: Elimination,
  j: number,
): Float64Array {
  const coefficients = new Float64Array(size);
  const residual = new Float64Array(border.length);
  residual[j] = 1;
  reduced.projections[j].coefficients.forEach((value, i) => {
    residual[reduced.independent[i]] = -value;
    coefficients[border[reduced.independent[i]]] = value;
  });
  for (let level = 0, at = 0; level < levels.length; level++) {
    const { independent } = levels[level];
    const met = neighbours[level];
    for (let i = 0; i < independent.length; i++) {
      let total = 0;
      for (let s = 0; s < met.length; s++) total += ties[at + i * met.length + s] * residual[met[s]];
      coefficients[members[level][independent[i]]] = total;
    }
    at += members[level].length * met.length;
  }
  return coefficients;
}
