// The fields of a saved model. A change here is a change of format: see docs/saved-models.md.
import * as v from "valibot";
import { CENSORINGS } from "../families/response/censored-samples";
import { LIMITS } from "../limits";
import type { Model } from "../models/any-model";
import { META_METHODS, STRUCTURES } from "../models/meta/model";
import type { OptionValue } from "../models/model";
import { PENALISED_METHODS, type PenalisedFit, type ResponsePenalties } from "../models/penalised/model";
import { type Equation, SYSTEM_METHODS } from "../models/system/model";
import { design, observed } from "./design-schema";
import { anyNumber, count, counts, floats, texts } from "./value-schemas";

const inverseRoot = {
  root: v.array(floats),
  eliminated: v.optional(
    v.object({
      border: counts,
      members: v.array(counts),
      neighbours: v.array(counts),
      roots: floats,
      ties: floats,
    }),
  ),
};

const optionValue: v.GenericSchema<OptionValue> = v.lazy(() =>
  v.union([v.string(), v.number(), v.boolean(), v.array(optionValue)]),
);

const common = {
  formula: v.string(),
  responses: v.pipe(texts, v.minLength(1)),
  level: v.pipe(v.number(), v.gtValue(0), v.ltValue(1)),
  rowsUsed: count,
  rowsDropped: count,
  notes: texts,
  warnings: texts,
  asked: v.optional(
    v.object({ options: v.record(v.string(), optionValue), ranges: v.optional(v.boolean()) }),
  ),
  training: v.optional(
    v.object({
      checksums: v.pipe(v.array(anyNumber), v.length(3)),
      ranges: v.array(v.object({ name: v.string(), least: v.number(), most: v.number() })),
      totalWeight: v.number(),
    }),
  ),
  uncertainty: v.object({
    ...inverseRoot,
    robust: v.optional(v.array(floats)),
    robustLevels: v.optional(floats),
    clusters: v.optional(v.pipe(count, v.minValue(2))),
    aliases: v.array(
      v.object({
        column: count,
        combination: v.object({ indices: counts, values: v.array(v.number()) }),
        scale: v.number(),
      }),
    ),
  }),
};

const square = v.array(v.array(anyNumber));
const test = { statistic: anyNumber, df: count };

const place = { term: count, constraintColumn: count, level: v.optional(count) };

const penalisedFit: v.GenericSchema<PenalisedFit> = v.object({
  method: v.picklist(PENALISED_METHODS),
  smooths: v.array(v.object({ ...place, edf: v.number(), statistic: anyNumber, testDf: count })),
  groups: v.array(v.object({ ...place, covariance: square, meanVariance: v.number() })),
  edf: v.number(),
  marginalLogLikelihood: anyNumber,
  fixedCount: count,
  varianceCount: count,
});

const responsePenalties: v.GenericSchema<ResponsePenalties> = v.object({
  fit: penalisedFit,
  sigma: v.number(),
  varianceErrors: v.array(
    v.object({ logScale: anyNumber, covariances: v.array(square), precisions: v.array(square) }),
  ),
  covariance: v.optional(v.object(inverseRoot)),
});

const equation: v.GenericSchema<Equation> = v.object({
  label: v.string(),
  formula: v.string(),
  design,
  regressors: v.array(count),
  observed,
  rowsUsed: count,
  rowsDropped: count,
  rank: count,
  residualSquares: v.number(),
  totalSquares: v.number(),
  projections: v.array(floats),
  firstStages: v.array(v.object({ ...test, name: v.string(), residualDf: count, conditional: anyNumber })),
  sargan: v.nullable(v.object(test)),
});

const model: v.GenericSchema<unknown, Model> = v.variant("kind", [
  v.object({
    kind: v.literal("linear"),
    ...common,
    design,
    observed,
    coefficients: v.array(floats),
    residualLengths: floats,
    explainedLengths: floats,
    residualCorrelation: v.array(floats),
    logWeights: v.number(),
    penalised: v.optional(v.array(responsePenalties)),
    history: v.optional(v.array(v.object({ name: v.string(), values: floats }))),
  }),
  v.object({
    kind: v.literal("vglm"),
    ...common,
    design,
    observed,
    family: v.string(),
    categories: v.array(v.pipe(texts, v.maxLength(LIMITS.categories))),
    constraints: v.array(v.array(v.array(v.number()))),
    coefficients: floats,
    drift: floats,
    unsettled: v.array(count),
    regular: v.boolean(),
    weightsAreTrials: v.boolean(),
    censoring: v.optional(v.picklist(CENSORINGS), "none"),
    regressors: v.optional(v.array(count), []),
    columnMeans: floats,
    trials: count,
    averageRow: v.optional(v.object({ etas: v.array(anyNumber), trials: count })),
    penalised: v.optional(penalisedFit),
    status: v.picklist(["converged", "boundary", "failed"]),
    iterations: count,
    logLikelihood: v.number(),
    deviance: anyNumber,
    nullLogLikelihood: v.optional(anyNumber),
    dispersion: v.optional(v.pipe(v.number(), v.gtValue(0))),
    overall: v.optional(
      v.array(
        v.object({ name: v.picklist(["kendall", "N.hat"]), estimate: anyNumber, standardError: anyNumber }),
      ),
    ),
  }),
  v.object({
    kind: v.literal("system"),
    ...common,
    coefficients: floats,
    method: v.picklist(SYSTEM_METHODS),
    equations: v.pipe(v.array(equation), v.maxLength(LIMITS.equations)),
    restrictions: texts,
    rank: count,
    useDfSys: v.boolean(),
    residualCovariance: square,
    workingCovariance: square,
    iterations: count,
    converged: v.boolean(),
    mcelroy: anyNumber,
    breuschPagan: anyNumber,
    panel: v.optional(v.object({ unit: v.string(), time: v.string(), pooled: v.boolean() })),
    hausman: v.optional(anyNumber),
    meanSquare: v.optional(anyNumber),
    departure: v.optional(v.string()),
    logLikelihood: anyNumber,
  }),
  v.object({
    kind: v.literal("meta"),
    ...common,
    design,
    observed,
    coefficients: floats,
    method: v.picklist(META_METHODS),
    structure: v.picklist(STRUCTURES),
    within: v.object({
      columns: texts,
      correlations: v.nullable(v.union([v.array(v.number()), v.string()])),
      checksum: v.optional(v.number()),
    }),
    long: v.optional(
      v.object({ study: v.string(), outcome: v.string(), within: v.string(), spread: texts, shared: texts }),
    ),
    groups: v.optional(
      v.object({
        column: v.string(),
        covariance: square,
        levels: v.array(
          v.object({ name: v.string(), effects: v.array(v.number()), errors: v.array(anyNumber) }),
        ),
      }),
    ),
    knappHartung: v.optional(v.object({ scale: v.number(), df: count })),
    tauLimits: v.optional(v.array(v.pipe(v.array(anyNumber), v.length(2)))),
    between: square,
    betweenParameters: count,
    studyCounts: v.array(count),
    heterogeneity: v.array(v.object(test)),
    logLikelihood: anyNumber,
    iterations: count,
    converged: v.boolean(),
  }),
]);

/** Throws unless every field has its type. */
export function parseModel(data: unknown): Model {
  return v.parse(model, data);
}
