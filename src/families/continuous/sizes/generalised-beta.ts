// The generalised beta distribution of the second kind, the parent of Dagum, F, beta and Libby-Novick.
// z = a · log(y / b) is the logit of a beta variable u with shapes p and q. Below, v = 1 - u.
import betaln from "@stdlib/math-base-special-betaln";
import digamma from "@stdlib/math-base-special-digamma";
import trigamma from "@stdlib/math-base-special-trigamma";
import { rememberLast } from "../../../numerics/remember";
import { digammaRise, trigammaFall } from "../../../numerics/special/elementary";
import { logitBetaCdf, logitBetaMoments, logitBetaQuantile } from "../../../numerics/special/logit-beta";
import { moments } from "../../../numerics/vectors";
import { type Borrowed, rearranged } from "../../builders/reparameterised";
import { amended } from "../../contract/amended";
import type { Distribution } from "../../contract/distribution";
import type { Limit } from "../../contract/parameter";
import type { Sample } from "../../contract/row";
import { above, POSITIVE } from "../../contract/support";
import { generalisedBetaBlock } from "./generalised-beta-block";

export const POWER_LAW: Limit = {
  advice:
    "There it becomes a power law that stops at scale, so the data show no upper tail. No standard error is valid there. Choose another family.",
  others: "irregular",
};
export const PARETO: Limit = {
  advice:
    "There it becomes a Pareto distribution that begins at scale. No standard error is valid there. Use paretoff.",
  others: "irregular",
};

/** As a shape grows without bound, the scale runs off with it. */
export function becomes(simpler: string): Limit {
  return {
    advice: `There it becomes ${simpler} distribution. Its predictions hold, but scale has no meaning of its own.`,
    nested: true,
    others: "follow",
  };
}

const [logBeta, logBetaOfMean] = [rememberLast(betaln), rememberLast(betaln)];
const digammaParts = rememberLast((p, q) => [digammaRise(p, q), digammaRise(q, p)]);
const trigammaParts = rememberLast((p, q) => [trigammaFall(p, q), -trigamma(p + q), trigammaFall(q, p)]);

const logitOf = (y: number, b: number, a: number): number => (y > 0 ? a * Math.log(y / b) : -Infinity);

const shares = { ratio: NaN, a: NaN, z: NaN, u: NaN, v: NaN, logU: NaN, logV: NaN };

/** A row's log-density, score and curvature all need these, so the last are kept. `ratio` is y / b. */
function sharesAt(ratio: number, a: number): Readonly<typeof shares> {
  if (ratio === shares.ratio && a === shares.a) return shares;
  const z = logitOf(ratio, 1, a);
  const odds = Math.exp(-Math.abs(z));
  const larger = 1 / (1 + odds);
  const logLarger = -Math.log1p(odds);
  shares.ratio = ratio;
  shares.a = a;
  shares.z = z;
  shares.u = z < 0 ? odds * larger : larger;
  shares.v = z < 0 ? larger : odds * larger;
  shares.logU = Math.min(z, 0) + logLarger;
  shares.logV = logLarger - Math.max(z, 0);
  return shares;
}

/** For given shapes p and q, the scale and power that match the mean and variance of log y. */
export function matchedStart(
  { columns: [y], weights }: Sample,
  p: number,
  q: number,
): [scale: Float64Array, a: number, p: number, q: number] {
  const logit = logitBetaMoments(p, q);
  const a = logit.deviation / moments(y.map(Math.log), weights).deviation;
  const factor = Math.exp(-logit.centre / a);
  return [y.map((value) => value * factor), a, p, q];
}

/** With a = 1, these shapes roughly match the variance of log y. One pair is even, and one leans to each side. */
export function matchedShapes({ columns: [y], weights }: Sample): [p: number, q: number][] {
  const variance = moments(y.map(Math.log), weights).deviation ** 2;
  return [1, 1 / 6, 6].map((ratio) => {
    // ψ'(x) ≈ 1/x + 0.7/x² gives a quadratic in 1/q.
    const [linear, square] = [1 + 1 / ratio, 0.7 * (1 + 1 / ratio ** 2)];
    const q = (linear + Math.sqrt(linear ** 2 + 4 * square * variance)) / (2 * variance);
    return [ratio * q, q];
  });
}

