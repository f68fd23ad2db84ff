// The type "terms" of VGLM.PREDICT.
import { refuse } from "../../../errors";
import { termLabels, termWidths } from "../../../formula/design/design";
import { rowOf } from "../../../numerics/sparse/design-matrix";
import { range, sum } from "../../../numerics/vectors";
import { isError } from "../../../table/cell";
import { errorVector } from "../../uncertainty";
import { onlyInForm2 } from "../specification/coefficient-map";
import type { Output } from "./output-quantities";
import type { VglmPredictor } from "./predictor";
import { ownError } from "./row-estimate";

/** Each term's share of each linear predictor, centred on the training means. */
export function termOutputs(predictor: VglmPredictor): Output[] {
  const { model, predictors, rows } = predictor;
  const widths = termWidths(model.design);
  const outputs = termLabels(model.design).flatMap((label, term) => {
    if (model.design.terms[term].length === 0 || onlyInForm2(model, term)) return [];
    const indices = range(widths[term]).map((column) => sum(widths.slice(0, term)) + column);
    const means = indices.map((column) => model.columnMeans[column]);
    return predictors.map((_, j): Output => ({
      label: predictors.length > 1 ? `${label}:${j + 1}` : label,
      at(row) {
        const own = rowOf({ ...rows.matrix, blocks: [rows.matrix.blocks[term]] }, row);
        const values = means.map((mean) => -mean);
        own.indices.forEach((column, k) => (values[column] += own.values[k]));
        const share = predictor.combine(j, { indices, values }, errorVector);
        return isError(share) ? share : { value: share.value, error: () => ownError(share) };
      },
    }));
  });
  return outputs.length > 0
    ? outputs
    : refuse("This model has no terms besides the intercept. Use the type link.");
}
