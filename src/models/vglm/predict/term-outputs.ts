// The type "terms" of VGLM.PREDICT.
import { refuse } from "../../../errors";
import { termLabels, termWidths } from "../../../formula/design/design";
import { rowOf } from "../../../numerics/sparse/design-matrix";
import { shiftSparse } from "../../../numerics/sparse/sparse-vector";
import { range, sum } from "../../../numerics/vectors";
import { onlyInForm2 } from "../specification/coefficient-map";
import { centredTerm } from "./centred-term";
import type { Output } from "./output-quantities";
import type { VglmPredictor } from "./predictor";

/** Each term's share of each linear predictor, centred on the training means. */
export function termOutputs(predictor: VglmPredictor): Output[] {
  const { model, predictors, rows } = predictor;
  const widths = termWidths(model.design);
  const outputs = termLabels(model.design).flatMap((label, term) => {
    if (model.design.terms[term].length === 0 || onlyInForm2(model, term)) return [];
    const indices = range(widths[term]).map((column) => sum(widths.slice(0, term)) + column);
    const means = indices.map((column) => model.columnMeans[column]);
    const matrix = { ...rows.matrix, blocks: [rows.matrix.blocks[term]] };
    return predictors.map(({ label: other }, j): Output => {
      const shareOf = centredTerm(predictor, j, { indices, values: means });
      return {
        heading: {
          role: "term",
          label: predictors.length > 1 ? `${label}:${j + 1}` : label,
          subject: label,
          other,
        },
        at: (row) => shareOf(shiftSparse(rowOf(matrix, row), indices[0])),
      };
    });
  });
  return outputs.length > 0
    ? outputs
    : refuse("This model has no terms besides the intercept. Use the type link.");
}