export const generalisedBeta: Distribution = {
  parameters: [
    { name: "scale", domain: POSITIVE, link: "loglink" },
    { name: "shape1.a", domain: POSITIVE, link: "loglink", interceptOnly: true, uncertainty: "weak" },
    { name: "shape2.p", domain: POSITIVE, link: "loglink", interceptOnly: true, uncertainty: "weak" },
    { name: "shape3.q", domain: POSITIVE, link: "loglink", interceptOnly: true, uncertainty: "weak" },
  ],
  support: above(0),
  starts: (sample) => [matchedStart(sample, 1, 1)],
  logDensity([y], [b, a, p, q]) {
    const { logU, logV } = sharesAt(y / b, a);
    return Math.log(a / y) + p * logU + q * logV - logBeta(p, q);
  },
  score(out, [y], [b, a, p, q]) {
    const { z, u, v, logU, logV } = sharesAt(y / b, a);
    const slope = p * v - q * u;
    const digammas = digammaParts(p, q);
    out[0] = (-a * slope) / b;
    out[1] = (1 + z * slope) / a;
    out[2] = digammas[0] + logU;
    out[3] = digammas[1] + logV;
  },
  curvature(out, [y], [b, a, p, q]) {
    const { z, u, v } = sharesAt(y / b, a);
    const slope = p * v - q * u;
    const logitCurvature = (p + q) * u * v;
    const trigammas = trigammaParts(p, q);
    out[0] = (a * (a * logitCurvature - slope)) / b / b;
    out[1] = (slope - logitCurvature * z) / b;
    out[2] = (1 + logitCurvature * z * z) / (a * a);
    out[3] = (a * v) / b;
    out[4] = (-z * v) / a;
    out[5] = trigammas[0];
    out[6] = (-a * u) / b;
    out[7] = (z * u) / a;
    out[8] = trigammas[1];
    out[9] = trigammas[2];
  },
  information(out, [b, a, p, q]) {
    // Weighting by u or v raises that shape by 1.
    const [u, v] = [p / (p + q), q / (p + q)];
    const logitCurvature = (p * q) / (p + q + 1);
    const { centre, deviation } = logitBetaMoments(p + 1, q + 1);
    const trigammas = trigammaParts(p, q);
    out[0] = (a * a * logitCurvature) / b / b;
    out[1] = (-logitCurvature * centre) / b;
    out[2] = (1 + logitCurvature * (deviation ** 2 + centre ** 2)) / (a * a);
    out[3] = (a * v) / b;
    out[4] = (-v * (digamma(p) - digamma(q + 1))) / a;
    out[5] = trigammas[0];
    out[6] = (-a * u) / b;
    out[7] = (u * (digamma(p + 1) - digamma(q))) / a;
    out[8] = trigammas[1];
    out[9] = trigammas[2];
  },
  mean: ([b, a, p, q]) =>
    a * q > 1 ? b * Math.exp(logBetaOfMean(p + 1 / a, q - 1 / a) - logBeta(p, q)) : Infinity,
  numerics: {
    direct: { links: ["loglink", "loglink", "loglink", "loglink"], evaluate: generalisedBetaBlock },
  },
  reporting: { meanNeeds: "shape1.a times shape3.q above 1" },
  cdf: (y, [b, a, p, q]) => logitBetaCdf(logitOf(y, b, a), p, q),
  survival: (y, [b, a, p, q]) => logitBetaCdf(-logitOf(y, b, a), q, p),
  quantile: (probability, [b, a, p, q]) => b * Math.exp(logitBetaQuantile(probability, p, q) / a),
};

type Shapes = readonly (readonly [p: number, q: number])[];

/** The parameters that are not `kept` are 1. The search starts from each pair of `shapes`. */
export function specialCase(
  kept: readonly Borrowed[],
  shapes: Shapes | ((sample: Sample) => Shapes),
): Distribution {
  const fixed = generalisedBeta.parameters.flatMap(({ name }) =>
    kept.some(({ from }) => from === name) ? [] : [name],
  );
  const starts: Distribution["starts"] = (sample) =>
    (typeof shapes === "function" ? shapes(sample) : shapes).map(([p, q]) => {
      if (!fixed.includes("shape1.a")) return matchedStart(sample, p, q);
      const factor = Math.exp(-logitBetaMoments(p, q).centre);
      return [sample.columns[0].map((y) => y * factor), 1, p, q];
    });
  return amended(
    rearranged({ ...generalisedBeta, starts }, kept, Object.fromEntries(fixed.map((name) => [name, 1]))),
    {
      reporting: {
        meanNeeds: `${["shape1.a", "shape3.q"].filter((name) => !fixed.includes(name)).join(" times ")} above 1`,
      },
    },
  );
}
