// f(z) is proportional to (1 + z² / df)^(-(df + 1) / 2). The forms below keep their digits as df grows without bound.
import { rememberLast } from "../../../numerics/remember";
import {
  digammaExcessRise,
  LOG_ROOT_TWO_PI,
  logRatioExcess,
  logRisingExcess,
  trigammaExcessFall,
  trigammaFall,
} from "../../../numerics/special/elementary";
import { logitBetaCdf, logitBetaQuantile } from "../../../numerics/special/logit-beta";
import { standardNormalCdf, standardNormalQuantile } from "../../../numerics/special/probability";
import { locationScale, type Standard } from "../../builders/location-scale";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import { POSITIVE } from "../../contract/support";

const NORMAL = {
  advice: "There it becomes a normal distribution. If that holds for every row, use uninormal.",
  nested: true,
};
/** Beyond so many degrees of freedom it is the normal to double precision. */
const ENDLESS = 1e18;

const constants = rememberLast((df) => ({
  logPeak: logRisingExcess(df / 2, 0.5) - LOG_ROOT_TWO_PI,
  digammaPart: digammaExcessRise(df / 2, 0.5),
  trigammaPart: trigammaExcessFall(df / 2, 0.5),
}));

function cdf(z: number, df: number): number {
  if (df > ENDLESS) return standardNormalCdf(z);
  const tail = logitBetaCdf(Math.log(df) - 2 * Math.log(Math.abs(z)), df / 2, 0.5) / 2;
  return z < 0 ? tail : 1 - tail;
}

/** The information about df has two terms that cancel for large df, where a series takes over. */
function dfInformation(df: number): number {
  if (df > 500) return (3.5 - (13 - (39.5 - 119 / df) / df) / df) / df ** 4;
  return trigammaFall(df / 2, 0.5) / 4 - (df + 5) / (2 * df * (df + 1) * (df + 3));
}

export const standardT: Standard = {
  shape: {
    name: "df",
    domain: POSITIVE,
    link: "logloglink",
    interceptOnly: true,
    uncertainty: "weak",
    boundary: {
      low: {
        advice: "The tails are at least as heavy as a Cauchy's. Add ldf=loglink to allow heavier ones.",
      },
      high: NORMAL,
    },
  },
  shapes: [4, 1.3, 30],
  logDensity: (z, df) => constants(df).logPeak - ((df + 1) / 2) * Math.log1p((z * z) / df),
  derivatives(z, df) {
    const { digammaPart, trigammaPart } = constants(df);
    const total = df + z * z;
    const [weight, gap] = [(df + 1) / total, (1 - z * z) / total];
    return [
      z * weight,
      weight * ((2 * df) / total - 1),
      (digammaPart + logRatioExcess(df + 1, total, 1 - z * z)) / 2,
      (-z * gap) / total,
      trigammaPart / 4 - (gap * gap) / (2 * (df + 1)),
    ];
  },
  information: rememberLast((df) => [
    (df + 1) / (df + 3),
    0,
    (2 * df) / (df + 3),
    0,
    -2 / ((df + 1) * (df + 3)),
    dfInformation(df),
  ]),
  mean: (df) => (df <= 1 ? Infinity : 0),
  cdf,
  survival: (z, df) => cdf(-z, df),
  quantile(p, df) {
    if (df > ENDLESS || p === 0.5) return standardNormalQuantile(p);
    return (
      Math.sign(p - 0.5) *
      Math.sqrt(df) *
      Math.exp(-logitBetaQuantile(2 * Math.min(p, 1 - p), df / 2, 0.5) / 2)
    );
  },
};

export const studentT = locationScale(standardT);

export const studentt3: FamilyDefinition = {
  name: "studentt3",
  summary: "Student's t: measurements with outliers, where the data decide how heavy the tails are.",
  create: () => amended(studentT, { reporting: { meanNeeds: "df above 1" } }),
};
