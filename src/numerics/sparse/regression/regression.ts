// Weighted least squares on a design that keeps its categories as indices, with a rank test that ignores units.
import {
  type Alias,
  denoised,
  inverseFactor,
  isNearlyCollinear,
  SMALL_PROBLEM,
  withEnoughDigits,
} from "../../linear-algebra/least-squares";
import type { Projections } from "../../linear-algebra/projections";
import { clamp, type Columns, sum } from "../../vectors";
import { Workspace } from "../../workspace";
import { BorderedPattern } from "../bordered/pattern";
import type { InverseRoot } from "../covariance/inverse-root";
import { denseBlock } from "../design-matrix";
import { type ConstrainedBlock, stack, type StackedDesign, unconstrained } from "../stacked-design";
import { coefficientsOfBorderColumn, eliminate, type Elimination } from "./elimination";
import { nullVectorsOf } from "./null-space";
import { SparseProducts } from "./sparse-products";

export interface Collinearity {
  /** The columns that are combinations of earlier ones, in rising order. */
  aliases: Alias[];
  nearlyCollinear: number[];
}

export interface Regression extends Collinearity {
  /** The root of (X'WX)⁻¹. */
  inverse: InverseRoot;
  responses: {
    /** A coefficient for each column, with 0 for a collinear one. */
    coefficients: Float64Array;
    residualLength: number;
    /** The length of the fit, and of what is left of it once the first column is taken out. */
    explainedLengths: [whole: number, afterFirst: number];
  }[];
  /** The correlations of the residuals, which are NaN where a response is fitted exactly. */
  residualCorrelation: number[][];
}

interface Factorised extends Collinearity {
  pattern: BorderedPattern;
  elimination: Elimination;
  scales: Float64Array;
  /** For an unknown, its squared length, and that of its residual on the first column. */
  squaresOf(unknown: number): [whole: number, afterFirst: number];
}

export function collinearityOf(design: StackedDesign, workspace: Workspace): Collinearity {
  const { aliases, nearlyCollinear } = workspace.lend(() =>
    factoriseDesign(design, 0, undefined, SMALL_PROBLEM / 100, workspace),
  );
  return { aliases, nearlyCollinear };
}

/** Weighted least squares on a sparse design. Each block must have one linear predictor. */
export function regress(
  blocks: readonly ConstrainedBlock[],
  responses: Columns,
  weights?: Float64Array,
  workspace: Workspace = new Workspace(),
): Regression {
  const design = stack([...blocks, ...unconstrained([denseBlock(responses)])]);
  const factorised = factoriseDesign(design, responses.length, weights, SMALL_PROBLEM, workspace);
  const { pattern, elimination, scales, aliases, nearlyCollinear, squaresOf } = factorised;
  const [size, first] = [design.size - responses.length, pattern.border.length - responses.length];
  const { residualLengths, effects, residualCorrelation } = residualsOf(elimination.border, first);
  return {
    aliases,
    nearlyCollinear,
    inverse: inverseOf(factorised, first),
    responses: responses.map((_, response) => {
      const [scale, residual] = [scales[size + response], residualLengths[response]];
      // The border's effects are the whole fit only where no level has taken its share first.
      const explained = squaresOf(size + response).map((squares, skipped) =>
        pattern.members.length > 0
          ? squares - residual ** 2
          : sum(effects[response].subarray(skipped).map((effect) => effect ** 2)),
      );
      const [whole, afterFirst] = explained.map((squares) => Math.sqrt(Math.max(squares, 0)) / scale);
      return {
        coefficients: coefficientsOfBorderColumn(pattern, elimination, first + response)
          .slice(0, size)
          .map((value, column) => (value * scales[column]) / scale),
        residualLength: residual / scale,
        explainedLengths: [whole, afterFirst],
      };
    }),
    residualCorrelation,
  };
}

