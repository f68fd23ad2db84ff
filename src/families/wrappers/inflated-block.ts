// An inflated log-likelihood from its parent's direct evaluator, with a logit link for the extra probability π. At the
// inflated value, P = π + (1 - π) · f, of which a share w is the parent's and v = 1 - w is extra.
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { range, triangular } from "../../numerics/vectors";
import { outputCount, sampleWithin, wholeBlock, withSpareColumns } from "../builders/direct";
import { type DirectEvaluator, isWithinReach, type Request, type RowBlock } from "../contract/block";

export function inflatedDirect(parent: DirectEvaluator, at: number): DirectEvaluator {
  const size = parent.links.length;
  return {
    links: [...parent.links, "logitlink"],
    evaluate: (block, { value, information }) =>
      withSpareColumns(block, (take) => {
        const { etas, first, from, to } = block;
        if (!isWithinReach(block)) return undefined;
        const sample = sampleWithin(block);
        const own = range(size).map((j) => etas[first + j].subarray(from, to));
        const [elsewhere, there, values, logDensities, logMasses] = take(5);
        divideRows(elsewhere, there, sample.columns[0], sample.weights, at, information === "expected");
        // The parent writes its derivatives at each response straight into the leading ones of the block.
        const outputs = [...block.scores.slice(0, size), ...block.curvatures.slice(0, triangular(size, 0))];
        const atResponse = wholeBlock({ ...sample, weights: elsewhere }, own, outputs, logDensities);
        const ofMass = { ...sample, columns: [values.fill(at)], weights: there };
        const atMass = wholeBlock(ofMass, own, take(outputCount(size)), logMasses);
        const possible =
          parent.evaluate(atResponse, { value, deviance: false, information }) &&
          parent.evaluate(atMass, { value: true, deviance: false, information: information && "observed" });
        if (!possible) return undefined;
        const staged = new StagedRows(from, to);
        const odds = staged.exp(etas[first + size]);
        const parts = { at, odds, softened: value ? staged.log1p(odds) : odds, logDensities, logMasses };
        return { value: mixRows(block, atMass, parts, value, information), deviance: NaN, slack: 1 };
      }),
  };
}

/** The weights of the rows on which the parent is wanted at their response, and at the inflated value. */
function divideRows(
  elsewhere: Float64Array,
  there: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  at: number,
  everywhere: boolean,
): void {
  for (let i = 0; i < y.length; i++) {
    if (everywhere || y[i] !== at) elsewhere[i] = weights[i];
    if ((everywhere || y[i] === at) && weights[i] !== 0) there[i] = 1;
  }
}

/** Columns that have only the block's rows. */
interface Parts {
  at: number;
  /** π / (1 - π), and the logarithm of 1 plus that. */
  odds: Float64Array;
  softened: Float64Array;
  /** The parent's, at the response and at the inflated value. */
  logDensities: Float64Array;
  logMasses: Float64Array;
}

function mixRows(
  { sample: { columns, weights }, from, scores, curvatures, logDensities: out }: RowBlock,
  { scores: slopes, curvatures: bends }: RowBlock,
  { at, odds, softened, logDensities, logMasses }: Parts,
  wantsValue: boolean,
  information: Request["information"],
): number {
  const size = slopes.length;
  const lastRow = triangular(size, 0);
  const expected = information === "expected";
  let value = 0;
  for (let i = 0; i < odds.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const isAt = columns[0][from + i] === at;
    const rest = 1 / (1 + odds[i]);
    const extra = odds[i] * rest;
    const mass = isAt || expected ? Math.exp(logMasses[i]) : 0;
    if (wantsValue) {
      const logDensity = isAt ? Math.log(extra + rest * mass) : logDensities[i] - softened[i];
      if (out) out[i] = logDensity;
      value += weight * logDensity;
    }
    if (!information) continue;
    scores[size][i] = -weight * extra;
    curvatures[lastRow + size][i] = weight * extra * rest;
    if (!isAt && !expected) continue;

    const w = mass / (odds[i] + mass);
    const v = odds[i] / (odds[i] + mass);
    const excess = rest * v * (mass < 0.5 ? 1 - mass : -Math.expm1(logMasses[i]));
    const outer = weight * w * (expected ? extra : v);
    for (let j = 0, entry = 0; j < size; j++) {
      const slope = slopes[j][i];
      if (isAt) scores[j][i] = weight * w * slope;
      for (let k = 0; k <= j; k++, entry++) {
        const own = expected ? rest * curvatures[entry][i] : weight * w * bends[entry][i];
        curvatures[entry][i] = own - outer * slope * slopes[k][i];
      }
      curvatures[lastRow + j][i] = outer * slope;
    }
    if (isAt) scores[size][i] = weight * excess;
    curvatures[lastRow + size][i] = weight * (expected ? extra * excess : extra * rest - v * w);
  }
  return value;
}
