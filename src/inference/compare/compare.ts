import { clip, refuse } from "../../errors";
import { type Model, summarise } from "../../models/any-model";
import { estimatorOf, familyOf } from "../../models/vglm/specification/linear-predictors";
import { nameKey } from "../../names";
import { chiSquaredTail } from "../../numerics/special/probability";
import { type Estimate, isError } from "../../table/cell";
import { likelihoodRatio } from "../tests/anova";
import type { Listing } from "../../models/listing";
import { liesWithin } from "./nesting";
import { haveSameFamily } from "../../models/vglm/error-distribution";

/** Each model's likelihood and criteria, and a likelihood-ratio test against the one before it where they are nested. */
export function compareModels(models: readonly Model[]): Listing {
  if (models.length < 2) refuse("Give at least two models to compare.");
  const fits = models.map(fitOf);
  models.slice(1).forEach((model, index) => checkComparable(models[0], model, index + 2));
  const least = Math.min(...fits.map(({ aic }) => aic));
  return {
    header: ["Model", "Parameters", "logLik", "AIC", "BIC", "Chi-squared", "df", "p", "Notes"],
    rows: fits.map((fit, index) => {
      const test = index > 0 ? testBetween(fits[index - 1], fit) : "";
      const doubts = fit.model.warnings.length > 0 ? "Its report has warnings." : "";
      const note = [fit.aic === least && "Lowest AIC.", typeof test === "string" && test, doubts]
        .filter(Boolean)
        .join(" ");
      return [
        fit.label,
        fit.parameters,
        fit.logLik,
        fit.aic,
        fit.bic,
        ...(typeof test === "string" ? ["", "", ""] : test),
        note,
      ];
    }),
  };
}

export interface Fit {
  model: Model;
  label: string;
  parameters: number;
  logLik: number;
  aic: number;
  bic: number;
}

export function fitOf(model: Model, index = 0): Fit {
  if (model.kind === "vglm" && model.status === "failed") {
    refuse(`Model ${index + 1} did not converge, so it has no likelihood to compare.`);
  }
  const { statistics } = summarise(model);
  const [logLik, aic, bic] = ["logLik", "AIC", "BIC"].map((wanted) => {
    const value = statistics.find(({ name }) => name === wanted)?.value;
    return isError(value) ? refuse(`Model ${index + 1} cannot be compared. ${value.message}`) : Number(value);
  });
  const label = clip(model.kind === "vglm" ? `${model.family}: ${model.formula}` : model.formula, 200);
  return { model, label, parameters: Math.round(aic / 2 + logLik), logLik, aic, bic };
}

/** What a likelihood is a density of. Only likelihoods of one kind can be compared. */
export function measureOf(model: Model): string {
  if (model.kind !== "vglm") return "continuous";
  const { support } = familyOf(model).distribution;
  if (model.censoring !== "none") return support.discrete ? "censored, discrete" : "censored, continuous";
  if (support.mixed) return `continuous, with mass at ${support.mixed.atoms.join(" and ")}`;
  if (support.hasTrials && model.observed.responses.length > model.responses.length) {
    return "counts out of a total";
  }
  return support.discrete
    ? "discrete"
    : support.joint && support.range[1] === 1
      ? "shares of a whole"
      : "continuous";
}

function checkComparable(first: Model, other: Model, position: number): void {
  const subject = `Models 1 and ${position}`;
  const [a, b] = [first, other].map(
    ({ training }) =>
      training?.checksums ??
      refuse("A model saved by the first release does not record its rows. Enter its formula again."),
  );
  const differs = (k: number): boolean =>
    Math.abs(a[k] - b[k]) > 1e-12 * Math.max(Math.abs(a[k]), Math.abs(b[k]));
  if (differs(0)) {
    refuse(
      `${subject} were fitted to different rows (${first.rowsUsed} and ${other.rowsUsed} of them). Use the same range, and remove the rows that either drops for missing values.`,
    );
  }

  if (differs(1)) {
    refuse(
      `${subject} have different responses, so their likelihoods cannot be compared. A transformed response counts as different.`,
    );
  }
  if (measureOf(first) !== measureOf(other)) {
    refuse(
      `${subject} cannot be compared: one likelihood is ${measureOf(first)}, and the other ${measureOf(other)}.`,
    );
  }
  if (differs(2) && [first, other].some(({ kind }) => kind === "vglm")) {
    refuse(`${subject} have different weights. Give both the same.`);
  }
  if (
    first.kind !== other.kind &&
    [first, other].some(({ kind }) => kind === "vglm") &&
    Math.abs(a[2] - a[0]) > 1e-12 * a[0]
  ) {
    refuse(`${subject} cannot be compared: a VGLM's weights count rows, and the other's are precisions.`);
  }
  const restricted = [first, other].filter(
    (model) => model.kind === "meta" && model.method === "reml",
  ).length;
  if (restricted === 1 || (restricted === 2 && first.formula !== other.formula)) {
    refuse(
      `${subject} cannot be compared: REML likelihoods compare only with each other, under one formula. Use method=ml.`,
    );
  }
}

/** The statistic, df and p, or why there are none. */
function testBetween(previous: Fit, current: Fit): Estimate[] | string {
  const [smaller, larger] = [previous, current].sort((a, b) => a.parameters - b.parameters);
  const [a, b] = [smaller.model, larger.model];
  const df = larger.parameters - smaller.parameters;
  if (!haveSameErrors(a, b)) return "No test: its distribution is not that of the model above.";
  if (areReordered(a, b)) return "No test: list its responses in the order of the model above.";
  if (df === 0 || !liesWithin(a, b)) {
    return "No test: by their formulas, it and the model above are not nested.";
  }
  if ([a, b].some(({ uncertainty }) => uncertainty.robust)) {
    return "No test: with robust errors, use MODEL.TEST.";
  }
  if (![a, b].every(isAtMaximum)) {
    return "No test: it needs maximum likelihood, such as iterated SUR, and no bred.";
  }
  const statistic = likelihoodRatio(larger.logLik, smaller.logLik);
  return isError(statistic) ? [statistic, df, statistic] : [statistic, df, chiSquaredTail(statistic, df)];
}

/** Nested models must agree on everything but their linear predictors. */
function haveSameErrors(a: Model, b: Model): boolean {
  const [first, second] = [a, b].map((model) =>
    JSON.stringify([
      model.kind,
      model.responses.length,
      model.training?.checksums[2].toPrecision(11),
      model.kind === "meta" && [model.method, model.structure, model.within],
    ]),
  );
  return first === second && (a.kind !== "vglm" || b.kind !== "vglm" || haveSameFamily(a, b));
}

/** Linear predictors are matched by position, and the checksum of the responses does not see their order. */
function areReordered(a: Model, b: Model): boolean {
  const treatsAlike = (model: Model): boolean =>
    model.kind === "linear" && model.design.offsets.every(({ length }) => length === 1);
  if (treatsAlike(a) && treatsAlike(b)) return false;
  const [first, second] = [a, b].map((model) =>
    (model.kind === "system" ? model.equations : [model]).flatMap(({ observed }) =>
      observed.responses.map(({ name }) => nameKey(name)),
    ),
  );
  return first.some((name, position) => second.includes(name) && second[position] !== name);
}

function isAtMaximum(model: Model): boolean {
  if (model.kind === "system") {
    return (
      model.responses.length === 1 || (model.method === "SUR" && model.iterations > 1 && model.converged)
    );
  }
  return model.kind !== "vglm" || estimatorOf(familyOf(model)) === "likelihood";
}
