// Fits many families to one response, and ranks those whose likelihoods can be compared.
import { refuse, SpillfitError } from "../../errors";
import { lackingOf } from "../../families/contract/definition";
import { atomsOf, type Support } from "../../families/contract/support";
import { profilesOf, suitedFamilies } from "../../families/describe/suitability";
import { hasGroups } from "../../formula/design/term-roles";
import { withCensoredResponse } from "../../formula/rows/censored-response";
import { readTraining } from "../../formula/rows/fit-input";
import { buildFrame } from "../../formula/rows/training-frame";
import { Workspace } from "../../numerics/workspace";
import { inSteps } from "../../progress";
import type { Grid } from "../../table/cell";
import type { Listing } from "../contract/listing";
import { criteriaOf } from "../contract/summary";
import { measureOf } from "./error-distribution";
import { fitVglm } from "./fit";
import { type VglmModel, vglmParameterCount } from "./model";
import { SearchStopped } from "./search/screening";
import type { VglmFitOptions } from "./specification/fit-options";
import { familyOf } from "./specification/linear-predictors";
import { summariseVglm } from "./summary";

/** A difference in AIC or BIC of at most this is slight, by the usual rule. */
const AS_GOOD = 2;
/** A search that was stopped is credited with this many more steps like its last. */
const FURTHER_STEPS = 5;

const SUGGESTED = "Suggested: the simplest family that is about as good as the best.";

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
  const { design, responses } = buildFrame(training, options.weights, censoring === "bounds");
  const profiles = profilesOf(responses.slice(0, censoring === "none" ? undefined : 1));
  const texts =
    families ??
    suitedFamilies(profiles).flatMap(({ name, required, learned, hasRegressors, quasi }) =>
      required || learned || hasRegressors || quasi ? [] : [name],
    );
  if (texts.length === 0) {
    refuse("No family suits this response. Check its values, or name the families to try.");
  }

  // A REML likelihood depends on the scale of the coefficients, which differs from one family to the next.
  const fitting: VglmFitOptions = hasGroups(design) ? { ...options, method: "ml" } : options;
  const workspace = new Workspace();
  const fitInFull = (text: string): VglmModel | string =>
    rankable(() => fitVglm(data, formula, text, fitting, workspace));
  const screened = inSteps("Family", texts, (text) =>
    families
      ? fitInFull(text)
      : unlessStopped(() =>
          rankable(() => fitVglm(data, formula, text, { ...fitting, screening: true }, workspace)),
        ),
  );
  const finished = screened
    .filter(
      (outcome): outcome is VglmModel => typeof outcome === "object" && !(outcome instanceof SearchStopped),
    )
    .map(standingOf);
  const contenders = texts.filter((_, k) => {
    const outcome = screened[k];
    return outcome instanceof SearchStopped && mightLead(outcome, finished);
  });
  const refitted = inSteps("Finalist", contenders, fitInFull);
  const outcomes = texts.map((text, k) => {
    const outcome = screened[k];
    if (!(outcome instanceof SearchStopped)) return { text, outcome };
    return { text, outcome: refitted[contenders.indexOf(text)] ?? stoppedNote(outcome) };
  });
  const fits = outcomes.flatMap(({ text, outcome }) =>
    typeof outcome === "string"
      ? []
      : [{ text, measure: measureFor(outcome, responses[0].values), ...scoresOf(outcome) }],
  );
  const ranked = [...new Set(fits.map(({ measure }) => measure))].flatMap((measure) => {
    const group = fits
      .filter((fit) => fit.measure === measure)
      .sort((a, b) => (Math.abs(a.aic - b.aic) < 1e-7 ? 0 : a.aic - b.aic));
    const suggested = simplestOfBest(group);
    return group.map((fit) => [
      fit.text,
      measure,
      fit.parameters,
      fit.logLik,
      fit.aic,
      Math.max(fit.aic - group[0].aic, 0),
      fit.bic,
      noteOn(fit.model, fit === suggested && group.length > 1),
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

/** Of the families that are about as good as the best by AIC or by BIC, the one with the fewest parameters. */
function simplestOfBest<Fit extends Record<"parameters" | "aic" | "bic", number>>(
  byAic: readonly Fit[],
): Fit {
  const leastBic = Math.min(...byAic.map(({ bic }) => bic));
  return byAic
    .filter(({ aic, bic }, k) => k === 0 || aic <= byAic[0].aic + AS_GOOD || bic <= leastBic + AS_GOOD)
    .reduce((simplest, fit) => (fit.parameters < simplest.parameters ? fit : simplest));
}

function unlessStopped<Result>(search: () => Result): Result | SearchStopped {
  try {
    return search();
  } catch (error) {
    if (error instanceof SearchStopped) return error;
    throw error;
  }
}

const kindOf = (support: Support): string => `${support.discrete} ${atomsOf(support).join()}`;

/** A finished fit's kind of likelihood, and its log-likelihood less its parameters. */
interface Standing {
  kind: string;
  height: number;
}

function standingOf(model: VglmModel): Standing {
  const height = model.logLikelihood - vglmParameterCount(model);
  return { kind: kindOf(familyOf(model).distribution.support), height };
}

/** Whether a few more steps like its last would put a stopped family above all the finished ones of its kind. */
function mightLead(stopped: SearchStopped, finished: readonly Standing[]): boolean {
  const hoped = stopped.logLikelihood + FURTHER_STEPS * stopped.lastGain - stopped.parameterCount;
  return !finished.some(({ kind, height }) => kind === kindOf(stopped.support) && height > hoped);
}

function stoppedNote({ logLikelihood, parameterCount }: SearchStopped): string {
  const aic = (2 * (parameterCount - logLikelihood)).toFixed(1);
  return `Stopped at an AIC of ${aic}, behind the best and gaining slowly, as on the way to a limit of the family. To fit it in full, name it in families.`;
}

function scoresOf(
  model: VglmModel,
): { model: VglmModel } & Record<"parameters" | "logLik" | "aic" | "bic", number> {
  const [logLik, aic, bic] = criteriaOf(summariseVglm(model)).map(Number);
  return { model, parameters: vglmParameterCount(model), logLik, aic, bic };
}

/** The model, or why it has no likelihood to rank. */
function rankable(fit: () => VglmModel): VglmModel | string {
  try {
    const model = fit();
    if (model.status === "failed" || !model.regular) return model.warnings[0];
    return lackingOf(familyOf(model).definition) ?? model;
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

function noteOn({ warnings }: VglmModel, suggested: boolean): string {
  return [...(suggested ? [SUGGESTED] : []), ...warnings.map((warning) => `Warning: ${warning}`)].join(" ");
}
