// The package's public face. Everything exported here keeps working in later releases.

export { functions, type FunctionName, type WorksheetFunction } from "./functions/call";
export type { Result, ResultCell } from "./functions/sanitise";

export { SpillfitError } from "./src/errors";
export { type ErrorCell, type Estimate, type Grid, isError } from "./src/table/cell";

export type { Model } from "./src/models/any-model";
export type { FitOptions } from "./src/models/model";
export type { Statistic, LabelledMatrix } from "./src/models/contract/summary";
export { fitLinear, type LinearFitOptions } from "./src/models/linear/fit";
export type { LinearModel } from "./src/models/linear/model";
export { fitVglm } from "./src/models/vglm/fit";
export type { VglmFitOptions } from "./src/models/vglm/specification/fit-options";
export type { VglmModel } from "./src/models/vglm/model";
export { fitSystem } from "./src/models/system/fit";
export type { SystemFitOptions, SystemModel } from "./src/models/system/model";
export { fitMeta } from "./src/models/meta/fit";
export type { MetaFitOptions, MetaModel } from "./src/models/meta/model";

export {
  type CoefficientOptions,
  type CoefficientRow,
  coefficientTable,
} from "./src/inference/coefficients/coefficients";
export { covarianceMatrix } from "./src/inference/coefficients/covariance";
export { type GroupOptions, groupsOf } from "./src/inference/coefficients/groups";
export { statisticsOf } from "./src/inference/coefficients/statistics";
export type { Prediction } from "./src/models/prediction/prediction";
export type { PredictOptions } from "./src/models/gaussian/prediction";
export { predictLinear } from "./src/models/linear/predict";
export { forecastLinear } from "./src/models/linear/forecast";
export { predictSystem, type SystemPredictOptions } from "./src/models/system/predict";
export { predictMeta } from "./src/models/meta/predict";
export { type BlupOptions, predictStudies, type StudyPredictions } from "./src/models/meta/blup";
export { type EffectSizeOptions, effectSizes } from "./src/models/meta/effects/effect-sizes";
export type { MeasureName } from "./src/models/meta/effects/measures";
export { leaveOut, type LeaveOutOptions } from "./src/models/meta/checks/leave-out";
export { testAsymmetry } from "./src/models/meta/checks/asymmetry";
export {
  predictVglm,
  type VglmPredictionType,
  type VglmPredictOptions,
} from "./src/models/vglm/predict/outputs";
export { type IntervalOptions, predictInterval } from "./src/inference/predict/intervals";
export { predictProbability, type ProbabilityOptions } from "./src/inference/predict/probability";
export { predictTotal, type TotalOptions, type Totals } from "./src/inference/predict/totals/total";

export { influenceOf, leverageOf, residualsOf, type ResidualType } from "./src/inference/residuals";
export type { Listing } from "./src/models/contract/listing";
export { anovaOf, type AnovaOptions } from "./src/inference/tests/anova";
export { testHypothesis } from "./src/inference/tests/hypothesis";
export { profileOf } from "./src/inference/coefficients/profile";
export { compareModels } from "./src/inference/compare/compare";
export { type EffectOptions, effectsOf } from "./src/inference/effects";
export { explainModel, type ExplainOptions } from "./src/inference/explain/explain";
export type { Figure, Statement } from "./src/inference/explain/statement";
export type { AdjustedMean } from "./src/inference/means/limits";
export { type AdjustedMeans, adjustedMeans, type MeansOptions } from "./src/inference/means/means";
export { simulate, type SimulateOptions } from "./src/inference/predict/simulate";
export { screen, type ScreenOptions } from "./src/models/linear/screen";
export { rankFamilies } from "./src/models/vglm/rank-families";

export type { Change } from "./src/models/contract/specification";
export type { Verdict } from "./src/inference/checks/check";
export {
  type CheckName,
  checkModel,
  type CheckOptions,
  type CheckResult,
  worstDoubt,
} from "./src/inference/checks/check-model";
export type { Remedy } from "./src/inference/checks/remedy";
export type { MeasureName as ValidationMeasureName } from "./src/inference/validation/measures";
export {
  validateModel,
  type Validation,
  type ValidationMeasure,
  type ValidationOptions,
} from "./src/inference/validation/validate";

export { loadModel, saveModel } from "./src/storage/saved-model";