function factoriseDesign(
  design: StackedDesign,
  responseCount: number,
  weights: Float64Array | undefined,
  small: number,
  workspace: Workspace,
): Factorised {
  const pattern = new BorderedPattern(design, workspace);
  const sparse = new SparseProducts(design, pattern, weights);
  const { scales } = sparse;
  const { products, ...first } = withEnoughDigits(
    sparse.dense,
    { small, otherWork: sparse.work },
    (dense, rounded) => {
      const whole = sparse.completed(dense);
      return { products: whole, ...eliminate(pattern, whole, { responseCount, rounded }) };
    },
  );
  const vectors = nullVectorsOf(pattern, first, responseCount);
  const excluded = new Set(vectors.map(({ column }) => column));
  const again = vectors.length > 0 && pattern.members.length > 0;
  const elimination = again
    ? eliminate(pattern, products, { responseCount, rounded: false, excluded })
    : first;
  if (again) vectors.push(...nullVectorsOf(pattern, elimination, responseCount, excluded));

  const rootWeight = Math.sqrt(weights ? sum(weights) : (design.sets[0]?.values.length ?? 1));
  const aliases = vectors.map(({ column, multiples }): Alias => {
    const indices = [...multiples.keys()].filter((other) => other !== column);
    const values = indices.map((other) => (-(multiples.get(other) ?? 0) * scales[other]) / scales[column]);
    return {
      column,
      combination: { indices, values },
      scale: first.lengths[column] / scales[column] / rootWeight,
    };
  });
  const nearlyCollinear: number[] = [];
  [...elimination.levels, elimination.border].forEach(({ independent, projections }, part) => {
    for (const j of independent) {
      if (isNearlyCollinear(projections[j])) {
        nearlyCollinear.push((pattern.members[part] ?? pattern.border)[j]);
      }
    }
  });
  return {
    pattern,
    elimination,
    scales,
    aliases: aliases.sort((a, b) => a.column - b.column),
    nearlyCollinear: nearlyCollinear.sort((a, b) => a - b),
    squaresOf(unknown) {
      const [own, mixed] = [pattern.address(unknown, unknown), pattern.address(unknown, 0)];
      const [rest, slope] = [products.slice(own, own + 1), products.slice(mixed, mixed + 1)];
      slope.divide(0, products, pattern.address(0, 0));
      rest.subtractProduct(0, slope, 0, products, mixed);
      return [products.high[own], rest.high[0]];
    },
  };
}

/** The root in the columns' own units. The border ends after `width` columns, where the responses begin. */
function inverseOf({ pattern, elimination, scales }: Factorised, width: number): InverseRoot {
  const border = pattern.border.slice(0, width);
  const root = inverseFactor(elimination.border).map((column) =>
    column.map((value, j) => value * scales[border[j]]),
  );
  if (pattern.members.length === 0) return { root };
  const isKept = new Uint8Array(pattern.border.length);
  for (const position of elimination.border.independent) isKept[position] = 1;
  const borderScales = Float64Array.from(
    pattern.border,
    (unknown, position) => isKept[position] * scales[unknown],
  );
  const members = elimination.levels.map(({ independent }, level) =>
    independent.map((j) => pattern.members[level][j]),
  );
  const neighbours = pattern.neighbours.map((met) => keptOf(met, isKept));
  const roots: number[] = [];
  const ties = new Float64Array(sum(members.map(({ length }, level) => length * neighbours[level].length)));
  let [from, to] = [0, 0];
  elimination.levels.forEach((level, index) => {
    const met = pattern.neighbours[index];
    const columns = inverseFactor(level);
    for (let i = 0; i < columns.length; i++) {
      const scale = scales[members[index][i]];
      for (const column of columns) roots.push((column[level.independent[i]] ?? 0) * scale);
      to = copyTies(ties, to, elimination.ties, from + i * met.length, met, scale, borderScales);
    }
    from += pattern.members[index].length * met.length;
  });
  return { root, eliminated: { border, members, neighbours, roots: Float64Array.from(roots), ties } };
}

/** The positions that are kept. Their leading run is sliced, since a list that grows is copied several times. */
function keptOf(positions: readonly number[], isKept: Uint8Array): number[] {
  let count = 0;
  while (count < positions.length && isKept[positions[count]]) count++;
  const kept = positions.slice(0, count);
  for (let s = count; s < positions.length; s++) if (isKept[positions[s]]) kept.push(positions[s]);
  return kept;
}

/** Copies one member's ties into the columns' own units, and gives the position after them. A scale of 0 leaves one out. */
function copyTies(
  ties: Float64Array,
  first: number,
  scaled: Float64Array,
  from: number,
  met: readonly number[],
  scale: number,
  borderScales: Float64Array,
): number {
  let to = first;
  for (let s = 0; s < met.length; s++) {
    if (borderScales[met[s]] > 0) ties[to++] = (scaled[from + s] * scale) / borderScales[met[s]];
  }
  return to;
}

/** Each response's effects Q'y and the length of its residual, and the correlations of those residuals. */
function residualsOf(
  { projections, residualProducts }: Projections,
  predictorCount: number,
): { effects: Float64Array[]; residualLengths: number[]; residualCorrelation: number[][] } {
  const responses = projections.slice(predictorCount);

  const residualLengths = responses.map((response) => denoised(response.residual, response));
  const lengths = residualProducts.map((row, a) => (residualLengths[a] > 0 ? Math.sqrt(row[a]) : NaN));
  return {
    effects: responses.map((response) => response.coordinates.map((value) => denoised(value, response))),
    residualLengths,
    residualCorrelation: residualProducts.map((row, a) =>
      row.map((product, b) => clamp(product / (lengths[a] * lengths[b]), -1, 1)),
    ),
  };
}
