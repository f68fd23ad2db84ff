// Regressions of quantiles and expectiles. Each minimises an asymmetric loss, and says nothing else of the distribution.
import betaln from "@stdlib/math-base-special-betaln";
import { refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { rememberLast } from "../../numerics/remember";
import { sigmoid, softplus } from "../../numerics/special/elementary";
import { readPositive } from "../call/known-bounds";
import type { FamilyDefinition, Loss } from "../contract/definition";
import { EXACT_FIT } from "../contract/limits";
import type { Parameter } from "../contract/parameter";
import { POSITIVE, REAL } from "../contract/support";
import { type LossFunction, type WorkingDensity, workingDensity } from "./working-density";

const MOST_LEVELS = 20;

const LOCATION: Parameter = { name: "location", domain: REAL, link: "identitylink" };
const SCALE: Parameter = {
  name: "scale",
  domain: POSITIVE,
  link: "loglink",
  interceptOnly: true,
  boundary: { low: EXACT_FIT },
};

/**
 * Koenker and Bassett's loss, |z| / 2 + (tau - ½) · z, scaled as Kotz's asymmetric Laplace density has it. Its corner is
 * rounded as Laplace's is. On the corner itself, the slope is the root mean square of those on either side.
 */
const checkLoss: LossFunction = (z, tau, width) => {
  const root = Math.sqrt(tau * (1 - tau));
  const [factor, s] = [Math.SQRT2 / root, Math.sqrt(z * z + width * width)];
  const value = factor * ((tau - 0.5) * z + s / 2) - Math.log(Math.SQRT2 * root);
  if (width === 0) return [value, factor * (z === 0 ? root : tau - Number(z < 0)), 0];
  return [
    value - (factor * width * Math.log(width + s)) / 2,
    factor * (tau - 0.5 + z / (width + s) / 2),
    (factor * width) / (2 * s * (width + s)),
  ];
};

const logFConstant = rememberLast((tau, width) => Math.log(width) + betaln(width * (1 - tau), width * tau));

/** The extended log-F density of Fasiolo and others (2021), whose corner is rounded by a logistic curve. */
const logFLoss: LossFunction = (z, tau, width) => [
  (tau - 1) * z + width * softplus(z / width) + logFConstant(tau, width),
  tau - sigmoid(-z / width),
  (sigmoid(z / width) * sigmoid(-z / width)) / width,
];

/** Efron's (1991) squared error, which counts `weight` times above the fit. The search's version has a mean weight of 1. */
const squaredLoss: LossFunction = (z, weight, width) => {
  const factor = (z > 0 ? weight : 1) / (width > 0 ? Math.sqrt(weight) : 1);
  return [(factor * z * z) / 2, factor * z, factor];
};

function readLevels(settings: Settings, name: string, most: number): number[] | undefined {
  const levels = settings.numbers(name);
  const stray = levels?.find((level, k) => !(level > 0 && level < most) || levels.indexOf(level) < k);
  if (levels && (stray !== undefined || levels.length === 0 || levels.length > MOST_LEVELS)) {
    refuse(
      `${name} needs up to ${MOST_LEVELS} different numbers ${most === 1 ? "between 0 and 1" : "above 0"}${stray === undefined ? "" : `, and has ${stray}`}. Write ${name}=c(0.1, 0.9), say.`,
    );
  }
  return levels;
}

function quantiles(usual: number[]): Omit<Loss, "lacking"> {
  return {
    fits: "quantile",
    levels(settings) {
      const [tau, kappa] = [readLevels(settings, "tau", 1), readLevels(settings, "kappa", Infinity)];
      if (tau && kappa) refuse("tau and kappa both choose the quantiles. Remove kappa.");
      return tau ?? kappa?.map((each) => each ** 2 / (1 + each ** 2)) ?? usual;
    },
    label: (tau) => `${Number((100 * tau).toPrecision(6))}% quantile`,
    of: (residual, tau) => residual * (tau - Number(residual < 0)),
  };
}

function byLoss(
  named: Pick<FamilyDefinition, "name" | "summary" | "arguments">,
  loss: Omit<Loss, "lacking">,
  density: (settings: Settings) => Omit<WorkingDensity, "lacking">,
): FamilyDefinition {
  const lacking = `${named.name} fits ${loss.fits}s and no distribution, so it has no AIC, prediction limits, chances or draws. For limits, fit ${loss.fits === "quantile" ? "" : "alaplace1 with "}tau=c(0.05, 0.95). To compare models, use MODEL.VALIDATE.`;
  return {
    ...named,
    loss: { ...loss, lacking },
    vgam: { positional: named.arguments?.slice(0, 1) },
    create: (settings) => workingDensity({ ...density(settings), lacking }),
  };
}

export const alaplace1 = byLoss(
  {
    name: "alaplace1",
    summary: "Quantile regression: how the median, or any percentiles given in tau, follow the predictors.",
    arguments: ["tau", "kappa", "Scale.arg", "parallel.locat"],
  },
  quantiles([0.5]),
  (settings) => ({ parameters: [LOCATION], loss: checkLoss, scale: readPositive(settings, "Scale.arg") }),
);

export const alaplace2 = byLoss(
  {
    name: "alaplace2",
    summary: "Quantile regression with a scale, which may follow predictors and so weight the rows.",
    arguments: ["tau", "kappa", "parallel.locat", "parallel.scale"],
  },
  quantiles([0.5]),
  () => ({ parameters: [LOCATION, SCALE], loss: checkLoss }),
);

export const extlogF1 = byLoss(
  {
    name: "extlogF1",
    summary: "Smoothed quantile regression: the quartiles, or any percentiles given in tau.",
    arguments: ["tau", "lambda.arg", "scale.arg"],
  },
  { ...quantiles([0.25, 0.5, 0.75]), ifBiased: "Use alaplace1, or a smaller lambda.arg." },
  (settings) => {
    const [lambda, scale = 1] = ["lambda.arg", "scale.arg"].map((name) => readPositive(settings, name));
    const rounding = (spread: number): number => (lambda ? lambda * scale : spread / 25);
    return { parameters: [LOCATION], loss: logFLoss, scale, rounding };
  },
);

export const amlnormal = byLoss(
  {
    name: "amlnormal",
    summary: "Expectile regression: least squares in which errors above the fit count w.aml times.",
    arguments: ["w.aml"],
  },
  {
    fits: "expectile",
    levels: (settings) => readLevels(settings, "w.aml", Infinity) ?? [1],
    label: (weight) => `expectile (w=${Number(weight.toPrecision(6))})`,
    of: (residual, weight) => residual ** 2 * (residual > 0 ? weight : 1),
  },
  () => ({ parameters: [{ ...LOCATION, name: "expectile" }], loss: squaredLoss }),
);
