// The part of Tweedie's density that has no closed form: a sum over the number j of gamma terms in the total (Dunn and
// Smyth, 2005). With the mean set to the response, the sum depends only on the gamma shape α and on the expected
// number m, and each term is a product of two Poisson probabilities near their peaks, which keeps its digits.
import { rememberByCount, rememberLast } from "../../../numerics/remember";
import {
  digammaExcess,
  logPoisson,
  logRatioExcess,
  trigammaExcess,
} from "../../../numerics/special/elementary";

/** The logarithm of y · f(y) where the mean is y, with its derivatives in k = log m and in α. */
export interface Series {
  value: number;
  byK: number;
  byShape: number;
  byKK: number;
  byKShape: number;
  byShapeShape: number;
}

/** A term below this share of the total ends a sum. */
export const NEGLIGIBLE = 1e-17;
/** Beyond this, the saddle-point limit is right to 1e-10. */
const SADDLE_POINT = 1e9;

/**
 * Terms near j form a bell whose variance is j / (1 + α). Where it is wide, every few of them give the same sum, as in
 * the trapezoid rule, so a sum never needs more than about 100 terms.
 */
export function strideNear(j: number, shape: number): number {
  return j < 100 ? 1 : Math.max(Math.floor(Math.sqrt(j / (1 + shape)) / 1.5), 1);
}

const logPeak = rememberByCount(
  (shape, j) => logPoisson(j, j) + logPoisson(j * shape, j * shape) + Math.log(j * shape),
);
const digammaPart = rememberByCount((shape, j) => j * digammaExcess(j * shape));
const trigammaPart = rememberByCount((shape, j) => j * j * trigammaExcess(j * shape));

/** j · log(m / j) - (m - j). An m that has underflowed is known by its logarithm k. */
const shortfall = (m: number, k: number, j: number): number =>
  m > 1e-300 ? j * logRatioExcess(m, j) : j * (k - Math.log(j) + 1);

/** The derivatives are moments of j under the terms, by Louis's identity. */
export const seriesAt = rememberLast((k, shape): Series => {
  const [m, rate] = [Math.exp(k), 1 + shape];
  if (!((m * shape) / rate ** 2 < SADDLE_POINT)) return saddlePoint(k, shape);
  const logTerm = (j: number): number => logPeak(shape, j) + rate * shortfall(m, k, j);
  const below = Math.max(Math.floor(m), 1);
  const top = m > 1 && logTerm(below + 1) > logTerm(below) ? below + 1 : below;
  const [logTop, stride] = [logTerm(top), strideNear(top, shape)];
  const topSlope = shortfall(m, k, top) - digammaPart(shape, top);

  let [total, count, slope, countSquared, product, slopeSquared, bend] = [0, 0, 0, 0, 0, 0, 0];
  for (let step = stride; step >= -stride; step -= 2 * stride) {
    for (let j = step > 0 ? top : top + step; j >= 1; j += step) {
      const gap = shortfall(m, k, j);
      const term = Math.exp(logPeak(shape, j) + rate * gap - logTop);
      if (!(term > NEGLIGIBLE * total)) break;
      const ownCount = j - top;
      const ownSlope = gap - digammaPart(shape, j) - topSlope;
      total += term;
      count += term * ownCount;
      slope += term * ownSlope;
      countSquared += term * ownCount * ownCount;
      product += term * ownCount * ownSlope;
      slopeSquared += term * ownSlope * ownSlope;
      bend += term * trigammaPart(shape, j);
    }
  }
  count /= total;
  slope /= total;
  const excess = top - m + count;
  return {
    value: logTop + Math.log(total * stride),
    byK: rate * excess,
    byShape: topSlope + slope,
    byKK: rate * (rate * (countSquared / total - count * count) - m),
    byKShape: excess + rate * (product / total - count * slope),
    byShapeShape: (slopeSquared - bend) / total - slope * slope,
  };
});

function saddlePoint(k: number, shape: number): Series {
  return {
    value: (k + Math.log(shape / (1 + shape) / (2 * Math.PI))) / 2,
    byK: 0.5,
    byShape: 0.5 / (shape * (1 + shape)),
    byKK: 0,
    byKShape: 0,
    byShapeShape: (1 / (1 + shape) ** 2 - 1 / shape ** 2) / 2,
  };
}
