// Each smooth's own share of its linear predictor.
import { termWidths } from "../../formula/design/design";
import { evaluate } from "../../formula/design/recipe";
import { widthOfSmooth } from "../../formula/design/smooths/smooth";
import { smoothOf, type SmoothTerm } from "../../formula/design/term-roles";
import { sparseDot, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { range, sum } from "../../numerics/vectors";
import type { SmoothCurve } from "../contract/fitted-model";
import type { PenalisedView } from "./describe";

/**
 * @param errorOf the standard error of a combination of the coefficients.
 * @param copies how many coefficients each column of a term has.
 */
export function listSmoothCurves(
  { design, fit, equationOf }: PenalisedView,
  estimates: Float64Array,
  errorOf: (gradient: SparseVector) => number,
  copies: (term: number) => number = () => 1,
): SmoothCurve[] {
  const sizes = termWidths(design).map((width, term) => width * copies(term));
  return fit.smooths.map((smooth) => {
    const { term, constraintColumn, level = 0 } = smooth;
    const { recipe, levels, by } = smoothOf(design, term) as SmoothTerm;
    const [first, width] = [sum(sizes.slice(0, term)) + constraintColumn, widthOfSmooth(recipe)];
    const indices = range(width).map((column) => first + (level * width + column) * copies(term));
    return {
      equation: equationOf(smooth),
      recipe,
      by,
      category: levels.at(level),
      at(source) {
        const columns = evaluate(recipe, source);
        return range(source.rowCount).map((row) => {
          const gradient = { indices, values: columns.map((column) => column[row]) };
          return { estimate: sparseDot(gradient, estimates), standardError: errorOf(gradient) };
        });
      },
    };
  });
}
