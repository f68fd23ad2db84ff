// A vector GLM as a FittedModel.
import { lackingOf } from "../../families/contract/definition";
import { marginsOf, meanFollowsTrials } from "../../families/contract/support";
import { once } from "../../numerics/remember";
import { columnOf } from "../../numerics/sparse/design-matrix";
import { largestMagnitude, range } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import type { FittedModel } from "../contract/fitted-model";
import type { Refit } from "../contract/likelihood";
import { termsOf } from "../contract/terms";
import { unreportedLikelihood } from "../penalised/model";
import { isAliased } from "../uncertainty/aliases";
import { withClassicalErrors } from "../uncertainty/uncertainty";
import { vglmDiagnostics } from "./checks/residuals";
import { vglmAverager } from "./effects/averager";
import { linkedParameters } from "./effects/parameters";
import { errorDistributionOf, measureOf } from "./error-distribution";
import { type VglmModel, vglmParameterCount, vglmResidualDf } from "./model";
import { inheritedTrials } from "./predict/inherited-trials";
import { vglmIntervals } from "./predict/intervals/intervals";
import { vglmPredictive } from "./predict/intervals/predictive";
import { meansOf } from "./predict/output-quantities";
import { vglmSampler } from "./predict/sampler";
import { vglmSummands } from "./predict/summands";
import { restoreProblem, restrictedMaximum } from "./refit/restricted";
import { withTies } from "./refit/tied";
import { vglmGroupEffects, vglmSmoothCurves } from "./smoothing/describe";
import { coefficientsOf, onlyInForm2, populationCount } from "./specification/coefficient-map";
import { estimatorOf, familyOf } from "./specification/linear-predictors";
import { vglmSpecification } from "./specification/specification";
import { summariseVglm } from "./summary";

export function fittedVglm(model: VglmModel): FittedModel {
  const { design, constraints } = model;
  const family = once(() => familyOf(model));
  const summary = once(() => summariseVglm(model));
  return {
    label: `${model.family}: ${model.formula}`,
    summary,
    parameterCount: () => vglmParameterCount(model),
    referenceDf: () => summary().coefficients[0].df,
    designs: [design],
    designOf: () => design,
    terms() {
      const owners = coefficientsOf(design, constraints).map(({ term }) => term);
      const terms = termsOf(design, owners, (index) => isAliased(model.uncertainty, index));
      return [terms.filter((_, term) => !onlyInForm2(model, term))];
    },
    linearStructure: () => ({
      designIndices: range(model.responses.length * family().links.length).map(() => 0),
      coefficients: () => coefficientsOf(design, constraints).slice(0, populationCount(model)),
    }),
    outcomes() {
      const { support } = family().distribution;
      return {
        labels: meansOf(model, family()).map(({ name }) => name),
        categories: support.kind === "categories" ? model.categories : undefined,
        support,
        yesOrNo:
          support.kind === "trials" &&
          !model.weightsAreTrials &&
          model.observed.responses.length === model.responses.length,
        censored: model.censoring !== "none",
        fits: family().definition.loss?.fits,
      };
    },
    predictionOptions: ["trials", "method"],
    intervals(newdata, request) {
      // A confidence interval needs the trials only where the mean depends on them.
      const needed = request.interval === "prediction" || meanFollowsTrials(family().distribution.support);
      const trials = request.trials ?? (needed ? inheritedTrials(model, newdata) : undefined);
      return vglmIntervals(model, newdata, { ...request, trials });
    },
    intervalCount: (interval) =>
      marginsOf(family().distribution.support)?.length ??
      (interval === "confidence" ? meansOf(model, family()) : model.responses).length,
    describeNewObservation(newdata) {
      const inherited = inheritedTrials(model, newdata);
      if (family().settings.flag("rates")) return ` at a weight of ${inherited ?? 1}`;
      const trials = inherited ?? model.trials;
      return trials === 1 ? "" : ` out of ${trials} trials`;
    },
    sampler: (newdata, { trials }) => vglmSampler(model, newdata, trials),
    predictive: (newdata, { trials }) => vglmPredictive(model, newdata, trials),
    summands: (newdata, { trials }, scales) => vglmSummands(model, newdata, trials, scales),
    diagnostics: (data) => vglmDiagnostics(withClassicalErrors(model), data),
    averager: (data) => vglmAverager(model, data),
    specification: () => vglmSpecification(model),
    likelihood: () => ({
      measure: measureOf(model, family()),
      weights: "frequencies",
      failed: model.status === "failed",
      atMaximum: estimatorOf(family()) === "likelihood",
      restricted: model.penalised?.method === "reml" && model.penalised.groups.length > 0,
      marginal: unreportedLikelihood(model.penalised ? [model.penalised] : []),
      responses: model.observed.responses.map(({ name }) => name),
      exchangeable: false,
      errorDistribution: errorDistributionOf(model, family()),
      lacking: lackingOf(family().definition),
      ...(model.dispersion !== undefined && {
        quasi: {
          deviance: model.deviance,
          dispersion: model.dispersion,
          residualDf: vglmResidualDf(model, 1),
        },
      }),
    }),
    linkedParameters: once(() => linkedParameters(model, family())),
    groupEffects: () => vglmGroupEffects(model),
    smoothCurves: () => vglmSmoothCurves(model),
    refit: model.penalised ? undefined : (data) => refitOf(model, data),
  };
}

function refitOf(model: VglmModel, data: Grid): Refit {
  const restored = restoreProblem(model, data);
  const coefficients = coefficientsOf(model.design, model.constraints);
  return {
    logLikelihood: model.logLikelihood,
    maximum: (free, thorough) => restrictedMaximum(restored, free, thorough),
    tiedMaximum: (free, ties) =>
      restrictedMaximum(withTies(restored, ties), free, true)(new Float64Array(coefficients.length)),
    unitStep(index) {
      const { column, loadings = [[]] } = coefficients[index];
      return 1 / Math.max(...loadings.map((_, k) => largestMagnitude(columnOf(restored.matrix, column + k))));
    },
    divergence: model.drift,
    regular: model.regular,
  };
}
