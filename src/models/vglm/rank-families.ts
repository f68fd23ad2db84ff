// Fits many families to one response, and ranks those whose likelihoods can be compared.
import { refuse, SpillfitError } from "../../errors";
import { profilesOf, suitedFamilies } from "../../families/describe/suitability";
import { withCensoredResponse } from "../../formula/rows/censored-response";
import { readTraining } from "../../formula/rows/fit-input";
import { buildFrame } from "../../formula/rows/training-frame";
import type { Grid } from "../../table/cell";
import type { Listing } from "../listing";
import { criteriaOf } from "../summary";
import { measureOf } from "./error-distribution";
import { fitVglm, type VglmFitOptions } from "./fit";
import { type VglmModel, vglmParameterCount } from "./model";
import { familyOf } from "./specification/linear-predictors";
import { summariseVglm } from "./summary";

/**
 * Ranks families by AIC. Without `families`, it tries every one that suits the response and needs no argument, since an
 * argument taken from the data would flatter its AIC.
 */
export function rankFamilies(
  data: Grid,
  formula: string,
  families?: readonly string[],
  options: VglmFitOptions = {},
): Listing {
  // A fault in the data or the formula is refused once, not listed under every family.
  const { training, censoring } = withCensoredResponse(readTraining(data, formula), options.censor);
  const { responses } = buildFrame(training, options.weights, censoring === "bounds");
  const profiles = profilesOf(responses.slice(0, censoring === "none" ? undefined : 1));
  const texts =
    families ??
    suitedFamilies(profiles).flatMap(({ name, required, learned, hasRegressors, quasi }) =>
      required || learned || hasRegressors || quasi ? [] : [name],
    );
  if (texts.length === 0) {
    refuse("No family suits this response. Check its values, or name the families to try.");
  }

  const outcomes = texts.map((text) => ({
    text,
    outcome: attempt(() => fitVglm(data, formula, text, options)),
  }));
  const fits = outcomes.flatMap(({ text, outcome }) =>
    typeof outcome === "string"
      ? []
      : [{ text, measure: measureFor(outcome, responses[0].values), ...scoresOf(outcome) }],
  );
  const ranked = [...new Set(fits.map(({ measure }) => measure))].flatMap((measure) => {
    const group = fits
      .filter((fit) => fit.measure === measure)
      .sort((a, b) => (Math.abs(a.aic - b.aic) < 1e-7 ? 0 : a.aic - b.aic));
    return group.map((fit) => [
      fit.text,
      measure,
      fit.parameters,
      fit.logLik,
      fit.aic,
      Math.max(fit.aic - group[0].aic, 0),
      fit.bic,
      noteOn(fit.model),
    ]);
  });
  const failed = outcomes.flatMap(({ text, outcome }) =>
    typeof outcome === "string" ? [[text, "not ranked", "", "", "", "", "", outcome]] : [],
  );
  return {
    header: ["Family", "Likelihood", "Parameters", "logLik", "AIC", "AIC above best", "BIC", "Notes"],
    rows: [...ranked, ...failed],
  };
}

function scoresOf(
  model: VglmModel,
): { model: VglmModel } & Record<"parameters" | "logLik" | "aic" | "bic", number> {
  const [logLik, aic, bic] = criteriaOf(summariseVglm(model)).map(Number);
  return { model, parameters: vglmParameterCount(model), logLik, aic, bic };
}

/** The model, or why it has no likelihood to rank. */
function attempt(fit: () => VglmModel): VglmModel | string {
  try {
    const model = fit();
    if (model.status === "failed" || !model.regular) return model.warnings[0];
    return familyOf(model).definition.quasi?.lacking ?? model;
  } catch (error) {
    if (error instanceof SpillfitError) return error.message;
    throw error;
  }
}

/** A mass on which no row lies leaves an ordinary density. */
function measureFor(model: VglmModel, values: Float64Array): string {
  const { support } = familyOf(model).distribution;
  return support.kind === "mixed" &&
    model.censoring === "none" &&
    !support.atoms.some((atom) => values.includes(atom))
    ? "continuous"
    : measureOf(model, familyOf(model));
}

function noteOn(model: VglmModel): string {
  return model.warnings.map((warning) => `Warning: ${warning}`).join(" ");
}
