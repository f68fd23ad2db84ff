// How a VGLM's coefficients map to its design columns and linear predictors, and what each is called.
import { type Design, designColumns, termWidths } from "../../../formula/design/design";
import { countBeforeGroups } from "../../../formula/design/term-roles";
import type { DesignMatrix } from "../../../numerics/sparse/design-matrix";
import type { SparseVector } from "../../../numerics/sparse/sparse-vector";
import type { ConstrainedBlock, Constraint } from "../../../numerics/sparse/stacked-design";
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
}

/** Lists the coefficients by design column, then by column of its term's constraint. */
export function coefficientsOf(design: Design, constraints: readonly Constraint[]): VglmCoefficient[] {
  return designColumns(design).flatMap(({ name, term }, column) =>
    constraints[term].map((constraintColumn, k) => ({
      name: constraints[term].length > 1 ? `${name}:${k + 1}` : name,
      columnName: name,
      column,
      term,
      constraintColumn,
    })),
  );
}

/** How many coefficients come before those of the groups. */
export function populationCount({ design, constraints }: VglmModel): number {
  return countBeforeGroups(design, (term) => constraints[term].length);
}

/** ∂η/∂β for one linear predictor, given the values of the design's columns. */
export type GradientOf = (predictor: number, columns: SparseVector) => SparseVector;

export function gradientMap(design: Design, constraints: readonly Constraint[]): GradientOf {
  const firsts: number[] = [];
  const owners: Constraint[] = [];
  let next = 0;
  termWidths(design).forEach((width, term) => {
    for (let column = 0; column < width; column++, next += constraints[term].length) {
      firsts.push(next);
      owners.push(constraints[term]);
    }
  });
  return (predictor, { indices, values }) => {
    const gradient: SparseVector = { indices: [], values: [] };
    for (let entry = 0; entry < indices.length; entry++) {
      const constraint = owners[indices[entry]];
      for (let k = 0; k < constraint.length; k++) {
        if (constraint[k][predictor] === 0) continue;
        gradient.indices.push(firsts[indices[entry]] + k);
        gradient.values.push(constraint[k][predictor] * values[entry]);
      }
    }
    return gradient;
  };
}

/** The matrix has a block for each term, and there is a constraint for each. */
export function constrainedBlocks(
  { blocks }: DesignMatrix,
  constraints: readonly Constraint[],
): ConstrainedBlock[] {
  return blocks.map((block, term) => ({ ...block, constraint: constraints[term], penalties: [] }));
}

/** The design holds such a term so that its columns are at hand, but it is in no linear predictor. */
export function onlyInForm2({ design, constraints, regressors }: VglmModel, term: number): boolean {
  return (
    constraints[term].length === 0 && regressors.some((column) => designColumns(design)[column].term === term)
  );
}
