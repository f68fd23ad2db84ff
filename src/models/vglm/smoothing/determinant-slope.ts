// The slope of log det (H + S) in the coordinates, which a VGLM has because its information H changes with them. It is
// tr(V·∂H/∂γ) for V = (H + S)⁻¹, and H is a sum over rows, so each row adds the change in its own information, weighted
// by the variance of its linear predictors.
import type { Request, Totals } from "../../../families/contract/block";
import { blockEvaluator } from "../../../families/evaluation/block";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { StagedRows } from "../../../numerics/kernels/staged-rows";
import { forEachEntry } from "../../../numerics/sparse/bordered/products";
import { addScaled, type Columns, select, sum, triangular, zeroColumns } from "../../../numerics/vectors";
import type { ResponseLayout } from "../coordinates/information-layout";
import { InformationSum } from "../coordinates/information-sum";
import type { Likelihood } from "../likelihood/likelihood";

/** A row's information is differenced over this share of the distance at which one row tells η apart. */
const STEP = 1e-4;

/** `selected` has V's entries in the pattern of H. */
export function determinantSlope(
  { family, samples, coordinates }: Likelihood,
  etas: Columns,
  selected: Float64Array,
  information: InformationKind,
): Float64Array {
  const size = family.links.length;
  const sums = new InformationSum(coordinates, size);
  const rows = sums.scores[0].length;
  const evaluate = blockEvaluator(family);
  const request: Request = { value: false, deviance: false, information };
  const totals: Totals = { value: 0, deviance: 0, slack: Infinity };
  const scores = zeroColumns(size, rows);
  const [variances, here, moved] = [0, 1, 2].map(() => zeroColumns(triangular(size, 0), rows));
  const { workspace } = coordinates.mapping;
  const shifted = etas.map((eta) => workspace.copy(eta));
  // An entry off the diagonal is stored once, but enters the trace twice.
  const doubled = workspace.copy(selected);
  forEachEntry(
    coordinates.mapping.pattern,
    (address, first, second) => (doubled[address] *= first === second ? 1 : 2),
  );

  samples.forEach((sample, response) => {
    const first = response * size;
    sums.forEachBlock((from, to) => {
      const informationInto = (curvatures: Columns): boolean => {
        for (const column of [...scores, ...curvatures]) column.fill(0);
        return evaluate(
          { sample, etas: shifted, first, from, to, scores, curvatures, logDensities: undefined },
          request,
          totals,
        );
      };
      if (!informationInto(here)) return;
      rowVariances(coordinates.layout.ofResponse(first, size), doubled, variances, from, to);
      const weight = sum(sample.weights.subarray(from, to));
      for (let j = 0; j < size; j++) {
        const typical = sumOfMagnitudes(here[triangular(j, j)]) / weight;
        const step =
          STEP * Math.min(1 / Math.sqrt(typical), family.links[j].image.some(Number.isFinite) ? 1 : Infinity);
        for (const side of step < Infinity ? [-1, 1] : []) {
          shift(shifted[first + j], etas[first + j], side * step, from, to);
          const valid = informationInto(moved);
          moved.forEach((column, entry) =>
            addChange(
              sums.scores[j],
              side / (2 * step),
              variances[entry],
              valid ? column : here[entry],
              here[entry],
            ),
          );
        }
        shifted[first + j].set(etas[first + j].subarray(from, to), from);
      }
      sums.addBlock(first, from, to);
    });
  });
  return sums.take().score;
}

function sumOfMagnitudes(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]);
  return total;
}

function shift(target: Float64Array, source: Float64Array, by: number, from: number, to: number): void {
  for (let row = from; row < to; row++) target[row] = source[row] + by;
}

function addChange(
  total: Float64Array,
  factor: number,
  variance: Float64Array,
  moved: Float64Array,
  here: Float64Array,
): void {
  for (let i = 0; i < total.length; i++) total[i] += factor * variance[i] * (moved[i] - here[i]);
}

/** For each entry of a row's information, its multiple in tr(V·H). This is `InformationSum.addBlock` run backwards. */
function rowVariances(
  { pairs }: ResponseLayout,
  doubled: Float64Array,
  variances: Columns,
  from: number,
  to: number,
): void {
  const block = new StagedRows(from, to);
  for (const column of variances) column.fill(0);
  for (const { pair, multiples } of pairs) {
    const matrix = select(doubled, pair.denseAddresses);
    const total = block.quadraticForms(block.stage(pair.wide), matrix, block.stage(pair.narrow));
    for (const { first, second, cells, addresses } of pair.indexed) {
      for (let row = from; row < to; row++) {
        total[row - from] += doubled[addresses[cells[row]]] * first[row] * second[row];
      }
    }
    multiples.indices.forEach((entry, k) => addScaled(variances[entry], multiples.values[k], total));
  }
}
