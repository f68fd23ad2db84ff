// The Kumaraswamy log-likelihood in the logarithms of its shapes a and b, with t = a · log y.
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../contract/block";
import { ShapeInformation } from "./kumar-information";

/** Below this, y^a is negligible and would underflow. */
const FAR = -700;
/** Above this y^a, subtracting it from 1 loses digits. */
const NEAR_ONE = 0.99;

/** Columns that have only the block's rows. */
interface Parts {
  logY: Float64Array;
  a: Float64Array;
  b: Float64Array;
  /** -y^a, and the logarithm of 1 plus that. */
  lessPower: Float64Array;
  logRest: Float64Array;
}

export function kumarBlock(block: RowBlock, request: Request): Totals | undefined {
  const { sample, etas, first, from, to } = block;
  if (!isWithinReach(block)) return undefined;
  const staged = new StagedRows(from, to);
  const [logY, a, b] = [staged.log(sample.columns[0]), staged.exp(etas[first]), staged.exp(etas[first + 1])];
  const exponents = staged.spare();
  if (!findExponents(exponents, a, logY)) return undefined;
  const lessPower = negate(staged.exp(exponents));
  const parts = { logY, a, b, lessPower, logRest: staged.log1p(lessPower) };
  return { value: addRows(block, parts, request.value, request.information), deviance: NaN, slack: 1 };
}

/** False unless each is below 0. */
function findExponents(exponents: Float64Array, a: Float64Array, logY: Float64Array): boolean {
  for (let i = 0; i < exponents.length; i++) {
    const t = a[i] * logY[i];
    if (!(t < 0)) return false;
    exponents[i] = t > FAR ? t : FAR;
  }
  return true;
}

function negate(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = -values[i];
  return values;
}

function addRows(
  { sample: { weights }, etas, first, from, scores, curvatures }: RowBlock,
  parts: Parts,
  wantsValue: boolean,
  information: Request["information"],
): number {
  const expected = new ShapeInformation();
  let value = 0;
  for (let i = 0; i < parts.a.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const b = parts.b[i];
    const t = parts.a[i] * parts.logY[i];
    const power = -parts.lessPower[i];
    const rest = power > NEAR_ONE ? -Math.expm1(t) : 1 - power;
    const logRest = power > NEAR_ONE ? Math.log(rest) : parts.logRest[i];
    if (wantsValue) {
      value +=
        weight * (etas[first][from + i] + etas[first + 1][from + i] + t - parts.logY[i] + (b - 1) * logRest);
    }
    if (!information) continue;
    const tilt = (t * power) / rest;
    scores[0][i] = weight * (1 + t - (b - 1) * tilt);
    scores[1][i] = weight * (1 + b * logRest);
    if (information === "observed") {
      curvatures[0][i] = weight * ((b - 1) * tilt * (1 + t / rest) - t);
      curvatures[1][i] = weight * b * tilt;
      curvatures[2][i] = -weight * b * logRest;
    } else {
      expected.set(b);
      curvatures[0][i] = weight * expected.ofFirst;
      curvatures[1][i] = weight * expected.mixed;
      curvatures[2][i] = weight;
    }
  }
  return value;
}
