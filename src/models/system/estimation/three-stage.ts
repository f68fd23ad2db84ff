// The forms of 3SLS that Schmidt (1990) compares, which differ where the equations have different instruments, and
// Hausman's test of 3SLS. B is the orthonormal basis of the projected regressors, Q that of the instruments, and W the
// weight Σ⁻¹ ⊗ I.
import { inverse, Matrix, solve } from "ml-matrix";
import { refuse } from "../../../errors";
import { invertPart, lowerRoot, type Square } from "../../../numerics/linear-algebra/small-matrices";
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { type Columns, dot, range } from "../../../numerics/vectors";
import type { ThreeStageForm } from "../model";
import type { Estimator, Solution } from "./estimator";
import { residualOf } from "./stages";

/** Hausman's test solves a dense system in all the coefficients, which beyond this many would slow the fit. */
const MOST_COEFFICIENTS = 500;

/** A matrix from its columns, which may be cut short before their last zeros. */
function matrixOf(columns: Columns, height: number = columns.length): Matrix {
  return new Matrix(range(height).map((row) => columns.map((column) => column[row] ?? 0)));
}

const rowsOf = (matrix: Matrix): Float64Array[] => matrix.to2DArray().map((row) => Float64Array.from(row));
const vectorOf = (matrix: Matrix): Float64Array => Float64Array.from(matrix.to1DArray());

/** `first` is the solution by 2SLS. */
export function solveThreeStage(
  estimator: Estimator,
  covariance: Square,
  form: Exclude<ThreeStageForm, "GLS">,
  first: Solution,
): Solution {
  const { stages } = estimator;
  const weighting = estimator.weighting(covariance);
  const bases = stages.map(({ block }) => block.basis);
  const instruments = stages.flatMap(({ instruments: own }, i) => own.map((column) => ({ column, i })));
  const moments = Matrix.columnVector(instruments.map(({ column, i }) => dot(column, stages[i].response)));
  /** The covariance of the moments Q'e. */
  const spread = (): Float64Array[] =>
    instruments.map((a) =>
      Float64Array.from(instruments, (b) => covariance[a.i][b.i] * dot(a.column, b.column)),
    );
  const unusable = (): never =>
    refuse(`method3sls=${form} has no valid covariance on these data. Use another, or 2SLS.`);
  if (form === "GMM") {
    const whitener = matrixOf(inverseRoot(spread()) ?? unusable());
    const design = new Matrix(
      bases.flatMap((basis, own) =>
        basis.map((b) => instruments.map(({ column, i }) => (i === own ? dot(column, b) : 0))),
      ),
    ).mmul(whitener);
    return estimator.solveNormal(
      rowsOf(design.mmul(design.transpose())),
      vectorOf(design.mmul(whitener.transpose().mmul(moments))),
    );
  }

  // The others are corrections to the usual solution, within the directions F of its root, which meet the restrictions.
  const usual = estimator.solve(covariance);
  const root = matrixOf(usual.root);
  const moved = (step: Matrix, middle?: Square): Solution =>
    estimator.solutionAt(
      vectorOf(root.mmul(step).add(matrixOf([usual.gamma], root.rows))),
      middle ? rowsOf(root.mmul(new Matrix(lowerRoot(middle))).transpose()) : usual.root,
    );
  const pulled = (columns: readonly Columns[]): Matrix =>
    root.transpose().mmul(new Matrix(weighting.products(bases, columns)));
  if (form === "Schmidt") {
    const pull = pulled(stages.map((stage) => stage.instruments));
    const ofResponses = Matrix.columnVector(pulled(stages.map(({ response }) => [response])).sum("row"));
    return moved(
      pull.mmul(moments).sub(ofResponses),
      pull.mmul(new Matrix(spread())).mmul(pull.transpose()).to2DArray(),
    );
  }
  // These are the projected regressors less the regressors themselves.
  const gaps = pulled(
    stages.map(({ block, regressors }) =>
      block.basis.map((column, a) =>
        residualOf(column, regressors.slice(0, block.inverse[a].length), block.inverse[a]),
      ),
    ),
  );
  if (form === "EViews") return moved(gaps.mmul(matrixOf([first.gamma], root.rows)));
  const inflation = inverse(Matrix.eye(root.rows).sub(gaps.mmul(root)));
  const middle = inflation.transpose().add(inflation).div(2).to2DArray();
  if (typeof invertPart(middle, range(root.rows)) === "number") unusable();
  return moved(inflation.mmul(gaps.mmul(matrixOf([usual.gamma], root.rows))), middle);
}

/** The statistic q'(V₂ - V₃)⁻¹·q, for the difference q of 2SLS and 3SLS without restrictions, or else NaN. */
export function hausmanStatistic(estimator: Estimator, first: Solution, last: Solution): number {
  const { stages } = estimator;
  if (stages.length === 1 || last.gamma.length > MOST_COEFFICIENTS) return NaN;
  // In these units V₂ is the identity.
  const variances = estimator.variances(first.residuals, false);
  const scales = stages.flatMap(({ block }, i) => block.basis.map(() => Math.sqrt(variances[i][i])));
  const root = matrixOf(last.root).divColumnVector(scales);
  const gap = Matrix.columnVector(scales.map((scale, a) => (first.gamma[a] - last.gamma[a]) / scale));
  if (gap.norm() < 1e-8) return 0;
  try {
    return gap.dot(solve(Matrix.eye(root.rows).sub(root.mmul(root.transpose())), gap));
  } catch {
    return NaN;
  }
}
