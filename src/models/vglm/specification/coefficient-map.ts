// How a VGLM's coefficients map to its design columns and linear predictors, and what each is called.
import { type Design, designColumns, termWidths } from "../../../formula/design/design";
import { countBeforeGroups } from "../../../formula/design/term-roles";
import { loadingsOf, withXijCollapsed } from "../../../formula/design/xij";
import type { ColumnBlock, DesignMatrix } from "../../../numerics/sparse/design-matrix";
import type { SparseVector } from "../../../numerics/sparse/sparse-vector";
import type { ConstrainedBlock, Constraint } from "../../../numerics/sparse/stacked-design";
import { addScaled, largestMagnitude, startsOf, zeroColumns } from "../../../numerics/vectors";
import type { VglmModel } from "../model";

/** The place of one coefficient in the model. */
export interface VglmCoefficient {
  /** The design column's name, numbered as in VGAM where it has several coefficients. */
  name: string;
  columnName: string;
  column: number;
  term: number;
  /** The coefficient's multiple in each linear predictor. */
  constraintColumn: number[];
  /** For a term of xij, whose columns begin at `column`: the multiple of each that each linear predictor takes. */
  loadings?: number[][];
}

/** Lists the coefficients by design column, then by column of its term's constraint. */
export function coefficientsOf(design: Design, constraints: readonly Constraint[]): VglmCoefficient[] {
  const starts = startsOf(termWidths(design));
  const collapsed = withXijCollapsed(design);
  const collapsedStarts = startsOf(termWidths(collapsed));
  return designColumns(collapsed).flatMap(({ name, term }, position) =>
    constraints[term].map((constraintColumn, k) => ({
      name: constraints[term].length > 1 ? `${name}:${k + 1}` : name,
      columnName: name,
      column: starts[term] + position - collapsedStarts[term],
      term,
      constraintColumn,
      loadings: loadingsOf(design, term),
    })),
  );
}

/** How many coefficients come before those of the groups. */
export function populationCount({ design, constraints }: VglmModel): number {
  return countBeforeGroups(withXijCollapsed(design), (term) => constraints[term].length);
}

/** ∂η/∂β for one linear predictor, given the values of the design's columns. */
export type GradientOf = (predictor: number, columns: SparseVector) => SparseVector;

export function gradientMap(design: Design, constraints: readonly Constraint[]): GradientOf {
  const firsts: number[] = [];
  const owners: Constraint[] = [];
  const isShared: boolean[] = [];
  let next = 0;
  termWidths(design).forEach((width, term) => {
    const [constraint, loadings] = [constraints[term], loadingsOf(design, term)];
    for (let column = 0; column < width; column++) {
      firsts.push(next);
      isShared.push(!!loadings);
      owners.push(
        loadings
          ? constraint.map((own) => own.map((multiple, j) => multiple * loadings[column][j]))
          : constraint,
      );
      if (!loadings || column === width - 1) next += constraint.length;
    }
  });
  return (predictor, { indices, values }) => {
    const gradient: SparseVector = { indices: [], values: [] };
    for (let entry = 0; entry < indices.length; entry++) {
      const constraint = owners[indices[entry]];
      for (let k = 0; k < constraint.length; k++) {
        if (constraint[k][predictor] === 0) continue;
        const [index, value] = [firsts[indices[entry]] + k, constraint[k][predictor] * values[entry]];
        // The columns of an xij term share their coefficients, and each coefficient has one entry.
        const earlier = isShared[indices[entry]] ? gradient.indices.lastIndexOf(index) : -1;
        if (earlier >= 0) gradient.values[earlier] += value;
        else {
          gradient.indices.push(index);
          gradient.values.push(value);
        }
      }
    }
    return gradient;
  };
}

/** The matrix has a block for each term, and there is a constraint for each. */
export function constrainedBlocks(
  { blocks }: DesignMatrix,
  design: Design,
  constraints: readonly Constraint[],
): ConstrainedBlock[] {
  return blocks.map((block, term) => {
    const loadings = loadingsOf(design, term);
    return {
      ...(loadings ? byPredictor(block, loadings) : block),
      constraint: constraints[term],
      penalties: [],
    };
  });
}

/** The one column of an xij term, as a set of values for each linear predictor. */
function byPredictor({ sets }: ColumnBlock, loadings: number[][]): ColumnBlock {
  const columns = zeroColumns(loadings[0].length, sets[0].values.length);
  columns.forEach((total, j) => sets.forEach(({ values }, k) => addScaled(total, loadings[k][j], values)));
  const magnitude = Math.max(...columns.map(largestMagnitude));
  return {
    width: 1,
    sets: columns.map((values, predictor) => ({
      values,
      columns: Int32Array.of(0),
      part: { predictor, magnitude },
    })),
  };
}

/** The design holds such a term so that its columns are at hand, but it is in no linear predictor. */
export function onlyInForm2({ design, constraints, regressors }: VglmModel, term: number): boolean {
  return (
    constraints[term].length === 0 && regressors.some((column) => designColumns(design)[column].term === term)
  );
}
