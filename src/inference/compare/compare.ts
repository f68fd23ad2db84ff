import { clip, refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import type { ErrorDistribution, Likelihood } from "../../models/contract/likelihood";
import type { Listing } from "../../models/contract/listing";
import { criteriaOf, likelihoodStatistics } from "../../models/contract/summary";
import { nameKey } from "../../names";
import { chiSquaredTail } from "../../numerics/special/probability";
import { type Estimate, isError } from "../../table/cell";
import { likelihoodRatio } from "../tests/likelihood-ratio";
import { compareDeviances } from "./deviances";
import { liesWithin } from "./nesting";
import { anyHasGroups, groupsLieWithin, haveSameFixedTerms, testCaveat } from "./penalties";

const INTEGRATED =
  "Its smooths are integrated out, as in the models with groups, so logLik is not its report's.";

/** Each model's likelihood and criteria, and a likelihood-ratio test against the one before it where they are nested. */
export function compareModels(models: readonly Model[]): Listing {
  if (models.length < 2) refuse("Give at least two models to compare.");
  const marginal = anyHasGroups(models);
  const candidates = models.map((model, index) => candidateOf(model, index, marginal));
  const quasiFits = candidates.flatMap(({ likelihood: { quasi }, ...rest }) =>
    quasi ? [{ ...rest, quasi }] : [],
  );
  const fits = quasiFits.length === models.length ? [] : candidates.map(withCriteria);
  candidates.slice(1).forEach((other, index) => checkComparable(candidates[0], other, index + 2));
  if (fits.length === 0) {
    return compareDeviances(
      quasiFits.map((fit, k) => ({
        ...fit,
        obstacle: k > 0 ? obstacleBetween(candidates[k - 1], candidates[k]) : undefined,
      })),
    );
  }
  const least = Math.min(...fits.map(({ aic }) => aic));
  return {
    header: ["Model", "Parameters", "logLik", "AIC", "BIC", "Chi-squared", "df", "p", "Notes"],
    rows: fits.map((fit, index) => {
      const test = index > 0 ? testBetween(fits[index - 1], fit) : "";
      const doubts = fit.model.warnings.length > 0 ? "Its report has warnings." : "";
      const note = [
        fit.aic === least && "Lowest AIC.",
        typeof test === "string" ? test : testCaveat([fits[index - 1].model, fit.model]),
        fit.marginal !== undefined && INTEGRATED,
        doubts,
      ]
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

interface Candidate {
  model: Model;
  likelihood: Likelihood;
  label: string;
  parameters: number;
  /** The log-likelihood, where it is not the one in the model's report. */
  marginal?: number;
}

interface Fit extends Candidate {
  logLik: number;
  aic: number;
  bic: number;
}

/** Beside a model with groups, every likelihood must be `marginal`. */
function candidateOf(model: Model, index: number, marginal: boolean): Candidate {
  const fitted = fittedOf(model);
  const likelihood = fitted.likelihood();
  if (likelihood.failed) refuse(`Model ${index + 1} did not converge, so it has no likelihood to compare.`);
  const candidate = {
    model,
    likelihood,
    label: clip(fitted.label, 200),
    parameters: fitted.parameterCount(),
  };
  if (!marginal || !likelihood.marginal) return candidate;
  const { value, parameterCount, restricted } = likelihood.marginal;
  return {
    ...candidate,
    likelihood: { ...likelihood, restricted },
    parameters: parameterCount,
    marginal: value,
  };
}

function withCriteria(candidate: Candidate, index: number): Fit {
  const { model, marginal, parameters } = candidate;
  const statistics =
    marginal === undefined
      ? fittedOf(model).summary().statistics
      : likelihoodStatistics(marginal, parameters, model.rowsUsed);
  const [logLik, aic, bic] = criteriaOf({ statistics }).map((value) =>
    isError(value) ? refuse(`Model ${index + 1} cannot be compared. ${value.message}`) : value,
  );
  return { ...candidate, logLik, aic, bic };
}

function checkComparable(firstFit: Candidate, otherFit: Candidate, position: number): void {
  const [first, other] = [firstFit.model, otherFit.model];
  const likelihoods = [firstFit.likelihood, otherFit.likelihood];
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
  const measures = likelihoods.map(({ measure }) => measure);
  if (measures[0] !== measures[1]) {
    refuse(`${subject} cannot be compared: one likelihood is ${measures[0]}, and the other ${measures[1]}.`);
  }
  if (differs(2) && likelihoods.some(({ weights }) => weights === "frequencies")) {
    refuse(`${subject} have different weights. Give both the same.`);
  }
  if (likelihoods[0].weights !== likelihoods[1].weights && Math.abs(a[2] - a[0]) > 1e-12 * a[0]) {
    refuse(`${subject} cannot be compared: a VGLM's weights count rows, and the other's are precisions.`);
  }
  const restricted = likelihoods.filter((likelihood) => likelihood.restricted).length;
  if (restricted === 1 || (restricted === 2 && !haveSameFixedTerms(first, other))) {
    refuse(
      `${subject} cannot be compared: REML likelihoods compare only with each other, with the same fixed terms. Use method=ml.`,
    );
  }
}

/** The statistic, df and p, or why there are none. */
function testBetween(previous: Fit, current: Fit): Estimate[] | string {
  const obstacle = obstacleBetween(previous, current);
  if (obstacle) return obstacle;
  const [smaller, larger] = [previous, current].sort((a, b) => a.parameters - b.parameters);
  const df = larger.parameters - smaller.parameters;
  const statistic = likelihoodRatio(larger.logLik, smaller.logLik);
  return isError(statistic) ? [statistic, df, statistic] : [statistic, df, chiSquaredTail(statistic, df)];
}

/** Why two models have no test, if they have none. */
function obstacleBetween(previous: Candidate, current: Candidate): string | undefined {
  const [smaller, larger] = [previous, current].sort((a, b) => a.parameters - b.parameters);
  const [a, b] = [smaller.model, larger.model];
  const df = larger.parameters - smaller.parameters;
  const { errorDistribution: own } = smaller.likelihood;
  const isSame = haveSameErrors(smaller, larger, own);
  const freed = isSame ? undefined : own.freed;
  if (!isSame && !(freed && haveSameErrors(smaller, larger, freed.distribution))) {
    return "No test: its distribution is not that of the model above.";
  }
  if (areReordered(smaller.likelihood, larger.likelihood)) {
    return "No test: list its responses in the order of the model above.";
  }
  const nested = df !== 0 && groupsLieWithin(a, b) && liesWithin(a, b, freed?.held);
  if (nested === undefined) {
    return "No test: it and the model above have too many categories to tell whether they are nested.";
  }
  if (!nested) {
    return "No test: by their formulas, it and the model above are not nested.";
  }
  if (df < 1 - 1e-6) {
    return "No test: it is within one effective degree of freedom of the model above. Use MODEL.ANOVA.";
  }
  if ([a, b].some(({ uncertainty }) => uncertainty.robust)) {
    return "No test: with robust errors, use MODEL.TEST.";
  }
  if (!(smaller.likelihood.atMaximum && larger.likelihood.atMaximum)) {
    return "No test: it needs maximum likelihood, such as iterated SUR, and no bred.";
  }
  return undefined;
}

/** Nested models must agree on everything but their linear predictors. `ofA` is the distribution that the first is taken to have. */
function haveSameErrors(a: Candidate, b: Candidate, ofA: ErrorDistribution): boolean {
  const distributions = [ofA, b.likelihood.errorDistribution];
  const [first, second] = [a, b].map(({ model }, k) => ({
    outline: JSON.stringify([
      distributions[k].outline,
      model.responses.length,
      model.training?.checksums[2].toPrecision(11),
    ]),
    details: distributions[k].details,
  }));
  if (first.outline !== second.outline) return false;
  if (!first.details || !second.details || first.details.spelling === second.details.spelling) return true;
  const [these, those] = [first.details.behaviour(), second.details.behaviour()];
  return these.every((value, k) => value === those[k] || Math.abs(value / those[k] - 1) < 1e-12);
}

/** Linear predictors are matched by position, and the checksum of the responses does not see their order. */
function areReordered(a: Likelihood, b: Likelihood): boolean {
  if (a.exchangeable && b.exchangeable) return false;
  const [first, second] = [a, b].map(({ responses }) => responses.map(nameKey));
  return first.some((name, position) => second.includes(name) && second[position] !== name);
}
