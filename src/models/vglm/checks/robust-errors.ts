// A VGLM's robust covariance, at an ordinary maximum or on a boundary.
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { rankOf, rootTimes } from "../../../numerics/sparse/inverse-root";
import { unitEntry } from "../../../numerics/sparse/sparse-vector";
import { addScaled, range, zeroColumns } from "../../../numerics/vectors";
import { isError } from "../../../table/cell";
import type { Table } from "../../../table/table";
import { type RobustRequest, withRobustErrors } from "../../robust";
import { classical, covarianceTimes, errorVector } from "../../uncertainty";
import type { VglmModel } from "../model";
import { vglmDiagnostics, type VglmDiagnostics } from "./residuals";

/** Where the squared scores are below this share of the information, the rows have reached their limit. */
const VANISHED = 1e-6;

/** Gives a VGLM robust errors. `meanWeight` is the mean weight of the rows in the likelihood. */
export function withRobustVglmErrors(
  model: VglmModel,
  table: Table,
  request: RobustRequest,
  meanWeight: number,
): VglmModel {
  // Every training row has a score, even where a boundary leaves one of its parameters undetermined.
  const diagnostics = vglmDiagnostics({ ...model, status: "converged" }, [table.names, ...table.rows]);
  const fitted = withRobustErrors(model, table, () => diagnostics, request);
  if (model.status !== "boundary") return fitted;
  const { uncertainty } = fitted;
  const robust = [...(uncertainty.robust ?? []), ...undeterminedPart(model, diagnostics, meanWeight)];
  return { ...fitted, uncertainty: { ...uncertainty, robust } };
}

/**
 * The ordinary root U in just the directions that lead to a boundary. The scores vanish along them, so the sandwich
 * alone would call them well determined. It is U·(I + M / VANISHED)⁻¹, where M is the sum of squares of the scores
 * U'·s. Elsewhere M is near I, so it adds nothing.
 */
function undeterminedPart(
  model: VglmModel,
  { rows, score }: VglmDiagnostics,
  meanWeight: number,
): Float64Array[] {
  const ordinary = classical(model.uncertainty);
  const size = rankOf(ordinary);
  const squares = zeroColumns(size, size);
  squares.forEach((column, k) => (column[k] = 1));
  for (const row of range(rows.count)) {
    const own = rows.blank.has(row) || rows.problems.has(row) ? undefined : score(row, true);
    if (!own || isError(own)) continue;
    const whitened = errorVector(ordinary, own);
    squares.forEach((column, k) => addScaled(column, whitened[k] / (VANISHED * meanWeight), whitened));
  }
  const inverse = { root: inverseRoot(squares) ?? [] };
  return range(size).map((k) =>
    rootTimes(ordinary, covarianceTimes(inverse, unitEntry(k), size), model.coefficients.length),
  );
}
