// The generalised beta log-likelihood in the logarithms of its scale b and its shapes a, p and q. As for one row,
// z = a · log(y / b) is the logit of a beta variable u, and v = 1 - u.
import { StagedRows } from "../../../numerics/kernels/staged-rows";
import { BetaShapes } from "../../../numerics/special/beta-shapes";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../../contract/block";

/** Beyond this logit the lesser of u and v is negligible, and its exponential would underflow. */
const FAR = 700;

/** Columns that have only the block's rows. */
interface Parts {
  logY: Float64Array;
  a: Float64Array;
  p: Float64Array;
  q: Float64Array;
  z: Float64Array;
  /** exp(-|z|), and the logarithm of 1 plus that. */
  odds: Float64Array;
  softened: Float64Array;
}

export function generalisedBetaBlock(block: RowBlock, request: Request): Totals | undefined {
  const { sample, etas, first, from, to } = block;
  if (!isWithinReach(block)) return undefined;
  const staged = new StagedRows(from, to);
  const logY = staged.log(sample.columns[0]);
  const [a, p, q] = [1, 2, 3].map((j) => staged.exp(etas[first + j]));
  const [z, lesser] = [staged.spare(), staged.spare()];
  if (!findLogits(z, lesser, logY, a, etas[first], from)) return undefined;
  const odds = staged.exp(lesser);
  const parts = { logY, a, p, q, z, odds, softened: staged.log1p(odds) };
  return { value: addRows(block, parts, request.value, request.information), deviance: NaN, slack: 1 };
}

/** False if a logit is not finite. */
function findLogits(
  z: Float64Array,
  lesser: Float64Array,
  logY: Float64Array,
  a: Float64Array,
  logScale: Float64Array,
  from: number,
): boolean {
  for (let i = 0; i < z.length; i++) {
    const size = Math.abs((z[i] = a[i] * (logY[i] - logScale[from + i])));
    if (!(size < Infinity)) return false;
    lesser[i] = size < FAR ? -size : -FAR;
  }
  return true;
}

function addRows(
  { sample: { weights }, etas, first, from, scores, curvatures }: RowBlock,
  parts: Parts,
  wantsValue: boolean,
  information: Request["information"],
): number {
  const shapes = new BetaShapes();
  const logA = etas[first + 1];
  let value = 0;
  for (let i = 0; i < parts.z.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const a = parts.a[i];
    const p = parts.p[i];
    const q = parts.q[i];
    const z = parts.z[i];
    if (p !== shapes.p || q !== shapes.q) {
      shapes.p = p;
      shapes.q = q;
      shapes.update(wantsValue);
    }
    // The sign of z is no more predictable than a coin, so it selects by arithmetic and not by a branch.
    const above = +(z > 0);
    const larger = 1 / (1 + parts.odds[i]);
    const lesser = parts.odds[i] * larger;
    const pv = p * (above * lesser + (1 - above) * larger);
    const qu = q * (above * larger + (1 - above) * lesser);
    const ofP = p * ((1 - above) * z - parts.softened[i]);
    const ofQ = -q * (above * z + parts.softened[i]);
    if (wantsValue) value += weight * (logA[from + i] - parts.logY[i] + ofP + ofQ - shapes.logBeta);
    if (!information) continue;

    const slope = pv - qu;
    scores[0][i] = -weight * a * slope;
    scores[1][i] = weight * (1 + z * slope);
    scores[2][i] = weight * (shapes.riseOfP + ofP);
    scores[3][i] = weight * (shapes.riseOfQ + ofQ);
    curvatures[8][i] = -weight * shapes.coupling;
    if (information === "observed") {
      const bend = (p + q) * lesser * larger;
      curvatures[0][i] = weight * a * a * bend;
      curvatures[1][i] = weight * a * (slope - bend * z);
      curvatures[2][i] = weight * z * (bend * z - slope);
      curvatures[3][i] = weight * a * pv;
      curvatures[4][i] = -weight * z * pv;
      curvatures[5][i] = weight * shapes.fallOfP - scores[2][i];
      curvatures[6][i] = -weight * a * qu;
      curvatures[7][i] = weight * z * qu;
      curvatures[9][i] = weight * shapes.fallOfQ - scores[3][i];
    } else {
      const { centre } = shapes;
      const bend = (weight * p * q) / (p + q + 1);
      const mixed = weight / (p + q);
      curvatures[0][i] = a * a * bend;
      curvatures[1][i] = -a * bend * centre;
      curvatures[2][i] = weight + bend * (shapes.variance + centre * centre);
      curvatures[3][i] = a * mixed * p * q;
      curvatures[4][i] = mixed * q * (1 - p * centre);
      curvatures[5][i] = weight * shapes.fallOfP;
      curvatures[6][i] = -a * mixed * p * q;
      curvatures[7][i] = mixed * p * (1 + q * centre);
      curvatures[9][i] = weight * shapes.fallOfQ;
    }
  }
  return value;
}
