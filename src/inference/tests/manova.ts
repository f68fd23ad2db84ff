// Tests of a hypothesis about every response of a linear model at once.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { LeastSquares } from "../../models/contract/fitted-model";
import { applied, invertPart, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { fTail } from "../../numerics/special/probability";
import { range, sum, transpose } from "../../numerics/vectors";
import { type ErrorCell, notAvailable } from "../../table/cell";

export const MULTIVARIATE_TESTS = ["Pillai", "Wilks", "Hotelling-Lawley", "Roy"] as const;

export type MultivariateTest = (typeof MULTIVARIATE_TESTS)[number];

const SINGULAR =
  "The residuals of the responses are dependent, or the rows too few, so they cannot be tested together. Drop a response.";

/**
 * The statistic, its F, F's two degrees of freedom, and p, by the approximations in Rencher's Methods of Multivariate
 * Analysis. `effects` has, for each response, the hypothesis's independent departures in that response's units.
 */
export function multivariateTest(
  { residualCovariance, residualDf: df }: LeastSquares,
  effects: readonly number[][],
  test: MultivariateTest,
): number[] | ErrorCell {
  const [p, q] = [effects.length, effects[0].length];
  const part = invertPart(residualCovariance, range(p), 1e-11);
  if (typeof part === "number" || df < p) return notAvailable(SINGULAR);
  const whitened = transpose(effects).map((row) => applied(part.whitener, row));
  const ratio = squareOf(p, (j, k) => sum(whitened.map((row) => row[j] * row[k])) / df);
  const [s, m, n] = [Math.min(p, q), (Math.abs(p - q) - 1) / 2, (df - p - 1) / 2];
  const { realEigenvalues } = new EigenvalueDecomposition(new Matrix(ratio), { assumeSymmetric: true });
  const roots = realEigenvalues
    .sort((a, b) => b - a)
    .slice(0, s)
    .map((root) => Math.max(root, 0));

  /** The statistic, what multiplies df2 / df1 to give F, and the two df. */
  const approximations: Record<MultivariateTest, () => number[]> = {
    Pillai() {
      const trace = sum(roots.map((root) => root / (1 + root)));
      return [
        trace,
        trace / sum(roots.map((root) => 1 / (1 + root))),
        s * (2 * m + s + 1),
        s * (2 * n + s + 1),
      ];
    },
    Wilks() {
      const logarithm = sum(roots.map(Math.log1p));
      const t = p * p + q * q > 5 ? Math.sqrt((p * p * q * q - 4) / (p * p + q * q - 5)) : 1;
      return [
        Math.exp(-logarithm),
        Math.expm1(logarithm / t),
        p * q,
        (df - (p - q + 1) / 2) * t - (p * q - 2) / 2,
      ];
    },
    "Hotelling-Lawley": () => [sum(roots), sum(roots) / s, s * (2 * m + s + 1), 2 * (s * n + 1)],
    Roy: () => [roots[0], roots[0], Math.max(p, q), df - Math.max(p, q) + q],
  };
  const [statistic, share, first, second] = approximations[test]();
  if (!(second > 0)) return notAvailable(SINGULAR);
  const f = (share * second) / first;
  return [statistic, f, first, second, fTail(f, first, second)];
}
